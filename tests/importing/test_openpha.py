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


def study_file(deviation=None, settings=None, **safeguard):
    deviation = deviation or {"Causes": [{**CAUSE, "Consequences": [CONSEQUENCE]}]}
    return json.dumps(
        {
            "Settings": settings or {},
            "Nodes": [{"ID": "n", "Node_Description": "Drum", "Deviations": [{"Deviation": "High", **deviation}]}],
            "Safeguards": [{"ID": "s", "Safeguard": "Relief", "Is_Ipl": "true", "Pfd": "0.01", **safeguard}],
            "Parking_Lot": [{"ID": "p", "Parking_Lot_Issue": "Ask the vendor"}],
            "Pha_Recommendations": [{"ID": "r", "Pha_Recommendation_Comments": "Keep P &lt; 5 bar"}],
            "Risk_Criteria": {
                "Severities": [
                    {"ID": "v", "Severity_Type": "Safety", "Code": "4", "RM_Tmel": "1E-4"},
                    {"ID": "e", "Severity_Type": "Environment", "Code": "2", "RM_Tmel": "1E-3"},
                ],
                "Likelihoods": [{"ID": "often", "Code": "5", "Frequency": "1"}],
            },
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
        ({"Pfd": ""}, 5000),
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
        ('{"Nodes": [], "Settings": {"Lopa_Mode": "Other"}}', "Lopa_Mode"),
    ],
)
def test_files_that_cannot_be_read(attempt, content, message):
    outcome = attempt(content, name="a.opha")
    assert outcome.code == 2
    assert message in outcome.err


def in_mode(analysis, lopa, visibility=None):
    """One scenario whose credits and likelihood differ from its probabilities and frequency."""
    cause = {**CAUSE, "Likelihood_ID": "often", "Safeguard_IDs": [{"ID": "s"}]}
    consequence = {"ID": "q", "Consequence": "Rupture", "Lopa_Required": "true"}
    if analysis == "CauseConsequence":
        consequence["Consequence_Severity_ID"] = "v"
        consequence["Conditional_Modifiers"] = [{"CM_Description": "Fire", "CM_Probability": "0.5", "CM_Credit": "1"}]
        deviation = {"Causes": [{**cause, "Consequences": [consequence]}]}
    else:
        modifier = {"CM_S_Description": "Fire", "CM_S_Probability": "0.5", "CM_S_Credit": "1"}
        consequence |= {"Safety_Severity_ID": "v", "Conditional_Modifiers_Safety": [modifier]}
        consequence |= {"Environment_Severity_ID": "e", "Tmel_Environment": "1E-3", "Rrf_Safety": "7"}
        deviation = {"Consequences": [{**consequence, "Causes": [cause]}]}
    settings = {"Analysis_Mode": analysis, "Lopa_Mode": lopa, "Column_Visibility": visibility}
    return study_file(deviation, settings, Ipl_Credit="1")


@pytest.mark.parametrize(
    ("analysis", "lopa", "rrfs"),
    [
        ("CauseConsequence", "Explicit", [5]),  # 0.1 x 0.5 x 0.01 / 1e-4
        ("CauseConsequence", "Implicit", [100]),  # 1 x 0.1 x 0.1 / 1e-4
        ("ConsequenceCause", "Explicit", [5, 1]),  # the environment has no modifier: 0.1 x 0.01 / 1e-3
        ("ConsequenceCause", "Implicit", [100, 100]),  # 1 x 0.1 / 1e-3
    ],
)
def test_the_four_modes(imported, analysis, lopa, rrfs):
    study = imported(in_mode(analysis, lopa), name="a.opha")
    assert study.rrfs == rrfs
    assert "Likelihood" not in study.table("hazop")[0]  # that of the cause does not rate the harm


def test_each_category_has_its_severity_and_its_results(imported):
    study = imported(in_mode("ConsequenceCause", "Explicit"), name="a.opha")
    assert study.table("hazop")[0]["Severity"] == "Safety: 4; Environment: 2"
    assert [row["Imported RRF"] for row in study.table("lopa")] == ["7", ""]
    assert "says RRF 7, ours is 5" in study.report


@pytest.mark.parametrize(
    ("visibility", "rrf"),
    [
        ({"Nodes_Children": {"Consequences_Children": {"Conditional_Modifiers": False}}}, 10),  # 0.1 x 0.01 / 1e-4
        ({"Safeguards_Children": {"Pfd": False}}, 500),  # 0.1 x 0.5 / 1e-4
        ({"Check_Lists_Children": {"Safeguard_IDs": False}}, 5),
    ],
)
def test_a_hidden_factor_is_not_counted(imported, visibility, rrf):
    study = imported(in_mode("CauseConsequence", "Explicit", visibility), name="a.opha")
    assert study.rrfs == [rrf]
    assert ("its column is hidden" in study.report) == (rrf != 5)


def test_what_the_study_does_not_get_is_listed_with_its_text(imported):
    report = imported(study_file(), name="a.opha").report
    assert "Ask the vendor" in report
    assert "Keep P < 5 bar" in report
