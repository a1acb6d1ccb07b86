"""YAML as text, lists and mappings that know their lines. YAML's own typing is never used."""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

import yaml

from sil_docs.model.entry import RawList, RawMapping, RawText
from sil_docs.model.location import Fault, Location, Origin, Remark, StudyError, quoted
from sil_docs.reading import limits

Raw = RawText | RawList | RawMapping
_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_TOO_DEEP = f"the nesting is past the limit of {limits.YAML_DEPTH} levels"
# After a value, a comment that looks like more of it: " #2 trips" or " # 2 trips".
_CUT_SHORT = re.compile(r"(?:[ \t]+(?=#[^\s#])| (?=# \d))(?P<comment>#.*)")
_CONTROL_CHARACTER = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ufffe\uffff]")
_BARE_QUESTION_MARK = re.compile(r"(?:[\[,]|:) *\? *(?:[,\]]|$)")
_LINE_END = re.compile("[\n\x85\u2028\u2029]")  # all that YAML takes for one


def read_yaml(text: str, file: str, faults: list[Fault], remarks: list[Remark]) -> RawMapping:
    """Raises StudyError where the file cannot be parsed. Lesser faults are added to `faults`."""
    if len(text) > limits.YAML_BYTES:
        message = f"the file is larger than the limit of {limits.YAML_BYTES >> 20} MB for YAML"
        raise StudyError.at(Location(file), message, "Keep one SIF in each file.")
    text = text.replace("\xa0", " ")  # text from a web page; YAML would not take it as a space
    try:
        root = _Tree(text, file, faults, remarks).document()
    except yaml.MarkedYAMLError as error:
        raise StudyError([_syntax_fault(error, text, file)]) from None
    except (yaml.YAMLError, UnicodeError):
        control = _CONTROL_CHARACTER.search(text)
        where = Location(file, text.count("\n", 0, control.start() if control else 0) + 1)
        raise StudyError.at(where, "YAML does not allow a control character", "Retype the line.") from None
    if root == "":
        root = RawMapping()
        root.origin = Origin(Location(file))
    if not isinstance(root, RawMapping):
        raise StudyError.at(root.origin.location, "the file is not a YAML mapping", "Write lines of `key: value`.")
    return root


def _syntax_fault(error: yaml.MarkedYAMLError, text: str, file: str) -> Fault:
    lines = text.rstrip("\n").split("\n")
    mark = error.problem_mark
    problem_line = min(mark.line + 1 if mark else 1, len(lines))
    before = text[: mark.index if mark else 0]
    if before.count("[") + before.count("{") - before.count("]") - before.count("}") > limits.YAML_DEPTH:
        # libyaml looks ahead, and may reach its own limit first.
        return Fault(Location(file, problem_line), _TOO_DEEP, "Flatten it.")
    # An unclosed quote or bracket is noticed far below the line that opened it.
    opening_line = _line_left_open(error, lines, problem_line)
    unclosed = opening_line is not None
    line = opening_line or problem_line
    if "\t" in lines[line - 1]:
        hint = "Indent with spaces; YAML does not allow tabs."
    elif _BARE_QUESTION_MARK.search(lines[line - 1]):
        hint = "In YAML, put an open leg in quotes, as in [PT-1, '?']."
    elif unclosed:
        hint = "Close the quote or bracket that opens here, and put a space after each key's colon."
    else:
        hint = "Check the indentation. Put text in quotes where it holds ': ' or starts with a sign."
    return Fault(Location(file, line), f"YAML syntax: {error.problem}", hint)


def _line_left_open(error: yaml.MarkedYAMLError, lines: list[str], problem_line: int) -> int | None:
    """The line of the quote, the bracket or the key without a colon that the parser was still in."""
    start = error.context_mark
    if start is None:
        return None
    line = min(start.line + 1, len(lines))
    if start.line >= len(lines) or lines[line - 1][start.column :].startswith(("'", '"', "[", "{")):
        return line
    is_key_without_colon = isinstance(error, yaml.scanner.ScannerError) and ": " not in lines[line - 1]
    return line if is_key_without_colon and "\t" not in lines[problem_line - 1] else None


class _Anchored(NamedTuple):
    """A value that an alias may repeat."""

    raw: Raw
    size: int  # how many values it holds
    height: int  # how many levels it has below it


class _Tree:
    """Built from the parser's events, so that depth and aliases are bounded before they cost anything."""

    def __init__(self, text: str, file: str, faults: list[Fault], remarks: list[Remark]) -> None:
        self.events: Iterator[Any] = iter(yaml.parse(text, _LOADER))
        self.lines = _LINE_END.split(text)
        self.file = file
        self.faults = faults
        self.remarks = remarks
        self.anchors: dict[str, _Anchored] = {}
        self.size = 0
        self.deepest = 0

    def document(self) -> Raw:
        root: Raw = RawText()
        for event in self.events:
            if isinstance(event, yaml.DocumentStartEvent):
                content = self.node(next(self.events), 1)
                if root != "" and content != "":
                    raise self.error(event, "a second YAML document starts here", "Keep one document in each file.")
                root = root or content
        return root

    def error(self, event: Any, message: str, hint: str) -> StudyError:
        return StudyError.at(Location(self.file, event.start_mark.line + 1), message, hint)

    def grow(self, event: Any, size: int, depth: int) -> None:
        self.size += size
        self.deepest = max(self.deepest, depth)
        if depth > limits.YAML_DEPTH:
            raise self.error(event, _TOO_DEEP, "Flatten it.")
        if self.size > limits.YAML_VALUES:
            message = f"with its aliases written out, the file is past the limit of {limits.YAML_VALUES:,} values"
            raise self.error(event, message, "Use fewer aliases, or split the file.")

    def node(self, event: Any, depth: int, key: RawText | None = None) -> Raw:
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                message = f"the alias *{event.anchor} names no finished anchor above it"
                raise self.error(event, message, "Put text that starts with * in quotes.")
            raw, size, height = self.anchors[event.anchor]
            self.grow(event, size, depth + height)
            return raw
        size_before = self.size
        deepest_before = self.deepest
        self.deepest = 0  # to measure this node alone
        self.grow(event, 1, depth)
        if event.tag:
            raise self.error(event, f"YAML tags such as {event.tag} are not used", "Put the text in quotes.")
        # A value is found at its key's line, also where it starts on the next one.
        location = key.origin.location if key is not None else Location(self.file, event.start_mark.line + 1)
        parts: dict[str | int, Origin] = {}
        if isinstance(event, yaml.ScalarEvent):
            raw = self.scalar(event, location, key)
        elif isinstance(event, yaml.SequenceStartEvent):
            raw = RawList()
            for item in self.events_until(yaml.SequenceEndEvent):
                raw.append(self.node(item, depth + 1))
            parts.update(enumerate(member.origin for member in raw))
        else:
            raw = self.mapping(depth, parts)
            if raw == {"": ""}:  # to YAML, a bare ? is a blank key
                raw = RawText("?")
        raw.origin = Origin(location, parts)
        if event.anchor:
            self.anchors[event.anchor] = _Anchored(raw, self.size - size_before, self.deepest - depth)
        self.deepest = max(self.deepest, deepest_before)
        return raw

    def events_until(self, end: type) -> Iterator[Any]:
        for event in self.events:
            if isinstance(event, end):
                return
            yield event

    def mapping(self, depth: int, parts: dict[str | int, Origin]) -> RawMapping:
        raw = RawMapping()
        for event in self.events_until(yaml.MappingEndEvent):
            key = self.node(event, depth + 1)
            if not isinstance(key, RawText):
                raise self.error(event, "a key must be plain text", "Put text that starts with { or [ in quotes.")
            value = self.node(next(self.events), depth + 1, key)
            if key in raw:
                message = f"the key {quoted(key)} is repeated; it is first at line {parts[key].location.line}"
                self.faults.append(Fault(key.origin.location, message, "Keep one of the two."))
            else:
                raw[str(key)] = value
                parts[str(key)] = value.origin
        return raw

    def scalar(self, event: Any, location: Location, key: RawText | None) -> RawText:
        self.grow(event, len(event.value) // 100, 0)  # so that aliases cannot multiply a long text either
        end = event.end_mark
        is_unquoted = not event.style
        cut = None
        if is_unquoted and end.line < len(self.lines):
            cut = _CUT_SHORT.match(self.lines[end.line], end.column)
        if cut:
            message = f"The value {quoted(event.value)} ends at ' #'; {quoted(cut['comment'])} is read as a comment."
            self.remarks.append(Remark("value-cut-short", location, str(key or self.file), message))
        return RawText(event.value.strip())
