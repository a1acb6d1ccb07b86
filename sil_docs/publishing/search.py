"""The search index, written from the model. It is a script, because a page on a file share cannot fetch JSON."""

import json
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from sil_docs.model.entry import Entry, Row
from sil_docs.model.inputs import Ref
from sil_docs.model.renaming import to_present_names
from sil_docs.model.sif import tags_of
from sil_docs.publishing.cells import shown
from sil_docs.publishing.links import anchor
from sil_docs.publishing.pages import StudyPages
from sil_docs.publishing.views.kinds import KINDS
from sil_docs.reading.prose_spans import with_labels_for_pictures

_SRS_PAGE = "srs.html"


class Hit(NamedTuple):
    """assets/search.js reads the fields in this order."""

    kind: str
    title: str  # or id
    text: str
    url: str


def search_index(
    studies: Iterable[StudyPages], others: Iterable[Hit], moved: Callable[[str], str] | None = None
) -> str:
    """`others` are the user's own pages. `moved` gives the new address of a hit, where the pages lie elsewhere."""
    groups = []
    for pages in studies:
        hits = [*_sif_hits(pages), *_past_hits(pages), *_shared_hits(pages)]
        hits += [*_srs_hits(pages), *_row_hits(pages), *_page_hits(pages)]
        if moved:
            hits = [hit._replace(url=moved(hit.url)) for hit in hits]
        groups.append({"study": pages.study.title, "folder": f"{pages.folder}/", "hits": hits})
    groups.append({"study": "", "folder": "", "hits": list(others)})
    # Parsing one JSON string is several times faster in a browser than parsing the same data as script.
    data = json.dumps(groups, ensure_ascii=False, separators=(",", ":"))
    return f"window.silDocsIndex = JSON.parse({json.dumps(data)});\n".replace("<", "\\u003c")


def _text(*values: object) -> str:
    """The values that are not blank, on one line."""
    texts = [with_labels_for_pictures(shown(value)) for value in values if value]
    return " · ".join([" ".join(text.split()) for text in texts if text])


def _sif_hits(pages: StudyPages) -> Iterator[Hit]:
    for key, assessed in pages.report.assessment.sifs.items():
        sif = assessed.sif
        datasheet = pages.urls[Ref("sifs", key)]
        yield Hit(
            "SIF", key, _text(sif.title, sif.unit, sif.tags, sif.uncredited_outputs, *sif.extra.values()), datasheet
        )

        alternatives = [alternative.name for alternative in sif.alternatives]
        result = _text(assessed.verification.verdict, assessed.verification.why, *alternatives)
        yield Hit("Verification", f"{key} verification", result, pages.urls[Ref("verification", key)])

        for name, statement in sif.srs.items():
            url = f"{datasheet}#{anchor('requirement', name)}"
            yield Hit("Requirement", f"{key}.{name}", _text(statement.text), url)


def _shared_hits(pages: StudyPages) -> Iterator[Hit]:
    for name, group in pages.study.groups.items():
        yield Hit(KINDS["groups"], name, _text(tags_of(group.structure)), pages.urls[Ref("groups", name)])
    for name in pages.study.typicals:
        yield Hit(KINDS["typicals"], name, "", pages.urls[Ref("typicals", name)])


def _past_hits(pages: StudyPages) -> Iterator[Hit]:
    """Retired SIFs, and former names."""
    for key, sif in pages.study.retired.items():
        yield Hit("SIF", key, _text(f"Retired on {sif.retired}", sif.title, sif.unit), pages.urls[Ref("sifs", key)])
    renaming = to_present_names(pages.study)
    for kind, names in (("sifs", renaming.sifs), ("instruments", renaming.tags)):
        for was, now in names.items():
            yield Hit(KINDS[kind], was, f"Now called {now}", pages.urls[Ref(kind, now)])


def _srs_hits(pages: StudyPages) -> Iterator[Hit]:
    srs = pages.study.srs
    for name, statement in srs.inherited.items():
        url = f"{_SRS_PAGE}#{anchor('inherited', name)}"
        yield Hit("Requirement", srs.fields[name].label, _text(statement.text), url)
    chapters = srs.chapters
    for statements in (chapters.general_requirements, chapters.application_program_requirements, chapters.assumptions):
        for key, statement in statements.items():
            yield Hit("Requirement", key, _text(statement.text), pages.urls[Ref("general", key)])
    yield Hit("Page", "SRS", _text(chapters.scope, chapters.references, chapters.abbreviations), _SRS_PAGE)
    for key, note in pages.study.notes.items():
        yield Hit("Note", note.printed_title, _text(note.text), pages.urls[Ref("notes", key)])


def _row_hits(pages: StudyPages) -> Iterator[Hit]:
    for kind, table in (*pages.report.assessment.written.tables(), ("changes", pages.study.changes)):
        for key, entry in table.items():
            if url := pages.urls.get(Ref(kind, key)):
                yield Hit(KINDS[kind], key, _words_of(entry, key), url)


def _words_of(entry: Entry, key: str) -> str:
    """Its texts and lists, but for its own id. Nobody searches for a number or a date."""
    filled = [value for field in entry.keys().values() if (value := getattr(entry, field))]
    texts: list[object] = [value for value in filled if isinstance(value, (str, tuple)) and value != key]
    if isinstance(entry, Row):
        texts.extend(entry.extra.values())
    return _text(*texts)


def _page_hits(pages: StudyPages) -> Iterator[Hit]:
    for page in pages.in_navigation:
        if page.file != _SRS_PAGE:  # it has a hit with its text
            yield Hit("Page", page.title, "", page.file)
