"""A page of the site as blocks, so that a document cannot say anything other than the site does."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from html import escape
from html.parser import HTMLParser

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
    printable,
    text_of,
)

POINTS_PER_PIXEL = 0.7
SHADE = "e9edf2"
_VOID = {"br", "hr", "img", "input", "link", "meta", "col", "wbr"}
_UNSEEN = {"script", "style", "template"}
_BOXES = {"p", "div", "pre", "blockquote", "figure", "figcaption", "details", "summary", "section", "nav", "hr"}
_BOXES |= {"dl", "dt", "dd", "li", "caption"}
_FILLS = {"green": "b9dfc8", "yellow": "f8eaa4", "orange": "f8c99b", "red": "ef9995", "grey": "e8eaec"}
_FILLS |= {"marked": "c8ddf3"}
_SPACE = re.compile(r"[ \t\n]+")
_LONGEST_WHOLE = 24


@dataclass
class Element:
    tag: str
    attributes: dict[str, str] = field(default_factory=dict)
    children: list["Element | str"] = field(default_factory=list)

    @property
    def classes(self) -> list[str]:
        return self.attributes.get("class", "").split()

    def within(self, *tags: str) -> list["Element"]:
        return [child for child in self.children if isinstance(child, Element) and child.tag in tags]

    def number(self, name: str, otherwise: int) -> int:
        match = re.match(r"\d{1,9}", self.attributes.get(name, ""))
        return int(match[0]) if match else otherwise

    def take(self, name: str) -> list["Element"]:
        """Removes the elements of that class, at any depth."""
        taken, kept = [], []
        for child in self.children:
            if isinstance(child, Element) and name in child.classes:
                taken.append(child)
            else:
                kept.append(child)
                taken += child.take(name) if isinstance(child, Element) else []
        self.children = kept
        return taken


class _Parser(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.open = [Element("div")]

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        element = Element(tag, {name: value or "" for name, value in attrs})
        self.open[-1].children.append(element)
        if tag not in _VOID:
            self.open.append(element)

    def handle_endtag(self, tag: str) -> None:
        for depth in range(len(self.open) - 1, 0, -1):
            if self.open[depth].tag == tag:
                del self.open[depth:]
                return

    def handle_data(self, data: str) -> None:
        self.open[-1].children.append(data)


def parse(html: str) -> Element:
    """The page without what is for the screen only."""
    parser = _Parser()
    parser.feed(printable(html))
    parser.close()
    parser.open[0].take("screen-only")
    return parser.open[0]


def blocks_of(elements: Iterable[Element | str], style: Run | None = None, *, in_cell: bool = False) -> list[Block]:
    flow = _Flow(in_cell)
    for element in elements:
        flow.add(element, style or Run(""))
    flow.end_paragraph()
    return flow.blocks


class _Flow:
    """Gathers runs until a box ends the paragraph."""

    def __init__(self, in_cell: bool) -> None:
        self.in_cell = in_cell
        self.blocks: list[Block] = []
        self.runs: list[Run] = []

    def end_paragraph(self) -> None:
        runs, self.runs = self.runs, []
        while runs and not runs[-1].text.strip(" \n"):
            runs.pop()
        if runs:
            runs[-1] = replace(runs[-1], text=runs[-1].text.rstrip(" \n"))
            self.blocks.append(Paragraph(runs))

    def text(self, text: str, style: Run) -> None:
        text = _SPACE.sub(" ", text)
        if not self.runs or self.runs[-1].text[-1] in " \n":
            text = text.lstrip(" ")
        if text:
            whole = style.whole and len(text) <= _LONGEST_WHOLE and text == text.strip()
            self.runs.append(replace(style, text=text, whole=whole))

    def add(self, element: Element | str, style: Run) -> None:
        if isinstance(element, str):
            self.text(element, style)
        elif element.tag == "br":
            self.runs.append(Run("\n"))
        elif element.tag == "img":
            self.text(element.attributes.get("alt", ""), style)
        elif element.tag not in _UNSEEN:
            style = _styled(element, style)
            if (blocks := self._structure(element, style)) is None:
                self._contents(element, style)
            else:
                self.end_paragraph()
                self.blocks += blocks

    def _contents(self, element: Element, style: Run) -> None:
        box = element.tag in _BOXES or (element.tag == "small" and self.in_cell)
        if box:
            self.end_paragraph()
        first = len(self.blocks)
        if "status" in element.classes and style.tone:
            self.text(f"{TONES[style.tone][0]}\xa0{_plain(element)}", replace(style, whole=False))
        else:
            for child in element.children:
                self.add(child, style)
        if box:
            self.end_paragraph()
        for block in self.blocks[first:] if box else ():
            if isinstance(block, Paragraph):
                block.callout |= "verdict" in element.classes
                block.leads |= "caption" in element.classes

    def _structure(self, element: Element, style: Run) -> list[Block] | None:
        if re.fullmatch("h[1-6]", element.tag):
            if self.in_cell:
                return blocks_of(element.children, replace(style, bold=True))
            return [Heading(int(element.tag[1]), " ".join(text_of(blocks_of(element.children)).split()))]
        if element.tag in ("ul", "ol"):
            items = [blocks_of(item.children, style, in_cell=self.in_cell) for item in element.within("li")]
            return [Items(items, element.number("start", 1) if element.tag == "ol" else None)]
        if element.tag == "pre":
            return [Paragraph([Run(_plain(element).rstrip("\n").expandtabs(4), code=True)])]
        if element.tag == "table":
            return _table(element)
        if element.tag == "svg":
            return [_drawing(element)]
        return None


def _plain(element: Element | str) -> str:
    return element if isinstance(element, str) else "".join(map(_plain, element.children))


def _fill(classes: Iterable[str]) -> str:
    return next((_FILLS[name] for name in classes if name in _FILLS), "")


def _styled(element: Element, style: Run) -> Run:
    tag, classes, href = element.tag, element.classes, element.attributes.get("href", "")
    tone = next((name for name in classes if name in TONES), "open") if "status" in classes else style.tone
    return Run(
        "",
        bold=tag != "small" and (style.bold or tag in ("b", "strong") or bool({"caption", "status"} & set(classes))),
        italic=style.italic or tag in ("i", "em"),
        struck=style.struck or tag in ("s", "del"),
        code=style.code or tag == "code",
        small=style.small or tag == "small",
        whole=tag != "small" and (style.whole or "id" in classes),
        tone=tone,
        fill=_fill(classes) if "rank" in classes else style.fill,
        url=href if re.match("https?://|mailto:", href) else style.url,
    )


def _table(element: Element) -> list[Block]:
    def rows(*parts: Element) -> Iterator[Row]:
        for part in parts:
            for row in part.within("tr"):
                yield Row([cell(part, row, inner) for inner in row.within("th", "td")], "banner" in row.classes)

    def cell(part: Element, row: Element, inner: Element) -> Cell:
        classes, header = inner.classes, inner.tag == "th"
        style = Run(
            "",
            bold=(header and "turned" not in classes) or "marked" in classes,
            italic="alternative" in row.classes,
            whole=not header and ("id" in classes or "n" in classes),
        )
        centred = "matrix" in element.classes or "marked" in classes or "turned" in classes
        shade = "dce8f6" if "banner" in row.classes else SHADE if header or part.tag == "thead" else ""
        return Cell(
            blocks_of(inner.children, style, in_cell=True),
            max(1, inner.number("colspan", 1)),
            "right" if "n" in classes else "center" if centred else "left",
            _fill(classes) or shade,
            "turned" in classes,
        )

    head, body = list(rows(*element.within("thead"))), list(rows(element, *element.within("tbody", "tfoot")))
    count = max((sum(cell.span for cell in row.cells) for row in head + body if not row.banner), default=1)
    for row in head + body:
        if row.banner and row.cells:  # its span counts the columns that are for the screen only
            row.cells[-1].span = max(1, count - len(row.cells) + 1)
        row.cells += [Cell([]) for _ in range(count - sum(cell.span for cell in row.cells))]
    caption = blocks_of(element.within("caption"))
    return [*caption, Table(head, body, tuple(element.classes))] if head or body else caption


def _drawing(element: Element) -> Drawing:
    def xml(node: Element | str) -> str:
        if isinstance(node, str):
            return escape(node)
        # The HTML parser folds names to lower case, which SVG does not. A link has no page to lead to.
        tag, given = ("g", {}) if node.tag == "a" else (node.tag, node.attributes)
        attributes = "".join(f' {name.replace("viewbox", "viewBox")}="{escape(text)}"' for name, text in given.items())
        return f"<{tag}{attributes}>{''.join(map(xml, node.children))}</{tag}>"

    element.attributes |= {"xmlns": "http://www.w3.org/2000/svg", "color": "#1a1a1a"}
    width, height = (max(1, element.number(name, 300)) * POINTS_PER_PIXEL for name in ("width", "height"))
    return Drawing(xml(element), width, height, element.attributes.get("aria-label", ""))
