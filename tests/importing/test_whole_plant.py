"""One unit's files, as engineers hold them. The expected counts are those of the README beside the files."""

import shutil
from pathlib import Path

import pytest

from sil_docs.reading.loader import load_path
from tests.importing.conftest import changed_lines, contents

REGISTER, INDEX, RATES = "sif-register.xlsx", "instrument-index.xlsx", "vendor-rates.xlsx"
WORKSHEETS, MATRIX, ORDERS = "hazop-lopa.xlsx", "cause-and-effect.xlsx", "maintenance-export.csv"
DEFAULTS = "defaults:\n  proof_test_interval: 1 year\n  mission_time: 10 years\n  mttr: 24 h\n  beta: 10%\n"
STARTER = Path(__file__).parents[2] / "templates/starter/studies/my-unit"


@pytest.fixture
def bring(cli, shared, tmp_path):
    def run(name, *options, code=0):
        outcome = cli("import", shared / "imports/gas-compression" / name, "--into", tmp_path / "unit", *options)
        assert outcome.code == code, outcome.out + outcome.err
        return outcome.out + outcome.err

    return run


@pytest.mark.parametrize(
    "order",
    [
        (RATES, INDEX, REGISTER, WORKSHEETS, MATRIX, ORDERS),
        (REGISTER, MATRIX, ORDERS, WORKSHEETS, INDEX, RATES),
        (MATRIX, WORKSHEETS, INDEX, ORDERS, RATES, REGISTER),
        (ORDERS, MATRIX, RATES, REGISTER, INDEX, WORKSHEETS),
    ],
    ids=lambda order: order[0],
)
def test_any_order_gives_the_calculated_unit_and_then_revision_b(bring, cli, tmp_path, order):
    folder = tmp_path / "unit"
    for name in order:
        bring(name)
    with (folder / "study.yaml").open("a", encoding="utf-8") as file:
        file.write(DEFAULTS)
    (study,) = load_path(folder)
    counts = [len(rows) for rows in (study.sifs, study.instruments, study.devices, study.lopa, study.proof_tests)]
    assert counts == [12, 34, 7, 12, 2]
    result = cli("calc", folder, "--format", "json").json["studies"][0]
    stated = {row.sif: float(row.extra["Imported Required RRF"]) for row in study.lopa.values()}  # the workbook's own
    assert {sif["id"]: sif["required_rrf"] for sif in result["sifs"]} == pytest.approx(stated)
    assert all(sif["pfd_avg"] > 0 for sif in result["sifs"])

    before = contents(folder)
    for name in order:
        bring(name)
    assert changed_lines(before, contents(folder)) == []

    hazop = folder / "hazop.csv"
    hazop.write_bytes(hazop.read_bytes().replace(b"PIC-101 fails", b"PIC-101 sticks"))
    before = contents(folder)
    assert "--update" in bring("hazop-lopa-rev-b.xlsx", code=2)
    bring("hazop-lopa-rev-b.xlsx", "--update")
    assert [line.partition(",")[0] for line in changed_lines(before, contents(folder))] == ["-1.1", "+1.1", "+1.13"]
    reworded = load_path(folder)[0].hazop["1.1"]
    assert (reworded.cause, reworded.consequence) == ("Control loop PIC-101 sticks", "Rupture of V-100, jet fire")


@pytest.mark.parametrize("order", [(REGISTER, INDEX, RATES, ORDERS, MATRIX), (RATES, INDEX, MATRIX, ORDERS, REGISTER)])
def test_beside_the_starter_no_value_is_overwritten(bring, tmp_path, order):
    (starter,) = load_path(shutil.copytree(STARTER, tmp_path / "unit"))
    reports = {name: bring(name) for name in order}
    assert "SIS-1, Device: the study has 'safety controller'" in reports[INDEX]
    assert "--update" in bring(WORKSHEETS, code=2)  # both have a row 1.1
    (study,) = load_path(tmp_path / "unit")
    assert (len(study.sifs), len(study.devices), len(study.proof_tests)) == (1 + 12, len(starter.devices) + 7, 2)
    assert all(study.instruments[tag] == row for tag, row in starter.instruments.items())
