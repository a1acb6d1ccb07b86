"""Each mistake in a row, a group or a typical is one error, at the line that the user must edit."""

import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont

from tests.importing.conftest import workbook
from tests.reuse.support import AS_A_ROW, FROM_A_TYPICAL, GROUPS, NO_SIF, TYPICAL, load, only_fault
from tests.support import appended, changed

SIF = "sifs/SIF-1.yaml"
HIGH = "typicals/high-pressure.yaml"


def sensors(cell):
    return {**NO_SIF, "sifs.csv": f'ID,Sensors\nSIF-1,"{cell}"\n'}


def groups(text):
    return {**sensors("pair"), "groups.yaml": text}


def typical(path, old, new):
    return changed(path, old, new, FROM_A_TYPICAL)


MISTAKES = [
    (sensors("PT-1, PT-2"), "sifs.csv:2", "lists tags without a vote"),
    (sensors("2oo3 (PT-1, PT-2)"), "sifs.csv:2", "Sensors: the vote 2oo3 needs 3 members"),
    (sensors("1oo2 (PT-1, PT-2"), "sifs.csv:2", "brackets"),
    (sensors("1oo2 (PT-1,, PT-2)"), "sifs.csv:2", "a member is blank"),
    (sensors("1oo2 PT-1"), "sifs.csv:2", "a vote without its members"),
    (sensors("1oo2 (PT-1, PT-2) + 1oo2 (XV-1, XV-2)"), "sifs.csv:2", "how its parts are joined"),
    ({**NO_SIF, "sifs.csv": "SIF,Proof test interval\nSIF-1,10 years\n"}, "sifs.csv:1", "has no column 'ID'"),
    (groups("pair: [PT-1, PT-2\n"), "groups.yaml:1", "YAML syntax"),
    (groups("pair: [PT-1]\nvalves with bypass: [XV-1]\n"), "groups.yaml:2", "would not be read as a name"),
    (typical(SIF, "2 years", "TBD"), f"{HIGH}:3", "(for SIF-1, with 'drum: 1; interval: TBD')"),
    (typical(HIGH, "V-<drum> is", "<drum tag> is"), f"{SIF}:3", "gives no value for <drum tag>"),
    (
        {**FROM_A_TYPICAL, SIF: None, "sifs.csv": 'ID;Title;With\nSIF-1;Trip;"drum: 1; interval: 43.800 h"\n'},
        "sifs.csv:2",
        "the dot may mark thousands",
    ),
    (sensors("3oo2 (PT-1, PT-2)"), "sifs.csv:2", "is not a vote"),
    (sensors("(PT-1, PT-2)"), "sifs.csv:2", "has no vote"),
    (sensors("1oo2 (PT-1, PT-2, beta: lots)"), "sifs.csv:2", "Sensors: 'lots'"),
    (sensors("1oo2 (PT-1, PT-2, bta: 5%)"), "sifs.csv:2", "no parameter of a vote"),
    (sensors("1oo2 (PT-1, PT-9)"), "sifs.csv:2", "there is no tag 'PT-9'"),
    (sensors("PT-1 with barrier"), "sifs.csv:2", "there is no device 'barrier'"),
    (sensors("1oo1 (" * 30 + "PT-1" + ")" * 30), "sifs.csv:2", "nested too deeply"),
    ({**NO_SIF, "sifs.csv": "SIF,Sensors\nSIF-1,PT-1\n"}, "sifs.csv:1", "the header has no column 'ID'"),
    ({**NO_SIF, "sifs.csv": "ID,Sensors\nSIF-1,PT-1\nSIF-1,PT-2\n"}, "sifs.csv:3", "duplicate id"),
    ({**NO_SIF, "sifs.csv": "ID,Response time\nSIF-1,10\n"}, "sifs.csv:2", "has no unit"),
    ({**NO_SIF, "sifs.csv": "ID,Proof test\nSIF-1,5 years\n"}, "sifs.csv:2", "'5 years' stands under Proof test"),
    ({**NO_SIF, "sifs.csv": "ID,Common cause\nSIF-1,10%\n"}, "sifs.csv:2", "'10%' stands under Common cause"),
    ({**NO_SIF, "sifs.csv": "ID,With\nSIF-1,train: A\n"}, "sifs.csv:2", "and no typical"),
    ({**NO_SIF, "sifs.csv": "ID,Description,What the function does\nSIF-1,a,b\n"}, "sifs.csv:2", "repeats another"),
    (appended(SIF, "id: SIF-1\ntarget_sil: 2\n", AS_A_ROW), f"{SIF}:2", "target_sil of SIF-1 is given twice"),
    (appended(SIF, "id: SIF-1\nsrs:\n  owner: Operator\n", AS_A_ROW), f"{SIF}:3", "it is also at sifs.csv:2"),
    (
        {**NO_SIF, "sifs.csv": "ID,Beta\nSIF-1,5%\n", SIF: "id: SIF-1\nbeta_score: 90\n"},
        f"{SIF}:2",
        "beta_score of SIF-1 is given twice",
    ),
    (groups("pair: {vote: 2oo3, of: [PT-1, PT-2]}\n"), "groups.yaml:1", "needs 3 members"),
    (groups("pair: {of: [PT-1, PT-2]}\n"), "groups.yaml:1", "pair: a group has no vote"),
    (groups("pair:\n  vote: 1oo2\n  of: [PT-1, PT-9]\n"), "groups.yaml:3", "there is no tag 'PT-9'"),
    (groups("pair: {vote: 1oo2, of: [PT-1, PT-2], bet: 5%}\n"), "groups.yaml:1", "unknown key 'bet'"),
    (groups("pair: [PT-1, pair]\n"), "groups.yaml:1", "holds itself"),
    (groups("pair: [PT-1]\nPT-2: [PT-1]\n"), "groups.yaml:2", "the name of a group and also a tag"),
    (groups("pair: 1oo2 (PT-1, PT-2)\npair: [PT-1]\n"), "groups.yaml:2", "is repeated"),
    (groups("pair: 2oo3 (PT-1, PT-2)\n"), "groups.yaml:1", "needs 3 members"),
    ({**groups("pair: [PT-1]\n"), **{"sifs.csv": "ID,Sensors\nSIF-1,pair with valve\n"}}, "sifs.csv:2", "only a tag"),
    (typical(SIF, "high-pressure", "high-presure"), f"{SIF}:2", "there is no typical"),
    (typical(SIF, "drum: 1, ", ""), f"{SIF}:3", "gives no value for <drum>"),
    (typical(SIF, "drum: 1", "drum: ''"), f"{SIF}:3", "gives no value for <drum>"),
    (typical(SIF, "drum: 1", "drum: 1, train: A"), f"{SIF}:3", "takes nothing with <train>"),
    (appended(SIF, "proof_test_interval: 1 year\n", FROM_A_TYPICAL), f"{SIF}:3", "takes nothing with <interval>"),
    (typical(SIF, "2 years", "2"), f"{HIGH}:3", "has no unit"),
    (typical(SIF, "drum: 1", "drum: 2"), f"{HIGH}:7", "the key 'PT-2' is repeated"),
    (typical(HIGH, "target_sil", "target"), f"{HIGH}:2", "unknown key 'target'"),
    (typical(HIGH, "target_sil: 2", "id: SIF-2"), f"{HIGH}:2", "a typical cannot have `id`"),
    (typical(HIGH, "target_sil: 2", "target_sil: [2"), f"{HIGH}:2", "YAML syntax"),
    (
        appended("typicals/old/high-pressure.yaml", TYPICAL, FROM_A_TYPICAL),
        "typicals/old/high-pressure.yaml:1",
        "duplicate",
    ),
    (appended("study.yaml", "typicals: ../company\n", FROM_A_TYPICAL), "study.yaml:8", "no such folder"),
    (
        {**appended("study.yaml", "groups: ../groups.yaml\n", FROM_A_TYPICAL), "../groups.yaml": GROUPS},
        "groups.yaml:1",
        "it is first at ../groups.yaml:1",
    ),
]


@pytest.mark.parametrize(("files", "place", "said"), MISTAKES, ids=[said for _, _, said in MISTAKES])
def test_a_mistake_is_one_error_at_its_line(files, place, said, make_study):
    where, message, hint = only_fault(make_study(files))
    assert (where, said in message, bool(hint)) == (place, True, True), message


def test_a_misspelt_group_is_offered(make_study):
    _, message, hint = only_fault(make_study(typical(HIGH, "inlet valves", "inlet valve")))
    assert (message, hint.split("?")[0]) == ("there is no tag 'inlet valve'", "Did you mean 'inlet valves'")


def test_groups_that_double_at_each_level_are_refused(make_study, cli):
    levels = "".join(f"g{n}: [{', '.join([f'g{n + 1}'] * 9)}]\n" for n in range(9))
    outcome = cli("calc", make_study(groups(f"pair: [g0]\n{levels}g9: [PT-1]\n")))
    assert (outcome.code, "too many other groups" in outcome.err) == (2, True)


@pytest.mark.parametrize(
    "files",
    [
        {"sifs.csv": "SIF no.,Name,Remark\nSIF-1,High pressure,Checked\n"},
        {"sifs.csv": "ID,Name,SIL\nSIF-1,High pressure,2\n"},
        {"sifs.csv": "ID,Title,Checked\nSIF-1,High pressure,yes\n"},
        {"sifs.csv": "ID,Title\nSIF-1,Pressure\n"},
        {"sifs/index.md": "| ID | Title |\n|---|---|\n| [SIF-1](SIF-1.yaml) | High pressure |\n"},
        {"groups.yaml": "operations:\n  part of: the site\n"},
        {"sifs/how to.md": "Write one file for each SIF.\n"},
        {"sifs/vendors.csv": "ID,Vendor\n1,A\n1,B\n"},
        {"groups.yaml": "operations: {lead: Shift supervisor}\n"},
        {"typicals/old.yaml": "a: [\n"},
    ],
    ids=str,
)
def test_a_file_that_release_0_2_0_did_not_read_shuts_no_study(files, make_study):
    own = {**NO_SIF, SIF: "id: SIF-1\ntitle: High pressure\nsensors: PT-1\n"}
    study = load(make_study({**own, **files}))
    assert study.sifs == load(make_study(own, "without")).sifs
    assert [(remark.code, remark.subject) for remark in study.remarks] == [("file-not-read", *files)]


def test_a_table_that_is_passed_over_says_why(make_study):
    files = {**NO_SIF, SIF: "id: SIF-1\n", "sifs.csv": "ID,Test interval\nSIF-1,10 years\n"}
    (remark,) = load(make_study(files)).remarks
    assert remark.message.endswith("the unknown columns 'Test interval'. Did you mean 'Proof test interval'?")


def _workbook(**sheets):
    return {**NO_SIF, "sifs.xlsx": workbook(sheets)}


@pytest.mark.parametrize("struck", ["PT-2", ", PT-2"])
def test_a_leg_that_is_struck_out_earns_nothing(struck, make_study):
    cell = CellRichText("1oo2 (PT-1, PT-2".removesuffix(struck), TextBlock(InlineFont(strike=True), struck), ")")
    where, message, _ = only_fault(make_study(_workbook(SIFs=[["ID", "Sensors"], ["SIF-1", cell]])))
    assert (where, message.partition(":")[0]) == ("sifs.xlsx:2", "Sensors")


def test_the_other_sheets_of_a_workbook_give_no_sifs(make_study):
    files = _workbook(
        Revisions=[["Rev", "Description", "Title"], ["A", "First issue", "Register"]],
        SIFs=[["ID", "Sensors"], ["SIF-1", "PT-1"]],
        Holds=[["ID", "Description"], ["H1", "Vendor data"]],
    )
    study = load(make_study(files))
    assert (list(study.sifs), [remark.code for remark in study.remarks]) == (["SIF-1"], ["file-not-read"] * 2)


def test_an_open_leg_without_quotes_in_yaml(make_study):
    _, _, hint = only_fault(make_study({**NO_SIF, SIF: "id: SIF-1\nsensors: {vote: 2oo3, of: [PT-1, ?, ?]}\n"}))
    assert "put an open leg in quotes" in hint
