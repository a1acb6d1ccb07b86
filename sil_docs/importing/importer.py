"""One import, from the file to the study folder."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from pathlib import Path

from sil_docs.importing.again.copies import copies_of
from sil_docs.importing.again.criteria import CRITERIA
from sil_docs.importing.again.export_edits import edited_tables
from sil_docs.importing.again.given import given_rows, identified, keep_ids
from sil_docs.importing.again.kept import FOLDER, KeptSource, read_sources, source_files
from sil_docs.importing.again.outcome import Outcome
from sil_docs.importing.again.overridden import overridden_parameters
from sil_docs.importing.again.own_export import OwnExport
from sil_docs.importing.again.pairing import WORKSHEETS
from sil_docs.importing.again.plan import Plan
from sil_docs.importing.again.revisions import read_revision, refuse_lost_sheet
from sil_docs.importing.again.study_table import StudyTable
from sil_docs.importing.comparison import compare
from sil_docs.importing.draft import Draft, ImportReport
from sil_docs.importing.planned_folder import PlannedFolder
from sil_docs.importing.plant.trip_points import compare_trip_points
from sil_docs.importing.request import ImportOptions
from sil_docs.importing.source_file import SourceFile
from sil_docs.importing.text_columns import entries_needed, with_entries
from sil_docs.importing.vetting import vet
from sil_docs.importing.writing import write_all, yaml_bytes
from sil_docs.model.display import listed
from sil_docs.model.location import Fault, Location, StudyError, UsageError, quoted
from sil_docs.model.study import FORMAT, Study
from sil_docs.reading.loader import load_study
from sil_docs.reading.source import shown


def run_import(path: Path, folder: Path, options: ImportOptions) -> ImportReport:
    """Reads the file, holds it against the study in the folder, and writes all of the result or none of it."""
    _check_options(folder, options)
    is_new = not (folder / "study.yaml").exists()
    present = PlannedFolder(folder, {"study.yaml": yaml_bytes({"format": str(FORMAT)})} if is_new else {})
    file = SourceFile(path, load_study(present))
    sources = [] if is_new else read_sources(folder)
    if not (is_new or options.revises):
        export = OwnExport(file)
        was_imported = any(source.file == path.name for source in sources)  # into this study, from another
        if export.is_of_the_study and (export.names_the_study or not was_imported):
            return _import_edits(export, file, folder, options)
    return _import_draft(file, present, sources, options)


def _import_edits(export: OwnExport, file: SourceFile, folder: Path, options: ImportOptions) -> ImportReport:
    """The study's own workbook. Nothing is kept of it, since it carries the marks of what it said."""
    if options.maps or options.sheets:
        raise UsageError(f"{file.name} is the study's own export, so it takes no --map and no --sheet")
    report = ImportReport(unused=list(export.not_importable()))
    report.assume("only the edits are taken from the study's own export", file.name)
    outcome = Outcome("file" if options.force else options.prefer)
    tables = edited_tables(export, PlannedFolder(folder), outcome)
    edited = [each.path for table in tables for each in table.files if each.is_changed]
    if edited and not (options.update or options.force):
        outcome.overwritten = edited
        if not options.dry_run:
            raise UsageError(
                f"{file.name} was edited, so nothing was written; --update brings the edits into the study"
            )
    if _has_conflicts(outcome, report):
        return report
    files = _changed_files(file, folder, {}, tables, outcome, report)
    _study_with(files, folder, file)
    report.writes_nothing = not files
    _write(folder, files, outcome, options, report)
    return report


def _import_draft(
    file: SourceFile, present: PlannedFolder, sources: list[KeptSource], options: ImportOptions
) -> ImportReport:
    folder = present.path
    revision = read_revision(file, options, sources)
    if options.update or options.force:
        refuse_lost_sheet(revision)
    draft, report = revision.draft, revision.draft.report
    draft.tables = {table: identified(table, draft.tables[table], report) for table in _hazop_first(draft.tables)}
    draft.tables = {table: rows for table, rows in draft.tables.items() if rows}
    if not (draft.tables or draft.criteria):
        return _only_compared(draft, file.study)
    plan = Plan(present, file.study, revision, sources, options)
    _settle_rows(draft, plan)
    for table, rows in draft.tables.items():
        plan.take_rows(table, given_rows(table, rows))
    if plan.outcome.overwritten:
        _refuse_overwriting(folder, plan.outcome, options)
        plan = _as_forced(plan, draft)
    if _has_conflicts(plan.outcome, report):
        return report
    files: dict[str, bytes] = {}
    if "study.yaml" in present.planned:
        files["study.yaml"] = yaml_bytes({"format": str(FORMAT), "title": draft.title or file.path.stem})
    if plan.criteria is not None:
        files[CRITERIA] = plan.criteria
    files = _changed_files(file, folder, files, plan.tables.values(), plan.outcome, report)
    study = _study_with(files, folder, file)
    if entries := entries_needed(draft, study):
        files |= _settings_with(entries, PlannedFolder(folder, files), report)
    for comparison in draft.comparisons:
        comparison(study)
    if "sifs" in draft.tables or "instruments" in draft.tables:
        compare_trip_points(report, study)
    report.warnings += overridden_parameters(given_rows("sifs", draft.tables.get("sifs", [])), study)
    files |= _record_of(plan, file, report)
    _write(folder, files, plan.outcome, options, report)
    return report


def _check_options(folder: Path, options: ImportOptions) -> None:
    if folder.exists() and not folder.is_dir():
        raise UsageError(f"{shown(folder)} is a file; --into takes the folder of a study")
    if options.update and options.force:
        raise UsageError("--update keeps your edits and --force drops them; to settle conflicts, use --prefer")
    if options.prefer and not options.update:
        raise UsageError("--prefer settles the conflicts of --update; give both")


def _hazop_first(tables: Iterable[str]) -> list[str]:
    """So that a HAZOP row has its id before a LOPA row refers to it."""
    return sorted(tables, key=lambda table: table != "hazop")


def _only_compared(draft: Draft, study: Study) -> ImportReport:
    for comparison in draft.comparisons:
        comparison(study)
    draft.report.writes_nothing = True
    return draft.report


def _settle_rows(draft: Draft, plan: Plan) -> None:
    """Gives each row the id that it has in the study, and sets aside the values that the study would reject."""
    for table in WORKSHEETS:
        if table in draft.tables:
            keep_ids(draft.tables[table], plan.tables[table], plan.before, draft.report, reworded=plan.options.update)
    for row in draft.tables.get("lopa", []):
        if row.hazard:
            row.cells["hazop"] = row.hazard.cells["id"]
    if draft.criteria and (why := plan.take_criteria()):
        draft.report.mapped = [line for line in draft.report.mapped if CRITERIA not in line]
        draft.report.unused.append(f"The file's risk matrix and tolerable frequencies: {why}")
    compare(draft, vet(draft, plan.staying()))
    for table, rows in plan.before[0].tables.items():
        had_own_rows = not all(row.is_referred for row in rows)
        if had_own_rows and table not in draft.tables and plan.options.update and plan.revision.is_whole:
            draft.report.warnings.append(f"The file no longer gives any row of {table}, so that table stays as it is")


def _as_forced(plan: Plan, draft: Draft) -> Plan:
    """A dry run of an import that is refused shows what --force would do."""
    forced = Plan(plan.folder, plan.study, plan.revision, plan.before, replace(plan.options, force=True))
    if draft.criteria:
        forced.take_criteria()
    for table, rows in draft.tables.items():
        forced.take_rows(table, given_rows(table, rows))
    forced.outcome.overwritten = plan.outcome.overwritten
    forced.outcome.changes.insert(0, "--update merges the file and keeps your edits. --force would do this:")
    return forced


def _refuse_overwriting(folder: Path, outcome: Outcome, options: ImportOptions) -> None:
    if options.dry_run:
        return
    choices = "--update merges the file and keeps your edits, --force replaces them"
    if not options.add:
        choices += ", and --add adds the rows beside them"
    files = listed([shown(folder / path) for path in dict.fromkeys(outcome.overwritten)])
    raise UsageError(
        f"the import would overwrite rows of {files}, so nothing was written; {choices}. --dry-run lists what differs"
    )


def _has_conflicts(outcome: Outcome, report: ImportReport) -> bool:
    report.changes += outcome.changes
    report.warnings += outcome.warnings
    report.conflicts += outcome.conflicts
    return bool(outcome.conflicts)


def _changed_files(
    file: SourceFile,
    folder: Path,
    whole_files: Mapping[str, bytes],
    tables: Collection[StudyTable],
    outcome: Outcome,
    report: ImportReport,
) -> dict[str, bytes]:
    """Lists each file in the report, and returns those that change."""
    changed = {}
    for name, data in whole_files.items():
        if not (folder / name).exists():
            state = "new"
        elif (folder / name).read_bytes() == data:
            state = "unchanged"
        else:
            state = "would need --force or --update" if name in outcome.overwritten else "changed"
        if state != "unchanged":
            changed[name] = data
        report.files.append(f"{shown(folder / name)} ({state})")
    for table in tables:
        for each in table.files:
            if each.is_changed:
                changed[each.path] = each.written()
            if each.is_changed or (each is table.target and each.data is not None):
                need = ", would need --force or --update" if each.path in outcome.overwritten else ""
                others = [other.path for other in table.files if other is not each and other.data is not None]
                beside = f", beside {listed(others)}" if others else ""
                report.files.append(f"{shown(folder / each.path)} ({each.summary}{need}){beside}")
    for name in (*changed, *(each.path for table in tables for each in table.files)):
        if (folder / name).exists() and (folder / name).samefile(file.path):
            raise UsageError(f"{file.name} would be replaced by its own import; move it out of the study first")
    return changed


def _study_with(files: Mapping[str, bytes], folder: Path, file: SourceFile) -> Study:
    try:
        return load_study(PlannedFolder(folder, files))
    except StudyError as error:
        hint = "Nothing was written. Correct the study or the file, or import into a new folder and compare."
        summary = Fault(Location(file.name), "with this file imported, the study could not be read", hint)
        raise StudyError((summary, *error.faults)) from None


def _settings_with(entries: list[str], source: PlannedFolder, report: ImportReport) -> dict[str, bytes]:
    path = shown(source.path / "study.yaml")
    names = ", ".join(map(quoted, entries))
    data = with_entries(source.read("study.yaml"), entries)
    if data is None:
        report.files.append(f"{path} (unchanged; add {names} to its `text_columns`)")
        return {}
    report.files.append(f"{path} (`text_columns` gains {names})")
    return {"study.yaml": data}


def _record_of(plan: Plan, file: SourceFile, report: ImportReport) -> dict[str, bytes]:
    """The files under .imports/ that change."""
    own = replace(plan.after[0], file=file.path.name, reading=plan.revision.reading)
    others = [source for source, before in zip(plan.after[1:], plan.before[1:], strict=True) if source != before]
    changed = {}
    for source in (own, *others):
        for name, data in source_files(source).items():
            path = plan.folder.path / name
            if not path.exists() or path.read_bytes().replace(b"\r\n", b"\n") != data:
                changed[name] = data
    if changed:
        where = shown(plan.folder.path / FOLDER / own.name)
        report.files.append(f"{where} (what the file gave and how it was read, for --update; commit it too)")
    return changed


def _write(
    folder: Path, files: dict[str, bytes], outcome: Outcome, options: ImportOptions, report: ImportReport
) -> None:
    if options.dry_run:
        return
    if options.force or outcome.loses_edits:
        overwritten = [name for name in files if (folder / name).exists() and not name.startswith((FOLDER, "study."))]
        files = copies_of(overwritten, folder, report.files) | files  # the copies are written first
    write_all(folder, files)
