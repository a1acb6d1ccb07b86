"""One import, from the file to the study folder."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from sil_docs.importing import formats
from sil_docs.importing.columns import IMPORTED
from sil_docs.importing.comparison import compare
from sil_docs.importing.draft import Draft, ImportReport
from sil_docs.importing.ids import with_ids
from sil_docs.importing.openpha import read_openpha
from sil_docs.importing.request import Request, read_map_rule
from sil_docs.importing.text_columns import entries_needed, with_entries
from sil_docs.importing.vetting import vet
from sil_docs.importing.worksheet import read_worksheets
from sil_docs.importing.writing import table_bytes, write_all, yaml_bytes
from sil_docs.model.display import counted, listed
from sil_docs.model.encodings import codec_name
from sil_docs.model.location import Fault, Location, Remark, StudyError, UsageError, quoted
from sil_docs.model.numbers import DecimalMark
from sil_docs.model.study import FORMAT, Study
from sil_docs.reading.any_workbook import is_workbook
from sil_docs.reading.layout import kind_of
from sil_docs.reading.loader import load_study
from sil_docs.reading.references import reference_faults
from sil_docs.reading.source import FolderSource, check_size, shown
from sil_docs.reading.study_format import TABLES

_NO_LETTER_OR_DIGIT = re.compile(r"[\W_]+")
_CRITERIA = "criteria.yaml"
_IMPORTED_CRITERIA = b"# Imported from Open-PHA. While this line stands, `sil-docs import --force` replaces the file.\n"


@dataclass(frozen=True)
class ImportOptions:
    maps: Sequence[str] = ()
    sheets: Sequence[str] = ()
    encoding: str = ""
    decimal_mark: DecimalMark = None
    add: bool = False
    force: bool = False
    dry_run: bool = False


@dataclass(frozen=True)
class _PlannedFolder(FolderSource):
    """The study folder as it would be with some files written."""

    planned: Mapping[str, bytes] = field(default_factory=dict)

    def files(self) -> Sequence[str]:
        present = super().files() if self.path.is_dir() else []
        return list(dict.fromkeys((*present, *self.planned)))

    def read(self, path: str) -> bytes:
        if path not in self.planned:
            return super().read(path)
        check_size(path, len(self.planned[path]))
        return self.planned[path]


def run_import(file: Path, folder: Path, options: ImportOptions) -> ImportReport:
    """Reads the file, holds it against the study in the folder, and writes all of the result or none of it."""
    if folder.exists() and not folder.is_dir():
        raise UsageError(f"{shown(folder)} is a file; --into takes the folder of a study")
    is_new = not (folder / "study.yaml").exists()
    present = load_study(_PlannedFolder(folder, {"study.yaml": yaml_bytes({"format": str(FORMAT)})} if is_new else {}))
    draft = _read(file, options, present)
    files: dict[str, bytes] = {}
    if not (folder / "study.yaml").exists():
        files["study.yaml"] = yaml_bytes({"format": str(FORMAT), "title": draft.title or file.stem})
    study = load_study(_PlannedFolder(folder, files))
    paths = {table: _table_path(table, file, options) for table in draft.tables}
    _give_ids(draft)
    study = _without(study, paths)
    study = _with_criteria(draft, study, folder, files)
    compare(draft, vet(draft, study))
    files |= {paths[table]: table_bytes(TABLES[table], rows) for table, rows in draft.tables.items()}
    changed = _plan(draft, file, folder, files, options)
    try:
        study = load_study(_PlannedFolder(folder, files))
    except StudyError as error:
        hint = "Nothing was written. Correct the study or the file, or import into a new folder and compare."
        summary = Fault(Location(shown(file)), "with this file imported, the study could not be read", hint)
        raise StudyError((summary, *error.faults)) from None
    if entries := entries_needed(draft, study, paths):
        changed |= _settings_with(entries, _PlannedFolder(folder, files), draft.report)
    for comparison in draft.comparisons:
        comparison(study)
    if not options.dry_run:
        write_all(folder, changed)
    return draft.report


def _table_path(table: str, file: Path, options: ImportOptions) -> str:
    if not options.add:
        return f"{table}.csv"
    name = _NO_LETTER_OR_DIGIT.sub("-", file.stem.casefold()).strip("-")
    name = name.replace("readme", "read-me")  # a study does not read a file of that name
    return f"{table}/{name or 'imported'}.csv"


def _give_ids(draft: Draft) -> None:
    """In the order of IMPORTED, so that a HAZOP row has its id before a LOPA row refers to it."""
    tables = {table: with_ids(table, draft.tables[table], draft.report) for table in IMPORTED if table in draft.tables}
    draft.tables = {table: rows for table, rows in tables.items() if rows}


def _settings_with(entries: list[str], source: _PlannedFolder, report: ImportReport) -> dict[str, bytes]:
    path = shown(source.path / "study.yaml")
    names = ", ".join(map(quoted, entries))
    data = with_entries(source.read("study.yaml"), entries)
    if data is None:
        report.files.append(f"{path} (unchanged; add {names} to its `text_columns`)")
        return {}
    report.files.append(f"{path} (`text_columns` gains {names})")
    return {"study.yaml": data}


def _read(file: Path, options: ImportOptions, study: Study) -> Draft:
    name = shown(file)
    request = Request(name, study, [read_map_rule(text) for text in options.maps], options.sheets, options.decimal_mark)
    if not file.is_file():
        raise UsageError(f"there is no file {name}")
    check_size(name, file.stat().st_size)
    data = file.read_bytes()
    remarks: list[Remark] = []
    if is_workbook(data):
        sheets = formats.workbook_sheets(data, name)
    else:
        text = formats.read_text(data, name, _encoding(options.encoding), remarks)
        if file.suffix.casefold() == ".opha" or text.lstrip().startswith("{"):
            if options.maps or options.sheets:
                raise UsageError("--map and --sheet are for worksheets, not for an Open-PHA file")
            return read_openpha(text, name, options.decimal_mark)
        sheets = formats.text_sheets(text, name)
    draft = read_worksheets(sheets, request)
    for remark in remarks:
        draft.report.assume("--encoding corrects this guess", remark.message)
    return draft


def _encoding(written: str) -> str:
    if not written:
        return ""
    name = codec_name(written)
    if name is None:
        raise UsageError(f"--encoding {quoted(written)} is not known; name a code page such as cp1252")
    return name


def _without(study: Study, paths: Mapping[str, str]) -> Study:
    """The study without the rows that the import replaces."""
    for table, path in paths.items():
        kept = {key: row for key, row in getattr(study, table).items() if row.at().file != path}
        study = replace(study, **{table: kept})  # type: ignore[arg-type]
    return study


def _with_criteria(draft: Draft, study: Study, folder: Path, files: dict[str, bytes]) -> Study:
    """A company's criteria are never replaced by those that come with one file."""
    if not draft.criteria:
        return study
    present = [path for path in _PlannedFolder(folder).files() if kind_of(path) == "criteria"]
    is_ours = present == [_CRITERIA] and (folder / _CRITERIA).read_bytes().startswith(_IMPORTED_CRITERIA.strip())
    why = "the study has criteria of its own, and they rank the imported rows"
    if not study.settings.criteria and (is_ours or not present):
        data = _IMPORTED_CRITERIA + yaml_bytes(draft.criteria)
        alone = {"study.yaml": yaml_bytes({"format": str(FORMAT)}), _CRITERIA: data}
        try:
            # A path that is no folder, so that only these two files are read.
            new = replace(study, criteria=load_study(_PlannedFolder(folder / "study.yaml", alone)).criteria)
            faults = set(reference_faults(new, ())) - set(reference_faults(study, ()))
        except StudyError as error:
            faults = set(error.faults)
        if not faults:
            files[_CRITERIA] = data
            return new
        why = f"they do not fit the study ({min(faults).location}: {min(faults).message})"
    draft.report.mapped = [line for line in draft.report.mapped if _CRITERIA not in line]
    draft.report.unused.append(f"The file's risk matrix and tolerable frequencies: {why}")
    return study


def _plan(
    draft: Draft, file: Path, folder: Path, files: Mapping[str, bytes], options: ImportOptions
) -> dict[str, bytes]:
    """The files that change. Raises where that takes --force."""
    changed = {}
    replaced = []
    present = _PlannedFolder(folder).files()
    for name, data in files.items():
        path = folder / name
        table = kind_of(name) or ""
        if path.exists() and path.samefile(file):
            raise UsageError(f"{shown(file)} would be replaced by its own import; move it out of the study first")
        if not path.exists():
            state = "new"
            changed[name] = data
        elif path.read_bytes().replace(b"\r\n", b"\n") == data:  # git may have changed the line ends on Windows
            state = "unchanged"
        else:
            state = "replaced" if options.force else "would need --force"
            changed[name] = data
            replaced.append(shown(path))
        rows = f"{counted(len(draft.tables[table]), 'row')}, " if table in draft.tables else ""
        others = [other for other in present if kind_of(other) == table and other != name]
        beside = f", beside {listed(others)}" if others else ""
        draft.report.files.append(f"{shown(path)} ({rows}{state}){beside}")
    if replaced and not (options.force or options.dry_run):
        choice = "--force replaces it"
        if not options.add:
            choice += ", and --add keeps it and adds the rows beside it"
        raise UsageError(f"the import would overwrite {listed(replaced)}, so nothing was written; {choice}")
    return changed
