"""Legs of one vote whose trip points differ only in their unit. All data is illustrative."""

import pytest

from tests.support import appended, changed


@pytest.mark.parametrize(
    ("first", "second", "differ"),
    [("5 m", "5 mm", True), ("8 bar", "8 mbar", True), ("8 bar", "8 barg", False), ("5 m", "5 m rising", False)],
)
def test_a_unit_that_begins_like_another_is_not_that_unit(first, second, differ, make_study, cli):
    files = changed("sifs/SIF-1.yaml", "sensors: PT-1", "sensors: {vote: 1oo2, of: [PT-1, PT-2]}")
    files = changed("instruments.csv", "30 barg", first, files)
    files = appended("instruments.csv", f"PT-2,transmitter,Drum pressure,,{second},\n", files)
    assert ("trip at different points" in cli("calc", make_study(files)).out) is differ
