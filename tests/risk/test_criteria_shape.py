import pytest

from sil_docs.checks import check
from tests.risk.conftest import criteria_of

OLEFIN, CRUDE, TANK = "olefin-plant", "crude-unit", "tank-farm"
F1_CELLS = "    F1: [none, none, transition, 1, 2]\n"


def edited(study, old, new):
    text = criteria_of(study)
    assert old in text
    return text.replace(old, new, 1)


@pytest.mark.parametrize(
    ("study", "old", "new", "message", "line_has"),
    [
        (OLEFIN, F1_CELLS, "", "hole: no row for 'F1'", "cells:"),
        (OLEFIN, F1_CELLS, "    F1: [none, none, transition, 1]\n", "has a hole", "F1: [none"),
        (OLEFIN, F1_CELLS, "    F1: [none, none, transition, 1, 2, 3]\n", "too wide", "F1: [none"),
        (OLEFIN, F1_CELLS, F1_CELLS + F1_CELLS.replace("F1", "F9"), "unknown class 'F9'", "F9"),
        (OLEFIN, "4 redesign]", "4 rethink]", "not a cell", "rethink"),
        (OLEFIN, "F2: {from: 0.05", "F2: {from: 0.04", "F1 and F2 overlap", "from: 0.04"),
        (OLEFIN, "below: 0.05}", "up_to: 0.05}", "F1 and F2 overlap", "F2: {from"),
        (OLEFIN, "F2: {from: 0.05", "F2: {from: 0.06", "hole between", "from: 0.06"),
        (OLEFIN, "F2: {from: 0.05", "F2: {above: 0.05", "hole between", "above: 0.05"),
        (OLEFIN, "Tube leak: F2", "Tube leak: F7", "unknown class 'F7'", "F7"),
        (OLEFIN, "C4: {above: 1.5}", "C6: {above: 1.5}", "unknown class 'C6'", "C6"),
        (OLEFIN, "C4: {above: 1.5}", "C4: {above: 1.4}", "overlap", "above: 1.4"),
        (OLEFIN, "C4: {above: 1.5}", "C4: severe", "no limit", "severe"),
        (OLEFIN, "people exposed, above: 3}", "people exposed}", "no limit", "becomes: C5"),
        (OLEFIN, "{class: C4,", "{class: C5,", "unknown class 'C5'", "{class: C5"),
        (OLEFIN, "[5, gas inflow]", "[5, gas flow]", "unknown measure", "gas flow"),
        (OLEFIN, "[5, gas inflow]", "[5, cloud mass]", "before that is calculated", "sum_of_products"),
        (OLEFIN, "inventory: {unit: kg}", "inventory: {sum_of_products: [[cloud mass]]}", "before that", "inventory:"),
        (OLEFIN, "    CC FB PB: 5\n", "", "no path for CC FB PB", "paths:"),
        (OLEFIN, "    CB FA PA: 2\n", "    CB FA PA: 2\n    CB FA: 2\n", "overlap", "CB FA"),
        (OLEFIN, "CD FB PB: 6", "CD FB PB: 7", "unknown row '7'", "PB: 7"),
        (OLEFIN, "6: [3, 4, b]", "6: [3, 4]", "has a hole", "6: [3, 4]"),
        (OLEFIN, "  demands:", "    Escape: {}\n  demands:", "no options", "Escape"),
        (CRUDE, "B: [0, a, 1, 2, 3, 4]", "B: [0, a, 1]", "has a hole", "B: [0, a, 1]"),
        (CRUDE, "H5: {above: 3", "H5: {from: 3", "H4 and H5 overlap", "H5"),
        (CRUDE, "{equipment: Other, sil: 1", "{sil: 1", "every valve", "{sil: 1"),
        (CRUDE, "Other, sil: 1, interval: 5 years", "Other, sil: 1", "no test interval", "equipment: Other"),
        (TANK, "3: [2, 2, 3, 4]", "3: [2, 2, 3, 5]", "unknown rank '5'", "3, 5]"),
        (TANK, "    0: [1, 1, 1, 1]\n", "", "no row for '0'", "cells:"),
        (TANK, "public_factor: 10", "public_factor: 0.1", "below 1", "public_factor"),
    ],
)
def test_a_malformed_matrix_is_an_error_with_its_line(faults, study, old, new, message, line_has):
    text = edited(study, old, new)
    fault = next(fault for fault in faults({"criteria.yaml": text}) if message in fault.message)
    assert fault.location.file.endswith("criteria.yaml")
    assert line_has in text.splitlines()[fault.location.line - 1]
    assert fault.hint


@pytest.mark.parametrize(
    ("study", "table", "text", "name"),
    [
        (OLEFIN, "credit_matrix", "ID,Frequency class\nA,F1\nB,F5\n", "F5"),
        (OLEFIN, "credit_matrix", "ID,Consequence class\nA,C1\nB,C6\n", "C6"),
        (OLEFIN, "credit_matrix", "ID,Measures\nA,cloud mass: 6 kg\nB,cloud mass: 6 t\n", "6 t"),
        (OLEFIN, "risk_graph", "ID,Path\nA,CA\nB,CE FA PA\n", "CE"),
        (OLEFIN, "risk_graph", "ID,Path\nA,CA\nB,CA CD FA PA\n", "two options"),
        (CRUDE, "sil_matrix", "ID,Severities\nA,Health: H1\nB,Health: L1\n", "L1"),
        (TANK, "hazop", "ID,Severity\nA,4\nB,5\n", "5"),
        (TANK, "lopa", "ID,Category,Severity\nA,People,5\nB,People,6\n", "6"),
    ],
)
def test_an_unknown_class_in_a_row_is_an_error_with_its_line(faults, study, table, text, name):
    (fault,) = faults({"criteria.yaml": criteria_of(study), f"{table}.csv": text})
    assert name in fault.message
    assert (fault.location.file.endswith(f"{table}.csv"), fault.location.line) == (True, 3)


@pytest.mark.parametrize(
    ("study", "old", "new"),
    [
        (OLEFIN, "F2: [none, transition, 1, 2, 3]", "F2: [none, transition, 2, 1, 3]"),
        (OLEFIN, "F0: [none, none, transition, transition, 1]", "F0: [none, none, transition, transition, 3]"),
        (OLEFIN, "CD FB PB: 6", "CD FB PB: 4"),
        (OLEFIN, "6: [3, 4, b]", "6: [3, b, 4]"),
        (CRUDE, "E: [0, 0, 0, 0, a, 1]", "E: [0, 0, 0, 0, a, 3]"),
        (TANK, "4: [2, 3, 4, 4]", "4: [2, 3, 4, 3]"),
    ],
)
def test_a_requirement_that_falls_as_risk_rises_is_a_finding(assessed, study, old, new):
    assert not check(assessed({"criteria.yaml": criteria_of(study)}))
    found = check(assessed({"criteria.yaml": edited(study, old, new)}))
    assert {finding.code for finding in found} == {"matrix-not-monotonic"}
