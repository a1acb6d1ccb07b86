"""All that one import would do to the tables and the criteria of a study."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from sil_docs.importing.again.criteria import CRITERIA, IMPORTED_CRITERIA, list_lost_lines, merged_criteria
from sil_docs.importing.again.evidence import add_records
from sil_docs.importing.again.kept import GivenRow, KeptSource, plain_name
from sil_docs.importing.again.kept_options import Revision
from sil_docs.importing.again.merge import Merge
from sil_docs.importing.again.outcome import Outcome
from sil_docs.importing.again.pairing import WORKSHEETS
from sil_docs.importing.again.replace import replace_rows
from sil_docs.importing.again.study_table import StudyTable
from sil_docs.importing.again.versions import Versions
from sil_docs.importing.planned_folder import PlannedFolder
from sil_docs.importing.request import ImportOptions
from sil_docs.importing.writing import yaml_bytes
from sil_docs.model.location import StudyError
from sil_docs.model.study import FORMAT, Study
from sil_docs.reading.layout import kind_of
from sil_docs.reading.loader import load_study
from sil_docs.reading.references import reference_faults


class Plan:
    def __init__(
        self,
        folder: PlannedFolder,
        study: Study,
        revision: Revision,
        kept: Sequence[KeptSource],
        options: ImportOptions,
    ) -> None:
        self.folder = folder
        self.study = study
        self.revision = revision
        self.options = options
        self.outcome = Outcome(options.prefer)
        own = revision.source
        self.before = [own, *(source for source in kept if source.name != own.name)]
        self.after = [replace(each, tables=dict(each.tables), added_as=dict(each.added_as)) for each in self.before]
        self.criteria: bytes | None = None
        self.tables = {name: self._study_table(name) for name in revision.draft.tables}

    def _study_table(self, name: str) -> StudyTable:
        added_as = self.after[0].added_as
        if self.options.add:
            added_as.setdefault(name, f"{name}/{plain_name(self.revision.source.file)}.csv")
        table = StudyTable(name, self.study, self.folder, added_as.get(name, ""))
        table.target.blank_columns = self.revision.draft.blank_columns.get(name, [])
        if name in added_as and name in WORKSHEETS:  # the rows in other files are another worksheet's
            table.rows = {key: ours for key, ours in table.rows.items() if ours.row and ours.row.file is table.target}
        return table

    def take_rows(self, name: str, rows: list[GivenRow]) -> None:
        table = self.tables[name]
        if not table.values.kind.unique:
            add_records(table, rows, self.outcome)
            return
        versions = Versions(table, rows, self.before, self.outcome)
        is_worksheet = name in WORKSHEETS and not all(row.is_referred for row in rows)
        if self.options.force or (is_worksheet and not self.options.update):
            kept = replace_rows(versions)
            self._forget_removed_rows(versions)
            if not self.options.force:  # a worksheet is written whole, or not at all
                self.outcome.overwritten += [file.path for file in table.files if file.rows and file.is_changed]
        else:
            if name not in self.after[0].added_as:
                _aim_at_home(versions)
            kept = Merge(versions, is_update=self.options.update, is_whole=self.revision.is_whole).run()
        self.after[0].tables[name] = kept

    def _forget_removed_rows(self, versions: Versions) -> None:
        """Or else the other files' next revisions would take them as deleted by hand."""
        removed = {key for key, ours in versions.ours.items() if ours.row and ours.row.is_removed}
        name = versions.table.name
        for source in self.after[1:]:
            if name in source.tables:
                rows = source.tables[name]
                source.tables[name] = [row for row in rows if versions.values.key(row.cells) not in removed]

    def take_criteria(self) -> str:
        """Returns why the file's criteria are not used, if they are not."""
        theirs = IMPORTED_CRITERIA + yaml_bytes(self.revision.draft.criteria)
        base = self.before[0].criteria
        present = [path for path in self.folder.files() if kind_of(path) == "criteria"]
        ours = self.folder.read(CRITERIA) if present == [CRITERIA] else b""
        is_imported = ours.removeprefix(b"\xef\xbb\xbf").startswith(IMPORTED_CRITERIA.strip())
        if self.study.settings.criteria or (present and not is_imported):
            return "the study has criteria of its own, and they rank the imported rows"
        if base and not present and self.options.update:
            return f"{CRITERIA} was deleted in the study"
        data = theirs
        if ours and self.options.update:
            data = merged_criteria(base, ours, theirs, self.outcome)
        elif ours.splitlines() == theirs.splitlines():  # git may have changed the line ends on Windows
            data = ours
        if misfit := self._misfit(data):
            return f"they do not fit the study ({misfit})"
        if ours and data != ours and not self.options.update:
            list_lost_lines(base, ours, theirs, self.outcome)
            if not self.options.force:
                self.outcome.overwritten.append(CRITERIA)
        self.criteria = data
        self.after[0].criteria = theirs
        return ""

    def _misfit(self, data: bytes) -> str:
        """Where the criteria fit the rows that stay, the study takes them."""
        alone = {"study.yaml": yaml_bytes({"format": str(FORMAT)}), CRITERIA: data}
        staying = self.staying()
        try:
            # A path that is no folder, so that only these two files are read.
            criteria = load_study(PlannedFolder(self.folder.path / "study.yaml", alone)).criteria
        except StudyError as error:
            return f"{error.faults[0].location}: {error.faults[0].message}"
        faults = set(reference_faults(replace(staying, criteria=criteria), ())) - set(reference_faults(staying, ()))
        if faults:
            return f"{min(faults).location}: {min(faults).message}"
        self.study = replace(self.study, criteria=criteria)
        return ""

    def staying(self) -> Study:
        """The study without the worksheet rows that the import takes the place of."""
        study = self.study
        for name in WORKSHEETS:
            if name not in self.tables or all(row.only_fills_gaps for row in self.revision.draft.tables[name]):
                continue
            rows = getattr(study, name)
            if self.options.update:
                going = {row.cells["ID"] for row in self.before[0].tables.get(name, []) if self.revision.is_whole}
            else:
                going = {key for key, row in rows.items() if row.at().file == self.tables[name].target.path}
            study = replace(study, **{name: {key: row for key, row in rows.items() if key not in going}})  # type: ignore[arg-type]
        return study


def _aim_at_home(versions: Versions) -> None:
    """Of a table in several files, new rows go to the one that has most of the file's other rows."""
    rows = [
        versions.ours[key].row for key, row in versions.given.items() if key in versions.ours and not row.is_referred
    ]
    for file, count in Counter(row.file for row in rows if row).most_common(1):
        if 2 * count >= len(versions.given) or versions.table.target.data is None:
            versions.table.target = file
