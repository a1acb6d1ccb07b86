"""Our own workbook, imported into the study that it came from."""

import shutil
from pathlib import Path

import pytest
from openpyxl import load_workbook

from tests.importing.conftest import changed_lines, contents

ROOT = Path(__file__).parents[2]
STARTER = ROOT / "templates/starter/studies/my-unit"
STUDIES = [*sorted(path.parent for path in ROOT.glob("studies/*/study.yaml")), STARTER]


class Exported:
    def __init__(self, cli, study, tmp_path):
        self.cli = cli
        self.folder = shutil.copytree(study, tmp_path / "studies" / study.name)
        self.file = tmp_path / "out.xlsx"
        assert cli("export", self.folder, "--format", "xlsx", "-o", self.file).code == 0
        self.before = contents(self.folder)

    def edit(self, sheet, row, cells):
        book = load_workbook(self.file)
        headers = [cell.value for cell in book[sheet][1]]
        for header, value in cells.items():
            if header not in headers:
                headers.append(header)
                book[sheet].cell(1, len(headers), header)
            book[sheet].cell(row, headers.index(header) + 1).value = value
        book.save(self.file)

    def edit_study(self, name, old, new):
        text = (self.folder / name).read_text(encoding="utf-8")
        assert old in text
        (self.folder / name).write_text(text.replace(old, new), encoding="utf-8")
        self.before = contents(self.folder)

    def back(self, *options):
        return self.cli("import", self.file, "--into", self.folder, *options)

    @property
    def changes(self):
        return changed_lines(self.before, contents(self.folder))


@pytest.fixture
def starter(cli, tmp_path):
    return Exported(cli, STARTER, tmp_path)


@pytest.mark.parametrize("study", STUDIES, ids=lambda path: path.name)
def test_untouched_it_changes_nothing(cli, tmp_path, study):
    export = Exported(cli, study, tmp_path)
    for options in ((), ("--update",), ("--force",), ("--add",)):
        outcome = export.back(*options)
        assert (outcome.code, "Could not be used" in outcome.out) == (0, False), outcome.out + outcome.err
        assert contents(export.folder) == export.before
        load_workbook(export.file).save(export.file)  # saved again, it is still untouched
    assert cli("import", export.file, "--into", tmp_path / "new").code == 0


def test_one_workbook_of_several_studies(cli, starter, tmp_path):
    shutil.copytree(ROOT / "studies/tank-farm", tmp_path / "studies/tank-farm")
    assert cli("export", tmp_path / "studies", "--format", "xlsx", "-o", starter.file).code == 0
    starter.edit("HAZOP", 2, {"Owner": "Process engineer"})
    assert starter.back("--update").code == 0
    assert [line[0] for line in starter.changes] == ["-", "+"]
    assert starter.changes[1].endswith(",Process engineer,")


def test_an_edit_that_is_typed_back_is_listed(starter):
    exported = next(load_workbook(starter.file)["LOPA"].iter_rows(min_row=2, values_only=True))
    headers = [cell.value for cell in load_workbook(starter.file)["LOPA"][1]]
    starter.edit("LOPA", 2, {"Frequency": 0.002})
    assert starter.back("--update").code == 0
    starter.edit("LOPA", 2, {"Frequency": exported[headers.index("Frequency")]})
    assert f"Kept: lopa {exported[0]}, Frequency: the study has '0.002'" in starter.back("--update").out


def test_an_edit_comes_back_as_just_that_edit(starter):
    starter.edit("LOPA", 2, {"Frequency": 0.25})
    refused = starter.back()
    assert (refused.code, "--update" in refused.err, starter.changes) == (2, True, [])
    assert starter.back("--update").code == 0
    old, new = starter.changes  # the tolerable frequency still comes from the criteria
    assert new[1:] == old[1:].replace("LIC-10,,", "LIC-10,0.25,")
    assert starter.back("--update").code == 0


def test_later_changes_to_the_study_stay(starter):
    starter.edit_study("criteria.yaml", "Control loop fails", "Control loop  fails")
    starter.edit_study("hazop.csv", "leak and fire", "jet fire")
    assert (starter.back().code, starter.changes) == (0, [])
    starter.edit("HAZOP", 2, {"Cause": "LIC-10 sticks"})
    assert starter.back("--update").code == 0
    assert "LIC-10 sticks,Liquid reaches the compressor; jet fire" in starter.changes[1]


def test_one_cell_changed_on_both_sides_is_a_conflict(starter):
    starter.edit_study("hazop.csv", "leak and fire", "jet fire")
    starter.edit("HAZOP", 2, {"Consequence": "Flash fire"})
    outcome = starter.back("--update")
    assert (outcome.code, "jet fire" in outcome.out, "Flash fire" in outcome.out, starter.changes) == (
        2,
        True,
        True,
        [],
    )


def test_rows_and_columns_are_added_and_deleted(starter):
    starter.edit("HAZOP", 3, {"ID": "1.2", "Cause": "Drain open", "Remark": "From the walk-down"})
    book = load_workbook(starter.file)
    book["LOPA"].delete_rows(2)
    book.save(starter.file)
    assert starter.back("--update").code == 0
    assert (
        (starter.folder / "hazop.csv")
        .read_text(encoding="utf-8")
        .endswith("1.2,,,Drain open,,,,,,,,From the walk-down\n")
    )
    assert "L-1" not in (starter.folder / "lopa.csv").read_text(encoding="utf-8")


@pytest.mark.parametrize(("sheet", "header"), [("SIF register", "Function"), ("LOPA", "Required RRF")])
def test_an_edit_to_a_result_is_reported(starter, sheet, header):
    starter.edit(sheet, 2, {header: "My own"})
    (line,) = [line for line in starter.back("--update").out.splitlines() if "not importable" in line]
    assert (f"{sheet} row 2" in line, "My own" in line, starter.changes) == (True, True, [])


def test_without_its_marks_every_difference_is_a_conflict(starter):
    book = load_workbook(starter.file)
    book.custom_doc_props.props.clear()
    book.save(starter.file)
    assert (starter.back().code, starter.changes) == (0, [])
    starter.edit("HAZOP", 2, {"Cause": "LIC-10 sticks"})
    assert starter.back("--update").code == 2
    assert starter.back("--update", "--prefer", "file").code == 0
    assert "LIC-10 sticks" in starter.changes[1]
