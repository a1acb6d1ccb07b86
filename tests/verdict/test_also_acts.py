"""Outputs that act and earn no credit. All data is illustrative."""

import pytest

from tests.change.support import APPROVER, codes
from tests.verdict.plant import OTHER_SIF, plant

VENT = {"also_acts": "[XV-3]"}
NO_DATA = {"XV-3": {"Device": "", "Action": "Open"}}


def test_it_changes_no_result_and_needs_no_failure_data(judged):
    without = judged(plant(tags=NO_DATA))
    result = judged(plant(sif=VENT | {"actions": "{XV-3: Open fully}"}, tags=NO_DATA))
    assert result.json == without.json
    assert result.codes == without.codes
    assert "XV-3" not in [finding.subject for finding in result.findings]


def test_two_sifs_must_not_drive_it_opposite_ways(judged):
    other = {"sifs/2.yaml": OTHER_SIF + "also_acts: [XV-3]\nactions: {XV-3: Close}\n"}
    assert "opposite-actions" in judged(plant(sif=VENT, tags=NO_DATA, files=other)).codes


@pytest.mark.parametrize(("valves", "verdict"), [("XV-3", "met"), ("{vote: 1oo2, of: [XV-1, XV-3]}", "incomplete")])
def test_it_must_not_stand_in_the_structure_too(judged, valves, verdict):
    result = judged(plant(sif=VENT | {"final_elements": valves}))
    assert (result.verdict, result.json["doubts"]) == (verdict, ["output-also-credited"])


def test_an_alternative_may_take_credit_for_it(cli, make_study):
    alternative = {"alternatives": "[{name: both, final_elements: {vote: 1oo2, of: [XV-1, XV-3]}}]"}
    outcome = cli("calc", make_study(plant(sif=VENT | alternative)), "--alternatives", "--format", "json")
    assert outcome.json["studies"][0]["sifs"][0]["alternatives"][0]["verdict"] == "met"


def test_a_removed_one_is_a_finding_and_leaves_the_verdict(judged):
    result = judged(plant(sif=VENT, tags={"XV-3": {"Removed": "2026-01-01"}}))
    assert (result.verdict, "tag-removed" in result.codes) == ("met", True)


@pytest.mark.parametrize(
    ("tags", "verdict", "code"),
    [("XV-3", "incomplete", "layer-not-independent"), ("PIC-7; XV-3", "met", "output-shared")],
)
def test_a_layer_that_uses_it_needs_a_sensor_of_its_own(judged, tags, verdict, code):
    layer = {"ID": "Vent", "Type": "other", "Tags": tags, "PFD": "0.01"}
    result = judged(plant(row={"IPLs": "Vent"}, layers=[layer], sif=VENT))
    assert (result.verdict, result.codes & {"layer-not-independent", "output-shared"}) == (verdict, {code})


def test_a_cause_that_fails_it_is_no_doubt(judged):
    result = judged(plant(row={"Cause tags": "XV-3"}, sif=VENT))
    assert (result.verdict, result.json["doubts"], "output-shared" in result.codes) == ("met", [], True)


def test_a_change_of_its_action_makes_the_approval_stale(cli, make_study):
    folder = make_study(plant(sif=VENT, tags=NO_DATA))
    assert cli("approve", folder, "--sif", "SIF-1", *APPROVER).code == 0
    assert "approval-stale" not in codes(cli, folder)
    make_study(plant(sif=VENT, tags={"XV-3": {"Device": "", "Action": "Close"}}))
    assert "XV-3, action: Open → Close" in codes(cli, folder)["approval-stale"]
