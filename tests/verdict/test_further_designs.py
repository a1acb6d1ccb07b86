"""The keys of further designs, in the verdict, the advice and the pages. tests/reliability holds their figures."""

import pytest

from sil_docs import load
from sil_docs.assessment.assessment import assess
from sil_docs.assessment.remedies import remedies
from sil_docs.assessment.requirements import requirements_of
from sil_docs.publishing.drawings.blocks import block_diagram
from sil_docs.publishing.views.failure_modes import failure_modes_view
from sil_docs.reliability.fault_tree import fault_tree
from tests.support import SMALL, STUDIES, appended, changed

SIF = "sifs/SIF-1.yaml"
PAIR = appended("instruments.csv", "PT-2,transmitter,Drum pressure,0-40 barg,30 barg,\n")
WITH_FIXED_COLUMN = changed("devices.csv", "Response time,Source", "Response time,Source,Fixed PFD")
WITH_OPERATOR = changed(
    SIF,
    "logic_solver: SIS-1",
    "logic_solver: {tag: SIS-1, uses: operator}",
    appended("devices.csv", "operator,,,,,,2,1 s,Illustrative,0.001\n", WITH_FIXED_COLUMN),
)
LEAK_TESTS = "extended_test_interval: 5 years\nextended_test_coverage: 98%\n"


def sensors(text, files=PAIR):
    return changed(SIF, "sensors: PT-1", f"sensors: {text}", files)


def valves(line):
    return changed(SIF, "  vote: 1oo2", f"  {line}\n  vote: 1oo2")


@pytest.fixture
def verified(make_study):
    def verify(files, name="plant"):
        return assess(load(make_study(files, name))).sifs["SIF-1"].verification

    return verify


def test_a_fixed_pfd_has_no_pfh_and_so_is_no_pass_in_high_demand(verified):
    verification = verified(appended(SIF, "mode: high demand\ntarget_sil: 1\n", {**WITH_OPERATOR, "lopa.csv": None}))
    assert (verification.pfh, verification.verdict) == (None, "incomplete")
    assert "PFH cannot represent a fixed PFD" in verification.why


def test_a_fixed_pfd_needs_no_interval_and_no_mission(verified):
    files = {
        "devices.csv": "Device,Fixed PFD,SC\noperator,0.1,1\n",
        "instruments.csv": "Tag,Device\nHS-1,operator\n",
        SIF: "id: SIF-1\nsensors: HS-1\n",
    }
    assert verified(files).pfd_avg == pytest.approx(0.1)


@pytest.mark.parametrize("row", ["operator,,,500,,,2,1 s,Illustrative,0.001", "operator,,,,,,2,1 s,Illustrative,0"])
def test_a_fixed_pfd_does_not_stand_in_for_a_missing_rate(verified, row):
    files = changed("devices.csv", "operator,,,,,,2,1 s,Illustrative,0.001", row, WITH_OPERATOR)
    assert verified(files).verdict == "incomplete"


def test_an_imperfect_extended_test_rules_out_a_perfect_proof_test(verified):
    files = appended(SIF, LEAK_TESTS, changed("devices.csv", "400,90%", "400,"))
    assert "proof_test_coverage is missing for XV-1 and XV-2" in verified(files).why


def test_a_deviation_alarm_needs_a_repair_time(verified):
    files = changed("study.yaml", "  mttr: 8 h\n", "", changed("devices.csv", "80,600", "80,", PAIR))
    files = sensors("{vote: 1oo2, of: [PT-1, PT-2], deviation_alarm_coverage: 60%}", files)
    assert {gap.element for gap in verified(files).resolved.gaps if gap.what == "mttr"} == {"PT-1", "PT-2", "SIS-1"}


@pytest.mark.parametrize(
    ("files", "plain", "reason"),
    [
        (valves("deviation_alarm_coverage: 90%"), SMALL, "only the readings of sensors"),
        (valves("trip_on_faults: 3"), SMALL, "fewer members"),
        (sensors("{vote: 1oo1, of: [PT-1], deviation_alarm_coverage: 90%}"), SMALL, "no two separate readings"),
        (
            sensors("{vote: 2oo3, of: [PT-1, PT-1, PT-2], trip_on_faults: 2}"),
            sensors("{vote: 2oo3, of: [PT-1, PT-1, PT-2]}"),
            "share a tag",
        ),
    ],
)
def test_a_claim_that_cannot_hold_earns_nothing_and_says_why(verified, make_study, cli, files, plain, reason):
    assert verified(files).pfd_avg == pytest.approx(verified(plain, "plain").pfd_avg)
    findings = cli("check", make_study(files), "--format", "json").json["findings"]
    [message] = [finding["message"] for finding in findings if finding["code"] == "value-without-effect"]
    assert reason in message


def test_a_new_channel_does_not_escape_a_shared_cause(verified, make_study):
    files = changed("lopa.csv", "2e-5", "5e-6")
    study = load(make_study(appended(SIF, "common_causes: [{tags: [XV-1, XV-2], beta: 10%}]\n", files)))
    tried = remedies(assess(study).sifs["SIF-1"].verification, study)
    [third_valve] = [remedy for remedy in tried if "becomes 1oo3" in remedy.change]
    # The cause alone: 10% of 1200 FIT, hidden for 0.9 x 4380 h + 0.1 x 43800 h on average.
    valves = third_valve.verification.result.subsystems["final_elements"]
    assert valves.pfd_avg > 0.1 * 1200e-9 * (0.9 * 4380 + 0.1 * 43800)


def test_optimise_finds_the_longest_interval_between_leak_tests(make_study, cli):
    """One valve: PFDavg is about λ (0.5 T + 0.5 Te) / 2 = 2.19e-3 (1 + Te), with Te in years. 0.01 allows Te = 3."""
    files = {
        "study.yaml": "format: 1\ndefaults: {proof_test_interval: 1 year, mission_time: 12 years, mttr: 1 h}\n",
        "devices.csv": "Device,Lambda DU (FIT),SC\nvalve,1000,2\nnearly perfect,0.001,2\n",
        "instruments.csv": (
            "Tag,Device,Proof test coverage,Extended test interval,Extended test coverage\n"
            "PT-1,nearly perfect,,,\nSIS-1,nearly perfect,,,\nXV-1,valve,50%,6 years,100%\n"
        ),
        SIF: "id: SIF-1\ntarget_sil: 2\nsensors: PT-1\nlogic_solver: SIS-1\nfinal_elements: XV-1\n",
    }
    [advice] = cli("optimise", make_study(files), "--format", "json").json["sifs"][0]["other_intervals"]
    assert (advice["work"], advice["tags"], advice["longest_hours"]) == ("extended test", ["XV-1"], 3 * 8760)
    assert advice["pfd_avg"] == pytest.approx(2.19e-3 * 4, rel=0.01)


def test_optimise_advises_no_replacement_after_the_useful_life(cli):
    outcome = cli("optimise", STUDIES / "gas-terminal", "--sif", "SIF-3", "--format", "json")
    [advice] = outcome.json["sifs"][0]["other_intervals"]
    assert advice["longest_hours"] == 8 * 8760  # the useful life of the power supply


def test_the_example_is_met_and_its_diagrams_show_what_it_relies_on():
    sifs = assess(load(STUDIES / "gas-terminal")).sifs
    assert {assessed.verification.verdict for assessed in sifs.values()} == {"met"}
    hipps = block_diagram(sifs["SIF-1"].verification, lambda tag: None)
    for label in ("deviation alarm 60%", "trips on 2 faults", "C1: One hydraulic return line"):
        assert label in hipps
    assert "fixed PFD 0.05" in block_diagram(sifs["SIF-4"].verification, lambda tag: None)


def test_the_fixed_pfds_of_groups_inside_a_vote_are_named(verified):
    zones = "{vote: 1oo1, of: [PT-1], fixed_pfd: 20%}, {vote: 1oo1, of: [PT-2], fixed_pfd: 20%}"
    assumptions = verified(sensors(f"{{vote: 1oo2, of: [{zones}]}}")).assumptions
    [text] = [each.text for each in assumptions if each.code == "fixed-pfd-favours"]
    assert "1oo1 (PT-1) and 1oo1 (PT-2) are taken as independent" in text


@pytest.mark.parametrize(("own", "is_doubted"), [("", True), (", fixed_pfd: 0.01%", False), (", fixed_pfd: 0", False)])
def test_an_alternative_does_not_lose_the_fixed_pfd_of_a_group(make_study, cli, own, is_doubted):
    files = sensors("{vote: 2oo2, of: [PT-1, PT-2], fixed_pfd: 10%}")
    files = appended(SIF, f"alternatives: [{{name: B, sensors: {{vote: 1oo2, of: [PT-1, PT-2]{own}}}}}]\n", files)
    assert ("fixed_pfd of 10% does not reach 'B'" in cli("calc", make_study(files), "--alternatives").out) == is_doubted


def test_a_common_cause_of_fixed_pfds_does_not_come_to_nothing(verified):
    files = appended("instruments.csv", "HS-1,operator,,,,\nHS-2,operator,,,,\n", WITH_OPERATOR)
    files = sensors("{vote: 1oo2, of: [HS-1, HS-2]}", files)
    verification = verified(appended(SIF, "common_causes: [{tags: [HS-1, HS-2], beta: 50%}]\n", files))
    assert verification.verdict == "incomplete"
    assert "the common cause of HS-1 and HS-2 has a rate of 0" in verification.why


def test_a_second_sif_with_the_same_valves_needs_their_common_cause(make_study, cli):
    files = appended(SIF, "common_causes: [{tags: [XV-1, XV-2], beta: 2%}]\n")
    files["sifs/SIF-2.yaml"] = SMALL[SIF].replace("SIF-1", "SIF-2")
    findings = cli("check", make_study(files), "--format", "json").json["findings"]
    [message] = [finding["message"] for finding in findings if finding["code"] == "group-parameters-differ"]
    assert message == "SIF-2 leaves out the common cause of XV-1 and XV-2 that SIF-1 counts."


def test_optimise_keeps_replacements_at_different_intervals_apart(cli):
    outcome = cli("optimise", STUDIES / "gas-terminal", "--sif", "SIF-4", "--format", "json")
    advice = outcome.json["sifs"][0]["other_intervals"]
    years = [(each["devices"], each["current_hours"] / 8760, each["longest_hours"] / 8760) for each in advice]
    assert years == [(["gas detector"], 10, 10), (["solenoid"], 5, 8)]  # each to its own useful life


def test_the_srs_states_an_interval_once_beside_a_replacement():
    study = load(STUDIES / "gas-terminal")
    requirements = requirements_of(assess(study).sifs["SIF-4"].verification, study)
    assert "XV-401: 1 year, solenoid replaced every 5 years" in requirements["test_interval"].lines


def test_like_events_are_not_headed_as_a_cut_set(verified):
    assert "Each of: XV-1 and XV-2" in failure_modes_view(fault_tree(verified(SMALL).resolved.design))
