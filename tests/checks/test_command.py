"""`check` and `explain`: formats, exit codes, waivers and the as-of date."""

import pytest

from sil_docs.checks import RULES, check
from tests.checks.support import CLEAN, RUNNING, add, assessed, edit

GAP = edit("lopa.csv", "2e-5", "5e-6")
WARNING = edit("study.yaml", "5%", "0")


def waived(row, files=GAP):
    return add("waivers.csv", f"Code,Subject,Reason,Owner,Expires\n{row}\n", files)


def codes(outcome):
    return [finding["code"] for finding in outcome.json["findings"]]


@pytest.mark.parametrize("format", ["text", "json", "github"])
@pytest.mark.parametrize(
    ("files", "plain", "strict"),
    [
        (CLEAN, 0, 0),
        ({**CLEAN, "notes/a.md": "At 20 °C".encode("cp1252")}, 0, 0),
        (WARNING, 0, 1),
        (GAP, 1, 1),
        (waived("target-not-met,SIF-1,Until the turnaround,Plant manager,"), 0, 0),
        (edit("lopa.csv", "2e-5", "often"), 2, 2),
    ],
)
def test_exit_codes(cli, make_study, files, plain, strict, format):
    command = ("check", make_study(files), "--format", format)
    assert (cli(*command).code, cli(*command, "--strict").code) == (plain, strict)


def test_each_format_names_file_line_and_code(cli, make_study, tmp_path, monkeypatch):
    make_study(WARNING, "a,b")
    monkeypatch.chdir(tmp_path)
    (finding,) = cli("check", "a,b", "--format", "json").json["findings"]
    message, remedy = finding.pop("message"), RULES["beta-zero"].remedy
    place = {"file": "a,b/study.yaml", "line": 7}
    assert finding == {"code": "beta-zero", "severity": "warning", "study": "a,b", "subject": "SIF-1", **place}
    assert cli("check", "a,b", "--as-of", "2026-06-01").out.splitlines() == [
        f"a,b/study.yaml:7: warning: {message} [beta-zero] (SIF-1)",
        f"  hint: {remedy}",
        "Judged as of 2026-06-01.",
        "0 errors, 1 warning",
    ]
    annotation = f"::warning file=a%2Cb/study.yaml,line=7,title=beta-zero::{message} {remedy}\n"
    notice = "::notice title=sil-docs::Judged as of 2026-06-01.\n"
    assert cli("check", "a,b", "--format", "github", "--as-of", "2026-06-01").out == annotation + notice


@pytest.mark.parametrize("format", ["text", "github"])
def test_study_text_cannot_start_a_line_or_steer_the_terminal(cli, make_study, format):
    files = edit("instruments.csv", "30 barg", '"50 barg\n::error::x \x1b[2J"')
    out = cli("check", make_study(files), "--format", format).out
    assert "trip-point-out-of-range" in out
    assert "\n::error::x" not in out
    assert "\x1b" not in out


def test_a_waiver_is_kept_with_its_finding_and_changes_no_verdict(cli, make_study):
    folder = make_study(waived("target-not-met,SIF-1,Until the turnaround,Plant manager,"))
    (finding,) = check(assessed(folder))
    assert (finding.waiver.reason, finding.waiver.owner) == ("Until the turnaround", "Plant manager")
    assert cli("check", folder).out.splitlines()[1:] == ["0 errors, 0 warnings, 1 waived"]
    assert cli("calc", folder, "--format", "json").json["studies"][0]["sifs"][0]["verdict"] == "not met"


@pytest.mark.parametrize(
    ("row", "also"),
    [
        ("target-not-met,SIF-1,Accepted,Process,2020-01-01", ["waiver-expired"]),
        ("target-not-met,SIF-2,Accepted,Process,", ["waiver-unused"]),
        ("target-not-meet,SIF-1,Accepted,Process,", ["waiver-unused"]),
        ("moc-missing,SIF-1,Never waived,Process,", ["waiver-unused"]),
    ],
)
def test_a_waiver_that_does_not_apply_hides_nothing(cli, make_study, row, also):
    assert codes(cli("check", make_study(waived(row)), "--format", "json")) == ["target-not-met", *also]


@pytest.mark.parametrize("cells", [",Process", "Accepted,", "TBD,Process", "Accepted,?"])
def test_a_waiver_needs_a_reason_and_an_owner(cli, make_study, cells):
    outcome = cli("check", make_study(waived(f"target-not-met,SIF-1,{cells},")))
    assert outcome.code == 2
    assert "waivers.csv:2" in outcome.err


def test_one_tags_waiver_does_not_cover_a_list_of_tags(cli, make_study):
    spares = add("instruments.csv", "".join(f"TT-{n},,,,,,\n" for n in range(9)))
    folder = make_study(waived("instrument-unused,TT-0,A spare,Maintenance,", spares))
    assert codes(cli("check", folder, "--format", "json")) == ["instrument-unused"]


def test_the_option_wins_over_the_study_and_that_over_the_environment(cli, make_study, monkeypatch):
    free, pinned = make_study(RUNNING), make_study(add("study.yaml", "as_of: 2026-06-01\n", RUNNING), "pinned")
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1780272000")  # 2026-06-01
    assert cli("check", free).code == 0
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1893456000")  # 2030-01-01
    assert codes(cli("check", free, "--format", "json")) == ["proof-test-overdue"]
    assert cli("check", pinned).code == 0
    assert [cli("check", pinned, "--as-of", day).code for day in ("2027-01-10", "2027-01-11")] == [0, 1]


def test_a_bad_date_is_refused(cli, make_study, monkeypatch):
    assert cli("check", make_study(CLEAN), "--as-of", "03/04/2026").code == 2
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "yesterday")
    outcome = cli("check", make_study(CLEAN))
    assert outcome.code == 2
    assert "SOURCE_DATE_EPOCH" in outcome.err


def test_explain(cli):
    listing = cli("explain").out
    assert [code for code in RULES if code not in listing] == []
    assert RULES["beta-zero"].remedy in cli("explain", "BETA-ZERO").out
    unknown = cli("explain", "beta-zer0")
    assert unknown.code == 2
    assert "beta-zero" in unknown.err
