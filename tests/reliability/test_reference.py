"""The engine against published, independently computed and derived values."""

import csv
import json

import pytest
from pytest import approx

from tests.reliability import cases, validation
from tests.reliability.designs import YEAR, moon, part, pfd, pfh, result, tag


def rows(path):
    return list(csv.DictReader(path.read_text(encoding="utf-8").splitlines()))


@pytest.mark.parametrize("case", cases.published(), ids=lambda case: f"{case.source} {case.printed}")
def test_a_published_value(case):
    assert case.agrees, case


@pytest.mark.parametrize("case", cases.derived(), ids=lambda case: f"{case.method} {case.case}")
def test_a_closed_form(case):
    assert case.ours == approx(case.expected, rel=1e-7)


def test_every_transcribed_annex_b_value(shared):
    table, wrong = rows(shared / "reference/annex-b.csv"), []
    for row in table:
        n = {key: float(text) for key, text in list(row.items())[3:] if text}
        repairs = {"mttr": n["mttr_h"], "mrt": n["mrt_h"]}
        device = part(n["lambda_du_per_h"], n["t1_h"], dd=n["lambda_dd_per_h"], coverage=n.get("ptc", 1), **repairs)
        block = moon(row["architecture"], device, beta=n.get("beta", 0), beta_d=n.get("beta_d", 0))
        ours = (pfh if row["quantity"] == "PFH" else pfd)(block, "iec-61508-6", n.get("mission_h"))
        if not cases.rounds_to(ours, n["expected"], int(n["sig_figs"])):
            wrong.append((row["id"], ours, row["expected"]))
    assert (len(table), wrong) == (577, [])


def test_designs_stepped_hour_by_hour(shared, cli):
    (study,) = cli("calc", shared / "reference/exact-study", "--format", "json").json["studies"]
    expected = {row.pop("id"): row for row in rows(shared / "reference/exact-study.expected.csv")}
    assert len(study["sifs"]) == len(expected) == 18
    for sif in study["sifs"]:
        ours = {name: found["pfd_avg"] for name, found in sif["subsystems"].items()} | {"pfd_avg": sif["pfd_avg"]}
        assert ours == approx({name: float(text) for name, text in expected[sif["id"]].items()}, rel=0.005), sif["id"]


def test_the_sample_study(shared, cli):
    (study,) = cli("calc", shared / "design/sample-study", "--format", "json").json["studies"]
    expected = json.loads((shared / "design/sample-study.expected.json").read_bytes())
    assert {row["id"]: row["required_rrf"] for row in study["lopa"]} == expected["lopa_required_rrf"]
    (sif,), wanted = study["sifs"], expected["SIF-01"]
    subsystems = {name: found["pfd_avg"] for name, found in sif["subsystems"].items()}
    assert subsystems == approx(wanted.pop("subsystems"), rel=0.005)
    assert sif["pfd_avg"] == approx(wanted.pop("pfd_avg"), rel=0.005)
    assert {name: sif[name] for name in wanted} == wanted


@pytest.mark.parametrize("x", [1e-9, 1e-3, 1, 30, 1e3])
def test_the_integration_holds_at_any_rate(x):
    expected = x / 2 if x < 1e-6 else 1 - cases.mean_up(x)
    assert pfd(tag(part(x / YEAR))) == approx(expected, rel=1e-5)


@pytest.mark.parametrize(("vote", "factor", "power"), [("1oo2", 1, 1), ("1oo3", 1, 2), ("2oo3", 3, 1)])
def test_isa_counts_a_failure_during_a_repair(vote, factor, power):
    added = pfd(moon(vote, part(dd=1e-4, mttr=10)), "isa-tr84") - pfd(moon(vote), "isa-tr84")
    assert added == approx(factor * (1e-6 * YEAR) ** power * 1e-4 * 10)


@pytest.mark.parametrize("coverage", [1.0, 0.7])
@pytest.mark.parametrize("method", ["exact", "iec-61508-6"])
def test_1oo2d_adds_what_the_comparison_misses(method, coverage):
    solver = part(1e-8, dd=1e-6, sd=1e-6, mttr=8, mrt=8, coverage=coverage)
    hidden = coverage * YEAR / 2 + (1 - coverage) * 10 * YEAR / 2 + 8
    tce = (1e-8 * hidden + 2e-6 * 8) / 2.01e-6
    worse, better = (result(moon("1oo2", solver, k=k), method, 10 * YEAR).total for k in (0.98, 1.0))
    assert worse.pfd_avg - better.pfd_avg == approx(2 * 0.02 * 1e-6 * tce, rel=1e-3)
    assert worse.pfh - better.pfh == approx(2 * 0.02 * 1e-6, rel=1e-3)


def test_the_validation_page_is_current():
    assert validation.PAGE.read_text(encoding="utf-8") == validation.page(), (
        "run python -m tests.reliability.validation"
    )
