"""Each study under cases/ gives the output that was reviewed for it. See cases/README.md."""

import shutil
from pathlib import Path

import pytest

from sil_docs.checks import RULES
from sil_docs.checks.change import NEVER_WAIVED
from sil_docs.checks.pinned_date import AS_OF_HIDES
from tests.checks.support import AS_OF, CLEAN_FOLDER

CASES_FOLDER = Path(__file__).parent / "cases"
HEADING = "== "


def folders_in(parent):
    return sorted(path for path in parent.iterdir() if path.is_dir())


RULE_FOLDERS = folders_in(CASES_FOLDER)
CASES = [case for rule in RULE_FOLDERS for case in folders_in(rule)]


def expected_outputs(rule):
    """The lines of a rule's expected.txt, by the name of the case."""
    outputs = {}
    for line in (rule / "expected.txt").read_text(encoding="utf-8").splitlines():
        if line.startswith(HEADING):
            name = line.removeprefix(HEADING)
            assert name not in outputs
            outputs[name] = []
        elif line:
            outputs[name].append(line)
    return outputs


@pytest.mark.parametrize("case", CASES, ids=[f"{case.parent.name}/{case.name}" for case in CASES])
def test_check_prints_the_reviewed_output(cli, tmp_path, monkeypatch, case):
    study = tmp_path / "plant"
    shutil.copytree(CLEAN_FOLDER, study)
    shutil.copytree(case, study, dirs_exist_ok=True)
    monkeypatch.chdir(study)
    outcome = cli("check", ".", "--as-of", AS_OF)
    assert outcome.err == ""
    *findings, judged, totals = outcome.out.splitlines()
    assert f"udged as of {AS_OF}" in judged
    assert [*findings, totals] == expected_outputs(case.parent)[case.name]


@pytest.mark.parametrize("rule", RULE_FOLDERS, ids=[rule.name for rule in RULE_FOLDERS])
def test_a_rule_trips_once_and_spares_the_near_miss(rule):
    outputs = expected_outputs(rule)
    assert set(outputs) == {case.name for case in folders_in(rule)}
    trips = [name for name in outputs if name.startswith("trip-")]
    near_misses = [name for name in outputs if name.startswith("near-miss-")]
    assert trips
    assert near_misses
    assert set(outputs) == {*trips, *near_misses}
    for name in trips:
        assert "\n".join(outputs[name]).count(f"[{rule.name}]") == 1, name
    for name in near_misses:
        assert f"[{rule.name}]" not in "\n".join(outputs[name]), name


def test_no_rule_lacks_a_case():
    # Those on approvals and changes need a history, and the one on a pinned date needs today. See tests/record/.
    codes = set(RULES) - {*NEVER_WAIVED, AS_OF_HIDES, "moc-incomplete"}
    assert codes == {rule.name for rule in RULE_FOLDERS}
