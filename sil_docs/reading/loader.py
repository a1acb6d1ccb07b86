"""A Source to a Study, with every fault reported at once."""

import posixpath
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

from sil_docs.model.display import listed
from sil_docs.model.entry import Row
from sil_docs.model.location import Fault, Location, StudyError, quoted
from sil_docs.model.moc import Approval, MocRecord
from sil_docs.model.policy import AllowedSigners, ApprovalPolicy
from sil_docs.model.renaming import claims, with_names_followed
from sil_docs.model.srs import Note, Srs
from sil_docs.model.study import FORMAT, RECORDS, Settings, Study, attribute_of
from sil_docs.reading import layout
from sil_docs.reading.as_seen import STRUCK
from sil_docs.reading.criteria_shape import criteria_faults
from sil_docs.reading.files import Kind, parse_file
from sil_docs.reading.libraries import NOT_RELATIVE
from sil_docs.reading.listed_tags import with_wrong_cells_as_text
from sil_docs.reading.parsed import Conventions
from sil_docs.reading.pictures import with_pictures
from sil_docs.reading.references import reference_faults
from sil_docs.reading.sifs import read_sifs, typical_files, with_groups_written_out
from sil_docs.reading.source import Source, find_studies
from sil_docs.reading.study_files import E, Parse, StudyFiles
from sil_docs.reading.study_format import TABLES, CriteriaFile
from sil_docs.reading.text import decode
from sil_docs.reading.text_columns import column_remarks, narrowed
from sil_docs.reading.unread import unread_remarks
from sil_docs.risk.methods import ALLOCATION_METHODS, TARGET_TABLES


def from_folder(folder: str, location: Location) -> Location:
    """A location in a study as seen from the working folder."""
    return location._replace(file=posixpath.normpath(posixpath.join(folder, location.file)))


def load_path(path: Path) -> list[Study]:
    """The study at `path`, or those in the folders below it."""
    return load_sources(find_studies(path))


def load_sources(sources: Iterable[Source], parse: Parse = parse_file) -> list[Study]:
    """Raises StudyError with the faults of all the studies."""
    studies: dict[str, Study] = {}
    faults: list[Fault] = []
    for source in sources:
        try:
            study = load_study(source, parse)
        except StudyError as error:
            faults += error.faults
            continue
        if study.id in studies:
            message = f"the study in {studies[study.id].folder} has the id {quoted(study.id)} too"
            faults.append(Fault(Location(f"{study.folder}/study.yaml"), message, "Rename one of the two folders."))
        else:
            studies[study.id] = study
    if faults:
        raise StudyError(faults)
    return list(studies.values())


def load_study(source: Source, parse: Parse = parse_file) -> Study:
    """With one `ParsedFiles` for many revisions of a study, each entry that has not changed stays one object."""
    try:
        return _load(source, parse)
    except StudyError as error:
        located = (replace(fault, location=from_folder(source.folder, fault.location)) for fault in error.faults)
        raise StudyError(located) from None


def _load(source: Source, parse: Parse) -> Study:
    loader = _Loader(source, parse, keep_names=False)
    try:
        return loader.load()
    except StudyError:
        # Leaving out a struck-out name can break a reference to it, and that must not shut a study that opened.
        if any(remark.code == STRUCK for remark in loader.files.remarks):
            with suppress(StudyError):
                return _Loader(source, parse, keep_names=True).load()
        raise


@cache
def _blank(kind: type[E]) -> E:
    """Stands in for a file that is missing. It is one object, so that it does not look changed at each reading."""
    return kind()


def _once_per_cause(faults: Iterable[Fault]) -> Iterator[Fault]:
    """A header without its unit, or a renamed device, is one mistake however many rows show it."""
    alike: dict[tuple[str, str], list[Fault]] = {}
    for fault in sorted(set(faults)):
        alike.setdefault((fault.location.file, fault.cause or fault.message), []).append(fault)
    for first, *rest in alike.values():
        if len(rest) < 5:
            yield from (first, *rest)
        else:
            lines = listed(list(dict.fromkeys(str(fault.location.line) for fault in rest)), 10)
            yield replace(first, message=f"{first.message}; the same at lines {lines}")


class _Loader:
    """Reads the files of one study, and gathers their faults and remarks."""

    def __init__(self, source: Source, parse: Parse, *, keep_names: bool) -> None:
        self.source = source
        self.parse = parse
        self.keep_names = keep_names
        self.files = StudyFiles(source, parse)

    def load(self, text_columns: tuple[str, ...] | None = None) -> Study:
        """`text_columns` stands in for the list in study.yaml."""
        files = self.files
        settings: Settings = self.single("study", Settings) or Settings.model_construct(format=FORMAT)
        listed_as_text = text_columns or settings.text_columns
        files.conventions = Conventions(
            settings.encoding,
            settings.decimal_mark,
            settings.date_order,
            listed_as_text,
            keep_names=self.keep_names,
        )
        files.link_libraries(settings)
        srs = self.single("srs", Srs) or _blank(Srs)
        sifs = read_sifs(files, srs)
        study = Study(
            id=self.source.id,
            folder=self.source.folder,
            settings=settings,
            criteria=self.single("criteria", CriteriaFile) or _blank(CriteriaFile),
            srs=srs,
            sifs=sifs,
            typicals=typical_files(files),
            changes=self.by_field("changes", MocRecord, "id"),
            approvals=self.by_field("approvals", Approval, "sif"),
            remarks=(),
            records_kept=frozenset(name for name in RECORDS if files.paths[f"records/{name}"]),
            notes={note.name: note for note in files.entries("notes", Note)},
            **self.tables(frozenset({*sifs, *claims(sifs)})),
        )
        meant_as_text = narrowed(listed_as_text, files.text_columns)
        if meant_as_text != listed_as_text:
            return _Loader(self.source, self.parse, keep_names=self.keep_names).load(meant_as_text)
        study = with_names_followed(with_groups_written_out(study, files))
        study = with_wrong_cells_as_text(study, files.remarks)
        faults = [*files.faults, *criteria_faults(study.criteria), *reference_faults(study, files.partial)]
        if faults:
            raise StudyError(_once_per_cause(faults))
        files.remarks += column_remarks(study, files.text_columns)
        policy = study.criteria.approval_policy
        study = with_pictures(study, self.source)
        named = {policy.signers_path, *(use.picture.path for use in study.pictures if use.picture.digest)}
        unread = [path for path in (*files.unread, *files.passed_over) if path not in named]
        files.remarks += unread_remarks(self.source, unread, sifs, settings.encoding, files.passed_over)
        study = replace(study, remarks=tuple(dict.fromkeys(files.remarks)), signers=self.signers(policy))
        return files.last_reading.with_unchanged_entries(study)

    def signers(self, policy: ApprovalPolicy) -> AllowedSigners | None:
        """No result depends on this file. Without it, the study opens and each signature is unverified."""
        path = policy.signers_path
        if not path:
            return None
        if NOT_RELATIVE.match(path):
            return AllowedSigners(Location(path), problem="the path is not relative to the study")
        try:
            return AllowedSigners(Location(path), decode(self.source.read(path), path, "", []))
        except StudyError as error:
            return AllowedSigners(Location(path), problem=error.faults[0].message)

    def single(self, name: str, kind: Kind) -> Any:
        paths = self.files.paths[name]
        for second in paths[1:]:
            message = f"the study takes its {name} from {paths[0]} already"
            self.files.faults.append(Fault(Location(second), message, "Keep one of the two files."))
        entries = self.files.entries(name, kind)
        return entries[0] if entries else None

    def by_field(self, name: str, kind: Kind, key: str) -> dict[str, Any]:
        entries = sorted(self.files.entries(name, kind), key=lambda entry: layout.natural(getattr(entry, key)))
        return self.files.unique(((getattr(entry, key), entry) for entry in entries), key)

    def tables(self, sifs: frozenset[str]) -> dict[str, Any]:
        """As arguments of Study. `sifs` are their ids, former ones too."""
        tables: dict[str, Any] = {}
        for path, kind in TABLES.items():
            rows = self.files.entries(path, kind, sifs if path in TARGET_TABLES else frozenset())
            tables[attribute_of(path)] = self.by_key(rows, kind)
        tables["method_tables"] = {name: tables.pop(name) for name in ALLOCATION_METHODS}
        return tables

    def by_key(self, rows: list[Row], kind: type[Row]) -> dict[str, Row]:
        if kind.unique:
            return self.files.unique(((row.key, row) for row in rows), kind.identity[0])
        # Records of one subject and day are numbered by content, so that their order in the file means nothing.
        groups: dict[str, list[Row]] = {}
        for row in rows:
            groups.setdefault(row.key, []).append(row)
        by_key = {}
        for key, group in groups.items():
            if len(group) > 1:
                group.sort(key=repr)
            by_key[key] = group[0]
            for number, row in enumerate(group[1:], 2):
                by_key[f"{key} ({number})"] = row
        return by_key
