"""Input past a limit is refused by a process whose memory is capped."""

import io
import subprocess
import sys
import zipfile

import pytest

from sil_docs.reading import limits
from tests.reading.support import faults, workbook
from tests.support import ROOT

CAPPED = """
import sys
if sys.platform == "linux":
    import resource
    resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))
from sil_docs.cli import main
main()
"""
SHEET = "xl/worksheets/sheet1.xml"


def stuffed(part, before, piece, count):
    """A workbook with `piece` repeated in one of its parts."""
    source, data = zipfile.ZipFile(io.BytesIO(workbook([["ID", "Cause"]]))), io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as target:
        for name in source.namelist():
            content = source.read(name)
            target.writestr(name, content.replace(before, piece * count + before) if name == part else content)
    return data.getvalue()


def aliases():
    return "a0: &a0 x\n" + "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n}, ' * 9}]\n" for n in range(12))


PAST_A_LIMIT = {
    "size.csv": (lambda: b"x" * (limits.FILE_BYTES + 1), "50 MB"),
    "rows.csv": (lambda: b"ID\n" + b"1\n" * limits.TABLE_ROWS, "200,000 rows"),
    "columns.csv": (lambda: b"ID" + b",a" * limits.TABLE_COLUMNS, "500 columns"),
    "commas.csv": (lambda: b"ID" + b"," * 40_000_000, "5,000,000 cells"),
    "cell.csv": (lambda: b"ID\n" + b"x" * (limits.CELL_CHARACTERS + 1), "100,000 characters"),
    "size.md": (lambda: b"|" * (limits.MARKDOWN_BYTES + 1), "Markdown"),
    "unpacked.xlsx": (lambda: stuffed(SHEET, b"</sheetData>", b" ", limits.WORKBOOK_UNPACKED_BYTES), "200 MB"),
    "rows.xlsx": (lambda: stuffed(SHEET, b"</sheetData>", b"<row><c><v>1</v></c></row>", 10**6), "200,000 rows"),
    "cells.xlsx": (lambda: stuffed(SHEET, b"</row>", b'<c s="0"/>', limits.TABLE_CELLS), "5,000,000 cells"),
    "columns.xlsx": (lambda: stuffed(SHEET, b"</row>", b'<c s="0"/>', 4 * 10**6), "500 columns"),
    "styles.xlsx": (lambda: stuffed("xl/styles.xml", b"</cellXfs>", b"<xf/>", 5 * 10**6), "styles"),
    "size.yaml": (lambda: b"#" * (limits.YAML_BYTES + 1), "5 MB"),
    "nesting.yaml": (lambda: b"sensors: " + b"[" * 1_000_000, "50 levels"),
    "aliases.yaml": (lambda: aliases().encode(), "500,000 values"),
}


def test_each_limit_is_refused_under_a_memory_cap(make_study):
    paths = {name: f"{'sifs' if name.endswith('.yaml') else 'hazop'}/{name}" for name in PAST_A_LIMIT}
    folder = make_study({paths[name]: make() for name, (make, _) in PAST_A_LIMIT.items()})
    command = [sys.executable, "-c", CAPPED, "check", str(folder)]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=120, check=False)
    assert done.returncode == 2, done.stderr
    for name, (_, said) in PAST_A_LIMIT.items():
        (line,) = [line for line in done.stderr.splitlines() if f"{paths[name]}:" in line]
        assert "limit" in line
        assert said in line


def test_an_alias_cannot_hold_itself(make_study):
    (fault,) = faults(make_study({"sifs/a.yaml": "id: a\nsensors: &loop [*loop]\n"}))
    assert "*loop" in fault.message


def test_reading_stops_in_a_file_that_is_all_faults(make_study):
    found = faults(make_study({"layers.csv": "ID,PFD\n" + "".join(f"A{n},x{n}\n" for n in range(5000))}))
    assert len(found) == limits.FAULTS_PER_FILE + 2
    assert "reading stops here" in found[-1].message


@pytest.mark.parametrize("name", [name for name in vars(limits) if name.isupper()])
def test_the_manual_states_the_limit(name):
    value = getattr(limits, name)
    stated = f"{value >> 20} MB" if name.endswith("BYTES") else f"{value:,}"
    assert stated in (ROOT / "docs" / "tables.md").read_text(encoding="utf-8")
