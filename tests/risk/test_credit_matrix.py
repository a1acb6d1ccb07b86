"""Expected values are those of the contractor's criteria that studies/olefin-plant describes."""

import pytest

from tests.risk.conftest import criteria_of, table

NONE, TRANSITION = ("0", None), ("a", "transition")
CELLS = {
    "F4": [NONE, ("1", "not by SIS"), ("3", "not by SIS"), ("4", "redesign"), ("4", "redesign")],
    "F3": [NONE, TRANSITION, ("2", None), ("3", None), ("4", "redesign")],
    "F2": [NONE, TRANSITION, ("1", None), ("2", None), ("3", None)],
    "F1": [NONE, NONE, TRANSITION, ("1", None), ("2", None)],
    "F0": [NONE, NONE, TRANSITION, TRANSITION, ("1", None)],
}
RELIEF = {"Kind": "Relief valve", "Conditions": "sized for the case; clean service"}
ALARM = "high-priority alarm; independent; written response; trained"
OPERATOR = {"Kind": "Operator action", "Conditions": f"{ALARM}; routine action", "Time available": "10 min"}
SELDOM = {**OPERATOR, "Conditions": f"{ALARM}; seldom action"}
OCCUPANCY = {"Kind": "Low occupancy", "Occupancy": "20%"}
REPLACES = "replaces or shrinks a relief valve"


@pytest.fixture
def credit(allocated):
    def allocate(*layers, **cells):
        layers = [{"ID": f"IPL-{number}", **layer} for number, layer in enumerate(layers, 1)]
        row = {"ID": "C-1", "Category": "Workers", "Layers": "; ".join(layer["ID"] for layer in layers)}
        row |= {name.replace("_", " ").capitalize(): value for name, value in cells.items()}
        return allocated("olefin-plant", "credit_matrix", row, layers=layers)

    return allocate


@pytest.fixture
def needing_three(credit):
    return lambda *layers, **cells: credit(*layers, frequency_class="F2", consequence_class="C5", **cells)


@pytest.mark.parametrize("frequency", CELLS)
@pytest.mark.parametrize("column", range(5))
def test_every_cell(credit, frequency, column):
    found = credit(frequency_class=frequency, consequence_class=f"C{column + 1}")
    assert (str(found.sil), found.outcome) == CELLS[frequency][column]
    assert found.marks == ((frequency, f"C{column + 1}"),)


@pytest.mark.parametrize(
    ("below", "boundary", "higher"),
    [("0.00999", "0.01", 1), ("0.04999", "0.05", 2), ("0.24999", "1 in 4 years", 3), ("1.99999", "2", 4)],
)
def test_a_frequency_on_a_boundary_takes_the_higher_class(credit, below, boundary, higher):
    assert credit(frequency=below, consequence_class="C1").demand == f"F{higher - 1}"
    assert credit(frequency=boundary, consequence_class="C1").demand == f"F{higher}"


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        ({"cause": "analyser failure"}, "F4"),
        ({"cause": "Tube rupture"}, "F1"),
        ({"cause": "Tube leak", "frequency_class": "F0", "frequency": "0.02"}, "F2"),
        ({"cause": "Tube leak", "frequency": "1"}, "F3"),
        ({"frequency_class": "F3", "rare_mode": "yes"}, "F2"),
        ({"frequency_class": "F0", "rare_mode": "yes"}, "F0"),
    ],
)
def test_the_highest_frequency_class_counts_and_a_rare_mode_lowers_it(credit, cells, expected):
    assert credit(consequence_class="C1", **cells).demand == expected


@pytest.mark.parametrize(
    ("measure", "classes"),
    [
        ("pressure ratio: {}", {"1.1": 2, "1.1001": 3, "1.5": 3, "1.5001": 4}),
        ("excess temperature: {} K", {"49.9": 2, "50": 3, "200": 3, "200.1": 4}),
        ("cold excursion: {}", {"10": 3, "10.1": 4}),
        ("cloud mass: {} kg", {"4999": 4, "5000": 5}),
        ("people exposed: 3; low oxygen: {}%", {"19.5": 1, "19.4": 2, "17": 2, "16.9": 3, "12": 3, "11.9": 4}),
        ("people exposed: 4; low oxygen: {}", {"12": 3, "11.9": 5}),
        ("people exposed: 3; high oxygen: {}", {"23.5": 1, "23.6": 2, "30": 2, "30.1": 3, "35": 3, "35.1": 4}),
        ("people exposed: 4; high oxygen: {}", {"35": 3, "35.1": 5}),
        ("AEGL outside: {}", {"1": 3, "2": 4, "3": 5}),
        ("AEGL inside: {}", {"2": 3, "3": 4}),
        # 10000 x 0.3 + 5 x 400 = 5000 kg
        ("inventory: 10000; flash fraction: 0.3; gas inflow: {}", {"399": 4, "400": 5}),
        ("cloud mass: 100; inventory: 10000; flash fraction: 0.3; gas inflow: {}", {"400": 5}),
        ("pressure ratio: 1.05; excess temperature: {}", {"300": 4}),
    ],
)
def test_consequence_class_boundaries(credit, measure, classes):
    for value, number in classes.items():
        found = credit(frequency_class="F2", measures=measure.format(value))
        assert (found.marks, found.missing) == ((("F2", f"C{number}"),), ()), value


def test_a_stated_class_cannot_undercut_a_measure(credit):
    assert str(credit(frequency_class="F2", consequence_class="C2", measures="pressure ratio: 2").sil) == "2"


@pytest.mark.parametrize(
    "cells",
    [
        {"consequence_class": "C3"},
        {"consequence_class": "C3", "cause": "Something else"},
        {"frequency_class": "F2"},
        {"frequency_class": "F2", "measures": "low oxygen: 10"},
        {"frequency_class": "F2", "consequence_class": "C3", "measures": "inventory: 9000; flash fraction: 1"},
        {"frequency_class": "F2", "consequence_class": "C3", "measures": "AEGL inside: 1"},
        {"frequency_class": "F2", "measures": "inventory: 9000; flash fraction: 1; gas inflow: -1000"},
    ],
)
def test_a_missing_input_leaves_the_sil_unknown(credit, cells):
    assert credit(**cells).sil is None


@pytest.mark.parametrize(
    ("layer", "left"),
    [
        (RELIEF, "0"),
        ({**RELIEF, "Kind": "Rupture disc"}, "0"),
        ({"Kind": "Key interlock"}, "0"),
        ({"Kind": "Independent function", "SIL": "2"}, "1"),
        ({"Kind": "Independent function", "SIL": "a"}, "3"),
        ({"Kind": "Two check valves in series"}, "2"),
        ({"Kind": "Flame arrestor"}, "2"),
        ({"Kind": "Car seal"}, "2"),
        (OCCUPANCY, "2"),
        (OPERATOR, "2"),
        ({**SELDOM, "Time available": "30 min"}, "2"),
        ({"Credits": "2", "Justification": "Agreed in the review"}, "1"),
        ({"Kind": "Car seal", "Credits": "2", "Justification": "Audited weekly"}, "1"),
        ({**RELIEF, "Credits": "1"}, "2"),
    ],
)
def test_credits_that_are_given(needing_three, layer, left):
    found = needing_three(layer)
    assert (str(found.sil), found.refused, found.credited) == (left, (), ("IPL-1",))


@pytest.mark.parametrize(
    ("layer", "cells", "reason"),
    [
        ({**RELIEF, "Conditions": "sized for the case"}, {}, "clean service"),
        ({"Kind": "Independent function"}, {}, "give its credits"),
        ({"Kind": "Independent function", "SIL": "b"}, {}, "give its credits"),
        ({"Description": "Something"}, {}, "give its credits"),
        ({"Credits": "1"}, {}, "no justification"),
        ({"Kind": "Car seal", "Credits": "2"}, {}, "no justification"),
        ({**OCCUPANCY, "Occupancy": "21%"}, {}, "at most 20%"),
        ({"Kind": "Low occupancy"}, {}, "at most 20%"),
        (OCCUPANCY, {"category": "Environment"}, "Workers"),
        (OCCUPANCY, {"category": ""}, "Workers"),
        ({**OPERATOR, "Time available": "9 min"}, {}, "10 min"),
        ({**OPERATOR, "Time available": ""}, {}, "10 min"),
        ({**SELDOM, "Time available": "29 min"}, {}, "30 min"),
        ({**OPERATOR, "Conditions": ALARM}, {}, "30 min"),
        ({**OPERATOR, "Conditions": "independent; trained; routine action"}, {}, "written response"),
        ({**OPERATOR, "Tags": "PT-1"}, {"cause_tags": "pt-1"}, "the cause"),
        ({"Kind": "Independent function", "SIL": "2", "Tags": "SIF-1"}, {"sif": "SIF-1"}, "the SIF"),
    ],
)
def test_credits_that_are_refused(needing_three, layer, cells, reason):
    found = needing_three(layer, **cells)
    assert (str(found.sil), found.credited) == ("3", ())
    assert reason in found.refused[0].text


@pytest.mark.parametrize(
    ("first", "second", "left"),
    [
        (OCCUPANCY, OCCUPANCY, "2"),
        (OPERATOR, OPERATOR, "2"),
        ({**OPERATOR, "Operator": "Board"}, {**OPERATOR, "Operator": "board"}, "2"),
        ({**OPERATOR, "Operator": "Board"}, OPERATOR, "2"),
        ({**OPERATOR, "Operator": "Board"}, {**OPERATOR, "Operator": "Field"}, "1"),
        ({"Kind": "Car seal", "Tags": "V-1"}, {"Kind": "Car seal", "Tags": "V-1"}, "2"),
        (OCCUPANCY, OPERATOR, "1"),
    ],
)
def test_nothing_is_credited_twice(needing_three, first, second, left):
    assert str(needing_three(first, second).sil) == left


def test_an_operator_never_removes_the_sif(credit):
    assert str(credit(OPERATOR, frequency_class="F2", consequence_class="C3").sil) == "1"
    assert str(credit(OPERATOR, {"Kind": "Car seal"}, frequency_class="F2", consequence_class="C4").sil) == "1"
    assert str(credit(OPERATOR, RELIEF, frequency_class="F2", consequence_class="C4").sil) == "0"


def test_a_layer_that_shares_a_device_with_the_sif_earns_nothing(assessed):
    found = assessed(
        {
            "criteria.yaml": criteria_of("olefin-plant"),
            "layers.csv": table({"ID": "PAH-1", "Tags": "PT-1", **OPERATOR}),
            "credit_matrix.csv": "ID,SIF,Frequency class,Consequence class,Layers\nC-1,SIF-1,F2,C4,PAH-1\n",
            "instruments.csv": "Tag\nPT-1\n",
            "sifs/a.yaml": "id: SIF-1\nsensors: PT-1\n",
        }
    )
    assert str(found.sifs["SIF-1"].target.sil) == "2"


@pytest.mark.parametrize(
    ("measures", "conditions", "sil"),
    [
        ("pressure ratio: 1.09", REPLACES, "a"),
        ("pressure ratio: 1.1", REPLACES, "1"),
        ("pressure ratio: 1.5", REPLACES, "1"),
        ("pressure ratio: 1.3", "", "a"),
        ("", REPLACES, "1"),
    ],
)
def test_minimum_sil_in_place_of_a_relief_valve(credit, measures, conditions, sil):
    assert (
        str(credit(frequency_class="F1", consequence_class="C3", measures=measures, conditions=conditions).sil) == sil
    )


def test_a_minimum_sil_holds_while_the_frequency_is_unknown(credit):
    found = credit(measures="pressure ratio: 1.3", conditions=REPLACES)
    assert (found.sil, str(found.at_least)) == (None, "1")
