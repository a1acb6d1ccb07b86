"""Two versions of a Markdown text as one, with its lists and tables kept and its changed words marked."""

from collections.abc import Sequence
from dataclasses import replace
from difflib import SequenceMatcher
from html import escape
from itertools import zip_longest

from markupsafe import Markup

from sil_docs.change.marked_words import visible_changes
from sil_docs.model.word_changes import Mark
from sil_docs.publishing.links import Hyperlinks
from sil_docs.publishing.marks import TAGS, marked
from sil_docs.reading.html import Element, html_tree

Node = Element | str
_Pair = tuple[Element | None, Element | None]  # before and after

_HEADINGS = {"h3", "h4", "h5", "h6"}
_BLOCKS = {"p", "ul", "ol", "li", "table", "thead", "tbody", "tr", "th", "td", "pre", "blockquote", "hr", *_HEADINGS}
_WITHOUT_END_TAG = {"br", "hr", "img"}
_ALIKE = 0.5  # the least share of words that two paragraphs have in common, to be taken for one that was edited


def marked_prose(html: Hyperlinks, old: str, new: str, *, is_chapter: bool = False) -> Markup:
    """A blank side is a text that is new, or gone."""
    prose = html.prose.chapter if is_chapter else html.prose
    if old == new:
        return Markup(_contents(_tree(prose(new)), ""))
    together = _compared(html, _tree(prose(old)), _tree(prose(new)))
    if any(f"<{tag}>" in together for tag in TAGS.values()):
        return Markup(together)
    # Only the styling differs, so the text is shown as it is typed.
    return Markup("<p>{}</p>").format(marked(html, visible_changes(old, new)))


def _tree(rendered: str) -> Element:
    return _in_blocks(html_tree(rendered))


def _in_blocks(element: Element) -> Element:
    """Text beside a block, as in a list within a list, gets a paragraph. So an element holds blocks or text."""
    if element.tag in _HEADINGS:  # the review has chapters of its own
        return Element("p", {"class": "caption"}, element.children)
    if element.tag == "pre":
        return Element("p", {"class": "typed"}, [Element("code", {}, [element.text.rstrip("\n")])])
    if element.tag not in ("div", "li") and not element.within(*_BLOCKS):
        return element
    blocks: list[Node] = []
    loose = Element("p")
    for child in element.children:
        if isinstance(child, Element) and child.tag in _BLOCKS:
            blocks += [loose] if _words(loose) else []
            blocks.append(_in_blocks(child))
            loose = Element("p")
        else:
            loose.children.append(child)
    return replace(element, children=[*blocks, loose] if _words(loose) else blocks)


def _words(element: Element) -> str:
    text = _text(element)
    return text if "typed" in element.classes else " ".join(text.split())


def _text(node: Node) -> str:
    """With the address of a link, since a new address is a change too."""
    if isinstance(node, str):
        return node
    text = "".join(map(_text, node.children))
    address = node.attributes.get("href", text)
    if node.tag in _BLOCKS and "typed" not in node.classes:
        return f" {text} "
    return text if address == text else f"{text} ({address})"


def _contents(element: Element, mark: Mark) -> str:
    return "".join(_whole(child, mark, element.tag == "code") for child in element.children)


def _whole(node: Node, mark: Mark, is_code: bool = False) -> str:
    """As HTML, with all its text under one mark."""
    if isinstance(node, str):
        text = escape(node).replace("\n", "<br>") if is_code else escape(node)
        return f"<{TAGS[mark]}>{text}</{TAGS[mark]}>" if mark and node else text
    if mark and node.tag in ("p", "td", "th") and not node.within(*_BLOCKS):
        return _tagged(node, f"<{TAGS[mark]}>{_contents(node, '')}</{TAGS[mark]}>" if node.children else "")
    return _tagged(node, _contents(node, mark))


def _tagged(element: Element, contents: str) -> str:
    attributes = "".join(f' {name}="{escape(value)}"' for name, value in element.attributes.items())
    if element.tag in _WITHOUT_END_TAG:
        return f"<{element.tag}{attributes}>"
    return f"<{element.tag}{attributes}>{contents}</{element.tag}>"


def _compared(html: Hyperlinks, old: Element, new: Element) -> str:
    """The contents of two elements of one kind."""
    if _contents(old, "") == _contents(new, ""):
        return _contents(new, "")
    olds = old.within(*_BLOCKS)
    news = new.within(*_BLOCKS)
    if not (olds or news):
        stretches = visible_changes(_words(old), _words(new))
        return str(marked(html, stretches))
    # Cells go by position. Rows of other lengths are never paired.
    pairs = list(zip_longest(olds, news)) if new.tag == "tr" else _paired(olds, news)
    if new.tag == "ol":
        return _numbered(html, pairs)
    return "".join(_pair(html, before, after) for before, after in pairs)


def _pair(html: Hyperlinks, old: Element | None, new: Element | None) -> str:
    if old and new:
        return _tagged(new, _compared(html, old, new))
    return _whole(old, "removed") if old else _whole(new or "", "added")


def _numbered(html: Hyperlinks, pairs: Sequence[_Pair]) -> str:
    """A removed step has no number of its own, so that each other step has the number that it has in the SRS."""
    steps: list[str] = []
    first_removed = ""
    for old, new in pairs:
        if new:
            steps.append(_compared(html, old, new) if old else _contents(new, "added"))
        elif old and steps:
            steps[-1] += _contents(old, "removed")
        elif old:
            first_removed += _contents(old, "removed")
    steps[0] = first_removed + steps[0]
    return "".join(f"<li>{step}</li>" for step in steps)


def _paired(olds: list[Element], news: list[Element]) -> list[_Pair]:
    matcher = SequenceMatcher(None, [_whole(old, "") for old in olds], [_whole(new, "") for new in news], False)
    pairs: list[_Pair] = []
    for _, old_start, old_end, new_start, new_end in matcher.get_opcodes():
        pairs += _paired_by_likeness(olds[old_start:old_end], news[new_start:new_end])
    return pairs


def _paired_by_likeness(olds: list[Element], news: list[Element]) -> list[_Pair]:
    """Each old block with the next new one that is like it. A single block is paired whatever its words are."""
    if len(olds) == len(news) == 1 and _shape(olds[0]) == _shape(news[0]):
        return [(olds[0], news[0])]
    pairs: list[_Pair] = []
    for old in olds:
        place = next((number for number, new in enumerate(news) if _is_alike(old, new)), None)
        if place is None:
            pairs.append((old, None))
        else:
            pairs += [(None, new) for new in news[:place]]
            pairs.append((old, news[place]))
            news = news[place + 1 :]
    return pairs + [(None, new) for new in news]


def _shape(element: Element) -> tuple[str, dict[str, str], int]:
    """Two tables are compared cell by cell only if they have as many columns."""
    first_row = element
    while first_row.tag in ("table", "thead", "tbody") and first_row.within(*_BLOCKS):
        first_row = first_row.within(*_BLOCKS)[0]
    return element.tag, element.attributes, len(first_row.within("th", "td"))


def _is_alike(old: Element, new: Element) -> bool:
    if _shape(old) != _shape(new):
        return False
    if new.tag in ("thead", "tbody"):
        return True
    return SequenceMatcher(None, _words(old).split(), _words(new).split(), autojunk=False).ratio() >= _ALIKE
