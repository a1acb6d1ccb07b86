"""Blocks as WordprocessingML. python-docx takes minutes to fill a large table cell by cell.

Word wants the properties of a paragraph, a run, a row and a cell each in a fixed order, which is the order here.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from html import escape
from itertools import count
from typing import Literal

from docx.document import Document as WordFile
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml.shape import CT_Inline
from docx.shared import Pt

from sil_docs.model.word_changes import Mark
from sil_docs.publishing import colours
from sil_docs.publishing.documents.blocks import (
    Align,
    Block,
    Drawing,
    Heading,
    Items,
    Paragraph,
    Table,
    TableCell,
    TableRow,
    TextRun,
    text_of,
)
from sil_docs.publishing.documents.equations import pieces_of
from sil_docs.publishing.documents.layout import INDENT, PADDING
from sil_docs.publishing.documents.text_widths import SMALL
from sil_docs.publishing.documents.word_equations import equation_xml
from sil_docs.publishing.documents.word_pictures import PictureLinks
from sil_docs.publishing.documents.word_tracking import Tracking

BODY_SIZE = 10.0
TAB = "<w:r><w:tab/></w:r>"
_SIDES = ("top", "left", "bottom", "right", "insideH", "insideV")
_BORDERS = "".join(f'<w:{side} w:val="single" w:sz="4" w:space="0" w:color="{colours.RULE_INK}"/>' for side in _SIDES)
_FORM_ROW = 24  # points: room to write in by hand
_TALLEST_ROW = 200
_HAIRLINE = '<w:keepNext/><w:spacing w:before="0" w:after="0" w:line="20" w:lineRule="exact"/>'  # of an empty paragraph


def twips(points: float) -> int:
    """Word's unit of length, a twentieth of a point."""
    return round(points * 20)


def words(text: str, properties: str = "") -> str:
    """A run of text."""
    lines = "<w:br/>".join(f'<w:t xml:space="preserve">{escape(line)}</w:t>' for line in text.split("\n"))
    return f"<w:r><w:rPr>{properties}</w:rPr>{lines}</w:r>"


def type_size(points: float) -> str:
    """The property of a run that gives its size, which Word counts in half points."""
    half_points = round(2 * points)
    return f'<w:sz w:val="{half_points}"/><w:szCs w:val="{half_points}"/>'


def field_mark(kind: Literal["begin", "separate", "end"]) -> str:
    return f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>'


def field_start(code: str) -> str:
    """What stands between this and `field_mark("end")` is shown until Word works the field out."""
    instruction = f'<w:r><w:instrText xml:space="preserve"> {escape(code)} </w:instrText></w:r>'
    return field_mark("begin") + instruction + field_mark("separate")


def computed(code: str) -> str:
    """A value that the word processor works out, such as a page number."""
    return field_start(code) + words("–") + field_mark("end")


def _shading(fill: str) -> str:
    return f'<w:shd w:val="clear" w:color="auto" w:fill="{fill}"/>' if fill else ""


@dataclass(frozen=True)
class _Surroundings:
    """Where a paragraph stands."""

    style: str = "Normal"
    size: float = 0  # 0: that of the style
    align: Align = "left"
    depth: int = 0  # of lists inside lists
    keep_with_next: bool = False


_BODY = _Surroundings()


def _run_properties(run: TextRun, size: float, shown_mark: Mark) -> str:
    """Word itself strikes and underlines a tracked change. `shown_mark` is one that is not tracked."""
    ink = colours.SMALL_PRINT_INK if run.small else ""
    ground = run.fill
    if run.tone:
        ink = colours.LOOKS[run.tone].ink
        ground = colours.LOOKS[run.tone].ground_on_paper
    if run.small:
        size = (size or BODY_SIZE) * SMALL
    properties = ""
    if run.code:
        properties += '<w:rFonts w:ascii="Consolas" w:hAnsi="Consolas"/>'
    if run.bold:
        properties += "<w:b/><w:bCs/>"
    if run.italic:
        properties += "<w:i/><w:iCs/>"
    if run.struck or shown_mark == "removed":
        properties += "<w:strike/>"
    if ink:
        properties += f'<w:color w:val="{ink}"/>'
    if size:
        properties += type_size(size)
    if run.url or shown_mark == "added":
        properties += '<w:u w:val="single"/>'
    return properties + _shading(ground)


def _common_mark(parts: Sequence[TextRun | TableRow]) -> Mark:
    """The mark that all of them have, if there is one."""
    marks = {part.mark for part in parts}
    return marks.pop() if len(marks) == 1 else ""


def _words_or_equation(run: TextRun, size: float, shown_mark: Mark) -> str:
    if run.mathml and (pieces := pieces_of(run.mathml)):
        upright = _run_properties(replace(run, code=False, italic=False), size, shown_mark)
        italic = _run_properties(replace(run, code=False, italic=True), size, shown_mark)
        return equation_xml(pieces, upright, italic)
    return words(run.text, _run_properties(run, size, shown_mark))


def _least_height(row: TableRow, table: Table, *, in_head: bool) -> float:
    """In points, or 0 where Word finds the height itself, which it does not for turned text."""
    turned_lengths = [len(text_of(cell.blocks)) for cell in row.cells if cell.turned]
    if turned_lengths:
        return min(max(turned_lengths) * table.size * 0.7 + PADDING, _TALLEST_ROW)
    return _FORM_ROW if "form" in table.classes and not in_head else 0


@dataclass
class WordWriter:
    file: WordFile
    styles: Mapping[str, str]  # each style's id, which a translated Word names differently
    pictures: Mapping[str, bytes]  # by SVG
    headings: list[tuple[Heading, str]] = field(default_factory=list)  # each with its bookmark

    def __post_init__(self) -> None:
        self._ids = count(10_000)  # clear of those in a reference document's header
        self.tracking = Tracking(self.new_id)
        self._picture_links = PictureLinks(self.file)
        self._last_mark: Mark = ""  # of the paragraph that was written last

    def new_id(self) -> int:
        """For a bookmark, a picture or a tracked change."""
        return next(self._ids)

    def paragraph(self, content: str, style: str = "Normal", properties: str = "", mark: Mark = "") -> str:
        self._last_mark = mark
        properties += self.tracking.paragraph(mark)
        return f'<w:p><w:pPr><w:pStyle w:val="{escape(self.styles[style])}"/>{properties}</w:pPr>{content}</w:p>'

    def blocks(self, blocks: Sequence[Block], around: _Surroundings = _BODY) -> str:
        """Their XML. Each heading among them is also added to `headings`."""
        return "".join(self._block(block, around) for block in blocks)

    def _block(self, block: Block, around: _Surroundings) -> str:
        if isinstance(block, Paragraph):
            return self._text(block, around)
        if isinstance(block, Heading):
            return self._heading(block)
        if isinstance(block, Items):
            return self._items(block, around)
        if isinstance(block, Drawing):
            return self.picture(block)
        return self._table(block)

    def _heading(self, heading: Heading) -> str:
        style = f"Heading {min(heading.level, 6)}"
        runs = heading.marked_runs or [TextRun(heading.text, mark=heading.mark)]
        content = self._runs(runs, _BODY)
        # LibreOffice takes a heading for part of a tracked paragraph just before it, and misnumbers all that follow.
        parting = self.paragraph("", properties=_HAIRLINE) if self._last_mark not in ("", heading.mark) else ""
        if heading.mark == "removed":  # it is not in the contents
            return parting + self.paragraph(content, style, mark=heading.mark)
        number = self.new_id()
        bookmark = f"_Toc{number}"
        self.headings.append((heading, bookmark))
        start = f'<w:bookmarkStart w:id="{number}" w:name="{bookmark}"/>'
        end = f'<w:bookmarkEnd w:id="{number}"/>'
        return parting + self.paragraph(start + content + end, style, mark=heading.mark)

    def _text(self, block: Paragraph, around: _Surroundings, marker: Sequence[TextRun] = ()) -> str:
        """`marker` is the bullet or the number of a list item."""
        properties = ""
        if block.leads or around.keep_with_next:
            properties += "<w:keepNext/>"
        if around.depth:
            hanging = INDENT if marker else 0
            properties += f'<w:ind w:left="{twips(INDENT * around.depth)}" w:hanging="{twips(hanging)}"/>'
        if around.align != "left":
            properties += f'<w:jc w:val="{around.align}"/>'
        content = self._runs(block.runs, around)
        if marker:
            content = self._runs(marker, around) + self.tracking.runs(TAB, _common_mark(marker)) + content
        return self.paragraph(content, "Verdict" if block.callout else around.style, properties, block.mark)

    def _runs(self, runs: Sequence[TextRun], around: _Surroundings) -> str:
        parts = []
        for place, run in enumerate(runs):
            if self.tracking.day and place > 0 and (runs[place - 1].mark, run.mark) == ("removed", "added"):
                # Or 60 and 30 read as 6030. The space is both inserted and deleted, so neither version has it.
                space = self._run(TextRun(" ", mark="removed"), around)
                parts.append(self.tracking.runs(space, "added"))
            parts.append(self._run(run, around))
        return "".join(parts)

    def _run(self, run: TextRun, around: _Surroundings) -> str:
        shown_mark = "" if self.tracking.day else run.mark
        content = self.tracking.runs(_words_or_equation(run, around.size, shown_mark), run.mark)
        if run.url:
            link = self.file.part.relate_to(run.url, RELATIONSHIP_TYPE.HYPERLINK, is_external=True)
            return f'<w:hyperlink r:id="{link}">{content}</w:hyperlink>'
        return content

    def _items(self, block: Items, around: _Surroundings) -> str:
        """Numbers are written out, so that step 3 in Word is step 3 on the site whatever is edited around it."""
        inner = _Surroundings(around.style, around.size, depth=around.depth + 1)
        parts = []
        for place, item in enumerate(block.items):
            marker = block.labels[place] if block.labels else [TextRun(block.label(place))]
            if item and isinstance(item[0], Paragraph):
                parts += [self._text(item[0], inner, marker), self.blocks(item[1:], inner)]
            else:
                parts += [self._text(Paragraph([], mark=_common_mark(marker)), inner, marker), self.blocks(item, inner)]
        return "".join(parts)

    def picture(self, block: Drawing, align: Align = "center") -> str:
        link = self._picture_links.to(self.pictures[block.svg])
        inline = CT_Inline.new_pic_inline(self.new_id(), link, "drawing.png", Pt(block.width), Pt(block.height))
        inline.docPr.set("descr", block.label)
        inline.attrib.update({"distL": "0", "distR": "0"})  # or LibreOffice moves a wide drawing into the margin
        content = self.tracking.runs(f"<w:r><w:drawing>{inline.xml}</w:drawing></w:r>", block.mark)
        keep = "<w:keepNext/>" if block.leads else ""
        return self.paragraph(content, properties=f'{keep}<w:jc w:val="{align}"/>', mark=block.mark)

    def _table(self, table: Table) -> str:
        margins = "".join(f'<w:{side} w:w="{twips(PADDING / 2)}" w:type="dxa"/>' for side in ("left", "right"))
        properties = (
            f'<w:tblW w:w="{sum(map(twips, table.widths))}" w:type="dxa"/><w:tblBorders>{_BORDERS}</w:tblBorders>'
            f'<w:tblLayout w:type="fixed"/><w:tblCellMar>{margins}</w:tblCellMar>'
        )
        grid = "".join(f'<w:gridCol w:w="{twips(width)}"/>' for width in table.widths)
        head = "".join(self._row(row, table, in_head=True) for row in table.head)
        body = "".join(self._row(row, table, in_head=False) for row in table.rows)
        # Word joins two tables that nothing parts, and a cell must end with a paragraph.
        gap = self.paragraph("", "Table Text", mark=_common_mark(table.head + table.rows))
        return f"<w:tbl><w:tblPr>{properties}</w:tblPr><w:tblGrid>{grid}</w:tblGrid>{head}{body}</w:tbl>{gap}"

    def _row(self, row: TableRow, table: Table, *, in_head: bool) -> str:
        properties = ""
        if not row.tall:
            properties += "<w:cantSplit/>"
        if height := _least_height(row, table, in_head=in_head):
            properties += f'<w:trHeight w:val="{twips(height)}"/>'
        if in_head:
            properties += "<w:tblHeader/>"
        properties += self.tracking.row(row.mark)
        stays_whole = table.short or "form" in table.classes
        keep = in_head or row.banner or (stays_whole and row is not table.rows[-1])
        cells = []
        for column, cell in row.by_column():
            width = sum(map(twips, table.widths[column : column + cell.span]))
            around = _Surroundings("Table Text", table.size, cell.align, keep_with_next=keep)
            cells.append(self._cell(cell, width, around, row.mark))
        return f"<w:tr><w:trPr>{properties}</w:trPr>{''.join(cells)}</w:tr>"

    def _cell(self, cell: TableCell, width: int, around: _Surroundings, row_mark: Mark) -> str:
        properties = f'<w:tcW w:w="{width}" w:type="dxa"/>'
        if cell.span > 1:
            properties += f'<w:gridSpan w:val="{cell.span}"/>'
        if cell.row_span > 1:
            properties += '<w:vMerge w:val="restart"/>'
        if cell.continued:
            properties += "<w:vMerge/>"
        properties += _shading(cell.fill)
        if cell.turned:
            properties += '<w:textDirection w:val="btLr"/>'
        properties += self.tracking.cell(cell.mark)
        content = self.blocks(cell.blocks, around) or self.paragraph("", "Table Text", mark=row_mark or cell.mark)
        return f"<w:tc><w:tcPr>{properties}</w:tcPr>{content}</w:tc>"
