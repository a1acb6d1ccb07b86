"""The headings, paragraphs and tables of a Word file.

python-docx hides tracked changes and content controls, so the XML is read here.
"""

import re
import zipfile
from xml.etree.ElementTree import Element, fromstring

from sil_docs.importing.documents.blocks import Block, Paragraph, Table, level_of_bold
from sil_docs.importing.documents.word_text import NOTE_KINDS, W, WordStyles, deleted_text, note_mark, parts, value_of
from sil_docs.importing.lopa_titles import sif_in_title
from sil_docs.model.location import Location, StudyError
from sil_docs.reading import limits, styled
from sil_docs.reading.grid import Grid, check_limit, tidy
from sil_docs.reading.merged_cells import Merge
from sil_docs.reading.styled import Run

_MAIN_PART = re.compile(r"word/document\d*\.xml")
_STRICT = b"http://purl.oclc.org/ooxml/wordprocessingml/main"  # the same elements under another name
_HEADING_STYLE = re.compile(r"(?i)heading ?([1-9])")
_CONTINUED = re.compile(r"(?i).{0,100}\b(continued|cont'?d|cont\.)\W*|page \d+( of \d+)?")
_LINE_ENDS = re.compile(r" *\n\s*")


def is_word(archive: zipfile.ZipFile) -> bool:
    return any(map(_MAIN_PART.fullmatch, archive.namelist()))


def word_blocks(archive: zipfile.ZipFile, file: str) -> list[Block]:
    names = archive.namelist()
    styles = _xml(archive, "word/styles.xml", file) if "word/styles.xml" in names else None
    document = _xml(archive, min(filter(_MAIN_PART.fullmatch, names)), file)
    reader = _WordReader(WordStyles(styles), file)
    for element in parts(document, "p", "tbl"):
        if element.tag == f"{W}p":
            reader.add_paragraph(element)
            for table in parts(element, "tbl"):  # in a text box
                reader.add_table(table)
        else:
            reader.add_table(element)
    for kind in NOTE_KINDS:
        if f"word/{kind}s.xml" in names:
            for note in parts(_xml(archive, f"word/{kind}s.xml", file), kind):
                reader.add_note(kind, note)
    return reader.blocks


def _xml(archive: zipfile.ZipFile, name: str, file: str) -> Element:
    content = archive.read(name)
    if b"<!DOCTYPE" in content:  # its entities could unfold without limit
        raise StudyError.at(Location(file), "the document declares XML entities", "Save it again as .docx.")
    check_limit(content.count(b"<") - content.count(b"</"), limits.TABLE_CELLS, "XML elements", Location(file))
    return fromstring(content.replace(_STRICT, W.strip("{}").encode()))


class _WordReader:
    def __init__(self, styles: WordStyles, file: str) -> None:
        self.styles = styles
        self.file = file
        self.blocks: list[Block] = []
        self.line = 0  # paragraphs and rows are counted through the document
        self.table_count = 0
        self.width = 0  # of the last table
        self.merge_above: dict[int, int] = {}  # by column: the index of the merge that a cell may continue

    def add_paragraph(self, paragraph: Element) -> None:
        runs = styled.with_exponents(self.styles.runs(paragraph))
        text = " ".join(tidy(styled.unstruck_text(runs)).split())
        follows_table = bool(self.blocks) and isinstance(self.blocks[-1], Table)
        if not text or (follows_table and self._only_says_continued(text)):
            return
        self.line += 1
        place = f"the text above table {self.table_count + 1}"
        self.blocks.append(Paragraph(self.line, text, place, self._level(paragraph, text)))

    def add_note(self, kind: str, note: Element) -> None:
        texts = [styled.unstruck_text(self.styles.runs(paragraph)) for paragraph in parts(note, "p")]
        if text := " ".join(tidy(" ".join(texts)).split()):
            self.line += 1
            self.blocks.append(Paragraph(self.line, f"{note_mark(kind, note)} {text}", f"a {kind}"))

    def _only_says_continued(self, text: str) -> bool:
        """As "Table 3 (continued)" does. "Node 1 (continued)" may go back to an earlier node, so it stays."""
        return bool(_CONTINUED.fullmatch(text)) and "node" not in text.casefold()

    def _level(self, paragraph: Element, text: str) -> int:
        style = value_of(paragraph, "pPr/pStyle")
        if heading := _HEADING_STYLE.fullmatch(self.styles.value(style, "name") or style or ""):
            return int(heading[1])
        level = self.styles.of_paragraph(paragraph, "pPr/outlineLvl") or ""
        if level in list("012345678"):
            return int(level) + 1
        return level_of_bold(text) if self.styles.is_bold(paragraph) else 0

    def add_table(self, element: Element) -> None:
        rows = list(parts(element, "tr"))
        cells = [cell for row in rows for cell in parts(row, "tc")]
        if len(cells) == len(rows) and any(cell.find(f"{W}tbl") is not None for cell in cells):
            self._add_frame(cells)
            return
        self.table_count += 1
        first_row = [self._cell_text(cell, is_deleted=False) for row in rows[:1] for cell in parts(row, "tc")]
        if sif_in_title(first_row):
            self.width = 0  # it has a title block of its own, and continues no table
        table = self._table_for(max(map(_width, rows), default=0))
        for number, row in enumerate(rows, 1):
            self.line += 1
            table.grid.places[self.line] = f"table {self.table_count} row {number}"
            self._add_row(table.grid, row)

    def _add_frame(self, cells: list[Element]) -> None:
        """A table of one column that only draws a border around other tables."""
        for cell in cells:
            for element in parts(cell, "p", "tbl"):
                if element.tag == f"{W}p":
                    self.add_paragraph(element)
                else:
                    self.add_table(element)

    def _table_for(self, width: int) -> Table:
        """A table as wide as the one before it, with no text between the two, is the next page of that one."""
        if self.blocks and isinstance(self.blocks[-1], Table) and width == self.width:
            return self.blocks[-1]
        table = Table(Grid(self.file, []))
        self.blocks.append(table)
        self.width = width
        self.merge_above = {}
        self.line += 1  # a gap, as between two tables on a sheet
        return table

    def _add_row(self, grid: Grid, row: Element) -> None:
        check_limit(_width(row), limits.TABLE_COLUMNS, "columns", Location(self.file))
        texts = [""] * int(value_of(row, "trPr/gridBefore") or 0)
        is_deleted = value_of(row, "trPr/del") is not None
        merges: dict[int, int] = {}
        for cell in parts(row, "tc"):
            column = len(texts)
            across = _span(cell)
            text = self._cell_text(cell, is_deleted=is_deleted)
            deleted = deleted_text(cell)
            if deleted and not text:
                text = styled.styled(deleted, [Run(deleted, struck=True)])
            elif deleted:
                grid.deleted[self.line, column] = deleted
            texts += [text, *[""] * (across - 1)]
            vertical = value_of(cell, "tcPr/vMerge")
            if vertical in ("", "continue") and column in self.merge_above:
                merges[column] = self.merge_above[column]
                grid.merges[merges[column]] = grid.merges[merges[column]]._replace(bottom=self.line)
            elif vertical is not None or across > 1:
                merges[column] = len(grid.merges)
                grid.merges.append(Merge.at(self.line, column, 1, across))
        self.merge_above = merges
        grid.rows.append((self.line, texts))

    def _cell_text(self, cell: Element, *, is_deleted: bool) -> str:
        """A line for each paragraph, and so for each item of a list. A table in the cell gives a line for each row."""
        runs: list[Run] = []
        for element in parts(cell, "p", "tbl"):
            lines = [[element]] if element.tag == f"{W}p" else [list(parts(row, "p")) for row in parts(element, "tr")]
            for paragraphs in lines:
                for paragraph in paragraphs:
                    runs += [*self.styles.runs(paragraph), Run(" ")]
                runs[-1:] = [Run("\n")]
        if is_deleted:
            runs = [run._replace(struck=True) for run in runs]
        bare = tidy(_LINE_ENDS.sub("\n", styled.whole_text(runs)))
        is_styled = any(run.text.strip() and (run.struck or run.raised) for run in runs)
        return styled.styled(bare, runs) if is_styled else bare


def _span(cell: Element) -> int:
    return max(1, int(value_of(cell, "tcPr/gridSpan") or 1))


def _width(row: Element) -> int:
    return int(value_of(row, "trPr/gridBefore") or 0) + sum(map(_span, parts(row, "tc")))
