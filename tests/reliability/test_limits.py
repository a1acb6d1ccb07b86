"""What a method refuses, and inputs at the ends of their range."""

import json
import random
from math import comb

import pytest
from pytest import approx

from sil_docs.assessment.optimum import optimise
from sil_docs.assessment.remedies import remedies
from sil_docs.assessment.results import sif_json
from sil_docs.assessment.working import working_of
from sil_docs.reliability.methods import METHODS
from tests.reliability.cases import mean_up
from tests.reliability.designs import MONTH, YEAR, group, moon, part, pfd, result, tag

A, B = tag(), tag()
CLOSED = ("iec-61508-6", "isa-tr84")
REFUSED = [
    (CLOSED, "repeated", group(2, A, group(1, A, B))),
    (CLOSED, "staggered", group(1, A, tag(part(first_tests=(MONTH,))))),
    (CLOSED, "differ", group(1, A, tag(part(2e-6)))),
    (CLOSED, "differ", group(1, A, tag(part(interval=MONTH)))),
    (CLOSED, "inside a redundant group", group(1, moon("1oo2"), moon("1oo2"))),
    (CLOSED, "later than one interval", tag(part(first_tests=(2 * YEAR,)))),
    (CLOSED, "overflows", moon("1oo20", part(1e30))),
    (["iec-61508-6"], "differ", group(1, A, tag(part(sd=1e-6)), k=0.98)),
    (["isa-tr84"], "imperfect or partial", tag(part(coverage=0.9))),
    (["isa-tr84"], "imperfect or partial", tag(part(partial_interval=MONTH, partial_coverage=0.5))),
    (["isa-tr84"], "1oo2D", moon("1oo2", k=0.98)),
    (["cut-sets"], "20,000 minimal cut sets", moon("10oo20")),
    (["cut-sets"], "products", moon("6oo12", part(interval=8.0))),
    (["exact", "cut-sets"], "limit of 400 tags", moon("401oo401")),
    (["exact", "cut-sets"], "20,000 test times", tag(part(interval=1e-20))),
    (["exact"], "50,000,000 values", moon("20oo40", part(interval=8.0))),
]


@pytest.mark.parametrize(("methods", "reason", "block"), REFUSED, ids=[case[1] for case in REFUSED])
def test_a_refusal_has_its_reason_and_no_figure(methods, reason, block):
    for method in methods:
        found = result(block, method, 10 * YEAR)
        assert found.total is None
        assert reason in found.refusals[0]


def test_entangled_tags_are_refused():
    tags, chance = [tag() for _ in range(120)], random.Random(1)
    found = result(group(120, *(group(2, *chance.sample(tags, 3)) for _ in range(120))))
    assert "entangled" in found.refusals[0]


def test_a_simplified_method_says_what_it_leaves_out():
    block = tag(part(2e-5, dd=1e-6, mttr=8, mrt=8))
    for method in METHODS:
        assert ("exceeds 0.1" in result(block, method).notes(low_demand=True)) == (method != "exact")
    assert all(word in result(block, "isa-tr84").notes(low_demand=True) for word in ("MRT", "detected"))
    assert "trips the plant" in result(block, "iec-61508-6").notes(low_demand=False)


def test_large_structures():
    x, device = 0.5, part(0.5 / YEAR)
    assert pfd(moon("40oo40", device)) == approx(1 - mean_up(40 * x))
    # At most one of 16 works: q^16 + 16 (1 - q) q^15, summed at 20,000 midpoints.
    qs = [1 - 2.718281828459045 ** (-x * (i + 0.5) / 20_000) for i in range(20_000)]
    expected = sum(q**16 + comb(16, 1) * (1 - q) * q**15 for q in qs) / 20_000
    assert pfd(moon("2oo16", device)) == approx(expected, rel=1e-4, abs=0)
    ring = [tag(part(1e-9)) for _ in range(20)]
    assert pfd(group(20, *(group(1, ring[i], ring[i - 1]) for i in range(20)))) == approx(
        20 * (1e-9 * YEAR) ** 2 / 3, rel=1e-4, abs=0
    )


def extreme_study(chance):
    def pick(*usual, rare=()):
        return chance.choice(rare if rare and chance.random() < 0.2 else usual)

    def rate():
        return pick("1e-6 /h", "0 /h", rare=("1e-29 FIT", "1 /h", "1e30 /ms"))

    def time(*usual):
        return pick(*usual, rare=("1e-29 ms", "1 s", "1e4 years", "1e30 years"))

    def share(*usual):
        return pick(*usual, rare=("0", "1", "1e-29"))

    data = pick(
        {"Lambda DU": rate(), "Lambda DD": rate(), "Lambda SD": rate()},
        {"Lambda DU": "1e-6 /h", "Lambda DU lower": "0 /h", "Lambda DU upper": "1e30 /h"},
        {"Lambda DU": "", "MTTF": time("50 years"), "Dangerous fraction": share("50%")},
        {"Lambda DU": "", "Certified PFDavg": pick("1e-29", "0.49"), "Certified interval": time("1 year", "")},
    )
    many = {f"T{number}": {"Device": "d"} for number in range(12)}
    return {
        "device": {"Type": pick("A", "B"), **data},
        "tags": many,
        "sensors": pick(
            "A",
            "{vote: 2oo3, of: [A, B, [C, V]]}",
            "{vote: 1oo2D, of: [A, B]}",
            "{vote: 1oo2, of: [A, {vote: 1oo2, of: [A, B]}]}",
            f"{{vote: {pick(1, 11)}oo12, of: [{', '.join(many)}]}}",
        ),
        "defaults": {"proof_test_interval": time("1 year"), "mttr": time("8 h", "0 h"), "beta": share("5%")},
        "study": {"turnaround": time(None, "4 years")},
        "mission_time": time("4 years", None),
        "proof_test_coverage": share(None, None, "90%"),
        "partial_test_interval": time(None, None, "6 months"),
        "partial_test_coverage": share("50%"),
        "first_test": time(None, None, "0 h"),
        "bypass_time": time(None, None, "2 h"),
        "comparison_coverage": share("98%"),
        "method": pick(*METHODS),
        "mode": pick("low demand", "continuous"),
        "route": pick("IEC 61511", "1H", "2H"),
        "target_sil": pick("0", "a", "2", "4", "b"),
    }


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("seed", range(60))
def test_extreme_inputs_give_a_figure_in_range_or_a_reason(assessed, seed):
    found = assessed(**extreme_study(random.Random(seed)))
    verification = found.verification
    json.dumps(sif_json(verification), allow_nan=False)
    assert verification.why
    assert verification.figure is not None or verification.verdict != "met"
    for comparison in working_of(verification).comparisons:
        total = comparison.result.total
        assert (0 <= total.pfd_avg <= 1 and (total.pfh or 0) >= 0) if total else comparison.reason
    if seed % 4 == 0:
        optimum = optimise(verification, found.study)
        assert optimum.obstacle or any(advice.longest.step for advice in optimum.intervals)
        assert all(remedy.verification.why for remedy in remedies(verification, found.study))
