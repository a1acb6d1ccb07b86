"""The files of one study by their kind, and what reading them has found."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any, TypeVar

from sil_docs.model.entry import Entry
from sil_docs.model.location import Fault, Remark, StudyError, quoted
from sil_docs.model.study import Settings
from sil_docs.reading import layout
from sil_docs.reading.files import Kind
from sil_docs.reading.last_reading import LastReading
from sil_docs.reading.libraries import library_files
from sil_docs.reading.parsed import Conventions, Parsed
from sil_docs.reading.parsed_files import ParsedFiles
from sil_docs.reading.source import Source
from sil_docs.reading.text_columns import TextColumn

E = TypeVar("E", bound=Entry)
Parse = Callable[[Kind, str, bytes, Conventions], Parsed]


class StudyFiles:
    def __init__(self, source: Source, parse: Parse) -> None:
        self.source = source
        self._parse = parse
        self.last_reading = parse.last_reading(source.id) if isinstance(parse, ParsedFiles) else LastReading()
        self.paths, self.unread = layout.sort_files(source.files())
        self.passed_over: dict[str, str] = {}  # files under a name that is read, each with why it is not
        self.linked: set[str] = set()  # the files of the company's libraries
        self.conventions = Conventions()
        self.faults: list[Fault] = []
        self.remarks: list[Remark] = []
        self.text_columns: list[TextColumn] = []
        self.partial: set[str] = set()  # kinds that lost entries to a fault

    def link_libraries(self, settings: Settings) -> None:
        """The study's own devices, groups and typicals are read beside the library's."""
        for name, path in settings.libraries.items():
            try:
                linked = library_files(self.source, name, path)
            except StudyError as error:
                for fault in error.faults:
                    self.faults.append(Fault(settings.at(name), f"{name}: {path}: {fault.message}", fault.hint))
                self.partial.add(name)
                continue
            self.linked.update(linked)
            self.paths[name] = [*linked, *(own for own in self.paths[name] if own not in linked)]
            self.unread = [other for other in self.unread if other not in linked]

    def parsed(self, kind: Kind, path: str, sifs: frozenset[str] = frozenset()) -> Parsed:
        """One file. Its faults and remarks do not count before `take` has it."""
        conventions = replace(self.conventions, sifs=sifs) if sifs else self.conventions
        try:
            return self._parse(kind, path, self.source.read(path), conventions)
        except StudyError as error:
            return Parsed(faults=list(error.faults), whole=False)

    def take(self, name: str, parsed: Parsed) -> list[Any]:
        self.text_columns += parsed.text_columns
        self.faults += parsed.faults
        self.remarks += parsed.remarks
        if not parsed.whole or (parsed.faults and name in layout.YAML_FILES):
            self.partial.add(name)
        return parsed.entries

    def entries(self, name: str, kind: Kind, sifs: frozenset[str] = frozenset()) -> list[Any]:
        """Those of all files of one kind. `sifs` are the ids that a worksheet may name."""
        entries: list[Any] = []
        for path in self.paths[name]:
            entries += self.take(name, self.parsed(kind, path, sifs))
        return entries

    def unique(self, keyed: Iterable[tuple[str, E]], field: str) -> dict[str, E]:
        by_key: dict[str, E] = {}
        for key, entry in keyed:
            first = by_key.setdefault(key, entry)
            if first is not entry:
                message = f"duplicate id {quoted(key)}; it is first at {first.at(field)}"
                self.faults.append(Fault(entry.at(field), message, "Give each its own id, or remove one."))
        return by_key
