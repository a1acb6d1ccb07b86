"""A document as sheets: one for each table, under the headings that hold for it, and one for all its LOPA forms."""

import re
from collections import Counter
from collections.abc import Iterator

from sil_docs.importing.banners import read_banner
from sil_docs.importing.documents.blocks import LONGEST_HEADING, Block, Paragraph, Section, Table, outline
from sil_docs.importing.documents.forms import forms_in
from sil_docs.importing.forms.sheet import sheet_of_forms
from sil_docs.importing.lopa_titles import sif_in_title
from sil_docs.importing.no_credit import disclaims_credit
from sil_docs.importing.source_sheet import SourceSheet
from sil_docs.importing.vocabulary import is_header_word, role_of
from sil_docs.model.display import counted, listed
from sil_docs.model.location import Location, StudyError, quoted
from sil_docs.reading.grid import Grid, bounded

# What may stand before the words of a heading, as in "4.2 Node 1" and "Table 3: Node 1".
_NUMBERING = re.compile(r"(?i)(?:table [\w.-]{1,8}|\d[\d.]*)[ .:–—-]+")
_CONTINUED = re.compile(r"(?i)[ ,–-]{0,4}\(?\b(?:continued|cont'?d)\.?\)?$")
_PICTURES = re.compile(r"^\W+")  # such as an emoji before a heading
_NAMES_NODE = re.compile(r"[^:]{1,30}(?::| [-–—] )")  # and is no sentence such as "Node 1 was studied first"
_NUMBERED_NODE = re.compile(r"(?i)(?P<number>node \S{0,10}\d\w?)(?: ?:| [-–—]) (?P<title>.+)")
_MOST_TITLE_ROWS = 15


def document_sheets(blocks: list[Block], file: str) -> list[SourceSheet]:
    tables = [block for block in blocks if isinstance(block, Table)]
    for table in tables:
        table.grid.rows = bounded(table.grid.rows, file)
    document = outline(blocks)
    forms, taken = forms_in(document)
    if not tables and not forms:
        hint = "Only tables are read, and not pictures of them, embedded workbooks or blocks of code."
        raise StudyError.at(Location(file), "the document has no table", hint)
    sheets = [sheet_of_forms(forms, file, "Forms")] if forms else []
    titles_of = {table: titles for titles, table in _titled_tables(document, [], taken)}
    taken.update(title for titles in titles_of.values() for title in titles)
    nodes = _node_titles([block for block in blocks if block in taken])
    for number, table in enumerate(tables, 1):
        if table not in taken and table.grid.rows:
            name = f"Table {number}" if len(tables) > 1 else None
            sheets.append(_sheet([*titles_of.get(table, []), table], file, name))
            sheets[-1].node_titles = nodes
    in_forms = {item.line.text for form in forms for item in form if item.line.is_prose}
    paragraphs = [block for block in blocks if isinstance(block, Paragraph) and block not in taken]
    for sheet in sheets:
        sheet.text_beside = [block.text for block in blocks if isinstance(block, Paragraph)]
    if sheets:
        _report_prose([paragraph.text for paragraph in paragraphs if paragraph.text not in ("", *in_forms)], sheets[0])
    return sheets


def _report_prose(texts: list[str], sheet: SourceSheet) -> None:
    """The paragraphs that belong to no table or form are counted. One that denies a credit is shown."""
    if texts:
        first = listed([quoted(text) for text in texts], 3)
        size = counted(len(texts), "paragraph")
        sheet.left_out.append(f"The text outside the tables is not imported ({size}): {first}")
    for text in filter(disclaims_credit, texts):
        sheet.cautions.append(f"This text is not imported, so it takes no credit away: {text}")


def _node_titles(blocks: list[Block]) -> dict[int, tuple[str, str]]:
    """By line, the number and the title of each heading such as "Node 1: Day tank". The title alone is the node."""
    headings = {}
    for block in blocks:
        if isinstance(block, Paragraph) and (match := _NUMBERED_NODE.fullmatch(block.text)):
            headings[block.line] = (match["number"], match["title"])
    uses = Counter(title for _, title in set(headings.values()))
    # Two nodes with one title keep their numbers.
    return {line: (number, title) for line, (number, title) in headings.items() if uses[title] == 1}


def _titled_tables(section: Section, banners: list[Block], taken: set[Block]) -> Iterator[tuple[list[Block], Table]]:
    """Each table, with the nearest heading and with the banners above it, such as the name of its node."""
    titles = banners
    for block in section.own_blocks():
        if block in taken:
            continue
        if isinstance(block, Paragraph):
            block.text = _as_banner(block.text)
        fields = _banner_fields(block)
        if "node" in fields:  # what was said about the last node no longer holds
            banners = [block]
            titles = banners
        elif fields:
            banners = [*banners, block]
            titles = [*titles, block]
        elif block is section.heading or _gives_tolerable_frequency(block):
            titles = [*titles, block]
        elif isinstance(block, Table):
            yield titles, block
    for subsection in section.subsections:
        yield from _titled_tables(subsection, banners, taken)


def _gives_tolerable_frequency(block: Block) -> bool:
    """As a line "TMEL: 1e-4" does, or a small table with such a row."""
    rows = [block.text.split(":", 1)] if isinstance(block, Paragraph) else _filled_cells(block)
    if not _may_be_titles(rows):
        return False
    return any(len(cells) == 2 and role_of("lopa", cells[0]) == "tolerable_frequency" for cells in rows)


def _as_banner(text: str) -> str:
    """Without the number of its section, where that hides a banner."""
    bare = _PICTURES.sub("", _CONTINUED.sub("", text))
    if numbering := _NUMBERING.match(bare):
        bare = bare[numbering.end() :]
    return bare if read_banner("hazop", [bare]) else text


def _banner_fields(block: Block) -> set[str]:
    """What a paragraph says about the tables below it. So may a small table with rows such as Node | Day tank."""
    if isinstance(block, Paragraph):
        if block.level and sif_in_title([block.text]):
            return {"sif"}
        banner = read_banner("hazop", [block.text])
        is_sentence = not block.level and (len(block.text) > LONGEST_HEADING or not _NAMES_NODE.match(block.text))
        return {banner.field} if banner and not (banner.field == "node" and is_sentence) else set()
    rows = _filled_cells(block)
    if not _may_be_titles(rows):
        return set()
    nodes = [banner for cells in rows if (banner := read_banner("hazop", cells)) and banner.field == "node"]
    return {"node"} if len(nodes) == 1 else set()


def _filled_cells(table: Table) -> list[list[str]]:
    return [[cell for cell in cells if cell] for _, cells in table.grid.rows]


def _may_be_titles(rows: list[list[str]]) -> bool:
    return len(rows) <= _MOST_TITLE_ROWS and not any(map(_is_header, rows))


def _is_header(cells: list[str]) -> bool:
    return len(cells) > 1 and len(list(filter(is_header_word, cells))) > max(1, len(cells) / 2)


def _sheet(blocks: list[Block], file: str, name: str | None) -> SourceSheet:
    grid = Grid(file, [], name)
    for block in blocks:
        if isinstance(block, Paragraph):
            grid.rows.append((block.line, [block.text]))
            grid.places[block.line] = block.place
        else:
            grid.rows += [(line, list(cells)) for line, cells in block.grid.rows]
            grid.merges += block.grid.merges
            grid.deleted |= block.grid.deleted
            grid.places |= block.grid.places
    return SourceSheet(grid)
