"""All matrices are illustrative."""

import pytest

from tests.importing.conftest import workbook

FILES = {
    "instruments.csv": "Tag,Trip point,Action\nPT-1A,9 barg,\nPT-1B,9 barg,\nLT-2,80 %,\nXV-1,,FC\nP-2,,Stop\n",
    "sifs.csv": 'ID,Sensors,Final elements\nSIF-1,"1oo2 (PT-1A, PT-1B)",XV-1; P-2\nSIF-2,LT-2,XV-1\n',
}
MATRIX = """\
,,,Action,Close,Stop
SIF,Tag,Voting,Trip point,XV-1,P-2
SIF-1,PT-1A/B,1oo2,9.0 bar(g),X,X
SIF-2,LT-2,1oo1,80%,X,
"""
BY_SENSOR = """\
,,Service,Inlet of V-1,Pump
,,Tag,XV-1,P-2
,,Action,Close,Stop
Tag,Setpoint,Units,,
PT-1A,9,barg,C,S
PT-1B,9,barg,C,S
LT-2,80,%,C,-
"""


def turned(text):
    rows = [line.split(",") for line in text.splitlines()]
    return "\n".join(",".join(column) for column in zip(*rows, strict=True))


@pytest.fixture(autouse=True)
def study(make_study):
    return make_study(FILES)


@pytest.mark.parametrize("content", [MATRIX, BY_SENSOR, turned(MATRIX), turned(BY_SENSOR)])
def test_each_layout_agrees_and_nothing_is_written(imported, study, content):
    before = {path: path.read_bytes() for path in study.iterdir()}
    report = imported(content).report
    assert "agrees with the study in all 2 SIFs" in report
    assert "Not compared" not in report
    assert {path: path.read_bytes() for path in study.iterdir()} == before


@pytest.mark.parametrize("layout", [str, turned])
@pytest.mark.parametrize(
    ("old", "new", "difference"),
    [
        ("X,X", "X,", "SIF-1: the study acts on P-2, and the matrix has no mark there"),
        ("80%,X,", "80%,X,X", "SIF-2: the matrix marks P-2, and the study does not act on it"),
        ("PT-1A/B", "PT-1A/C", "SIF-1: the sensors are PT-1A and PT-1C in the matrix"),
        ("1oo2", "2oo2", "SIF-1: the vote is 2oo2 in the matrix, and 1oo2 in the study"),
        ("80%", "85%", "SIF-2: the trip point is '85%' in the matrix, and '80 %' in the study"),
        ("Stop", "Start", "SIF-1: the action of P-2 is 'Start' in the matrix, and 'Stop' in the study"),
        ("X,X", "X,A", "SIF-1: the mark 'A' of P-2 is not known as a trip"),
        ("SIF-2,LT-2,1oo1,80%,X,\n", "", "Only in the study: SIF-2"),
        ("80%,X,\n", "80%,X,\nSIF-3,TT-3,,,,X\n", "Only in the matrix"),
    ],
)
def test_each_difference_is_listed(imported, layout, old, new, difference):
    report = imported(layout(MATRIX.replace(old, new))).report
    assert "have 1 difference:" in report
    assert difference in report


def test_one_leg_that_lacks_a_mark_is_a_difference(imported):
    report = imported(BY_SENSOR.replace("PT-1B,9,barg,C,S", "PT-1B,9,barg,C,")).report
    assert "the matrix has no mark there for PT-1B" in report


def test_the_sheets_of_one_file_are_one_matrix(imported):
    rows = [line.split(",") for line in MATRIX.splitlines()]
    content = workbook({"Page 1": rows[:3], "Page 2": rows[:2] + rows[3:]})
    assert "agrees with the study in all 2 SIFs" in imported(content, name="book.xlsx").report
