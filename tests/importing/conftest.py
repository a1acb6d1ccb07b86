import csv
import io
from dataclasses import dataclass
from difflib import ndiff
from pathlib import Path
from textwrap import dedent

import pytest
from openpyxl import Workbook


def workbook(sheets, merges=()):
    book = Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    for cells in merges:
        sheet.merge_cells(cells)
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def changed_lines(before, after):
    """The diff of two `contents`, apart from what is under .imports/."""
    lines = []
    for path in sorted({*before, *after}):
        if ".imports" not in path.parts and before.get(path) != after.get(path):
            old, new = (each.get(path, b"").decode("latin-1").split("\n") for each in (before, after))
            lines += [line[0] + line[2:] for line in ndiff(old, new) if line[0] in "+-"]
    return lines


@dataclass
class Imported:
    report: str
    folder: Path
    result: dict

    def table(self, name):
        with (self.folder / f"{name}.csv").open(encoding="utf-8-sig", newline="") as file:
            return list(csv.DictReader(file))

    def column(self, table, name):
        return [row[name] for row in self.result[table]]

    @property
    def rrfs(self):
        return [None if rrf is None else round(rrf, 6) for rrf in self.column("lopa", "required_rrf")]


@pytest.fixture
def attempt(cli, tmp_path):
    def run(content, *options, name="sheet.csv"):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else dedent(content).encode("utf-8"))
        return cli("import", tmp_path / name, "--into", tmp_path / "plant", *options)

    return run


@pytest.fixture
def imported(cli, attempt, tmp_path):
    """Imports into the study `plant`, which must then calculate."""

    def run(content, *options, name="sheet.csv"):
        outcome = attempt(content, *options, name=name)
        assert outcome.code == 0, outcome.err
        result = cli("calc", tmp_path / "plant", "--format", "json").json["studies"][0]
        return Imported(outcome.out, tmp_path / "plant", result)

    return run
