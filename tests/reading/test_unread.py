"""What is not read, and files whose merge is not finished. All data is illustrative."""

import pytest

from tests.checks.support import CLEAN
from tests.reading.support import faults, load, workbook
from tests.support import SMALL, link

HEADER = ["ID", "SIF", "Initiating event", "Frequency", "IPLs", "Tolerable frequency"]
ROW = ["L-2", "SIF-1", "Gas blow-by", "0.2", "Dike: 0.01", "1e-5"]
TEXT = f"{','.join(HEADER)}\n{','.join(ROW)}\n"


def with_sheet(first, second):
    def more(book):
        sheet = book.create_sheet("More")
        for row in second:
            sheet.append(row)

    return workbook(first, change=more)


def unread(make_study, path, content):
    remarks = load(make_study({**CLEAN, path: content})).remarks
    return [(remark.subject, remark.may_hold_rows) for remark in remarks if remark.code == "file-not-read"]


HOLD_ROWS = {
    **dict.fromkeys(("lopa_unit2.csv", "lopa.csv.txt", "old/lopa.csv", "unit2.txt", "unit2.cvs", "LOPA"), TEXT),
    "lopas.csv": TEXT.replace(",", ";").encode("utf-16"),
    "unit2.opha": '{"Nodes": [{"Tmel": "1e-5"}]}',
    "lopa/readme.csv": TEXT,
    "hazop/unit2.csv": TEXT,
    "LOPA rev B.xlsx": workbook([["Nr", "Schutz", "Ursache", "Rate"], ROW[:4]]),
    "unit2.xlsx": workbook([HEADER, ROW]),
    "lopa.xls": b"\xd0\xcf\x11\xe0",
    "lopa/part.ods": b"PK\x03\x04",
    "graph.csv": "ID,SIF,Path,Demand\nG-1,SIF-1,CB FA PB,W2\n",
    "valves 2.csv": "Tag,Equipment\nXV-9,Furnace\n",
    "lopa/more.xlsx": with_sheet([HEADER, ROW], [["L-3", *ROW[1:]]]),
    "lopa/more.md": "| ID | SIF |\n|-|-|\n| L-2 | SIF-1 |\n\n| Nr | Trip | Rate |\n|-|-|-|\n| 3 | SIF-1 | 0.1 |\n",
    "lopa/above.csv": "L-3,0.2,Gas blow-by,SIF-1\n" + TEXT,
    "devices/more.xlsx": with_sheet([["Device", "Type"], ["relay", "A"]], [HEADER, ROW]),
}
HOLD_NONE = {
    "lopa/empty.csv": "",
    "lopa/cover.xlsx": with_sheet([HEADER, ROW], [["LOPA of SIF-1"], ["SIF", "SIF-1", "Rev", "0.1"]]),
    "lopa/report.pdf": b"%PDF",
    "lopa attendees.csv": "Name,Role\nA,Chair\n",
    "causes.csv": "Initiating event,Frequency,Source\nLoop fails,0.1,Illustrative\n",
    "register.csv": "SIF,Function,Required SIL,PFDavg\nSIF-1,Trip,2,0.002\n",
    "valves datasheet.csv": "Tag,Service,Leakage class\nXV-1,Gas,IV\n",
    "valve data.xls": b"\xd0\xcf\x11\xe0",
    "criteria.ymal": "source: Illustrative\n",
    "sifs/SIF-2.yaml.txt": "id: SIF-2\n",
    "sif/SIF-2.txt": "id: SIF-2\n",
    "notes/basis.txt": "Prose.",
}


@pytest.mark.parametrize("path", HOLD_ROWS)
def test_what_may_hold_worksheet_rows(make_study, path):
    assert unread(make_study, path, HOLD_ROWS[path]) == [(path, True)]


@pytest.mark.parametrize("path", HOLD_NONE)
def test_what_is_only_reported(make_study, path):
    assert unread(make_study, path, HOLD_NONE[path]) == [(path, False)]


@pytest.mark.parametrize("path", ["README.md", "lopa.pdf", "~$lopa.xlsx", ".~lock.lopa.csv#", "notes/plot.png"])
def test_what_is_plainly_something_else(make_study, path):
    assert unread(make_study, path, "The LOPA of SIF-1.") == []


@pytest.mark.parametrize("path", ["lopa/Thumbs.db", "sifs/desktop.ini"])
def test_what_windows_hides_in_a_folder_is_ignored(make_study, path):
    assert unread(make_study, path, b"\xd0\xcf\x11\xe0") == []


FAILED_TEST = "SIF,Date,As found\nSIF-1,2026-01-05,fail\n"


@pytest.mark.parametrize(
    ("real", "links"),
    [
        ("records", {"evidence": "records"}),
        ("records", {"changes": "records"}),
        ("records", {"work": "records"}),
        ("evidence", {"Records": "evidence"}),
        ("records", {"records/again": ".", "records/up": ".."}),
    ],
)
def test_a_link_to_a_folder_neither_hides_nor_repeats_its_rows(make_study, real, links):
    folder = make_study({**SMALL, f"{real}/proof_tests.csv": FAILED_TEST})
    for name, target in links.items():
        link(folder / name, target)
    assert [test.as_found for test in load(folder).proof_tests.values()] == ["fail"]


def test_our_own_export_holds_no_rows(cli, make_study):
    folder = make_study(CLEAN)
    assert cli("export", folder, "--format", "xlsx", "-o", folder.parent / "lopa 1.xlsx").code == 0
    (folder.parent / "lopa 1.xlsx").rename(folder / "lopa 1.xlsx")
    assert [remark.may_hold_rows for remark in load(folder).remarks] == [False]


@pytest.mark.parametrize("path", ["study.yaml", "sifs/SIF-1.yaml", "hazop.csv", "notes/a.md", "nodes.md"])
@pytest.mark.parametrize(
    "markers",
    [
        "<<<<<<< HEAD\na\n=======\nb\n>>>>>>> other\n",
        "<<<<<<< HEAD\r\na\r\n||||||| base\r\n=======\r\n>>>>>>> other\r\n",
        "||||||| merged common ancestors\n",
        ">>>>>>> 1a2b3c4 (Close sooner)\n",
        "<<<<<<<<<< HEAD\n==========\n>>>>>>>>>> other\n",
    ],
)
def test_a_conflict_is_refused_at_its_line(make_study, path, markers):
    before = CLEAN.get(path, "")
    (fault,) = faults(make_study({**CLEAN, path: (before + markers).encode()}))
    assert fault.location.file.endswith(path)
    assert fault.location.line == before.count("\n") + 1
    assert "conflict" in fault.message


@pytest.mark.parametrize("path", ["study.yaml", "hazop.csv"])
def test_a_divider_that_was_left_behind(make_study, path):
    (fault,) = faults(make_study({**CLEAN, path: CLEAN[path] + "=======\n"}))
    assert "conflict" in fault.message


def test_an_underline_is_no_conflict(make_study):
    study = load(make_study({**CLEAN, "notes/a.md": "Purpose\n=======\n\n>>>>>>> Mind this <<<<<<<\n"}))
    assert list(study.notes) == ["a"]
