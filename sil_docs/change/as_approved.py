"""The present study in the words of an approval, so that a new name or a newly known column is no change to it.

The approval's own list of items says which names it used. Its fingerprint must still match every value.
"""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from sil_docs.change.facts import Fact, Facts
from sil_docs.change.items import PAST_FIELDS, Key, StudyItem
from sil_docs.change.older_columns import OlderColumns, is_approved_as_text
from sil_docs.change.renames import renamed_item
from sil_docs.change.scheme1.facts import facts_of
from sil_docs.change.scheme1.selection import SelectedEntry
from sil_docs.linking.names import has_digit, has_letter
from sil_docs.model.design_columns import DESIGN_COLUMNS
from sil_docs.model.entry import Entry, Row, letters_and_digits
from sil_docs.model.equipment import Instrument
from sil_docs.model.fields import Item
from sil_docs.model.inputs import Input
from sil_docs.model.location import NOWHERE
from sil_docs.model.moc import Approval
from sil_docs.model.renaming import Renaming
from sil_docs.model.sif import Sif
from sil_docs.model.srs import Note
from sil_docs.model.study import Study

_UNUSED_COLUMN = "remark column-not-used "  # how an approval's item about such a column begins


class AsApproved:
    def __init__(self, approval: Approval, to_present: Renaming, study: Study) -> None:
        self._approval = approval
        self.older_columns = OlderColumns(approval, to_present, study)
        self._stored = approval.basis
        self.renaming = Renaming(self._back("sif", to_present.sifs), self._back("instrument", to_present.tags))
        # In a text, only a name such as PT-1 is replaced. A name such as 85 may be a trip point there.
        names = {**self.renaming.tags, **self.renaming.sifs}
        self._in_texts = {now: was for now, was in names.items() if has_letter(now) and has_digit(now)}
        longest_first = sorted(self._in_texts, key=len, reverse=True)
        self._any_name = re.compile(rf"(?<![\w-])(?:{'|'.join(map(re.escape, longest_first))})(?![\w]|-\w)")

    def _back(self, kind: str, to_present: Mapping[str, str]) -> dict[str, str]:
        """From each present name to the former one under which it was approved."""
        used = {was: now for was, now in to_present.items() if f"{kind} {was}" in self._stored}
        renamed = list(used.values())  # two tags that have become one are a change of the design
        return {
            now: was for was, now in used.items() if f"{kind} {now}" not in self._stored and renamed.count(now) == 1
        }

    def item(self, key: Key, item: StudyItem) -> tuple[Key, StudyItem]:
        """For scheme 2."""
        key, item = renamed_item(key, item, self.renaming)
        key = key._replace(id=self._in_words(key.id))
        content = self._with_columns_as_text(f"{key.kind} {key.id}", item.content)
        return key, item._replace(content=self._in_words(content))

    def completed(self, facts: Mapping[Key, Facts]) -> dict[Key, Facts]:
        """What `item` cannot do: the items of the kind "name", and those that came or went with an added column."""
        completed = {key._replace(id=self._in_words(key.id)): own for key, own in facts.items()}
        for key, own in facts.items():
            # The tag of a layer counts only by its date of removal. Release 0.2.0 kept that column as text, and did
            # not cover it. A date that is added since then makes no approval stale, and is an error on its day.
            is_tag_of_a_layer = key.kind == "instrument" and list(own) == [("removed",)]
            if is_tag_of_a_layer and f"instrument {key.id}" not in self._stored:
                completed.pop(key, None)
        for name in self._stored:
            header = letters_and_digits(name.removeprefix(_UNUSED_COLUMN))
            if name.startswith(_UNUSED_COLUMN) and header in Instrument.added_columns():
                fact = Fact("column-not-used", "column-not-used", NOWHERE.location)
                completed.setdefault(Key("remark", name.removeprefix("remark ")), {("finding",): fact})
        return self.older_columns.completed(completed)

    def part(self, part: SelectedEntry) -> SelectedEntry:
        """For scheme 1."""
        key, item = self.item(Key(part.kind, part.id), StudyItem(Input(""), part.entry))
        assert isinstance(item.content, Entry)
        facts = part.facts
        if item.content is not part.entry:
            sections = {self._in_words(field) for field in facts}
            is_whole = part.kind != part.id  # of study.yaml, criteria.yaml and srs.yaml, only some fields count
            restated = facts_of(item.content).items()
            facts = {field: fact for field, fact in restated if is_whole or field in sections}
        left_out = ("alternatives", *PAST_FIELDS) if part.kind in ("sif", "instrument") else ()
        facts = {field: fact for field, fact in facts.items() if field.partition(".")[0] not in left_out}
        return SelectedEntry(key.kind, key.id, item.content, facts)

    def notes(self) -> Iterator[str]:
        names = {**self.renaming.sifs, **self.renaming.tags}
        if names:
            yield f"It was given before a rename: {'; '.join(f'{now} was {was}' for now, was in names.items())}."

    def _with_columns_as_text(self, name: str, content: Any) -> Any:
        """An earlier release approved a column such as Installed as text, and the approval goes on covering it so."""
        if not isinstance(content, Row | Sif):
            return content
        update: dict[str, Any] = {}
        for header, field in content.added_cells.fields.items():
            if field in DESIGN_COLUMNS:
                stays_text = self.older_columns.stays_text(name, header)
            else:
                stays_text = is_approved_as_text(self._approval, name, header)
            if stays_text:
                update[field] = type(content).model_fields[field].default
                update["extra"] = {**update.get("extra", content.extra), header: content.added_cells.by_header[header]}
        return content.model_copy(update=update) if update else content

    def _in_words(self, value: Any) -> Any:
        """Any value of an entry, with each renamed tag or SIF in its texts as it was called."""
        if not self._in_texts:
            return value
        if isinstance(value, str):
            return self._any_name.sub(lambda name: self._in_texts[name.group()], value)
        if isinstance(value, Entry):
            fields = [name for name in type(value).model_fields if name in value.model_fields_set and name != "origin"]
            return value.model_copy(update={name: self._in_words(getattr(value, name)) for name in fields})
        if isinstance(value, Note):
            return Note(value.name, self._in_words(value.title), self._in_words(value.text), value.location)
        if isinstance(value, Item):
            return replace(value, name=self._in_words(value.name))
        if isinstance(value, Mapping):
            return {self._in_words(key): self._in_words(member) for key, member in value.items()}
        if type(value) is tuple:
            return tuple(self._in_words(member) for member in value)
        return value
