"""Where two sheets or two files disagree, the more favourable value must not win. All data is illustrative."""

import pytest

from tests.importing.conftest import workbook

HEADER = ["SIF", "Sensors", "Logic solver", "Final elements", "Target SIL"]
ROW = ["2.1", "PT-1", "SIS-1", "XV-1", 2]


@pytest.mark.parametrize(
    ("long", "short", "is_open"),
    [
        (("Test interval", "4 years"), ("FE test interval", "1 year"), True),
        (("FE test interval", "1 year"), ("Test interval", "4 years"), True),
        (("Test interval", "1 year"), ("FE test interval", "12 months"), False),
    ],
)
def test_one_sheet_gives_an_interval_for_the_sif_and_one_for_a_subsystem(long, short, is_open, imported):
    sheets = {
        "Long": [[*HEADER, long[0]], [*ROW, long[1]], ["2.2", "PT-2"]],
        "Short": [[*HEADER, short[0]], [*ROW, short[1]]],
    }
    sif, _ = imported(workbook(sheets), name="sifs.xlsx").table("sifs")
    assert sif["Final elements"].endswith("; ?") == is_open
