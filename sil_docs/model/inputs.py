"""Names for the parts of a study, by which a result says what it read."""

from typing import NamedTuple

from sil_docs.model.location import Remark


class Ref(NamedTuple):
    """Anything with an id. `kind` is the attribute of Study that holds it."""

    kind: str
    id: str


class Input(NamedTuple):
    """A part of a study that a result read. It may be absent: a default that is not written was looked for too.

    `source` is an attribute of Study, "unread" for a file that is not read, or "names" for a name that is recognised
    only because some other part of the study has it. `id` is the key in that table, and is blank for "settings",
    "criteria" and "srs". For "remarks", `remark_input` makes it. `path` leads to one key of the entry and to all below.
    """

    source: str
    id: str = ""
    path: tuple[str, ...] = ()


def in_settings(*path: str) -> Input:
    return Input("settings", path=path)


def in_criteria(*path: str) -> Input:
    return Input("criteria", path=path)


def in_srs(*path: str) -> Input:
    return Input("srs", path=path)


def unread_input(remark: Remark) -> Input:
    return Input("unread", remark.subject)


def remark_input(remark: Remark) -> Input:
    """What the reader had to leave open, such as a column that it keeps as text."""
    return Input("remarks", " ".join([remark.code, *remark.subject.casefold().split()]))
