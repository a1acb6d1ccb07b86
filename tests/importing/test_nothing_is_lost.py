"""Over made-up worksheets: every cell is in the study or named in the report, and no two rows become one.

SIL_DOCS_IMPORT_SEEDS=500 tries more worksheets than the suite has time for.
"""

import os

import pytest

from tests.importing.worksheet_maker import OUTLINE, Maker

SEEDS = int(os.environ.get("SIL_DOCS_IMPORT_SEEDS", "30"))


@pytest.mark.parametrize("seed", range(SEEDS))
def test_every_cell_is_accounted_for_and_rows_stay_apart(imported, seed):
    sheet = Maker(seed).make()
    study = imported(sheet.data, name=sheet.name)

    written = "".join(path.read_text("utf-8") for path in study.folder.glob("*.csv"))
    assert [text for text in sheet.texts if text not in written + study.report] == []

    rows = study.table(sheet.table)
    assert len(rows) == len({row["ID"] for row in rows}) == len(sheet.scenarios)
    all_items = [text for scenario in sheet.scenarios for text in items_of(scenario)]
    for scenario, row in zip(sheet.scenarios, rows, strict=True):
        cells = "\n".join(row.values())
        own = [text for role, text in scenario.cells.items() if role in (*OUTLINE, "equipment", "remark", "rrf")]
        assert [text for text in own if text not in cells] == []
        assert row["ID"].startswith(scenario.cells.get("id", ""))
        assert [text for text in all_items if text in cells] == items_of(scenario)
    if sheet.table == "lopa":
        assert study.rrfs == pytest.approx([scenario.rrf for scenario in sheet.scenarios])


def items_of(scenario):
    """Its safeguards, layers, tags, actions and owners, which no other row may have."""
    return [text for item in scenario.items for role, text in item.items() if role != "pfd"]
