"""A study as items: each row, each SIF, each other file, and what the reader had to leave open."""

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from sil_docs.assessment.caveats import READING_ASSUMPTIONS
from sil_docs.change.facts import Fact, Facts, Path, facts_of
from sil_docs.change.pictures import picture_facts
from sil_docs.model.entry import Entry
from sil_docs.model.inputs import Input, remark_input, unread_input
from sil_docs.model.location import Remark
from sil_docs.model.policy import AllowedSigners
from sil_docs.model.srs import Note
from sil_docs.model.study import RECORDS, Study


class Key(NamedTuple):
    """What `diff` and approvals call an item."""

    kind: str
    id: str


class StudyItem(NamedTuple):
    input: Input  # what a result calls it
    content: Entry | Note | Remark | AllowedSigners
    pictures: Mapping[Path, Fact] = {}  # those that its texts name

    def facts(self) -> Facts:
        return {**self._written_facts(), **self.pictures}

    def _written_facts(self) -> Facts:
        content = self.content
        if isinstance(content, Entry):
            return facts_of(content)
        if isinstance(content, Note):
            texts = {"title": content.title, "text": content.text}
        elif isinstance(content, AllowedSigners):
            texts = {"keys": "\n".join(sorted(content.lines))}
        else:
            texts = {"finding": content.code}
        return {(name,): Fact(text, text, content.location) for name, text in texts.items()}


STUDY = Key("study", "study")
CRITERIA = Key("criteria", "criteria")
SRS = Key("srs", "srs")
SIGNERS = Key("allowed_signers", "file")
SHARED = (STUDY, CRITERIA, SRS)  # every study has these, and a SIF rests on parts of them


def kind_of(table: str) -> str:
    """What one row of the table is called."""
    return "bypass" if table == "bypasses" else table.removesuffix("s")


RECORD_KINDS = tuple(kind_of(table) for table in RECORDS)
# Evidence and the record of changes. They grow all the time, and link nothing to a SIF's result.
HISTORY_KINDS = ("approval", "change", *RECORD_KINDS)
# Fields of a SIF or an instrument that tell its past, and not its design. No approval covers them.
PAST_FIELDS = ("formerly", "installed", "joined")


def tells_the_past(key: Key, path: Path) -> bool:
    return key.kind in ("sif", "instrument") and path[0] in PAST_FIELDS


def items_of(study: Study) -> dict[Key, StudyItem]:
    """Everything in the study that can be compared or approved."""
    items = {
        STUDY: StudyItem(Input("settings"), study.settings),
        CRITERIA: StudyItem(Input("criteria"), study.criteria),
        SRS: StudyItem(Input("srs"), study.srs),
    }
    for table, rows in study.tables():
        items.update(_entries(table, rows))
    items.update(_entries("sifs", study.sifs))
    items.update(_notes(study))
    items.update(_entries("changes", study.changes))
    items.update(_entries("approvals", study.approvals))
    items.update(_remarks(study))
    if study.signers:
        items[SIGNERS] = StudyItem(Input("signers"), study.signers)
    pictures = picture_facts(study)
    for key, item in items.items():
        if item.input in pictures:
            items[key] = item._replace(pictures=pictures[item.input])
    return items


def _entries(table: str, entries: Mapping[str, Entry]) -> Iterator[tuple[Key, StudyItem]]:
    kind = kind_of(table)
    for id, entry in entries.items():
        yield Key(kind, id), StudyItem(Input(table, id), entry)


def _notes(study: Study) -> Iterator[tuple[Key, StudyItem]]:
    """By title, so that renaming a file is no change."""
    titles = Counter(note.title for note in study.notes.values())
    for name, note in study.notes.items():
        id = note.title if titles[note.title] == 1 else f"{note.title} ({name})"
        yield Key("note", id), StudyItem(Input("notes", name), note)


def _remarks(study: Study) -> Iterator[tuple[Key, StudyItem]]:
    for remark in study.remarks:
        if remark.may_hold_rows:
            yield Key("unread_file", remark.subject), StudyItem(unread_input(remark), remark)
        elif remark.code in READING_ASSUMPTIONS:
            read = remark_input(remark)
            yield Key("remark", read.id), StudyItem(read, remark)
