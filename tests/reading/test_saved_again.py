"""Each table and YAML file of the tank farm, saved in another ordinary form, gives the same model."""

import csv
import io
import re
from datetime import date
from functools import cache

import pytest
import yaml

from tests.reading.support import load, workbook
from tests.support import STUDIES

FARM = STUDIES / "tank-farm"
WESTERN = set(bytes(range(256)).decode("cp1252", "ignore"))
ISO_DATE = re.compile(r"\d{4}-\d\d-\d\d")
DECIMAL = re.compile(r"(^|: )(0|\d(?=\.\d+e))\.(\d+(?:e-?\d+)?(?:$|;| s$))")


def delimited(table, encoding="utf-8", **dialect):
    csv.writer(text := io.StringIO(), **dialect).writerows(table)
    return ".csv", text.getvalue().encode(encoding)


def cells(table, change):
    return [table[0], *([change(cell) for cell in row] for row in table[1:])]


def dates(spelling):
    def respell(cell):
        return date.fromisoformat(cell).strftime(spelling) if ISO_DATE.fullmatch(cell) else cell

    return lambda table: delimited(cells(table, respell))


def markdown(table):
    rows = [table[0], ["---"] * len(table[0]), *table[1:]]
    lines = ("| " + " | ".join(cell.replace("|", "\\|").replace("\n", "<br>") for cell in row) + " |" for row in rows)
    return ".md", "\n".join(["# A title", "", *lines]).encode()


def as_excel(table):
    """Numbers, per cents and dates as Excel stores them when they are typed."""
    formats = {}

    def stored(cell, name):
        if ISO_DATE.fullmatch(cell):
            return date.fromisoformat(cell)
        if number := re.fullmatch(r"(?:0|[1-9]\d*)(\.\d+)?(%?)", cell):
            formats[name] = "0%" if number[2] else "0" + re.sub(r"\d", "0", number[1] or "")
            return float(cell.rstrip("%")) / (100 if number[2] else 1)
        return cell or None

    rows = [[stored(cell, f"{chr(65 + x)}{y}") for x, cell in enumerate(row)] for y, row in enumerate(table, 1)]
    return ".xlsx", workbook(rows, formats=formats)


def units_below(table):
    parts = [re.fullmatch(r"(.*?)(?: \((FIT|/yr|%)\))?", header).groups("") for header in table[0]]
    return delimited([*zip(*parts, strict=True), *table[1:]])


TABLE_FORMS = {
    "byte-order mark": lambda table: delimited(table, "utf-8-sig"),
    "UTF-16 with tabs": lambda table: (".tsv", delimited(table, "utf-16", delimiter="\t")[1]),
    "UTF-16 unmarked": lambda table: delimited(table, "utf-16-be"),
    "code page": lambda table: delimited(table, "cp1252" if set(str(table)) <= WESTERN else "utf-8"),
    "old line ends, all quoted": lambda table: delimited(table, lineterminator="\r", quoting=csv.QUOTE_ALL),
    "decimal commas": lambda table: delimited(cells(table, lambda c: DECIMAL.sub(r"\1\2,\3", c)), delimiter=";"),
    "powers of ten": lambda table: delimited(cells(table, lambda c: re.sub(r"^([\d.]+)e-", r"\1 × 10^-", c))),
    "titles and blank rows": lambda t: delimited(
        [["Tank farm"], ["Issued:", "2026-01-05"], [], t[0], [""] * 3, *t[1:]]
    ),
    "stray spaces": lambda table: delimited([[f" {cell}\u00a0" for cell in row] + [""] for row in table]),
    "columns reversed": lambda table: delimited([row[::-1] for row in table]),
    "capital headers": lambda table: delimited([[header.upper() for header in table[0]], *table[1:]]),
    "units below": units_below,
    "dotted dates": dates("%d.%m.%Y"),
    "named months": dates("%d-%b-%y"),
    "Markdown": markdown,
    "workbook": as_excel,
}


def dumped(**style):
    return lambda text: yaml.safe_dump(yaml.load(text, yaml.BaseLoader), sort_keys=False, **style).encode()


YAML_FORMS = {
    "Notepad": lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "code page": lambda text: text.encode("cp1252" if set(text) <= WESTERN else "utf-8"),
    "document marks": lambda text: f"---\n{text}\n...\n".encode(),
    "indented by four": dumped(indent=4),
    "flow style": dumped(default_flow_style=True, default_style='"'),
}


@cache
def original():
    return load(FARM)


def saved_again(make_study, suffix, save):
    files = {path.relative_to(FARM).as_posix(): path.read_bytes() for path in FARM.rglob("*") if path.is_file()}
    for path in [path for path in files if path.endswith(suffix)]:
        new_suffix, data = save(files.pop(path).decode())
        files[path.removesuffix(suffix) + new_suffix] = data
    study = load(make_study(files, FARM.name))
    assert {remark.code for remark in study.remarks} <= {"encoding-guessed"}
    return study


def assert_same(study):
    for name in vars(study).keys() - {"folder", "remarks"}:
        assert getattr(study, name) == getattr(original(), name), name


@pytest.mark.parametrize("form", TABLE_FORMS)
def test_tables(make_study, form):
    assert_same(saved_again(make_study, ".csv", lambda text: TABLE_FORMS[form](list(csv.reader(io.StringIO(text))))))


@pytest.mark.parametrize("form", YAML_FORMS)
def test_yaml(make_study, form):
    assert_same(saved_again(make_study, ".yaml", lambda text: (".yaml", YAML_FORMS[form](text))))
