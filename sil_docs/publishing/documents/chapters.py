"""Which pages of the site make up each document, or one volume of it."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace

from sil_docs.model.location import Location, StudyError, quoted
from sil_docs.publishing.documents.blocks import (
    Block,
    DocumentSection,
    Heading,
    Paragraph,
    TextRun,
    printable,
)
from sil_docs.publishing.documents.introduction import INTRODUCTION
from sil_docs.publishing.documents.markup import blocks_of, parse
from sil_docs.publishing.documents.pictures import embed_pictures
from sil_docs.publishing.documents.table_grid import MarkupError
from sil_docs.publishing.page_kinds import Page
from sil_docs.publishing.site import StudySite
from sil_docs.reading.source import shown

# The pages' templates, in the order of the chapters. Wide tables stand together, so that the paper seldom turns.
CHAPTERS = {
    "srs": (
        "srs",
        "datasheet",
        "cause-and-effect",
        "groups",
        "response-times",
        "test-plan",
        "instruments",
        "test-sheet",
    ),
    "verification": (
        "overview",
        "sil",
        "verification",
        "criteria",
        "layers",
        "lopa",
        "allocation",
        "devices",
        "findings",
    ),
    "hazop": (
        "criteria",
        "nodes",
        "hazop",
        "recommendations",
        "layers",
        "lopa",
        "allocation",
        "bow-ties",
        "alignment",
        "traceability",
    ),
}
# Chapters that hold one page for each SIF.
PER_SIF = {"datasheet": "Datasheets", "test-sheet": "Test sheets", "verification": "Verification of each SIF"}
_FORMS = ("test-sheet",)  # each is handed out by itself
_RENAMED: Mapping[str, str] = {"overview": "Summary"}


@dataclass(frozen=True)
class Selection:
    """The pages of one volume."""

    is_first: bool  # then it has the general chapters, and the first page of each register
    pages: Sequence[Page] = ()  # of a further volume
    goes_on_in: Mapping[str, str] = field(default_factory=dict)  # by `chapter_of`, as in "volumes 2 to 8"


def chapter_of(page: Page) -> str:
    """A name that the pages of one chapter share."""
    return page.template if page.template in PER_SIF else page.under or page.file


@dataclass(frozen=True)
class Sections:
    """Each is made when it is asked for, so that Typst can set the first ones meanwhile."""

    site: StudySite
    name: str  # of the document
    selection: Selection | None

    def __iter__(self) -> Iterator[DocumentSection]:
        if self.name == "hazop" and (self.selection is None or self.selection.is_first):
            yield own_chapter(self.site, INTRODUCTION)
        for template in CHAPTERS[self.name]:
            pages = pages_with(self.site, template)
            if self.selection is None:
                yield from _chapter(self.site, pages)
            elif self.selection.is_first:
                yield from _start_of_chapter(self.site, pages, self.selection.goes_on_in)
            else:
                yield from _rest_of_chapter(self.site, pages, self.selection.pages)


def on_one_line(text: str) -> str:
    return " ".join(printable(text).split())


def pages_with(site: StudySite, template: str) -> list[Page]:
    return [page for page in site.pages.pages if page.template == template]


@contextmanager
def blaming_template(site: StudySite, page: Page) -> Iterator[None]:
    """Reports HTML that cannot be set as a fault of the page's template."""
    try:
        yield
    except MarkupError as error:
        where = Location(shown(site.templates.file(f"{page.template}.html.jinja")))
        message = f"the page {quoted(page.title)} cannot be set as PDF or Word: {error}"
        hint = f"{error.hint} The HTML comes from this template, or from one that it extends, includes or imports."
        raise StudyError.at(where, message, hint) from None


def own_chapter(site: StudySite, page: Page) -> DocumentSection:
    """A chapter that is no page of the site."""
    title, blocks = _title_and_blocks(site, page)
    return DocumentSection([Heading(1, title), *blocks])


def _chapter(site: StudySite, pages: Sequence[Page]) -> Iterator[DocumentSection]:
    """The pages all have the same template."""
    for number, page in enumerate(pages):
        template = page.template
        title, blocks = _title_and_blocks(site, page)
        if template == "srs":  # its title is the document's, and its parts are chapters
            yield DocumentSection(_with_levels_moved(blocks, by=-1))
        elif template in PER_SIF:
            headings = [Heading(2, title)]
            if number == 0:
                headings.insert(0, Heading(1, PER_SIF[template]))
            blocks = [*headings, *_with_levels_moved(blocks, by=1)]
            yield DocumentSection(blocks, subject=on_one_line(page.title), own_page=template in _FORMS)
        elif page.under:  # a further page of a long register
            yield DocumentSection([Heading(2, on_one_line(page.label)), *_with_levels_moved(blocks, by=1)])
        else:
            yield DocumentSection([Heading(1, _RENAMED.get(template, title)), *blocks])


def _start_of_chapter(site: StudySite, pages: Sequence[Page], goes_on_in: Mapping[str, str]) -> list[DocumentSection]:
    """What the first volume has of it, with a note of where the rest is."""
    if pages and pages[0].template in PER_SIF:
        template = pages[0].template
        note = Paragraph([TextRun(f"This chapter is in {goes_on_in[template]}.")])
        return [DocumentSection([Heading(1, PER_SIF[template]), note])]
    held = [page for page in pages if page.under not in goes_on_in]
    sections = list(_chapter(site, held))
    for page, section in zip(held, sections, strict=True):
        if page.file in goes_on_in:
            section.blocks.insert(
                1, Paragraph([TextRun(f"This chapter goes on in {goes_on_in[page.file]}.", bold=True)])
            )
    return sections


def _rest_of_chapter(site: StudySite, pages: Sequence[Page], selected: Sequence[Page]) -> Iterator[DocumentSection]:
    """What a further volume has of it. The title of a register is a section of its own."""
    held = {id(page) for page in selected}  # a page of another version of the study may have the same file
    if pages and pages[0].template in PER_SIF:
        yield from _chapter(site, [page for page in pages if id(page) in held])
        return
    for first in [page for page in pages if not page.under]:
        if further := [page for page in pages if page.under == first.file and id(page) in held]:
            yield DocumentSection([Heading(1, f"{_RENAMED.get(first.template, first.title)}, continued")])
            yield from _chapter(site, further)


def _title_and_blocks(site: StudySite, page: Page) -> tuple[str, list[Block]]:
    """The page's first main heading, and all else but what the cover or an earlier chapter shows."""
    root = parse(site.body(page), without=("on-cover", "provenance", "in-earlier-chapter"))
    embed_pictures(root, site.pictures)
    with blaming_template(site, page):
        blocks = blocks_of([root])
    for index, block in enumerate(blocks):
        if isinstance(block, Heading) and block.level == 1:
            del blocks[index]
            return block.text, blocks
    return on_one_line(page.title), blocks


def _with_levels_moved(blocks: list[Block], by: int) -> list[Block]:
    moved = []
    for block in blocks:
        if isinstance(block, Heading):
            block = replace(block, level=max(1, block.level + by))
        moved.append(block)
    return moved
