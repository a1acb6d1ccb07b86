"""The Markdown of a study: a sign is markup only where it cannot be engineering text, and else it is printed.

Each rule of markdown-it that would take a sign away is switched off, or gets a condition. Where the condition fails,
no other rule takes the sign, so it stays in the text. The conditions for lists are in prose_lists.py, and those
inside a line are in prose_spans.py.
"""

import re
from collections.abc import Callable, Iterator
from functools import cache, lru_cache

from markdown_it import MarkdownIt, rules_block
from markdown_it.rules_block import StateBlock
from markdown_it.token import Token

from sil_docs.reading import prose_spans
from sil_docs.reading.prose_lists import is_list, line_text

_Rule = Callable[[StateBlock, int, int, bool], bool]
_Condition = Callable[[StateBlock, int, int], bool]

# These take away the > of "> 2 faults", the --- under a line, "[1]: source", a backslash, and the text of "&amp;".
_SWITCHED_OFF = ["blockquote", "lheading", "reference", "escape", "entity"]
_HEADING = re.compile(r"(?P<signs>#+)[ \t]+(?P<title>\S.*)")
_NUMBER_SIGN = re.compile(r"(?i:of\b)|[\W\d]*(?:[a-z]|$)")  # what follows it in "# of trips" or "# 2 pump"
_FENCE = re.compile(r"(?P<signs>`{3,}|~{3,}) ?[A-Za-z]*")  # perhaps with the name of a language
_CELL_BORDER = re.compile(r"(?<!\\)\|")
_FULL_LINE = 70  # characters. An editor does not wrap a shorter line
_GOES_ON = re.compile(r"(?!\w{1,4}[.)] )[\w(\"]")  # a word, but no "b) " or "2. "
_NO_BREAK_SPACE = "\xa0"


class _Parser(MarkdownIt):
    def validateLink(self, url: str) -> bool:
        """A relative link has nothing to point at: the study's other files are not part of the site."""
        return url.startswith(("http://", "https://", "mailto:"))

    def normalizeLinkText(self, link: str) -> str:
        """An address is printed as it is typed, with its %20."""
        return link


@cache
def parser() -> MarkdownIt:
    markdown = _Parser("js-default", {"breaks": True}).disable(_SWITCHED_OFF)
    rules = markdown.block.ruler
    ends_a_paragraph = ["paragraph", "blockquote"]  # markdown-it ends a table with the rules that end a quotation
    rules.at("table", _only_if(_is_table, rules_block.table), {"alt": ["paragraph"]})
    rules.at("code", _only_if(_is_in_chapter, rules_block.code))
    rules.at("fence", _only_if(_is_fence, rules_block.fence), {"alt": [*ends_a_paragraph, "list"]})
    rules.at("hr", _only_if(_stands_between_paragraphs, rules_block.hr), {"alt": ["list"]})
    rules.at("list", _only_if(is_list, rules_block.list_block), {"alt": ends_a_paragraph})
    rules.at("heading", _only_if(_is_heading, _heading), {"alt": ends_a_paragraph})
    rules.at("paragraph", _paragraph)
    return markdown.use(prose_spans.plugin)


def parse(text: str, *, is_chapter: bool) -> list[Token]:
    """A chapter, such as a note, is written as a document. Any other text is a field."""
    env = {"is_chapter": is_chapter, "list_items": {}, "addresses": prose_spans.named_addresses(text)}
    return parser().parse(text, env)


@lru_cache(maxsize=256)  # a typical gives its text to many SIFs
def picture_addresses(text: str, *, is_chapter: bool) -> tuple[str, ...]:
    spans = [span for block in parse(text, is_chapter=is_chapter) for span in block.children or ()]
    return tuple(str(span.attrs["src"]) for span in spans if span.type == "image")


def _only_if(condition: _Condition, rule: _Rule) -> _Rule:
    return lambda state, line, end, silent: condition(state, line, end) and rule(state, line, end, silent)


def _is_in_chapter(state: StateBlock, line: int, end: int) -> bool:
    return bool(state.env["is_chapter"])


def _is_heading(state: StateBlock, line: int, end: int) -> bool:
    """One # also means "number", so it is a heading only in a chapter, and before a capital."""
    heading = _HEADING.fullmatch(line_text(state, line))
    if heading is None:
        return False
    return heading["signs"] != "#" or (state.env["is_chapter"] and not _NUMBER_SIGN.match(heading["title"]))


def _heading(state: StateBlock, line: int, end: int, silent: bool) -> bool:
    """In "## Action #" the last sign is text. In "## Actions ##" it is not."""
    is_heading = rules_block.heading(state, line, end, silent)
    if is_heading and not silent:
        signs, title = line_text(state, line).split(maxsplit=1)
        state.tokens[-2].content = title if signs == "#" else title.removesuffix(f" {signs}")
    return is_heading


def _is_fence(state: StateBlock, line: int, end: int) -> bool:
    """It is closed. A line of tildes straight under a text only underlines it."""
    fence = _FENCE.fullmatch(line_text(state, line))
    if fence is None or (fence["signs"][0] == "~" and line > 0 and not state.isEmpty(line - 1)):
        return False
    return any(line_text(state, later) == fence["signs"] for later in range(line + 1, end))


def _stands_between_paragraphs(state: StateBlock, line: int, end: int) -> bool:
    """A row of underscores is a place to write on."""
    is_apart = 0 < line < end - 1 and state.isEmpty(line - 1) and state.isEmpty(line + 1)
    return is_apart and line_text(state, line) in ("---", "***", "* * *")


def _is_table(state: StateBlock, line: int, end: int) -> bool:
    """No row has more cells than the header, since markdown-it would drop them."""
    if line + 1 >= end or not re.fullmatch(r"[-:\s]*\|[-|:\s]*", line_text(state, line + 1)):
        return False
    header, *rows = [_cell_count(text) for text in _up_to_blank_line(state, line, end)] or [0]
    return all(cells <= header for cells in rows)


def _up_to_blank_line(state: StateBlock, line: int, end: int) -> Iterator[str]:
    while line < end and not state.isEmpty(line):
        yield line_text(state, line)
        line += 1


def _cell_count(row: str) -> int:
    cells = _CELL_BORDER.split(row.removeprefix("|"))
    return len(cells) if cells[-1] else len(cells) - 1


def _paragraph(state: StateBlock, line: int, end: int, silent: bool) -> bool:
    """Each line keeps its indentation and its end, unless an editor has only wrapped a sentence there."""
    rules_block.paragraph(state, line, end, silent)
    content = state.tokens[-2]
    before, *others = content.content.split("\n")
    pieces = [_NO_BREAK_SPACE * (state.sCount[line] - state.blkIndent), before]
    for text in others:
        words = text.lstrip(" \t")
        if _is_wrapped(before, text, is_chapter=state.env["is_chapter"]):
            pieces += [" ", words]
        else:
            indentation = text.removesuffix(words).expandtabs(4)
            pieces += ["\n", _NO_BREAK_SPACE * len(indentation), words]
        before = text
    content.content = "".join(pieces)
    return True


def _is_wrapped(line: str, next_line: str, *, is_chapter: bool) -> bool:
    """In a field, a line that starts with a capital or a number may be the next step."""
    stops_in_a_sentence = len(line) >= _FULL_LINE and not line.endswith((".", ":", ";", "!", "?", "|", "  "))
    return stops_in_a_sentence and bool(_GOES_ON.match(next_line)) and (is_chapter or next_line[0].islower())
