import csv
import io

import pytest
from openpyxl import Workbook

from tests.change.repository import snapshot
from tests.change.support import WAIVED
from tests.support import SMALL, appended, changed, link, write_files

WORSE = changed("study.yaml", "1 year", "10 years")


@pytest.fixture
def diff(cli, make_study):
    def compare(new, old=SMALL, *options):
        return cli("diff", make_study(new, "new"), "--base", make_study(old, "old"), *options or ("--format", "json"))

    return compare


def fields(outcome):
    return [(change["kind"], change["id"], change["field"]) for change in outcome.json["changes"]]


def test_json_has_the_contracts_names(diff, cli, make_study):
    found = diff(changed("devices.csv", "1200", "2400")).json
    assert found["changes"] == [
        {"study": "new", "kind": "device", "id": "valve", "field": "lambda_du", "old": "1200 FIT", "new": "2400 FIT"}
    ]
    (impact,) = found["impacts"]
    assert list(impact) == ["study", "sif", "old", "new"]
    assert impact["old"] == cli("calc", make_study(SMALL), "--format", "json").json["studies"][0]["sifs"][0]
    assert impact["new"]["pfd_avg"] > impact["old"]["pfd_avg"]


def reordered(text):
    header, *rows = text.splitlines()
    return "\n".join([header, *reversed(rows)])


def as_workbook(text):
    book, data = Workbook(), io.BytesIO()
    for row in csv.reader(text.splitlines()):
        book.active.append(row)
    book.save(data)
    return data.getvalue()


@pytest.mark.parametrize(
    "files",
    [
        {path: text.replace("\n", "\r\n").encode("utf-8-sig") for path, text in SMALL.items()},
        {**SMALL, "instruments.csv": reordered(SMALL["instruments.csv"])},
        {**SMALL, "sifs/SIF-1.yaml": None, "sifs/drum.yaml": SMALL["sifs/SIF-1.yaml"]},
        {**SMALL, "devices.csv": None, "devices.xlsx": as_workbook(SMALL["devices.csv"])},
        changed("study.yaml", "1 year", "8760 h"),
        changed("study.yaml", "5%", "0.05 # a comment"),
        changed("devices.csv", "1200", "1.2e-6 /h"),
        changed("sifs/SIF-1.yaml", "[XV-1, XV-2]", "[XV-2, XV-1]"),
        appended("sifs/SIF-1.yaml", "mode: low demand\n"),
    ],
    ids=["line-ends", "row-order", "file-name", "workbook", "unit", "percent", "rate-unit", "member-order", "default"],
)
def test_the_same_content_is_no_change(diff, files):
    assert diff(files).json == {"format": 1, "changes": [], "impacts": []}


def test_an_srs_time_in_another_unit_is_no_change(diff):
    old, new = (appended("sifs/SIF-1.yaml", f"srs: {{response_time: {time}}}\n") for time in ("60 s", "1 min"))
    assert fields(diff(new, old)) == []


def test_a_changed_workbook_is_diffed_by_field(diff):
    old, new = (
        {**SMALL, "devices.csv": None, "devices.xlsx": as_workbook(SMALL["devices.csv"].replace("1200", rate))}
        for rate in ("1200", "1300")
    )
    assert fields(diff(new, old)) == [("device", "valve", "lambda_du")]


def test_a_default_reaches_only_the_sifs_that_do_not_override_it(diff):
    second = SMALL["sifs/SIF-1.yaml"].replace("SIF-1", "SIF-2") + "proof_test_interval: 6 months\n"
    found = diff({**WORSE, "sifs/2.yaml": second}, {**SMALL, "sifs/2.yaml": second}).json
    assert [impact["sif"] for impact in found["impacts"]] == ["SIF-1"]


def test_inherited_requirements_and_library_values_reach_a_sif(diff):
    def files(reset, presence, unused):
        criteria = f"modifiers: {{presence: {presence}, ignition: {unused}}}\n"
        return {
            **changed("lopa.csv", "presence: 0.5", "presence"),
            "criteria.yaml": criteria,
            "srs.yaml": f"reset: {reset}",
        }

    old = files("Manual", 0.5, 0.3)
    assert len(diff(files("Local", 0.5, 0.3), old).json["impacts"]) == 1
    assert diff(files("Manual", 1, 0.3), old).json["impacts"][0]["new"]["required_rrf"] == 500
    unused = diff(files("Manual", 0.5, 1), old)
    assert (fields(unused), unused.json["impacts"]) == (
        [("criteria", "criteria", "modifiers.ignition.probability")],
        [],
    )


def test_the_order_of_a_matrixs_classes_is_a_change(diff):
    matrix = "risk_matrix: {severities: {1: a}, likelihoods: {%s}, ranks: {L: a, H: b}, cells: {1: [L, H]}}"
    old, new = ({"criteria.yaml": matrix % order} for order in ("A: a, B: b", "B: b, A: a"))
    assert fields(diff(new, old)) == [("criteria", "criteria", "risk_matrix.likelihoods (order)")]


def test_text_gives_results_then_causes_then_what_to_redo(diff):
    text = diff(WORSE, SMALL, "--format", "text").out
    said = [
        "met → not met (worse)",
        "[target-not-met]",
        "proof_test_interval: 1 year → 10 years",
        "maintenance planning",
    ]
    assert sorted(said, key=text.index) == said


@pytest.mark.parametrize(
    ("old", "new", "code"),
    [
        (SMALL, WORSE, 1),
        (WORSE, SMALL, 0),
        (SMALL, changed("study.yaml", "1 year", "13 months"), 0),  # worse, and within its target
        (WORSE, changed("devices.csv", "1200", "1500", WORSE), 1),  # further short
        (WORSE, changed("devices.csv", "1200", "1100", WORSE), 0),
        (SMALL, changed("lopa.csv", "2e-5", "2e-6"), 1),  # the target rose
        (SMALL, changed("study.yaml", "  beta: 5%\n", ""), 1),  # now unknown
        (WORSE, changed("lopa.csv", "PIC-9,0.1", "PIC-9,", WORSE), 1),  # a shortfall hidden by a blank
        (SMALL, {**SMALL, "sifs/SIF-1.yaml": None}, 1),  # deleted, and the LOPA needs it
        (SMALL, changed("lopa.csv", ",SIF-1,", ",,", {**SMALL, "sifs/SIF-1.yaml": None}), 1),
        (SMALL, {**SMALL, "sifs/SIF-1.yaml": None, "lopa.csv": None}, 0),
        (SMALL, {**SMALL, "sifs/2.yaml": "id: SIF-2"}, 0),  # a new one, not designed yet
    ],
)
def test_fail_on_regression(diff, old, new, code):
    assert diff(new, old, "--fail-on-regression").code == code
    assert diff(new, old, "--format", "text").code == 0


def test_markdown_of_a_large_change_fits_a_comment_and_says_what_it_leaves_out(diff):
    many = {f"sifs/{n}.yaml": SMALL["sifs/SIF-1.yaml"].replace("SIF-1", f"S-{n}") for n in range(500)}
    text = diff({**WORSE, **many}, {**SMALL, **many}, "--format", "markdown").out
    assert len(text.encode()) < 65_536
    assert "501 SIFs affected" in text
    assert "more SIFs" in text
    assert "| SIF-1 | met → not met (worse)" in text


def test_markdown_keeps_user_text_literal(diff):
    from markdown_it import MarkdownIt

    title = "<b>x</b> | *y* [z](http://a) `c` & \\ #1"
    text = diff(
        changed("sifs/SIF-1.yaml", "High drum pressure closes the inlet", f"'{title}'"), SMALL, "--format", "markdown"
    )
    tokens = [
        child for token in MarkdownIt("commonmark").enable("table").parse(text.out) for child in token.children or ()
    ]
    assert any(token.type == "text" and token.content.endswith(title) for token in tokens)


def test_working_tree_against_a_revision_from_another_folder(repo, cli, tmp_path, monkeypatch):
    write_files(repo.root / "studies/plant", WORSE)
    monkeypatch.chdir(tmp_path)
    before = snapshot(repo.root)
    for path in (repo.root / "studies", repo.root / "studies/plant"):
        found = cli("diff", path, "--base", "HEAD", "--format", "json")
        assert fields(found) == [("study", "study", "defaults.proof_test_interval")]
    assert cli("check", repo.root / "studies", "--base", "main").code == 1
    assert cli("build", repo.root / "studies", "-o", tmp_path / "site").code == 0
    assert cli("build", repo.root / "studies", "-o", tmp_path / "site", "--rev", "HEAD").code == 0
    assert snapshot(repo.root) == before


def test_head_is_read_from_git_not_from_the_folder(repo, cli):
    repo.commit("Test less often", WORSE)
    write_files(repo.root / "studies/plant", {"study.yaml": "[broken"})
    (impact,) = cli("diff", "--base", "HEAD~1", "--head", "HEAD", "--format", "json").json["impacts"]
    assert (impact["old"]["verdict"], impact["new"]["verdict"]) == ("met", "not met")


@pytest.mark.parametrize("path", ["studies", "studies/ถัง 2"])
def test_a_renamed_study_is_no_change(repo, cli, path):
    repo.git("mv", "studies/plant", "studies/ถัง 2")
    assert cli("diff", path, "--base", "HEAD").out == "No changes.\n"


def test_a_deleted_sif_has_no_new_side(repo, cli):
    repo.git("rm", "studies/plant/sifs/SIF-1.yaml")
    (impact,) = cli("diff", "--base", "HEAD", "--format", "json").json["impacts"]
    assert (impact["old"]["verdict"], impact["new"]) == ("met", None)


def test_a_shared_library_is_read_at_the_same_revision(repo, cli):
    repo.git("rm", "studies/plant/devices.csv")
    write_files(repo.root, {"company/devices.csv": SMALL["devices.csv"]})
    repo.commit("Share the data", {"study.yaml": SMALL["study.yaml"] + "devices: ../../company/devices.csv\n"})
    write_files(repo.root, {"company/devices.csv": SMALL["devices.csv"].replace("1200", "9000")})
    found = cli("diff", "studies/plant", "--base", "HEAD", "--format", "json")
    assert fields(found) == [("device", "valve", "lambda_du")]
    assert found.json["impacts"][0]["new"]["verdict"] == "not met"


@pytest.mark.parametrize("revision", ["no-such-tag", "--output=stolen", "-p", "HEAD~9", "", "HEAD:studies", "a\nb"])
@pytest.mark.parametrize("command", [("diff", "--base"), ("check", "--base"), ("build", "--rev")])
def test_a_bad_revision_is_one_line_and_exit_2(repo, cli, command, revision):
    before = snapshot(repo.root)
    found = cli(command[0], f"{command[1]}={revision}")
    assert (found.code, found.out, found.err.count("\n")) == (2, "", 1)
    assert snapshot(repo.root) == before


def test_a_revision_without_git_says_so(cli, make_study):
    found = cli("diff", make_study(SMALL), "--base", "main")
    assert (found.code, "not in a git repository" in found.err) == (2, True)


def test_an_unreadable_base_is_named_by_its_commit(repo, cli):
    commit = repo.commit("Break it", changed("devices.csv", "1200", "many"))
    write_files(repo.root / "studies/plant", SMALL)
    found = cli("diff", "--base", "HEAD")
    assert found.code == 2
    assert found.err.startswith(f"{commit[:10]}:/studies/plant/devices.csv:4:")


@pytest.mark.parametrize("table", ["{1oo2: 9}", "{1oo3: 0.5}"])
def test_beta_multipliers_reach_every_redundant_sif(diff, table):
    assert diff({**SMALL, "criteria.yaml": f"beta_multipliers: {table}"}, SMALL, "--fail-on-regression").code == 1


def test_a_shortfall_hidden_by_a_second_blank_is_a_regression(diff):
    old = changed("devices.csv", "controller,B,10", "controller,B,", WORSE)
    assert diff(changed("devices.csv", "1200", "", old), old, "--fail-on-regression").code == 1


def test_a_lopa_that_is_no_longer_read_is_no_pass(diff):
    old = appended("sifs/SIF-1.yaml", "target_sil: 1\n", WORSE)
    (impact,) = diff({**old, "lopa.csv": None, "lopa.xls": SMALL["lopa.csv"]}, old).json["impacts"]
    assert (impact["old"]["verdict"], impact["new"]["verdict"]) == ("not met", "incomplete")


def test_a_header_in_another_case_and_a_renamed_note_are_no_change(diff):
    old = {"layers.csv": "ID,Vendor name\nA,x", "notes/a.md": "# Basis\nText"}
    assert fields(diff({"layers.csv": "id,Vendor  Name\nA,x", "notes/b.md": "# Basis\nText"}, old)) == []


def test_a_deleted_study_is_a_regression(repo, cli):
    repo.commit("Add another", {"study.yaml": "format: 1"}, under="studies/other")
    repo.git("mv", "studies/plant/study.yaml", "studies/plant/study.yml")
    assert cli("diff", "--base", "HEAD", "--fail-on-regression").code == 1


def test_a_study_renamed_and_edited_at_once_is_still_compared(repo, cli):
    repo.git("mv", "studies/plant", "studies/unit")
    edited = {path: text.replace("\n", ",Rev\n") for path, text in SMALL.items() if path.endswith(".csv")}
    write_files(repo.root / "studies/unit", changed("study.yaml", "  mttr: 8 h\n", "", SMALL | edited))
    (impact,) = cli("diff", "--base", "HEAD", "--format", "json").json["impacts"]
    assert (impact["old"]["verdict"], impact["new"]["verdict"]) == ("met", "incomplete")


def test_a_study_behind_a_symbolic_link(repo, cli):
    repo.git("mv", "studies/plant", "real")
    (repo.root / "studies").mkdir(exist_ok=True)
    link(repo.root / "studies/plant", "../real")
    repo.git("config", "core.symlinks", "true")
    repo.commit("Link it")
    assert cli("diff", "--base", "HEAD").out == "No changes.\n"


def test_a_name_that_is_both_folder_and_revision_is_refused(repo, cli):
    write_files(repo.root / "main", SMALL)
    assert [cli("diff", "--base", base).code for base in ("main", "./main", "main~0")] == [2, 0, 0]


CREDITS = """\
credit_matrix:
  frequency_classes: {F: a}
  consequence_classes: {C: a}
  cells: {F: [4]}
  layers: {strong: 2, weak: 1}
"""
CREDITED = {
    **SMALL,
    "lopa.csv": None,
    "criteria.yaml": CREDITS,
    "layers.csv": "ID,Kind,Tags\nA,strong,PSV-1\nB,weak,PSV-1",
    "credit_matrix.csv": "ID,SIF,Frequency class,Consequence class,Layers\nC-1,SIF-1,F,C,A; B",
}
COUNTED = {
    **SMALL,
    "criteria.yaml": "initiating_events: {Pipe leak: {frequency: 1e-3, per: 100 m}}",
    "lopa.csv": "ID,SIF,Initiating event,Count,Tolerable frequency\nL-1,SIF-1,Pipe leak,25 m,1e-5",
}
SPELT_TWICE = {
    **changed("lopa.csv", "presence: 0.5", "PRESENCE"),
    "criteria.yaml": "modifiers: {presence: 0.5, Presence: 0.1}",
}


@pytest.mark.parametrize(
    ("old", "edit", "field"),
    [
        (COUNTED, ("lopa.csv", "25 m", "25 km"), "count"),
        (CREDITED, ("credit_matrix.csv", "A; B", "B; A"), "layers"),
        (
            SPELT_TWICE,
            ("criteria.yaml", "presence: 0.5, Presence: 0.1", "Presence: 0.1, presence: 0.5"),
            "modifiers (order)",
        ),
    ],
)
def test_a_unit_or_an_order_that_changes_the_target_is_a_change(diff, old, edit, field):
    result = diff(changed(*edit, old), old).json
    assert [change["field"] for change in result["changes"]] == [field]
    (impact,) = result["impacts"]
    assert impact["old"] != impact["new"]


def test_a_rule_of_which_only_the_name_is_written_is_a_change(diff):
    new = changed("criteria.yaml", "weak: 1", "weak: 1, other: {}", CREDITED)
    assert fields(diff(new, CREDITED)) == [("criteria", "criteria", "credit_matrix.layers.other")]


def test_a_file_that_is_not_read_is_a_change_and_a_regression(diff):
    new = {**SMALL, "lopa.xls": SMALL["lopa.csv"]}
    assert fields(diff(new)) == [("unread_file", "lopa.xls", "finding")]
    assert diff(new, SMALL, "--fail-on-regression").code == 1


def test_a_sif_that_takes_over_a_doubtful_row_affects_the_one_that_had_it(diff):
    old = appended("lopa.csv", "L-2,,SIF-01,People,Other,,0.1,,,1e-6,Illustrative\n")
    text = diff({**old, "sifs/2.yaml": "id: SIF-01"}, old, "--format", "text").out
    assert "incomplete → met" in text
    assert "It no longer rests on LOPA L-2" in text


def test_a_new_sif_that_a_doubt_keeps_from_being_met_is_a_regression(diff):
    new = changed("layers.csv", "relief,PSV-1", "relief,XV-1")
    assert diff(new, {**new, "sifs/SIF-1.yaml": None}, "--fail-on-regression").code == 1
    assert diff(changed("devices.csv", "1200", "1100", new), new, "--fail-on-regression").code == 0


@pytest.mark.parametrize(("day", "verdict"), [("2027-01-01", "met"), ("2027-01-02", "incomplete")])
def test_both_sides_are_judged_as_of_the_date_given(diff, day, verdict):
    (impact,) = diff(changed("devices.csv", "1200", "1100", WAIVED), WAIVED, "--format=json", "--as-of", day).json[
        "impacts"
    ]
    assert (impact["old"]["verdict"], impact["new"]["verdict"]) == (verdict, verdict)


@pytest.mark.parametrize(("since", "affected"), [("2025-01-05", []), ("2001-01-05", ["SIF-1"])])
def test_a_validation_affects_a_sif_only_where_it_shows_that_the_mission_is_over(diff, since, affected):
    new = {**SMALL, "records/validations.csv": f"SIF,Date,Result\nSIF-1,{since},pass\n"}
    assert [i["sif"] for i in diff(new, SMALL, "--format=json", "--as-of=2026-06-01").json["impacts"]] == affected


def test_a_tag_that_another_row_makes_known_affects_the_sif_whose_text_has_it(diff):
    row = "L-2,,SIF-1,Asset,P-7 trips,,0.1,,Restart of P-7: 0.01,1e-5,Illustrative\n"
    old = appended("lopa.csv", row + "L-3,,,Asset,Other,,0.1,,,1,Illustrative\n")
    (impact,) = diff(changed("lopa.csv", "Other,,", "Other,P-7,", old), old).json["impacts"]
    assert (impact["old"]["verdict"], impact["new"]["verdict"]) == ("met", "incomplete")


def test_the_order_of_rows_and_of_layers_decides_no_doubt(cli, make_study):
    def result(rows, layers):
        header = "ID,SIF,Category,Frequency,IPLs,Tolerable frequency\n"
        files = {
            "lopa.csv": header + "\n".join(rows).format("; ".join(layers)),
            "layers.csv": "ID,Type,Tags,PFD\nA,BPCS,TT-5,0.1\nB,relief,TT-5,0.1",
            "waivers.csv": "Code,Subject,Reason,Owner\ncategories-alike,L-2,Two harms,Technical authority",
        }
        return cli("calc", make_study(SMALL | files), "--format", "json").json["studies"][0]["sifs"]

    rows = ["L-1,SIF-1,People,5,{},1e-2", "L-2,SIF-1,Safety,0.1,,1e-2"]
    assert result(rows, "AB") == result(rows[::-1], "AB") == result(rows, "BA")
