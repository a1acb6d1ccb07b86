"""The rows and cells of an HTML file. As in a browser, a cell or a row needs no end tag."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from sil_docs.model.location import Location
from sil_docs.reading import limits
from sil_docs.reading.grid import check_limit
from sil_docs.reading.html import EndTag, StartTag, html_tokens, whole_number
from sil_docs.reading.styled import with_strokes
from sil_docs.reading.workbook import cell_text

_DEEPEST = 20
_MOST_OPEN_ELEMENTS = 500
_BREAKS = ("br", "p", "div", "li", "h1", "h2", "h3", "h4", "caption")
_STRIKES = ("s", "del", "strike")
_WITHOUT_END_TAG = ("br", "hr", "img", "input", "link", "meta", "col", "wbr")
_OUTLINE_NUMBER = "numberspan"  # the class in which Open-PHA writes 3.1.1, which changes when a row is inserted
_LINE_THROUGH = re.compile(r"(?i)text-decoration[\w-]{0,20}\s*:[^;]{0,100}line-through|text-line-through\s*:\s*single")
_CLASS_SELECTOR = re.compile(r"\.([\w-]+)\s*(?:,|$)")  # the last class of each selector in a rule of CSS
_HIDDEN = ("style", "script", "title", "xml")
_CELLS = ("td", "th")
_SPACES = re.compile(" +")
_WHITE_SPACE = re.compile(r"\s+")
_LINE_ENDS = re.compile(r" ?\n[\n ]*")  # one or more, with the spaces around them


@dataclass
class HtmlCell:
    down: int = 1
    across: int = 1
    words: list[str] = field(default_factory=list)
    inner: list[list["HtmlCell"]] = field(default_factory=list)  # the rows of the tables in it

    @property
    def text(self) -> str:
        text = _SPACES.sub(" ", "".join(self.words))
        return cell_text(_LINE_ENDS.sub("\n", text))


HtmlRows = list[list[HtmlCell]]


def html_sheets(text: str, file: str) -> list[HtmlRows]:
    """The rows of each sheet. A sheet is one table, so that a heading between two tables is a banner row."""
    collector = _CellCollector(file)
    for token in html_tokens(text):
        if isinstance(token, StartTag):
            collector.start(token)
        elif isinstance(token, EndTag):
            collector.end(token.name)
        else:
            collector.add_text(token)
    return [rows for rows in collector.sheets if rows]


class _OpenElement(NamedTuple):
    """An element, with what it or one around it does to its text."""

    name: str
    is_struck: bool = False
    is_left_out: bool = False


class _CellCollector:
    def __init__(self, file: str) -> None:
        self.file = file
        self.is_hidden = False
        self.struck_classes: set[str] = set()
        self.open_elements: list[_OpenElement] = []
        self.sheets: list[HtmlRows] = [[]]
        self.open_rows = [self.sheets[0]]  # of the sheet, and of each table that is open
        self.holders: list[HtmlCell | None] = []  # for each table that is open, the cell that it stands in
        self.cell: HtmlCell | None = None

    @property
    def in_table(self) -> bool:
        return bool(self.holders)

    @property
    def innermost(self) -> _OpenElement:
        return self.open_elements[-1] if self.open_elements else _OpenElement("")

    def _open(self, tag: StartTag) -> None:
        if tag.name == "tr":
            self._close("tr")
        if tag.name == "tr" or tag.name in _CELLS:
            self._close(*_CELLS)
        elif tag.name in ("p", "li", "option") and self.innermost.name == tag.name:
            self.open_elements.pop()
        if tag.name in _WITHOUT_END_TAG or len(self.open_elements) > _MOST_OPEN_ELEMENTS:
            return
        classes = set(tag.attributes.get("class", "").casefold().split())
        is_struck = tag.name in _STRIKES or bool(classes & self.struck_classes)
        if _LINE_THROUGH.search(tag.attributes.get("style", "")):
            is_struck = True
        is_other_choice = tag.name == "option" and "selected" not in tag.attributes
        is_left_out = is_other_choice or _OUTLINE_NUMBER in classes
        outer = self.innermost
        self.open_elements.append(
            _OpenElement(tag.name, is_struck or outer.is_struck, is_left_out or outer.is_left_out)
        )

    def _close(self, *names: str) -> None:
        """Closes the innermost such element of the present table, and whatever was left open inside it."""
        for depth in reversed(range(len(self.open_elements))):
            if self.open_elements[depth].name in names:
                del self.open_elements[depth:]
                return
            if self.open_elements[depth].name == "table":
                return

    def _read_styles(self, css: str) -> None:
        for rule in css.casefold().split("}"):
            selectors, _, declarations = rule.rpartition("{")
            if _LINE_THROUGH.search(declarations):
                self.struck_classes.update(_CLASS_SELECTOR.findall(selectors))

    def start(self, tag: StartTag) -> None:
        self._open(tag)
        if tag.name == "table":
            self._start_table(tag.line)
        elif tag.name == "hr" and not self.in_table:  # where a workbook's next sheet starts
            self.sheets.append([])
            self.open_rows = [self.sheets[-1]]
            self.cell = None
        elif tag.name == "tr":
            self.open_rows[-1].append([])
            self.cell = None
        elif tag.name in _CELLS:
            self._start_cell(tag)
        elif tag.name in _HIDDEN:
            self.is_hidden = True
        elif tag.name == "input" and tag.attributes.get("type", "text") in ("text", "number"):
            self.add_text(tag.attributes.get("value", ""))
        elif self.cell and tag.name == "sup":
            self.cell.words.append("^")
        elif self.cell and tag.name in _BREAKS:
            self.cell.words.append("\n")

    def _start_table(self, line: int) -> None:
        check_limit(len(self.open_rows), _DEEPEST, "tables inside one another", Location(self.file, line))
        holder = self.cell if self.in_table else None
        self.holders.append(holder)
        self.open_rows.append(holder.inner if holder else self.open_rows[-1])
        self.cell = None

    def _start_cell(self, tag: StartTag) -> None:
        down = whole_number(tag.attributes, "rowspan", 1) or limits.TABLE_ROWS  # 0 means to the last row
        across = whole_number(tag.attributes, "colspan", 1) or 1
        self.cell = HtmlCell(down, min(across, limits.TABLE_COLUMNS))
        rows = self.open_rows[-1]
        if not rows:
            rows.append([])
        rows[-1].append(self.cell)

    def end(self, tag: str) -> None:
        self._close(tag)
        if tag == "table" and self.in_table:
            self.open_rows.pop()
            self.cell = self.holders.pop()
        elif tag in _CELLS or (tag in _BREAKS and not self.in_table):
            self.cell = None
        elif tag in _HIDDEN:
            self.is_hidden = False

    def add_text(self, text: str) -> None:
        if self.innermost.name == "style":
            self._read_styles(text)
        if self.is_hidden or self.innermost.is_left_out:
            return
        if self.cell is None:
            if not text.strip():
                return
            self.cell = HtmlCell()  # text outside any cell is a row of its own
            self.open_rows[-1].append([self.cell])
        words = _WHITE_SPACE.sub(" ", text)
        self.cell.words.append(with_strokes(words) if self.innermost.is_struck else words)
