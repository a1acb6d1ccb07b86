"""Markup inside a line: it stands around whole words. In 2*T1 + 3*T2, FT_101_HH or 5` 6`` the signs are text."""

import re

from markdown_it import MarkdownIt, rules_inline
from markdown_it.rules_core import StateCore
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token

_BACKTICKS = re.compile(r"`+")
_CODE = re.compile(r"(?<![\w`])(?P<signs>`++)[^\n]*?(?<!`)(?P=signs)(?!`)(?P<glued>\w)?")
_LABEL = r"(?:[^\[\]]|\[[^\[\]]*\])"  # one character of it, or a part in brackets
_LINK = re.compile(rf"\[{_LABEL}++\]\(\s*<?(?:https?://|mailto:)")
_ADDRESS = re.compile(r"<(?:https?://|mailto:|[^@\s<>]+@[\w.-]+\.[A-Za-z]{2,}>)")
# Unlike in CommonMark, the path may hold spaces and backslashes, as on Windows.
_PICTURE = re.compile(
    rf"""!\[(?P<label>{_LABEL}*+)\]
    \(\ *(?: <(?P<bracketed>[^<>\n]+)> | (?P<path>(?:[^()\n"]|\([^()\n]*\))+) )
    \ *(?:"(?P<title>[^"\n]*)"\ *)?\)""",
    re.VERBOSE,
)
# As in ![The panel][1], where another line is [1]: panel.png
_NAMED_PICTURE = re.compile(rf"!\[(?P<label>{_LABEL}*+)\](?:\[(?P<name>[^\[\]]*)\])?")
_NAMED_ADDRESS = re.compile(r"^ *\[(?P<name>[^\[\]\n]+)\]: *<?(?P<address>[^<>\"\n]+)", re.MULTILINE)
_EMPHASIS = ("em", "strong", "s")
_WITHOUT_SPACES = "\u0e00-\u0eff\u3000-\u9fff\uac00-\ud7af\uff00-\uffef"  # Thai, and the scripts of East Asia
_MAY_STAND_BEFORE = re.compile(rf"""[\s(\["'“‘„«—–{_WITHOUT_SPACES}]|$""")
_MAY_STAND_AFTER = re.compile(rf"""[\s)\]"'”’“»—–{_WITHOUT_SPACES}]|[.,:;!?](?!\w)|-[a-z]{{2}}|$""")
_WORD = re.compile(r"[^\W\d_]")
_FORMULA_OR_PATTERN = re.compile(r"[*+=^\\]|^[-.,/_]|[-/_]$")


def plugin(markdown: MarkdownIt) -> None:
    markdown.inline.ruler.at("backticks", _code)
    markdown.inline.ruler.at("link", _link)
    markdown.inline.ruler.at("autolink", _address)
    markdown.inline.ruler.at("image", _picture)
    markdown.core.ruler.after("inline", "emphasis_around_words", _keep_other_signs)


def named_addresses(text: str) -> dict[str, str]:
    return {line["name"].casefold(): line["address"] for line in _NAMED_ADDRESS.finditer(text)}


def with_labels_for_pictures(text: str) -> str:
    return _PICTURE.sub(r"\g<label> \g<title>", text) if "![" in text else text


def _code(state: StateInline, silent: bool) -> bool:
    signs = _BACKTICKS.match(state.src, state.pos, state.posMax)
    if signs is None:
        return False
    code = _CODE.match(state.src, state.pos, state.posMax)
    if code and not code["glued"]:
        return rules_inline.backtick(state, silent)
    if not silent:
        state.push("text", "", 0).content = signs[0]
    state.pos = signs.end()
    return True


def _link(state: StateInline, silent: bool) -> bool:
    return bool(_LINK.match(state.src, state.pos)) and rules_inline.link(state, silent)


def _address(state: StateInline, silent: bool) -> bool:
    return bool(_ADDRESS.match(state.src, state.pos)) and rules_inline.autolink(state, silent)


def _picture(state: StateInline, silent: bool) -> bool:
    address = ""
    title = ""
    if picture := _PICTURE.match(state.src, state.pos, state.posMax):
        address = picture["bracketed"] or picture["path"]
        title = picture["title"] or ""
    elif picture := _NAMED_PICTURE.match(state.src, state.pos, state.posMax):
        name = picture["name"] or picture["label"]
        address = state.env["addresses"].get(name.casefold(), "")
    if not (picture and address):
        return False
    if not silent:
        token = state.push("image", "img", 0)
        token.content = " ".join(picture["label"].split())
        token.attrs = {"src": address.strip(), "title": title}
    state.pos = picture.end()
    return True


def _keep_other_signs(state: StateCore) -> None:
    """Turns each pair of signs that is no emphasis back into text."""
    for block in state.tokens:
        spans = block.children or []
        texts = [_seen(span) for span in spans]
        opened = []
        for index, span in enumerate(spans):
            if span.tag in _EMPHASIS and span.nesting == 1:
                opened.append(index)
            elif span.tag in _EMPHASIS:
                start = opened.pop()
                before, inside, after = map("".join, (texts[:start], texts[start:index], texts[index:]))
                if not _is_emphasis(span.markup, before, inside, after):
                    spans[start] = Token("text", "", 0, content=span.markup)
                    spans[index] = Token("text", "", 0, content=span.markup)


def _seen(span: Token) -> str:
    if span.tag == "br":
        return "\n"
    return span.content if span.type == "text" or span.nesting else "word"  # code or a picture counts as one


def _is_emphasis(signs: str, before: str, inside: str, after: str) -> bool:
    if not (_MAY_STAND_BEFORE.match(before[-1:]) and _MAY_STAND_AFTER.match(after)):
        return False
    if inside.startswith((")", "]")):  # between the marks of two footnotes, such as (*)
        return False
    if signs in ("**", "~~"):
        return any(character.isalnum() for character in inside)
    if "_" in signs and ("_" in inside or inside.isupper()):  # a tag, such as _SPARE_
        return False
    return bool(_WORD.search(inside)) and not _FORMULA_OR_PATTERN.search(inside)
