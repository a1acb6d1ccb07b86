"""Blocks as WordprocessingML. python-docx takes minutes to fill a large table cell by cell."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from html import escape
from io import BytesIO
from itertools import count

from docx.document import Document as WordFile
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml.shape import CT_Inline
from docx.shared import Pt

from sil_docs.publishing.documents.blocks import (
    TONES,
    Block,
    Cell,
    Drawing,
    Heading,
    Items,
    Paragraph,
    Row,
    Run,
    Table,
    text_of,
)
from sil_docs.publishing.documents.layout import INDENT, PADDING, SMALL

BODY_SIZE = 10.0
_SIDES = ("top", "left", "bottom", "right", "insideH", "insideV")
_BORDERS = "".join(f'<w:{side} w:val="single" w:sz="4" w:space="0" w:color="9AA4B0"/>' for side in _SIDES)


def twips(points: float) -> int:
    return round(points * 20)


def words(text: str, properties: str = "") -> str:
    lines = "<w:br/>".join(f'<w:t xml:space="preserve">{escape(line)}</w:t>' for line in text.split("\n"))
    return f"<w:r><w:rPr>{properties}</w:rPr>{lines}</w:r>"


def field_mark(kind: str) -> str:
    return f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>'


def field_start(code: str) -> str:
    instruction = f'<w:r><w:instrText xml:space="preserve"> {escape(code)} </w:instrText></w:r>'
    return field_mark("begin") + instruction + field_mark("separate")


def computed(code: str) -> str:
    """A value that the word processor works out, such as a page number."""
    return field_start(code) + words("–") + field_mark("end")


def _shading(fill: str) -> str:
    return f'<w:shd w:val="clear" w:color="auto" w:fill="{fill}"/>' if fill else ""


@dataclass(frozen=True)
class _Place:
    """Where a paragraph stands."""

    style: str = "Normal"
    size: float = 0  # 0: that of the style
    align: str = "left"
    depth: int = 0
    keep: bool = False


@dataclass
class Writer:
    file: WordFile
    styles: Mapping[str, str]  # each style's id, which a translated Word names differently
    pictures: Mapping[str, bytes]  # by SVG
    headings: list[tuple[Heading, str]] = field(default_factory=list)  # each with its bookmark

    def __post_init__(self) -> None:
        self.ids = count(10_000)  # clear of those in a reference document's header

    def paragraph(self, content: str, style: str = "Normal", properties: str = "") -> str:
        return f'<w:p><w:pPr><w:pStyle w:val="{escape(self.styles[style])}"/>{properties}</w:pPr>{content}</w:p>'

    def bookmark(self, content: str) -> tuple[str, str]:
        number = next(self.ids)
        name = f"_Toc{number}"
        return f'<w:bookmarkStart w:id="{number}" w:name="{name}"/>{content}<w:bookmarkEnd w:id="{number}"/>', name

    def blocks(self, blocks: Sequence[Block], place: _Place | None = None) -> str:
        return "".join(self._block(block, place or _Place()) for block in blocks)

    def _block(self, block: Block, place: _Place) -> str:
        if isinstance(block, Paragraph):
            return self._text(block, place)
        if isinstance(block, Heading):
            content, name = self.bookmark(words(block.text))
            self.headings.append((block, name))
            return self.paragraph(content, f"Heading {min(block.level, 6)}")
        if isinstance(block, Items):
            return self._items(block, place)
        return self._picture(block) if isinstance(block, Drawing) else self._table(block)

    def _text(self, block: Paragraph, place: _Place, marker: str = "") -> str:
        properties = "<w:keepNext/>" * (block.leads or place.keep)
        if place.depth:
            properties += f'<w:ind w:left="{twips(INDENT * place.depth)}" w:hanging="{twips(INDENT * bool(marker))}"/>'
        properties += f'<w:jc w:val="{place.align}"/>' * (place.align != "left")
        content = self._run(Run(marker), place) + "<w:r><w:tab/></w:r>" if marker else ""
        content += "".join(self._run(run, place) for run in block.runs)
        return self.paragraph(content, "Verdict" if block.callout else place.style, properties)

    def _run(self, run: Run, place: _Place) -> str:
        _, ink, ground = TONES.get(run.tone, ("", "535c66" * run.small, run.fill))
        properties = '<w:rFonts w:ascii="Consolas" w:hAnsi="Consolas"/>' * run.code
        properties += "<w:b/><w:bCs/>" * run.bold + "<w:i/><w:iCs/>" * run.italic + "<w:strike/>" * run.struck
        properties += f'<w:color w:val="{ink}"/>' * bool(ink)
        if size := round(2 * ((place.size or BODY_SIZE) * SMALL if run.small else place.size)):
            properties += f'<w:sz w:val="{size}"/><w:szCs w:val="{size}"/>'
        content = words(run.text, properties + '<w:u w:val="single"/>' * bool(run.url) + _shading(ground))
        if run.url:
            link = self.file.part.relate_to(run.url, RELATIONSHIP_TYPE.HYPERLINK, is_external=True)
            return f'<w:hyperlink r:id="{link}">{content}</w:hyperlink>'
        return content

    def _items(self, block: Items, place: _Place) -> str:
        """Numbers are written out, so that step 3 in Word is step 3 on the site whatever is edited around it."""
        inner, found = _Place(place.style, place.size, depth=place.depth + 1), []
        for number, item in enumerate(block.items, block.start or 0):
            first, rest = (item[0], item[1:]) if item and isinstance(item[0], Paragraph) else (Paragraph([]), item)
            found += [self._text(first, inner, "•" if block.start is None else f"{number}."), self.blocks(rest, inner)]
        return "".join(found)

    def _picture(self, block: Drawing) -> str:
        link, _ = self.file.part.get_or_add_image(BytesIO(self.pictures[block.svg]))
        inline = CT_Inline.new_pic_inline(next(self.ids), link, "drawing.png", Pt(block.width), Pt(block.height))
        inline.docPr.set("descr", block.label)
        return self.paragraph(f"<w:r><w:drawing>{inline.xml}</w:drawing></w:r>")

    def _table(self, table: Table) -> str:
        margins = "".join(f'<w:{side} w:w="{twips(PADDING / 2)}" w:type="dxa"/>' for side in ("left", "right"))
        properties = (
            f'<w:tblW w:w="{sum(map(twips, table.widths))}" w:type="dxa"/><w:tblBorders>{_BORDERS}</w:tblBorders>'
            f'<w:tblLayout w:type="fixed"/><w:tblCellMar>{margins}</w:tblCellMar>'
        )
        grid = "".join(f'<w:gridCol w:w="{twips(width)}"/>' for width in table.widths)
        rows = [self._row(row, table, True) for row in table.head] + [self._row(r, table, False) for r in table.rows]
        # Word joins two tables that nothing parts, and a cell must end with a paragraph.
        gap = self.paragraph("", "Table Text")
        return f"<w:tbl><w:tblPr>{properties}</w:tblPr><w:tblGrid>{grid}</w:tblGrid>{''.join(rows)}</w:tbl>{gap}"

    def _row(self, row: Row, table: Table, in_head: bool) -> str:
        turned = [len(text_of(cell.blocks)) * table.size * 0.7 + PADDING for cell in row.cells if cell.turned]
        height = min(max(turned, default=24 * ("form" in table.classes and not in_head)), 200)
        properties = "<w:cantSplit/>" * (not row.tall) + f'<w:trHeight w:val="{twips(height)}"/>' * bool(height)
        cells, column = [], 0
        for cell in row.cells:
            place = _Place("Table Text", table.size, cell.align, keep=in_head or row.banner)
            cells.append(self._cell(cell, sum(map(twips, table.widths[column : column + cell.span])), place))
            column += cell.span
        return f"<w:tr><w:trPr>{properties}{'<w:tblHeader/>' * in_head}</w:trPr>{''.join(cells)}</w:tr>"

    def _cell(self, cell: Cell, width: int, place: _Place) -> str:
        properties = f'<w:tcW w:w="{width}" w:type="dxa"/>' + f'<w:gridSpan w:val="{cell.span}"/>' * (cell.span > 1)
        properties += _shading(cell.fill) + '<w:textDirection w:val="btLr"/>' * cell.turned
        content = self.blocks(cell.blocks, place) or self.paragraph("", "Table Text")
        return f"<w:tc><w:tcPr>{properties}</w:tcPr>{content}</w:tc>"
