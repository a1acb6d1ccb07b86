"""The structure of a subsystem in one cell, written as the pages print it.

    PT-1                                 one tag, or the name of a group
    2oo3 (PT-1, PT-2, PT-3)              a vote; its members may be votes too
    1oo2 (XV-1, XV-2); XY-3              a semicolon joins what must all work, and so does "all of (...)"
    1oo2 (XV-1, XV-2, beta: 10%)         a parameter of the vote
    1oo2 (A, B, independence: "Text")    a text, which may hold any sign if it is in quotes
    2oo3 (PT-1, ?, ?)                    legs whose tags are not known yet
    SIS-1 with 2 x input channel         what this SIF adds to the tag's own devices

The outcome is what a YAML file would hold, so that both are checked and understood alike.
"""

import re

from sil_docs.model import cell_syntax
from sil_docs.model.entry import RawList, RawMapping, RawText
from sil_docs.model.location import BadValue, quoted
from sil_docs.model.sif import GROUP_KEYS, OPEN_LEG, Group, TagNode, Vote

_Node = RawText | RawMapping | RawList
_DEEPEST = 20
_BRACKETED = re.compile(r"(?P<head>[^()]*?)\s*\((?P<inside>.*)\)", re.DOTALL)
_LIKE_A_VOTE = re.compile(r"\d{1,3} ?(?:oo|o0|00|0o|out of) ?\d{1,3}d?(?:\s|$)", re.IGNORECASE)
_WITH = re.compile(r"(?P<tag>.+?) with (?P<uses>.+)")
_EXAMPLE = "Write it as 2oo3 (PT-1, PT-2, PT-3), and put a semicolon between parts that must all work."


def read_structure(text: str) -> _Node:
    """Raises BadValue. Tags with only commas between them are refused, since their vote would be a guess."""
    hidden = cell_syntax.with_texts_hidden(text)
    try:
        if len(_split(hidden, ",")) > 1:
            raise BadValue(f"{quoted(text)} lists tags without a vote", _EXAMPLE)
        return _all_of(hidden, depth=0)
    except BadValue as error:
        raise BadValue(cell_syntax.shown(str(error)), error.hint) from None


def is_plain_name(text: str) -> bool:
    """Whether a cell with this text is read as that one name."""
    try:
        return text != OPEN_LEG and read_structure(text) == text
    except BadValue:
        return False


def _split(text: str, separators: str) -> list[str]:
    """At each separator that is in no bracket."""
    parts = [""]
    depth = 0
    for sign in text:
        depth += {"(": 1, ")": -1}.get(sign, 0)
        if depth < 0:
            break
        if depth == 0 and sign in separators:
            parts.append("")
        else:
            parts[-1] += sign
    if depth != 0:
        raise BadValue(f"the brackets of {quoted(text)} do not match", _EXAMPLE)
    return [part.strip() for part in parts]


def _all_of(text: str, depth: int) -> _Node:
    """In the whole cell, a line break joins like a semicolon. Inside brackets it is only a space."""
    members = [_member(part, depth) for part in _split(text, ";；" if depth else ";；\n") if part]
    if not members:
        hint = "Remove the spare comma and correct the vote, or write ? for a tag that is not known yet."
        raise BadValue("a member is blank or struck out", hint)
    if len(members) == 1:
        return members[0]
    joined = RawList()
    for member in members:
        joined += member if isinstance(member, RawList) else [member]  # as a named list is joined
    return joined


def _member(text: str, depth: int) -> _Node:
    if depth > _DEEPEST:
        raise BadValue("the votes are nested too deeply", "Give the inner ones names in groups.yaml.")
    text = " ".join(text.split())
    if len(_split(text, "+&")) > 1 and _LIKE_A_VOTE.match(text):
        raise BadValue(f"{quoted(text)} does not say how its parts are joined", _EXAMPLE)
    bracketed = _BRACKETED.fullmatch(text)
    if bracketed and (group := _group(bracketed["head"], bracketed["inside"], depth + 1)):
        return group
    if _LIKE_A_VOTE.match(text):
        raise BadValue(f"{quoted(text)} is a vote without its members in brackets", _EXAMPLE)
    if uses := _WITH.fullmatch(text):
        return RawMapping(tag=RawText(uses["tag"]), uses=RawText(uses["uses"].replace(" + ", "; ")))
    return RawText(text)


def _group(head: str, inside: str, depth: int) -> _Node | None:
    """None where the brackets are only a part of a name."""
    head = head.casefold().removesuffix(" of")
    if head not in ("", "all") and not _is_vote(head):
        return None
    members = RawList()
    parameters = {}
    is_after_bare_text = False
    for item in _split(cell_syntax.with_decimal_points(inside), ","):
        if parameter := cell_syntax.PARAMETER.fullmatch(item):
            name = cell_syntax.parameter_name(parameter["name"])
            if name not in GROUP_KEYS or name in parameters:
                known = ", ".join(GROUP_KEYS)
                raise BadValue(f"{quoted(item)} is no parameter of a vote, or is repeated", f"Use one of: {known}.")
            value = parameter["value"]
            parameters[name] = RawText(cell_syntax.free_text(value) if name == "independence" else value)
            is_after_bare_text = name == "independence" and parameters[name] == value
        elif is_after_bare_text:
            hint = 'Put a text with commas in double quotes, as in independence: "Radar, and a float".'
            raise BadValue(f"{quoted(item)} may be a member, or more of the text before it", hint)
        else:
            members.append(_all_of(item, depth))
    if head not in ("", "all"):
        return RawMapping(vote=RawText(head), of=members, **parameters)
    if parameters or (not head and len(members) > 1):
        raise BadValue(f"{quoted(f'({inside})')} has no vote", _EXAMPLE)
    return members if head else members[0]


def _is_vote(text: str) -> bool:
    try:
        Vote.parse(text)
    except BadValue:
        return bool(_LIKE_A_VOTE.match(text))  # the vote's own check then says what is wrong with it
    return True


def structure_text(node: TagNode | Group) -> str:
    """The other way: a structure as `read_structure` reads it."""
    if isinstance(node, TagNode):
        return f"{node.tag} with {' + '.join(map(str, node.uses))}" if node.uses else node.tag
    items = [structure_text(member) for member in node.of]
    for name in GROUP_KEYS:
        value = getattr(node, name)
        if value not in (None, ""):
            items.append(f"{name}: {cell_syntax.in_quotes(value) if name == 'independence' else value}")
    return f"{node.vote or 'all of'} ({', '.join(items)})"
