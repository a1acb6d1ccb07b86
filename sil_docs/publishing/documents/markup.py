"""A page of the site as blocks, so that a document cannot say anything other than the site does."""

import re
from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache
from html import escape

from sil_docs.model.word_changes import Mark
from sil_docs.publishing import colours
from sil_docs.publishing.colours import Tone
from sil_docs.publishing.documents.blocks import (
    Align,
    Block,
    Drawing,
    Heading,
    Incidental,
    Items,
    Paragraph,
    Table,
    TableCell,
    TableRow,
    TextRun,
    printable,
    text_of,
)
from sil_docs.publishing.documents.table_grid import (
    NEVER_SHOWN,
    GridCell,
    GridRow,
    is_screen_only,
    only_children,
    printed_rows,
)
from sil_docs.reading.html import Element, html_tree, whole_number

_POINTS_PER_PIXEL = 0.7
_HEADINGS = ("h1", "h2", "h3", "h4", "h5", "h6")
# Each of these starts and ends a paragraph.
_BOXES = {"p", "div", "pre", "blockquote", "figure", "figcaption", "details", "summary", "section", "nav", "hr"}
_BOXES |= {"dl", "dt", "dd", "li", "caption"}
_WHITE_SPACE = re.compile(r"[ \t\n]+")  # but not the space that does not break
_EQUATION = re.compile(r'(<math displaystyle="true" alttext="[^"<>]+")>.*?</math>')  # as mathml.py writes one
_LONGEST_WHOLE = 24  # characters; a longer text may wrap
_PLAIN = TextRun("")
_INCIDENTAL: dict[str, Incidental] = {"at": "place", "as-of": "occasion", "provenance": "occasion"}  # by class
_MARKS: dict[str, Mark] = {"ins": "added", "del": "removed"}
_WITH_A_LOOK = {"b", "strong", "i", "em", "s", "code", "small", *_MARKS}


def parse(html: str, without: Iterable[str] = ()) -> Element:
    """The page without what is for the screen only. Such rows and cells stay until their table is laid out.

    Elements of the classes in `without` are left out too.
    """
    root = html_tree(_EQUATION.sub(_unread, printable(html)))
    _drop_screen_only(root)
    for name in without:
        if name in html:  # most pages have none, and need not be searched
            root.take(name)
    return root


def _unread(equation: re.Match[str]) -> str:
    """A third of all tags are in equations, and equations.py reads those. So here the MathML is only an attribute."""
    source = equation[0].replace("&", "&amp;").replace("'", "&#39;")
    return f"{equation[1]} data-mathml='{source}'></math>"


def _drop_screen_only(element: Element) -> None:
    in_table = element.tag in ("table", "thead", "tbody", "tfoot", "tr")
    kept: list[Element | str] = []
    for child in element.children:
        if isinstance(child, str):
            kept.append(child)
        elif not is_screen_only(child) or (in_table and child.tag in ("tr", "th", "td")):
            _drop_screen_only(child)
            kept.append(child)
    element.children = kept


def blocks_of(elements: Iterable[Element | str], style: TextRun = _PLAIN, *, in_cell: bool = False) -> list[Block]:
    """`style` is the look of the text around the elements. Raises MarkupError."""
    flow = _Flow(in_cell)
    for element in elements:
        flow.add(element, style)
    flow.end_paragraph()
    return flow.blocks


class _Flow:
    """Gathers runs until a box ends the paragraph."""

    def __init__(self, in_cell: bool) -> None:
        self.in_cell = in_cell
        self.blocks: list[Block] = []
        self.runs: list[TextRun] = []

    def end_paragraph(self) -> None:
        self._trim_end(" \n")
        if self.runs:
            self.blocks.append(Paragraph(self.runs))
        self.runs = []

    def _trim_end(self, characters: str) -> None:
        while self.runs and not self.runs[-1].text.strip(characters):
            self.runs.pop()
        if self.runs and self.runs[-1].text[-1] in characters:
            self.runs[-1] = replace(self.runs[-1], text=self.runs[-1].text.rstrip(characters))

    def _add_text(self, text: str, style: TextRun) -> None:
        """As in a browser, any stretch of white space is one space, and a line starts with none."""
        text = _WHITE_SPACE.sub(" ", text)
        if not self.runs or self.runs[-1].text[-1] in " \n":
            text = text.lstrip(" ")
        words = text.strip(" ")
        if style.whole and 0 < len(words) <= _LONGEST_WHOLE:
            # The line may still end at a space before or after the words.
            if text.startswith(" "):
                self.runs.append(_run(style, " ", whole=False))
            self.runs.append(_run(style, words, whole=True))
            if text.endswith(" "):
                self.runs.append(_run(style, " ", whole=False))
        elif text:
            self.runs.append(_run(style, text, whole=False))

    def add(self, element: Element | str, style: TextRun) -> None:
        if isinstance(element, str):
            self._add_text(element, style)
        elif element.tag == "math":
            text = element.attributes.get("alttext") or " ".join(element.text.split())
            mathml = element.attributes.get("data-mathml") or _xml(element)
            self.runs.append(replace(style, text=text or " ", whole=False, mathml=mathml))
        elif element.tag == "br":
            self._trim_end(" ")
            self.runs.append(TextRun("\n"))
        elif element.tag == "img":
            self._add_text(element.attributes.get("alt", ""), style)
        elif element.tag in (*_HEADINGS, "ul", "ol", "pre", "table", "svg"):
            self.end_paragraph()
            self.blocks += self._structure(element, _styled(element, style))
        elif element.tag in _BOXES or (element.tag == "small" and self.in_cell):
            self._add_box(element, _styled(element, style))
        elif element.tag not in NEVER_SHOWN:
            self._add_contents(element, _styled(element, style))

    def _add_box(self, element: Element, style: TextRun) -> None:
        self.end_paragraph()
        first = len(self.blocks)
        self._add_contents(element, style)
        self.end_paragraph()
        for block in self.blocks[first:]:
            if isinstance(block, Paragraph):
                block.callout |= "verdict" in element.classes
                block.leads |= "caption" in element.classes

    def _add_contents(self, element: Element, style: TextRun) -> None:
        if "status" in element.classes and style.tone:
            sign = colours.LOOKS[style.tone].sign
            self._add_text(f"{sign}\xa0{element.text.strip()}", replace(style, whole=False))
        else:
            for child in element.children:
                self.add(child, style)

    def _structure(self, element: Element, style: TextRun) -> list[Block]:
        if element.tag in _HEADINGS:
            if self.in_cell:
                return blocks_of(element.children, replace(style, bold=True))
            inside = blocks_of(element.children)
            heading = Heading(int(element.tag[1]), " ".join(text_of(inside).split()))
            return [heading, *(block for block in inside if isinstance(block, Drawing))]
        if element.tag in ("ul", "ol"):
            items = [blocks_of(item.children, style, in_cell=self.in_cell) for item in only_children(element, "li")]
            start = whole_number(element.attributes, "start", 1) if element.tag == "ol" else None
            return [Items(items, start)]
        if element.tag == "pre":
            return [Paragraph([TextRun(element.text.rstrip("\n").expandtabs(4), code=True)])]
        if element.tag == "table":
            return _table(element)
        return [replace(_drawing(element), mark=style.mark)]


@lru_cache(maxsize=8192)  # the pages of all SIFs have most of their words in common
def _run(style: TextRun, text: str, *, whole: bool) -> TextRun:
    return replace(style, text=text, whole=whole)


def _styled(element: Element, outer: TextRun) -> TextRun:
    """The look of the text in an element, given the look of the text around it."""
    tag = element.tag
    if not element.attributes and tag not in _WITH_A_LOOK:
        return outer
    classes = element.classes
    address = element.attributes.get("href", "")
    is_bold = outer.bold or tag in ("b", "strong") or "caption" in classes or "status" in classes
    return TextRun(
        "",
        bold=is_bold and tag != "small",
        italic=outer.italic or tag in ("i", "em"),
        struck=outer.struck or tag == "s",
        mark=_MARKS.get(tag, outer.mark),
        incidental=next((_INCIDENTAL[name] for name in classes if name in _INCIDENTAL), outer.incidental),
        code=outer.code or tag == "code",
        small=outer.small or tag == "small",
        whole=(outer.whole or "id" in classes) and tag != "small",
        tone=_tone(classes) if "status" in classes else outer.tone,
        fill=_fill(classes) if "rank" in classes else outer.fill,
        url=address if address.startswith(("http://", "https://", "mailto:")) else outer.url,
    )


def _tone(classes: list[str]) -> Tone:
    for name in classes:
        if name in colours.LOOKS:
            return Tone(name)
    return Tone.OPEN


def _fill(classes: list[str]) -> str:
    for name in classes:
        if name in colours.FILLS:
            return colours.FILLS[name].on_paper
    return ""


def _table(element: Element) -> list[Block]:
    """The caption, if there is one, and the table, if it has any rows."""
    head: list[TableRow] = []
    body: list[TableRow] = []
    for row in printed_rows(element):
        cells = [_cell(element, row, cell) for cell in row.cells]
        # A banner is repeated on the next page, which a row that shares a cell with another cannot be.
        is_banner = "banner" in row.element.classes and all(len(cell.rows) == 1 for cell in row.cells)
        rows = head if row.in_head else body
        rows.append(TableRow(cells, is_banner))
    blocks = blocks_of(element.within("caption"))
    if head or body:
        blocks.append(Table(head, body, tuple(element.classes)))
    return blocks


def _cell(table: Element, row: GridRow, cell: GridCell) -> TableCell:
    classes = cell.element.classes
    is_header = cell.element.tag == "th"
    fill = _fill(classes) or _ground(row, is_header)
    if not row.starts(cell):
        return TableCell([], len(cell.columns), fill=fill, continued=True)
    style = TextRun(
        "",
        bold=(is_header and "turned" not in classes) or "marked" in classes,
        italic="alternative" in row.element.classes,
        whole=not is_header and ("id" in classes or "n" in classes),
    )
    return TableCell(
        blocks_of(cell.element.children, style, in_cell=True),
        span=len(cell.columns),
        align=_alignment(table, classes),
        fill=fill,
        turned="turned" in classes,
        row_span=len(cell.rows),
    )


def _ground(row: GridRow, is_header: bool) -> str:
    if "banner" in row.element.classes:
        return colours.BANNER_GROUND
    return colours.HEADER_GROUND if is_header or row.in_head else ""


def _alignment(table: Element, classes: list[str]) -> Align:
    if "n" in classes:
        return "right"
    if "matrix" in table.classes or "marked" in classes or "turned" in classes:
        return "center"
    return "left"


def _drawing(svg: Element) -> Drawing:
    svg.attributes |= {"xmlns": "http://www.w3.org/2000/svg", "color": f"#{colours.TEXT_INK}"}
    width = max(1, whole_number(svg.attributes, "width", 300))
    height = max(1, whole_number(svg.attributes, "height", 300))
    label = svg.attributes.get("aria-label", "")
    return Drawing(_xml(svg), width * _POINTS_PER_PIXEL, height * _POINTS_PER_PIXEL, label)


def _xml(node: Element | str) -> str:
    if isinstance(node, str):
        return escape(node)
    content = "".join(map(_xml, node.children))
    if node.tag == "a":  # a link has no page to lead to
        return f"<g>{content}</g>"
    attributes = ""
    for name, value in node.attributes.items():
        # The HTML parser folds names to lower case, which SVG does not.
        attributes += f' {name.replace("viewbox", "viewBox")}="{escape(value)}"'
    return f"<{node.tag}{attributes}>{content}</{node.tag}>"
