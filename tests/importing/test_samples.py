"""The right results are those of the README beside the samples."""

import pytest


@pytest.fixture
def sample(shared, imported):
    return lambda name: imported((shared / "imports" / name).read_bytes(), name=name)


def test_merged_hazop(sample):
    study = sample("hazop-merged.xlsx")
    first, second, third, _ = study.result["hazop"]
    assert study.column("hazop", "id") == ["1.1", "1.2", "1.10", "2.1"]
    assert len(set(study.column("hazop", "node"))) == 2
    assert len(first["safeguards"]) == len(study.table("hazop")[0]["Recommendation"].splitlines()) == 2
    assert (second["deviation"], second["consequence"]) == (first["deviation"], first["consequence"])
    assert third["safeguards"] == []


def test_printed_lopa(sample):
    study = sample("lopa-as-printed.xlsx")
    assert study.rrfs == [15, 3]
    assert study.report.count("the file says") == study.report.count("says SIL 1, ours is SIL a") == 1


def test_german_hazop(sample):
    rows = sample("dosing-module-de.xlsx").result["hazop"]
    assert (len(rows), len({row["node"] for row in rows})) == (54, 4)
    assert [sum(bool(row[name]) for row in rows) for name in ("cause", "safeguards")] == [48, 14]


def test_open_pha_builds(sample, cli, tmp_path):
    study = sample("compression.opha")
    assert (len(study.result["hazop"]), len(study.table("nodes")), study.rrfs) == (4, 2, [150, None, 100])
    assert "empty deviation" in study.report
    assert cli("check", study.folder).code in (0, 1)
    assert cli("build", study.folder, "-o", tmp_path / "site").code == 0


def test_blank_open_pha(sample):
    study = sample("blank.opha")
    assert study.result["hazop"] == []
    assert "risk_matrix:" in (study.folder / "criteria.yaml").read_text("utf-8")


def test_the_lists_of_the_gas_compression_unit(shared, imported):
    for name in ("instrument-index.xlsx", "vendor-rates.xlsx", "hazop-lopa.xlsx"):
        study = imported((shared / "imports" / "gas-compression" / name).read_bytes(), name=name)
    assert [len(study.table(name)) for name in ("instruments", "devices", "hazop", "lopa")] == [34, 7, 12, 12]
    assert all(row["Lambda DU"] for row in study.table("devices"))
    assert study.rrfs == [float(row["Imported Required RRF"]) for row in study.table("lopa")]
