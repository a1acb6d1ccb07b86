"""The example studies against the publications that their figures come from."""

from fractions import Fraction
from functools import cache

import pytest

from sil_docs import load
from sil_docs.assessment.assessment import assess
from sil_docs.assessment.life_cycle import life_cycle
from tests.support import STUDIES


@cache
def assessed(name, method=None):
    return assess(load(STUDIES / name), method=method)


def subjects(cli, study):
    outcome = cli("check", STUDIES / study, "--format", "json")
    assert outcome.code == 1
    found = {}
    for finding in outcome.json["findings"]:
        found.setdefault(finding["code"], []).append(finding["subject"])
    return found


# Asawawiriyahkul (2007): the PFDavg of sensors, logic, final elements and the whole, and the SIL.
THESIS = [
    ("SIF-1 SIF-2", None, 1.0925e-3, 1.186e-2, 1.272e-3, 1.422e-2, "1"),
    ("SIF-1 SIF-2", "Improved", 4.536e-4, 5.93e-3, 3.172e-4, 6.7e-3, "2"),
    ("SIF-3", None, 2.3e-2, 5.93e-3, 1.272e-3, 3.02e-2, "1"),
    ("SIF-3", "Option 1", 1.762e-4, 1.172e-5, 3.172e-4, 5.051e-4, "3"),
    ("SIF-3", "Option 2", 5.32e-4, 1.172e-5, 3.172e-4, 8.61e-4, "3"),
    ("SIF-4", None, 6.964e-3, 5.93e-3, 9.548e-3, 2.244e-2, "1"),
    ("SIF-5", None, 7.963e-4, 5.93e-3, 3.547e-4, 7.081e-3, "2"),
    ("SIF-6", None, 1.702e-3, 5.93e-3, 3.547e-4, 7.986e-3, "2"),
    ("SIF-7", None, 7.731e-3, 1.186e-2, 3.547e-4, 1.995e-2, "1"),
]


def design(key, alternative, method=None):
    found = assessed("steam-generation", method).sifs[key]
    return {None: found.verification, **{other.name: result for other, result in found.alternatives}}[alternative]


@pytest.mark.parametrize("row", THESIS, ids=lambda row: f"{row[0]} {row[1] or 'as found'}")
def test_steam_generation_reproduces_the_thesis(row):
    keys, alternative, *subsystems, total, sil = row
    for key in keys.split():
        found = design(key, alternative)
        assert (found.method, str(found.sil_by_probability)) == ("cut-sets", sil)
        assert found.pfd_avg == pytest.approx(total, rel=0.01)
        assert [part.pfd_avg for part in found.result.subsystems.values()] == pytest.approx(subsystems, rel=0.02)
        assert 0.96 * total < design(key, alternative, "exact").pfd_avg < total


def test_the_improvements_close_the_gap_and_leave_the_verdict_alone():
    for key in ("SIF-1", "SIF-2", "SIF-3"):
        found = assessed("steam-generation").sifs[key]
        assert found.verification.verdict == "not met"
        assert {result.verdict for _, result in found.alternatives} == {"incomplete"}


def test_steam_generation_findings(cli):
    found = subjects(cli, "steam-generation")
    assert found["target-not-met"] == ["SIF-1", "SIF-2", "SIF-3"]
    assert found["capability-unproven"] == [f"SIF-{number}" for number in range(1, 8)]
    assert len(found["beta-zero"]) == len(found["perfect-proof-test"]) == 1
    assert not {"sif-without-hazard", "broken-link", "instrument-unused"} & found.keys()


# The talk's six rows. It prints "a" in the last, which its own bands do not give.
@pytest.mark.parametrize(
    ("key", "alternative", "unmitigated", "mitigated", "rrf", "sil"),
    [
        ("L-1", None, "1.5e-2", "1.5e-2", "150", "2"),
        ("L-2", None, "3e-2", "3e-2", "30", "1"),
        ("L-1", "With a level alarm", "1.5e-2", "1.5e-3", "15", "1"),
        ("L-2", "With a level alarm", "3e-2", "3e-3", "3", "a"),
        ("L-1", "With a dike", "1.5e-2", "1.5e-4", "1.5", "a"),
        ("L-2", "With a dike", "3e-2", "3e-4", "0.3", "0"),
    ],
)
def test_tank_farm_reproduces_the_talk(key, alternative, unmitigated, mitigated, rrf, sil):
    found = assessed("tank-farm").lopa[key]
    found = found.alternatives[alternative] if alternative else found
    assert (found.unmitigated, found.mitigated, found.rrf) == tuple(map(Fraction, (unmitigated, mitigated, rrf)))
    assert str(found.sil) == sil


def test_tank_farm_overfill_sif():
    assessment = assessed("tank-farm")
    found = assessment.sifs["SIF-1"]
    assert assessment.hazop["1.1"].after[0].rank == "2"
    assert (found.target.rrf, str(found.target.sil), found.verification.verdict) == (150, "2", "met")
    assert {name: target.rrf for name, target in found.alternative_targets.items()} == {
        "With a level alarm": 15,
        "With a dike": 1.5,
    }
    assert [result.verdict for _, result in found.alternatives] == ["not met"]


@pytest.mark.parametrize(("epoch", "codes"), [("0", []), ("4102444800", ["as-of-hides-error"])])
def test_tank_farm_has_no_error_in_1970_and_in_2100(cli, monkeypatch, epoch, codes):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", epoch)
    outcome = cli("check", STUDIES / "tank-farm", "--format", "json")
    assert (outcome.code, [finding["code"] for finding in outcome.json["findings"]]) == (0, codes)


def test_tank_farm_has_a_full_srs_and_evidence_for_every_step():
    assessment = assessed("tank-farm")
    for found in assessment.sifs.values():
        assert (found.open_fields, found.budget.state) == ([], "met")
        assert {evidence.state for evidence in life_cycle(assessment, found).values()} == {"done", "not due"}


def sils(study):
    return {ref.id: str(found.sil) for ref, found in assessed(study).allocations.items()}


def test_olefin_plant(cli):
    # F2 C3 needs 1, which an operator cannot remove. F3 C4 needs 3, all from the relief valve.
    # A cloud of 5600 kg at F2 needs 3, less 1. F4 C4 is a redesign. A rare F2 at C3 is a transition.
    assert sils("olefin-plant") == {"C-1": "1", "C-2": "0", "C-3": "2", "C-4": "4", "C-5": "a", "G-1": "1"}
    assert {found.verification.verdict for found in assessed("olefin-plant").sifs.values()} == {"met"}
    assert subjects(cli, "olefin-plant")["not-for-a-sif"] == ["C-4"]


def test_crude_unit(cli):
    targets = {key: str(found.target.sil) for key, found in assessed("crude-unit").sifs.items()}
    assert targets == {"SIF-C1001": "2", "SIF-F1001": "2", "SIF-V1007": "1"}
    assert [key for key, sil in sils("crude-unit").items() if sil == "None"] == ["UZ-034"]
    assert subjects(cli, "crude-unit")["valve-not-screened"] == ["UZ-034"]


def test_a_logic_solver_is_summed_from_the_channels_that_a_sif_uses():
    for key, outputs in (("SIF-V1007", 1), ("SIF-F1001", 2), ("SIF-C1001", 7)):
        parts = assessed("crude-unit").sifs[key].verification.resolved.channels["PLC-1"].parts
        assert sum(part.du for part in parts) == pytest.approx((6 + 3 + 3 + 1 + 2 * outputs) * 1e-9)


def by_hand(sensor, single_valves, pairs, months):
    """A crude unit SIF by the linear formulas, with rates per year. The PLC's share is mostly its detected failures."""
    down = 0.95 * months / 24 + 0.05 * 10 / 2 + 1 / 365  # years, after a failure
    valve = down / 400
    plc = (2300 + 50 + 60 * (single_valves + 2 * pairs)) * 1e-9 * 24 + 20e-9 * 8760 * months / 24
    return sensor * down + plc + single_valves * valve + pairs * (0.1 * valve + 4 / 3 * (0.9 * valve) ** 2)


@pytest.mark.parametrize(
    ("key", "parts", "limit", "months"),
    [
        ("SIF-C1001", (1e-3, 5, 1), 1e-2, 10),
        ("SIF-F1001", (3e-3, 0, 1), 1e-2, 60),
        ("SIF-V1007", (5e-3, 1, 0), 0.1, 60),
    ],
)
def test_crude_unit_longest_test_intervals(cli, key, parts, limit, months):
    divide_the_turnaround = [count for count in range(1, 61) if 60 % count == 0]
    assert max(count for count in divide_the_turnaround if by_hand(*parts, count) < limit) == months
    found = next(
        sif for sif in cli("optimise", STUDIES / "crude-unit", "--format", "json").json["sifs"] if sif["id"] == key
    )
    whole = next(advice for advice in found["intervals"] if advice["scope"] == "sif")
    assert whole["longest_hours"] == months * 730
    assert whole["pfd_avg"] == pytest.approx(by_hand(*parts, months), rel=0.02)
