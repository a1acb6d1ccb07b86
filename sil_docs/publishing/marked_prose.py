"""Two versions of a Markdown text as one, with its lists and tables kept and its changed words marked."""

from collections.abc import Sequence
from difflib import SequenceMatcher
from html import escape
from itertools import zip_longest
from typing import NamedTuple

from markupsafe import Markup

from sil_docs.change.marked_words import visible_changes
from sil_docs.model.word_changes import Mark
from sil_docs.publishing.links import Hyperlinks
from sil_docs.publishing.marks import TAGS, marked
from sil_docs.reading.html import Element, html_tree, whole_number

Node = Element | str
_Pair = tuple[Element | None, Element | None]  # before and after

_HEADINGS = {"h3", "h4", "h5", "h6"}
_TABLE = {"table", "thead", "tbody", "tr", "th", "td"}
_BLOCKS = {"div", "p", "ul", "ol", "li", "pre", "blockquote", "hr", "img", *_TABLE, *_HEADINGS}
_WITHOUT_END_TAG = {"br", "hr", "img"}
_ALIKE = 0.5  # the least share of words that two paragraphs have in common, to be taken for one that was edited


class Written(NamedTuple):
    """One version of a text. It is blank where the text is new, or gone."""

    text: str = ""
    html: str = ""  # with the pictures of that version


def marked_prose(html: Hyperlinks, old: Written, new: Written) -> Markup:
    together = _compared(html, _in_blocks(html_tree(old.html)), _in_blocks(html_tree(new.html)))
    if old.text == new.text or any(f"<{tag}>" in together for tag in TAGS.values()):
        return Markup(together)
    # Only the styling differs, so the text is shown as it is typed.
    return Markup("<p>{}</p>").format(marked(html, visible_changes(old.text, new.text)))


def _in_blocks(element: Element) -> Element:
    """Text beside a block, as in a list within a list, gets a paragraph. So an element holds blocks or text."""
    if element.tag in _HEADINGS:  # the review has chapters of its own
        return _in_blocks(Element("p", {"class": "caption"}, element.children))
    if element.tag == "pre":
        return Element("p", {"class": "typed"}, [Element("code", {}, [element.text.rstrip("\n")])])
    if element.tag == "img":  # its file is named by its content, so two different pictures are never paired
        return Element("p", {"data-picture": element.attributes.get("src", "")}, [Element("span", {}, [element])])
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
    tag = "div" if element.tag == "p" else element.tag
    return Element(tag, element.attributes, [*blocks, loose] if _words(loose) else blocks)


def _words(element: Element) -> str:
    if "typed" in element.classes:
        return element.text
    return "\n".join(" ".join(line.split()) for line in _text(element).split("\n")).strip()


def _text(node: Node) -> str:
    """With the address of a link and the signs of struck words, since both change what the text means."""
    if isinstance(node, str):
        return node.replace("\n", " ")
    if node.tag == "br":
        return "\n"
    if node.tag == "img":
        return f"[picture: {node.attributes.get('alt', '')}]"
    text = "".join(map(_text, node.children))
    if node.tag in _BLOCKS:
        return f" {text} "
    if node.tag == "s":
        return f"~~{text}~~"
    address = node.attributes.get("href", text)
    return text if address == text else f"{text} ({address})"


def _contents(element: Element, mark: Mark) -> str:
    return "".join(_whole(child, mark, element.tag == "code") for child in element.children)


def _whole(node: Node, mark: Mark, is_code: bool = False) -> str:
    """As HTML, with all its text under one mark."""
    if isinstance(node, str):
        text = escape(node).replace("\n", "<br>") if is_code else escape(node)
        return f"<{TAGS[mark]}>{text}</{TAGS[mark]}>" if mark and node else text
    if mark and node.tag == "hr":
        return f"<p>{_whole('———', mark)}</p>"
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
    if not (olds and news):
        return _contents(old, "removed") + _contents(new, "added")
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
    olds, news = _in_the_form_of(olds, news), _in_the_form_of(news, olds)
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


def _in_the_form_of(blocks: list[Element], others: list[Element]) -> list[Element]:
    """A list whose numbers have a gap is printed as lines. To be compared with those, a list becomes lines too."""
    if any(other.tag == "ol" for other in others) or not any(other.within("br") for other in others):
        return blocks
    return [_as_lines(block) if block.tag == "ol" else block for block in blocks]


def _as_lines(steps: Element) -> Element:
    lines: list[Node] = []
    for number, step in enumerate(steps.within("li"), whole_number(steps.attributes, "start", 1)):
        lines += [f"{number}. {_words(step)}", Element("br")]
    return Element("p", {}, lines[:-1])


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
