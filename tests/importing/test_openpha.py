import base64
import json

import pytest

CAUSE = {"ID": "c", "Cause": "Valve shuts", "Frequency": "0.1"}
CONSEQUENCE = {
    "ID": "q",
    "Consequence": "Rupture",
    "Lopa_Required": "true",
    "Tmel": "1E-5",
    "Rrf": "10",
    "Conditional_Modifiers": [{"ID": "m", "CM_Description": "Ignition: delayed", "CM_Probability": "0.5"}],
    "Safeguard_IDs": [{"ID": "s"}, {"ID": "empty"}],
}


def study_file(deviation=None, **safeguard):
    deviation = deviation or {"Causes": [{**CAUSE, "Consequences": [CONSEQUENCE]}]}
    return json.dumps(
        {
            "Nodes": [{"ID": "n", "Node_Description": "Drum", "Deviations": [{"Deviation": "High", **deviation}]}],
            "Safeguards": [{"ID": "s", "Safeguard": "Relief", "Is_Ipl": "true", "Pfd": "0.01", **safeguard}],
            "Parking_Lot": [{"ID": "p", "Parking_Lot_Issue": "Ask the vendor"}],
            "Risk_Criteria": {"Severities": [{"ID": "v", "Severity_Type": "Safety", "Code": "4", "RM_Tmel": "1E-4"}]},
        }
    )


def test_both_nestings_give_one_result(imported):
    first = imported(study_file(), name="a.opha")
    second = imported(study_file({"Consequences": [{**CONSEQUENCE, "Causes": [CAUSE]}]}), "--force", name="a.opha")
    assert first.rrfs == second.rrfs == [50]  # 0.1 x 0.5 x 0.01 / 1e-5
    assert first.column("hazop", "cause") == second.column("hazop", "cause") == ["Valve shuts"]
    assert "says RRF 10, ours is 50" in first.report
    assert "Parking lot (1 entry)" in first.report


@pytest.mark.parametrize(
    ("safeguard", "rrf"),
    [
        ({"Pfd": "Low"}, None),
        ({"Pfd": ""}, None),
        ({"Pfd": "0"}, None),
        ({"Is_Ipl": "null"}, 5000),
        ({"Disabled": True}, 5000),
    ],
)
def test_credit_only_for_an_ipl_with_a_pfd(imported, safeguard, rrf):
    assert imported(study_file(**safeguard), name="a.opha").rrfs == [rrf]


def test_the_study_keeps_its_own_criteria(imported, make_study):
    folder = make_study({"criteria.yaml": "source: Company\n"})
    assert "criteria of its own" in imported(study_file(), "--force", name="a.opha").report
    assert (folder / "criteria.yaml").read_text("utf-8") == "source: Company\n"


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (base64.b64encode(b"Salted__" + bytes(range(99))), "password"),
        ('{"Nodes": [', "JSON"),
        ("[]", "no list of nodes"),
    ],
)
def test_files_that_cannot_be_read(attempt, content, message):
    outcome = attempt(content, name="a.opha")
    assert outcome.code == 2
    assert message in outcome.err
