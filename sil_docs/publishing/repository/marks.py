"""The marks that a view puts around a file and line or a commit, and how they become links or plain text."""

import re
from collections.abc import Callable, Container
from html import escape, unescape
from typing import Protocol

from markupsafe import Markup

from sil_docs.model.location import Location

SHORT_ID = 10  # characters of a commit's id
# A study's own text cannot forge a mark, because its < and " are escaped.
_MARK = re.compile(
    r'<span data-(?:file="(?P<file>[^"]*)" data-line="(?P<line>\d+)"|commit="(?P<commit>\w+)")>(?P<text>[^<]*)</span>'
)
_LINE_AFTER_A_FILE = re.compile(r"\.\w+(?P<colon>:)(?P<line>\d{1,9})\b")
_START_OF_A_WORD = re.compile(r"^|(?<=[ (])")


class Addresses(Protocol):
    """Each method gives a blank where there is to be no link."""

    def of_line(self, file: str, line: int) -> str: ...

    def of_commit(self, oid: str) -> str: ...


def place(location: Location) -> Markup:
    """A file and line of the study as it is published. Do not use it for a place in an older version."""
    file = escape(location.file)
    return Markup(f'<span data-file="{file}" data-line="{location.line}">{escape(str(location))}</span>')


def commit_id(oid: str) -> Markup:
    return Markup('<span data-commit="{}">{}</span>').format(oid, oid[:SHORT_ID])


def with_places(text: str, files: Container[str], as_html: Callable[[str], Markup]) -> Markup:
    """A sentence in which each FILE:LINE is marked, if FILE is one of `files`. `as_html` sets the other words."""
    pieces = []
    done = 0
    for match in _LINE_AFTER_A_FILE.finditer(text):
        before = text[done : match.start("colon")]
        # A file's name may hold spaces, so the longest name is tried first.
        for word in _START_OF_A_WORD.finditer(before):
            file = before[word.start() :]
            if file in files:
                pieces += [as_html(before[: word.start()]), place(Location(file, int(match["line"])))]
                done = match.end()
                break
    return Markup().join([*pieces, as_html(text[done:])])


def resolved(html: str, addresses: Addresses | None) -> str:
    """The page with each mark as a link, or as plain text where it has no address."""

    def link_or_text(mark: re.Match[str]) -> str:
        if addresses is None:
            return mark["text"]
        if mark["commit"]:
            address = addresses.of_commit(mark["commit"])
        else:
            address = addresses.of_line(unescape(mark["file"]), int(mark["line"]))
        return f'<a class="source" href="{escape(address)}">{mark["text"]}</a>' if address else mark["text"]

    return _MARK.sub(link_or_text, html)
