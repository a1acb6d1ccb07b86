"""Expected values: Jittasopawadee (2017) for the SIL matrix and screening; the counting rule below for the graph."""

from itertools import product

import pytest

from tests.risk.conftest import criteria_of

YEAR = 8760
HARMLESS = "Health: H0; Loss: L0; Environment: E0"


@pytest.fixture
def matrix(allocated):
    def allocate(**cells):
        row = {name.replace("_", " "): value for name, value in cells.items()}
        return allocated("crude-unit", "sil_matrix", {"ID": "M-1", **row})

    return allocate


@pytest.mark.parametrize(
    ("severities", "sil"),
    [
        (HARMLESS, "0"),
        ("Health: H0; Loss: L1; Environment: E0", "1"),
        ("Health: H0; Loss: L0; Environment: E2", "2"),
        ("Health: H0; Loss: L1; Environment: E2", "2"),
    ],
)
def test_the_published_cells_and_the_highest_governs(matrix, severities, sil):
    assert str(matrix(demand_class="A", severities=severities).sil) == sil


@pytest.mark.parametrize(
    ("below", "boundary", "classes"),
    [("0.00099", "0.001", "ED"), ("0.0099", "0.01", "DC"), ("0.099", "1 in 10 years", "CB"), ("0.99", "1", "BA")],
)
def test_demand_class_boundaries(matrix, below, boundary, classes):
    assert [matrix(demand_rate=rate, severities=HARMLESS).demand for rate in (below, boundary)] == list(classes)


def test_a_stated_demand_class_cannot_undercut_the_rate(matrix):
    assert matrix(demand_class="D", demand_rate="0.5", severities=HARMLESS).demand == "B"


@pytest.mark.parametrize(
    ("people", "value", "classes"),
    # 100 x 0.5 x people per area is 0.95, 1, 3 and 3.05 deaths; with the value, US$ 999 950, 1 M, 9 999 950 and 10 M.
    [("0.019", "19999", "H3 L3"), ("0.02", "20000", "H4 L4"), ("0.06", "199999", "H4 L4"), ("0.061", "2e5", "H5 L5")],
)
def test_an_estimate_raises_the_stated_severity(matrix, people, value, classes):
    area = {"affected_area": "100", "vulnerability": "50%", "people_per_area": people, "value_per_area": value}
    found = matrix(demand_class="C", severities=HARMLESS, **area)
    assert [severity for _, _, severity in found.marks[:2]] == classes.split()


@pytest.mark.parametrize(
    "cells",
    [
        {"severities": HARMLESS},
        {"demand_class": "A", "severities": "Health: H0; Loss: L0"},
        {"demand_class": "A", "severities": HARMLESS, "affected_area": "100", "people_per_area": "1"},
    ],
)
def test_a_matrix_row_with_a_gap_is_unknown(matrix, cells):
    assert matrix(**cells).sil is None


def test_every_path_of_the_risk_graph(assessed):
    """CA is row 1. CB, CC and CD start at rows 2, 3 and 4, and FB and PB each add one."""
    by_demand = {"W3": "a1234b", "W2": "0a1234", "W1": "00a123"}
    expected, lines = {}, ["ID,Path,Demand"]
    for (start, c), f, p, w in product(enumerate(("CA", "CB", "CC", "CD")), ("FA", "FB"), ("PA", "PB"), by_demand):
        expected[c + f + p + w] = by_demand[w][start and start + (f == "FB") + (p == "PB")]
        lines.append(f"{c}{f}{p}{w},{c} {f} {p},{w}")
    found = assessed({"criteria.yaml": criteria_of("olefin-plant"), "risk_graph.csv": "\n".join(lines)})
    assert len(expected) == 48
    assert {ref.id: str(result.sil) for ref, result in found.allocations.items()} == expected


@pytest.mark.parametrize(
    ("path", "demand", "sil"),
    [("CA", "W3", "a"), ("pb; cd; fa", "w1", "2"), ("CD FB", "W1", "None"), ("CA", "", "None")],
)
def test_a_path_is_needed_as_far_as_it_decides(allocated, path, demand, sil):
    assert str(allocated("olefin-plant", "risk_graph", {"ID": "G-1", "Path": path, "Demand": demand}).sil) == sil


@pytest.fixture
def screened(allocated):
    def screen(equipment, service, leakage="V"):
        row = {"Tag": "UZ-1", "Equipment": equipment, "Service": service, "Leakage class": leakage}
        return allocated("crude-unit", "valves", row)

    return screen


@pytest.mark.parametrize(
    ("equipment", "services", "sil", "years"),
    [
        ("Reactor", ["Emergency depressuring"], "2", 5),
        ("Furnace", ["High outlet temperature", "Low fuel pressure", "low  air flow"], "2", 5),
        ("Pump", ["Backflow"], "2", 5),
        ("Tank", ["High level"], "1", 2),
        ("Hydraulic valve", ["Anything", ""], "1", 2),
        ("Water spray", ["Fire detection"], "1", 2),
        ("Pump", ["Hot motor", "Low lube oil pressure", "Vibration"], "1", 5),
        ("Compressor", ["Hot motor", "Low lube oil pressure", "Vibration"], "1", 5),
        ("Feed coil", ["Low flow"], "1", 5),
        ("Vessel", ["Depressuring on high pressure"], "1", 5),
        ("Boiler", ["Low water level", "High steam temperature"], "1", 5),
        ("Generator", ["Machine protection"], "1", 5),
        ("Other", ["High column level"], "1", 5),
    ],
)
def test_every_screening_row(screened, equipment, services, sil, years):
    for service in services:
        found = screened(equipment, service)
        assert (str(found.sil), found.interval) == (sil, years * YEAR)


def test_only_a_stated_leakage_class_takes_the_sil_away(screened):
    assert [str(screened("Pump", "Backflow", leakage).sil) for leakage in ("IV", "VI", "")] == ["0", "2", "2"]
    assert screened("Pump", "Backflow", "IV").interval is None


@pytest.mark.parametrize(("equipment", "service"), [("Desalter", "High level"), ("Furnace", ""), ("", "")])
def test_a_valve_that_no_rule_matches_is_not_guessed(screened, equipment, service):
    assert screened(equipment, service).sil is None


def test_the_strictest_rule_counts_and_a_blank_does_not_dodge_it(assessed):
    criteria = """\
        screening:
          - {equipment: Pump, sil: 1, interval: 2 years}
          - {equipment: Pump, service: Backflow, sil: 2, interval: 5 years}
        """
    valves = "Tag,Equipment,Service\nA,Pump,Backflow\nB,Pump,Vibration\nC,Pump,\n"
    found = assessed({"criteria.yaml": criteria, "valves.csv": valves}).allocations.values()
    assert [(str(one.sil), one.interval / YEAR) for one in found] == [("2", 2), ("1", 2), ("None", 2)]
