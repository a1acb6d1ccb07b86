"""An earlier and a later document as one marked document."""

from collections.abc import Iterable
from dataclasses import replace

from sil_docs.model.location import one_line
from sil_docs.publishing.documents.blocks import DocumentSection, Heading, is_marked
from sil_docs.publishing.documents.chapters import Selection
from sil_docs.publishing.documents.contents import PrintedDocument, document
from sil_docs.publishing.documents.marking.base import Base
from sil_docs.publishing.documents.marking.change_list import change_list
from sil_docs.publishing.documents.marking.comparison import ALIKE, Comparison, wording
from sil_docs.publishing.documents.marking.pairing import paired, shared_words
from sil_docs.publishing.documents.marking.whole import wholly
from sil_docs.publishing.site import StudySite

_MOVED_ROWS = "A row of a long register that is struck through here may only have moved to another volume."


def marked_document(site: StudySite, name: str, base: Base, selection: Selection | None = None) -> PrintedDocument:
    """The study's document of that name, marked against the same document of the base."""
    old = document(base.site, name, selection)
    new = document(site, name, selection)
    renames = base.difference.renames
    comparison = Comparison({**renames.tags, **renames.sifs})
    cover = comparison.blocks(old.cover, new.cover)
    sections = marked_sections(old.sections, new.sections, comparison)
    remarks = []
    if old.study != new.study:
        remarks.append(f"The title of the study was “{old.study}”.")
    if old.logo != new.logo:
        remarks.append("The logo on the cover has changed.")
    if not (remarks or is_marked(cover) or any(is_marked(section.blocks) for section in sections)):
        remarks.append(f"Nothing that this {'volume' if selection else 'document'} prints has changed.")
    if selection:
        remarks.append(_MOVED_ROWS)
    # A footer has little room. The commit is needed there only where the revision does not tell the two apart.
    revision = base.site.report.study.settings.revision
    is_other_revision = revision and revision != site.report.study.settings.revision
    against = one_line(f"revision {revision}") if is_other_revision else base.name
    return replace(
        new,
        reference=f"{new.reference} · Marked against {against}",
        cover=cover,
        sections=sections,
        changes=change_list(site.report, base, remarks, only_key=bool(selection and not selection.is_first)),
    )


def marked_sections(
    old_sections: Iterable[DocumentSection], new_sections: Iterable[DocumentSection], comparison: Comparison
) -> list[DocumentSection]:
    """A SIF's page is known by its subject alone, and any other by its first heading or by what it says."""
    olds = _with_chapter_titles_apart(old_sections)
    news = _with_chapter_titles_apart(new_sections)

    def likeness(old: int, new: int) -> float:
        if olds[old].subject or news[new].subject:
            return 0
        share = shared_words(wording(olds[old].blocks), wording(news[new].blocks))
        return share if share >= ALIKE else 0

    names = [comparison.renamed(_name(section)) for section in olds], [_name(section) for section in news]
    sections = []
    for old, new in paired([names], likeness):
        if old is not None and new is not None:
            sections.append(replace(news[new], blocks=comparison.blocks(olds[old].blocks, news[new].blocks)))
        elif old is not None:
            subject = f"{olds[old].subject} (removed)" if olds[old].subject else ""
            sections.append(replace(olds[old], blocks=wholly(olds[old].blocks, "removed"), subject=subject))
        elif new is not None:
            sections.append(replace(news[new], blocks=wholly(news[new].blocks, "added")))
    return _with_chapter_titles_joined(sections)


def _name(section: DocumentSection) -> str:
    return section.subject or wording(section.blocks[:1])


def _with_chapter_titles_apart(sections: Iterable[DocumentSection]) -> list[DocumentSection]:
    """The title "Datasheets" stands on the first SIF's page, and stays when that SIF goes."""
    parted = []
    for section in sections:
        # Marks that a page has of its own would pass for changes of the document.
        blocks = wholly(section.blocks, "") if is_marked(section.blocks) else section.blocks
        if section.subject and blocks and isinstance(blocks[0], Heading) and blocks[0].level == 1:
            parted += [DocumentSection(blocks[:1]), replace(section, blocks=blocks[1:])]
        else:
            parted.append(replace(section, blocks=blocks))
    return parted


def _with_chapter_titles_joined(sections: Iterable[DocumentSection]) -> list[DocumentSection]:
    joined: list[DocumentSection] = []
    for section in sections:
        if section.subject and joined and _is_only_a_title(joined[-1]):
            section = replace(section, blocks=joined.pop().blocks + section.blocks)
        joined.append(section)
    return joined


def _is_only_a_title(section: DocumentSection) -> bool:
    return not section.subject and all(isinstance(block, Heading) for block in section.blocks)
