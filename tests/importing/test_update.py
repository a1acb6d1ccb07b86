"""A revised worksheet comes in, and the user's edits stay."""

import csv
import io
import json
import shutil
import subprocess
from unittest.mock import Mock

import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import load_workbook

from sil_docs.importing import source_file
from tests.importing.conftest import changed_lines, contents, workbook

HAZOP = """\
Ref,Node,Deviation,Cause,Consequence
1.1,Drum,More level,Level loop fails,Overfill
1.2,Drum,Less level,Drain left open,Gas blow-by
1.3,Drum,More pressure,Outlet blocked,Rupture
"""
WITHOUT_IDS = "".join(line.partition(",")[2] + "\n" for line in HAZOP.splitlines())
LOPA = "ID,Initiating event,Frequency,IPLs,TMEL\nL-1,Pump trips,0.1,PSV-1: 0.01,1e-5\nL-2,Seal fails,0.5,,1e-4\n"


class Plant:
    def __init__(self, attempt, folder):
        self.attempt = attempt
        self.folder = folder

    def start(self, text, *options, name="sheet.csv"):
        outcome = self.attempt(text, *options, name=name)
        assert outcome.code == 0, outcome.err

    def edit(self, old, new, table="hazop"):
        data = (self.folder / f"{table}.csv").read_bytes()
        assert old.encode() in data
        (self.folder / f"{table}.csv").write_bytes(data.replace(old.encode(), new.encode()))

    def run(self, text, *options, name="sheet rev B.csv", code=0):
        before = contents(self.folder)
        outcome = self.attempt(text, *options, name=name)
        assert outcome.code == code, outcome.out + outcome.err
        assert code == 0 or contents(self.folder) == before
        self.changes = changed_lines(before, contents(self.folder))
        return outcome.out + outcome.err

    def update(self, text, *options, **how):
        return self.run(text, "--update", *options, **how)

    def rows(self, table="hazop"):
        with (self.folder / f"{table}.csv").open(encoding="utf-8-sig", newline="") as file:
            return list(csv.DictReader(file))


@pytest.fixture
def plant(attempt, tmp_path):
    return Plant(attempt, tmp_path / "plant")


def test_each_side_s_changes_are_kept(plant):
    plant.start(HAZOP)
    plant.edit("Overfill", '"Overfill, then fire"')
    plant.edit("1.2,Drum,Less level,Drain left open,Gas blow-by\n", "9.1,Line,No flow,Ice,Trip\n")
    revised = HAZOP.replace("Level loop", "LIC-1").replace(
        "1.3,Drum,More pressure,Outlet blocked,Rupture", "1.4,Drum,Hot,Fire,BLEVE"
    )
    assert "--update" in plant.run(revised, code=2)
    plant.update(revised)
    assert [list(row.values())[::2] for row in plant.rows()] == [
        ["1.1", "More level", "Overfill, then fire"],
        ["9.1", "No flow", "Trip"],
        ["1.4", "Hot", "BLEVE"],
    ]
    assert plant.rows()[0]["Cause"] == "LIC-1 fails"
    plant.update(revised)
    assert plant.changes == []


@pytest.mark.parametrize(("side", "text"), [("study", "Spill"), ("file", "Pool fire")])
def test_a_conflict_shows_three_values_and_has_a_way_out(plant, side, text):
    plant.start(HAZOP)
    plant.edit("Overfill", "Spill")
    revised = HAZOP.replace("Overfill", "Pool fire").replace("Rupture", "Burst")
    report = plant.update(revised, code=2)
    assert "the last import had 'Overfill', the study has 'Spill', the file has 'Pool fire'" in report
    plant.update(revised, "--prefer", side)
    assert [row["Consequence"] for row in plant.rows()] == [text, "Gas blow-by", "Burst"]
    plant.update(revised)  # it is settled for good


def test_an_edit_against_a_deletion_is_a_conflict(plant):
    plant.start(HAZOP)
    plant.edit("Rupture", "Burst")
    plant.edit("1.1,Drum,More level,Level loop fails,Overfill\n", "")
    report = plant.update(HAZOP.replace("Overfill", "Spill").partition("1.3")[0], code=2)
    assert ("the study deleted it" in report, "'Burst', the file deleted the row" in report) == (True, True)


def test_columns_that_the_user_added_or_deleted(plant):
    plant.start(HAZOP)
    lines = [line.replace(",Drum", "").replace(",Node", "") for line in HAZOP.replace("Ref", "ID").splitlines()]
    text = "".join(f"{line},{cell}\n" for line, cell in zip(lines, ["Checked", "yes", "", "no"], strict=True))
    (plant.folder / "hazop.csv").write_text(text, encoding="utf-8", newline="\n")
    plant.update(HAZOP.replace("Rupture", "Burst"))
    assert plant.changes == [
        "-1.3,More pressure,Outlet blocked,Rupture,no",
        "+1.3,More pressure,Outlet blocked,Burst,no",
    ]


@pytest.mark.parametrize(("header", "options"), [("Recommendation", ()), ("To do", ("--map", "To do=Recommendation"))])
def test_a_column_that_is_filled_for_the_first_time_changes_one_row(plant, header, options):
    first = f"Ref,Cause,Consequence,{header}\n1,Leak,Fire,\n2,Ice,Trip,\n"
    plant.start(first, *options)
    plant.update(first.replace("Trip,", "Trip,Add heating"))
    assert plant.changes == ["-2,Ice,Trip,", "+2,Ice,Trip,Add heating"]


def test_a_revision_under_a_new_name_is_drafted_once(plant, monkeypatch):
    plant.start(HAZOP)
    drafting = Mock(wraps=source_file.read_worksheets)
    monkeypatch.setattr(source_file, "read_worksheets", drafting)
    assert "is a revision of: sheet.csv" in plant.update(HAZOP.replace("Rupture", "Leak"), name="workshop.csv")
    assert drafting.call_count == 1


def test_a_new_row_does_not_bring_back_a_deleted_column(plant):
    plant.start(HAZOP)
    plant.edit(",Node", "")
    plant.edit(",Drum", "")
    assert "Node 'Pump'" in plant.update(HAZOP + "1.4,Pump,No flow,Trip,Dry run\n")
    assert plant.changes == ["+1.4,No flow,Trip,Dry run"]


def test_a_reworded_row_without_an_id_keeps_its_id_and_its_edit(plant):
    plant.start(WITHOUT_IDS)
    ids = [row["ID"] for row in plant.rows()]
    plant.edit("Overfill", "Overfill and fire")
    revised = WITHOUT_IDS.replace("Level loop fails", "LIC-1 sticks")
    assert "rewording" in plant.update(revised)
    assert plant.changes[1:] == [f"+{ids[0]},Drum,More level,LIC-1 sticks,Overfill and fire"]
    plant.update(revised + "Drum,More level,Level loop fails,Overfill\n", name="sheet rev C.csv")
    assert len(plant.changes) == 1  # the old wording is a new row now
    assert len({row["ID"] for row in plant.rows()}) == 4


def test_a_row_that_is_rewritten_whole_does_not_lose_its_edit(plant):
    plant.start(WITHOUT_IDS)
    plant.edit("Overfill", "My words")
    assert "My words" in plant.update(
        WITHOUT_IDS.replace("More level,Level loop fails,Overfill", "Hot,Sun,None"), code=2
    )


def test_a_lopa_row_follows_its_reworded_hazard(plant):
    both = "Deviation,Cause,Consequence,Safeguards,Frequency,TMEL\nMore level,Level loop fails,Overfill,LAH,0.1,1e-4\n"
    plant.start(both)
    before = plant.rows("lopa")[0]
    plant.update(both.replace("Level loop", "The level loop"))
    after = plant.rows("lopa")[0]
    assert (after["ID"], after.get("HAZOP")) == (before["ID"], before.get("HAZOP"))


def test_rows_that_are_numbered_anew_do_not_take_another_row_s_edit(plant):
    plant.start(HAZOP)
    plant.edit("1.2,Drum", "1.2,Drum boot")
    revised = HAZOP.replace("1.3", "1.4").replace("1.2", "1.2,Drum,Hot,Fire,BLEVE\n1.3")
    assert "moved its scenario to 1.3" in plant.update(revised, code=2)


def test_two_workbooks_feed_one_table(plant):
    second = "Ref,Node,Deviation,Cause,Consequence\n2.1,Pump,No flow,Trip,Dry run\n2.2,Pump,Back flow,Stop,Spin\n"
    plant.start(HAZOP, name="unit 1.csv")
    assert "--revises" in plant.update(second, name="unit 2.csv")
    plant.update(HAZOP.partition("1.3")[0], name="from the contractor.csv")
    plant.update(second.replace("Spin", "Damage"), name="Unit 2 (final).csv")
    assert [row["ID"] for row in plant.rows()] == ["1.1", "1.2", "2.1", "2.2"]
    plant.update("Ref,Cause,Consequence\n2.9,New,All new\n", "--revises", "unit 2.csv", name="other.csv")
    assert [row["ID"] for row in plant.rows()] == ["1.1", "1.2", "2.9"]


def test_a_file_that_was_added_is_updated_where_it_is(plant):
    second = "Ref,Cause,Consequence\n2.1,Trip,Dry run\n"
    plant.start(HAZOP)
    plant.start(second, "--add", name="Pumps.csv")
    plant.update(second + "2.2,Stop,Spin\n", name="Pumps v2.csv")
    assert (plant.changes, len(plant.rows("hazop/pumps"))) == (["+2.2,Stop,Spin"], 2)
    plant.run(HAZOP.replace("Overfill", "Spill"), "--add", "--force", name="Clash.csv", code=2)


def test_a_study_with_no_record_of_its_import(plant):
    plant.start(HAZOP)
    shutil.rmtree(plant.folder / ".imports")
    plant.edit("Overfill", "Spill")
    revised = HAZOP.replace("Rupture", "Burst")
    assert plant.update(revised, code=2).count("no earlier import of it is on record") == 2
    plant.update(HAZOP, "--prefer", "study", name="sheet.csv")
    plant.update(revised)
    assert [row["Consequence"] for row in plant.rows()] == ["Spill", "Gas blow-by", "Burst"]


def test_without_a_record_a_dropped_layer_does_not_keep_its_credit(plant):
    plant.start(LOPA)
    shutil.rmtree(plant.folder / ".imports")
    assert "PSV-1" in plant.update(LOPA.replace("PSV-1: 0.01", ""), code=2)


@pytest.mark.parametrize("codec", ["cp1252", "utf-8-sig", "utf-16"])
def test_a_table_that_excel_saved_again(plant, codec):
    plant.start(LOPA, name="lopa.csv")
    saved = (
        'ID;Initiating event;Frequency;IPLs;Tolerable frequency\r\nL-1;"Pumpe fällt\naus";0,1;PSV-1: 0,01;1,00E-05\r\n'
        "L-2;Seal fails;0,5;;1,00E-04\r\n;;;;\r\n"
    )
    (plant.folder / "lopa.csv").write_bytes(saved.encode(codec))
    plant.update(LOPA.replace("trips,0.1", "trips,0.2") + "L-3,Hose; worn,1,,1e-3\n", name="lopa v2.csv")
    expected = saved.replace(";0,1;", ";0,2;").replace(";;;;", 'L-3;"Hose; worn";1;;1e-3\r\n;;;;')
    assert (plant.folder / "lopa.csv").read_bytes() == expected.encode(codec)


def test_a_letter_that_the_code_page_lacks(plant):
    plant.start(HAZOP)
    (plant.folder / "hazop.csv").write_bytes(
        HAZOP.replace("Ref", "ID").replace("Overfill", "Überlauf").encode("cp1252")
    )
    plant.update(HAZOP.replace("Rupture", "ΔP"))
    assert [row["Consequence"] for row in plant.rows()] == ["Überlauf", "Gas blow-by", "ΔP"]


def test_a_unit_in_the_study_s_header(plant):
    plant.start(LOPA)
    text = "ID,Initiating event,Frequency (/h),IPLs,Tolerable frequency\nL-1,Pump trips,0.1 /yr,PSV-1: 0.01,1e-5\n"
    (plant.folder / "lopa.csv").write_text(text, encoding="utf-8")
    plant.update(LOPA.replace("trips,0.1", "trips,0.2"))
    assert plant.rows("lopa")[0]["Frequency (/h)"] == "0.2 /yr"


REVISED = HAZOP.replace("Rupture", "=Burst | leak").replace(
    "1.2,Drum,Less level,Drain left open,Gas blow-by", "1.5,Drum,Hot,Fire,BLEVE"
)


def test_a_table_that_was_saved_as_xlsx(plant):
    plant.start(HAZOP)
    rows = [line.split(",") for line in HAZOP.replace("Ref", "ID").replace("Overfill", "Spill").splitlines()]
    (plant.folder / "hazop.csv").unlink()
    (plant.folder / "hazop.xlsx").write_bytes(workbook({"Cover": [["Unit 1"]], "Rows": rows}))
    plant.update(REVISED)
    sheet = load_workbook(plant.folder / "hazop.xlsx")["Rows"]
    assert [(row[0], row[4]) for row in sheet.values][1:] == [
        ("1.1", "Spill"),
        ("1.5", "BLEVE"),
        ("1.3", "=Burst | leak"),
    ]
    assert (sheet["E4"].data_type, (plant.folder / "hazop.csv").exists()) == ("s", False)


def test_a_table_in_markdown(plant):
    plant.start(HAZOP)
    lines = [f"| {line.replace(',', ' | ')} |\n" for line in HAZOP.replace("Ref", "ID").splitlines()]
    (plant.folder / "hazop.csv").unlink()
    text = "".join(["Notes\n\n", lines[0], "|-|-|-|-|-|\n", *lines[1:], "\nThe end\n"])
    (plant.folder / "hazop.md").write_text(text, encoding="utf-8", newline="\n")
    plant.update(REVISED)
    assert [line for line in plant.changes if line[0] == "+"] == [
        "+| 1.5 | Drum | Hot | Fire | BLEVE |",
        "+| 1.3 | Drum | More pressure | Outlet blocked | =Burst \\| leak |",
    ]


def test_the_mapping_is_kept_for_the_next_revision(plant):
    first = "Nr,Почему,Что будет,Кто\n1,Утечка,Пожар,\n2,Удар,Разрыв,\n"
    maps = ["--map", "Nr=ID", "--map", "Почему=Cause", "--map", "Что будет=Consequence", "--map", "Кто=Owner"]
    plant.start(first.encode("cp1251"), "--encoding", "cp1251", *maps)
    revised = "Nr,Почему,Что будет\n1,Утечка,Пожар\n2,Удар,Взрыв\n"
    assert '"Кто=Owner" is not used' in plant.update(revised.encode("cp1251"), name="another name.csv")
    assert [row["Consequence"] for row in plant.rows()] == ["Пожар", "Взрыв"]


def test_sheets_that_are_not_read_lose_no_rows(plant):
    def book(consequence):
        header = ["Ref", "Cause", "Consequence"]
        return workbook({"One": [header, ["1", "Leak", consequence]], "Two": [header, ["2", "Ice", "Trip"]]})

    plant.start(book("Fire"), name="a.xlsx")
    plant.update(book("Pool fire"), "--sheet", "One", name="a.xlsx")
    assert [row["Consequence"] for row in plant.rows()] == ["Pool fire", "Trip"]
    plant.update(book("Pool fire"), name="a.xlsx")
    assert plant.changes == []


def test_the_choice_of_sheets_is_kept(plant):
    header = ["Ref", "Cause", "Consequence"]
    book = workbook({"Now": [header, ["1", "Leak", "Fire"]], "Old": [header, ["2", "Ice", "Trip"]]})
    plant.start(book, "--sheet", "Now", name="a.xlsx")
    plant.update(book, name="a rev 2.xlsx")
    assert plant.changes == []


def test_force_lists_each_lost_edit_and_keeps_a_copy(plant):
    plant.start(HAZOP)
    long_text = "My own words " * 20 + "end"
    plant.edit("Overfill", long_text)
    plant.edit("Rupture\n", "Rupture\n9.1,Line,No flow,Ice,Trip\n")
    edited = (plant.folder / "hazop.csv").read_bytes()
    for options in (["--dry-run"], ["--force", "--dry-run"], ["--force"]):
        report = plant.run(HAZOP.replace("Gas blow-by", "Blow-by"), *options)
        lost = [line for line in report.splitlines() if "Edit lost" in line]
        assert (len(lost), long_text in lost[0], "'Ice'" in lost[1]) == (2, True, True)
    assert ".imports/.copies/1/hazop.csv" in report
    assert (plant.folder / ".imports/.copies/1/hazop.csv").read_bytes() == edited


def test_force_copies_only_what_git_lacks(plant):
    plant.start(HAZOP)
    plant.edit("Overfill", "Spill")
    git = ["git", "-c", "user.name=Engineer", "-c", "user.email=engineer@example.com"]
    for command in (["init", "-q"], ["add", "."], ["commit", "-qm", "Start"]):
        subprocess.run([*git, *command], cwd=plant.folder, check=True)
    assert "is in git's last commit" in plant.run(HAZOP, "--force")
    assert not (plant.folder / ".imports/.copies").exists()
    plant.edit("Overfill", "Pool")
    assert ".copies/1/hazop.csv" in plant.run(HAZOP, "--force")


@pytest.mark.parametrize(("name", "text"), [("source.yaml", "- ["), ("source.yaml", "a"), ("hazop.csv", "ID\n1,2\n")])
def test_a_damaged_record_is_named(plant, name, text):
    plant.start(HAZOP)
    (plant.folder / ".imports/sheet" / name).write_text(text, encoding="utf-8")
    assert f".imports/sheet/{name}" in plant.update(HAZOP, code=2)


@pytest.mark.parametrize("options", [("--update", "--force"), ("--prefer", "file"), ("--revises", "none.csv")])
def test_options_that_do_not_fit(plant, options):
    plant.start(HAZOP)
    assert options[0] in plant.run(HAZOP, *options, code=2)


def as_csv(rows, key, **dialect):
    out = io.StringIO()
    csv.writer(out, **dialect).writerows(
        [[key, "Cause", "Consequence"], *([name, *cells] for name, cells in rows.items())]
    )
    return out.getvalue().encode("utf-8")


@given(st.data())
def test_edits_to_different_cells_always_merge(plant, data):
    """The expected table is the first one with both sides' edits made to it."""
    shutil.rmtree(plant.folder, ignore_errors=True)
    texts = st.sampled_from(["Leak", 'A 2" line', "Hot, dry", "Wet; cold", "Two\nlines", "Öl"])
    base = {f"R{number}": [f"Cause {number}", f"Harm {number}"] for number in range(4)}
    ours, theirs, expected = ({name: list(cells) for name, cells in base.items()} for _ in range(3))
    for name in list(base)[1:]:
        side = data.draw(st.sampled_from([ours, theirs]))
        what = data.draw(st.sampled_from(["delete", "add", "edit", "edit"]))
        if what == "delete":
            del side[name], expected[name]
        elif what == "add":
            side[f"N{name}"] = expected[f"N{name}"] = [f"New {name}", data.draw(texts)]
        else:
            for column in (0, 1):
                side = data.draw(st.sampled_from([ours, theirs]))
                side[name][column] = expected[name][column] = data.draw(texts)
    plant.start(as_csv(base, "Ref"))
    delimiter = data.draw(st.sampled_from(",;\t"))
    quoting = data.draw(st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]))
    (plant.folder / "hazop.csv").write_bytes(as_csv(ours, "ID", delimiter=delimiter, quoting=quoting))
    plant.update(as_csv(theirs, "Ref"))
    with (plant.folder / "hazop.csv").open(encoding="utf-8-sig", newline="") as file:
        assert {name: cells for name, *cells in list(csv.reader(file, delimiter=delimiter))[1:]} == expected


def test_another_file_of_the_same_name_removes_nothing(plant):
    plant.start(HAZOP, name="HAZOP.csv")
    assert "--revises" in plant.update("Ref,Cause,Consequence\n2.1,Trip,Dry run\n", name="HAZOP.csv", code=2)


def test_a_kept_rule_follows_its_renamed_sheet(plant):
    rows = [["Model", "Undetected"], ["PX", 32]]
    plant.start(workbook({"Rev A": rows}), "--map", "Rev A!Undetected=Lambda DU (FIT)", name="rates.xlsx")
    plant.update(workbook({"Rev B": [rows[0], ["PX", 40]]}), name="rates rev B.xlsx")
    assert plant.rows("devices")[0]["Lambda DU"] == "40 FIT"


def test_a_rate_that_cannot_be_used_does_not_leave_the_older_one_in_its_place(plant):
    plant.start("Device,Lambda DU (FIT)\nPX,32\n")
    shutil.rmtree(plant.folder / ".imports")
    plant.run("Device,Lambda DU (FIT)\nPX,see note\n", code=2)
    assert "'32 FIT'" in plant.update("Device,Lambda DU (FIT)\nPX,see note\n", code=2)


def open_pha(cause="Valve shuts", safety="1E-4", asset="1E-3"):
    consequence = {"ID": "q", "Consequence": "Rupture", "Lopa_Required": "true", "Tmel": "1E-5"}
    causes = [{"ID": "c", "Cause": cause, "Frequency": "0.1", "Consequences": [consequence]}]
    severities = [
        {"ID": "v", "Severity_Type": "Safety", "Code": "4", "RM_Tmel": safety},
        {"ID": "w", "Severity_Type": "Asset", "Code": "4", "RM_Tmel": asset},
    ]
    nodes = [
        {"ID": "n", "Node_Description": "Drum", "Deviations": [{"ID": "d", "Deviation": "High", "Causes": causes}]}
    ]
    return json.dumps({"Nodes": nodes, "Risk_Criteria": {"Severities": severities}})


def test_an_open_pha_file_and_its_criteria(plant):
    plant.start(open_pha(), name="a.opha")
    header, row = (plant.folder / "lopa.csv").read_text(encoding="utf-8").splitlines()
    (plant.folder / "lopa.csv").write_text(f"{header},SIF\n{row},SIF-1\n", encoding="utf-8")
    criteria = plant.folder / "criteria.yaml"
    criteria.write_text(criteria.read_text(encoding="utf-8").replace("1E-4", "2E-4") + "# Agreed\n", encoding="utf-8")
    assert "2E-4" in plant.update(open_pha(safety="3E-4"), name="b.opha", code=2)
    assert "Edit lost: criteria.yaml" in plant.run(open_pha(), "--dry-run", name="b.opha")
    plant.update(open_pha(cause="Valve fails shut", asset="5E-3"), name="b.opha")
    assert [(row["SIF"], row["Initiating event"]) for row in plant.rows("lopa")] == [("SIF-1", "Valve fails shut")]
    assert all(text in criteria.read_text(encoding="utf-8") for text in ("2E-4", "5E-3", "# Agreed"))
