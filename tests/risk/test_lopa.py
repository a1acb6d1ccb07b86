"""Expected values are worked by hand, beside each case."""

from fractions import Fraction

import pytest

from tests.risk.conftest import criteria_of, table

BASE = {"ID": "L-1", "SIF": "SIF-1", "Category": "People", "Severity": "4", "Frequency": "0.1"}  # 0.1 / 1e-4 = 1000


@pytest.fixture
def lopa(assessed):
    def assess_row(criteria=None, layers="ID\n", **cells):
        row = BASE | {name.replace("_", " ").capitalize(): value for name, value in cells.items()}
        files = {"criteria.yaml": criteria or criteria_of("tank-farm"), "lopa.csv": table(row), "layers.csv": layers}
        return assessed(files).lopa["L-1"]

    return assess_row


@pytest.mark.parametrize(("rrf", "at", "above"), [(10**power, *"0a1234b"[power : power + 2]) for power in range(6)])
def test_bands(lopa, rrf, at, above):
    assert str(lopa(frequency=f"{rrf}e-4").sil) == at
    assert str(lopa(frequency=f"{rrf}.0000000000000000001e-4").sil) == above


def test_arithmetic_is_exact(lopa):
    found = lopa(severity="5", ipls="one: 0.1; two: 0.1")
    assert (found.rrf, str(found.sil)) == (100, "1")


def test_each_kind_of_factor_acts_where_it_should(lopa):
    found = lopa(enabling_conditions="filling: 25%", modifiers="ignition: 0.3", ipls="Independent BPCS; Dike")
    assert found.unmitigated == Fraction("0.0075")  # 0.1 x 0.25 x 0.3
    assert found.mitigated == Fraction("7.5e-6")
    assert found.demand_rate == Fraction("0.0025")  # neither ignition nor the dike lowers the demands


@pytest.mark.parametrize(
    ("event", "count", "frequency"),
    [
        ("Pipe leak", "250 m", "2.5e-3"),
        ("Operator error", "12", "0.12"),
        ("Operator error", "12 opportunities", "0.12"),
        ("Dropped crane load", "30 lifts per year", "3e-3"),
        ("Dropped crane load", "30 /yr", "3e-3"),
        ("Pump failure", "3", "0.096"),
        ("Pump failure", "", "0.032"),
        ("Pipe leak", "", None),
        ("Pipe leak", "250", None),
        ("Pipe leak", "2 km", None),
        ("Operator error", "", None),
        ("Operator error", "12 per month", None),
        ("Dropped crane load", "2 lifts a day", None),
        ("Pump failure", "3 /month", None),
    ],
)
def test_counts(lopa, event, count, frequency):
    assert lopa(frequency="", initiating_event=event, count=count).mitigated == (frequency and Fraction(frequency))


def test_harm_to_the_public_is_tolerated_ten_times_less(lopa):
    assert lopa(public="no").rrf == 1000
    assert lopa(public="yes").rrf == 10000
    assert lopa(public="yes", tolerable_frequency="1e-3").rrf == 1000
    assert lopa(criteria_of("tank-farm").replace("public_factor: 10", ""), public="yes").rrf is None


@pytest.mark.parametrize("modifier", ["Present under 2 h a day", "present under 2 h a day: 0.1"])
def test_a_modifier_applies_to_its_categories_only(lopa, modifier):
    assert lopa(modifiers=modifier).rrf == 100
    assert lopa(modifiers=modifier, category="Asset").rrf == 1000
    assert lopa(modifiers=modifier, category="", tolerable_frequency="1e-4").rrf == 1000


@pytest.mark.parametrize(
    "cells",
    [
        {"modifiers": "presence: 0.1; Presence: 0.5"},
        {"modifiers": "presence: 0.1", "enabling_conditions": "presence: 0.5"},
        {"modifiers": "bund: 0.5", "ipls": "Bund: 0.1"},
        {"ipls": "bund: 0.5; bund: 0.5"},
        {"ipls": "bund: 0.5; sif-1: 0.01"},
        {"ipls": "bund: 0.5; TRIP", "layers": "ID,Tags,PFD\nTRIP,SIF-1,0.01\n"},
    ],
)
def test_no_credit_twice_and_none_for_the_sif_itself(lopa, cells):
    assert lopa(**cells).rrf == 500


@pytest.mark.parametrize(
    "cells",
    [
        {"frequency": ""},
        {"frequency": "", "initiating_event": "Not in the library"},
        {"severity": ""},
        {"category": ""},
        {"ipls": "PSV-1", "layers": "ID,PFD\nPSV-1,\n"},
    ],
)
def test_a_blank_is_unknown(lopa, cells):
    found = lopa(**cells)
    assert (found.rrf, found.sil, len(found.missing)) == (None, None, 1)


def test_the_nearest_pfd_counts(lopa):
    layers = "ID,Kind,PFD\nA,Dike,\nB,Dike,0.05\n"
    assert [lopa(layers=layers, ipls=ipls).rrf for ipls in ("A", "B", "B: 0.2")] == [10, 50, 200]


def test_an_alternative_replaces_the_layers_and_leaves_the_row_alone(lopa):
    found = lopa(ipls="Deluge", alternatives="Bare: none; Both: Deluge + Dike")
    assert (found.rrf, {name: other.rrf for name, other in found.alternatives.items()}) == (
        100,
        {"Bare": 1000, "Both": 1},
    )
