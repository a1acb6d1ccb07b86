"""Layouts that could lower a rate or drop a row: each is read rightly, or refused with its cause."""

from datetime import date, datetime
from fractions import Fraction

import pytest
from openpyxl.styles import Font

from tests.reading.support import parsed, rows, workbook

FIT_1200 = Fraction(12, 10**7)


@pytest.mark.parametrize(
    "text",
    [
        *(
            f'Device,"{header}"\nvalve,1200'
            for header in ("LAMBDA  du (fit)", "λDU [FIT]", "Lambda DU （FIT）", "Lambda DU, FIT", "lambda_du_fit")
        ),
        *(f"Device,Lambda DU {unit}\nvalve,1.2" for unit in ("(1e-6/h)", "(×10⁻⁶ /h)", "per million hours")),
        "Device,Lambda DU/h\nvalve,1.2e-6",
        "Device,Lambda DU (/yr)\nvalve,1200 FIT",
        "Device,Lambda DU\n,FIT\nvalve,1200",
        "Device,Type,Lambda DU\n-,-,[1/h]\nvalve,A,1.2e-6",
        "Device,Lambda DU (FIT)\n,-\nvalve,1200",
        "Device,Type,Rates\n,,Lambda DU (FIT)\nvalve,A,1200",
        "Device,Rates,\n,Lambda DU (FIT),Lambda DD (FIT)\nvalve,1200,",
        "Failure data,\nRevision:,3\n\nDevice,Lambda DU (FIT)\n,\nvalve,1200\nDevice,Lambda DU (FIT)\n",
        "sep=;\nDevice;Lambda DU (FIT)\nvalve;1.200,0",
        "```csv\nDevice,Lambda DU (FIT)\nvalve,1200\n```\n",
        'Device , Lambda DU (FIT) ,\n "valve" , 1200 ,\n',
    ],
)
def test_headers_and_units(text):
    assert [(row.device, row.lambda_du.exact) for row in rows("devices.csv", text)] == [("valve", FIT_1200)]


@pytest.mark.parametrize("header", ["ID,Frequency (/h)", "ID,Frequency per hour", "ID,Frequency\n,per hour"])
def test_a_frequency_per_hour_is_not_taken_as_per_year(header):
    (row,) = rows("lopa.csv", f"{header}\nL-1,1e-5")
    assert row.frequency.exact == Fraction(876, 10000)


def test_a_headers_unit_reaches_lists_and_text():
    assert rows("lopa.csv", "ID,Modifiers (%),IPLs (PFD)\nL-1,a: 30,b: 0.1")[0].modifiers[0].value.value == 0.3
    assert rows("instruments.csv", "Tag,Trip point\n,barg\nPT-1,30")[0].trip_point == "30 barg"


@pytest.mark.parametrize(
    ("path", "text", "line", "said"),
    [
        ("lopa.csv", ",per hour\nID,Frequency\nL-1,1e-5", 1, "above the header"),
        ("lopa.csv", "All frequencies are per hour\nID,Frequency\nL-1,1e-5", 1, "above the header"),
        ("lopa.csv", "ID,Frequency,Unit\nL-1,1e-5,/h", 2, "column of its own"),
        ("lopa.csv", "ID,Frequency (furlongs)\nL-1,1e-5", 2, "does not fit"),
        ("lopa.csv", "A-1,0.1\nID,Frequency\nL-1,0.2", 1, "holds an entry"),
        ("hazop.csv", "1.1,Pump stops\nID,Cause\n1.2,Valve shuts", 1, "holds an entry"),
        ("hazop.csv", "ID,Cause,Node\n1,a,b\nID,Node,Cause\n2,b,a", 3, "second header"),
        ("lopa.csv", "ID,Frequency\nL-1,0.1\nTotal,0.1", 3, "totals"),
        ("lopa.csv", "ID,Frequency,frequency\nL-1,0.1,1", 1, "repeated"),
        ("lopa.csv", "SIF,Frequency\nSIF-1,0.1", 1, "no column 'ID'"),
        ("lopa.csv", "L-1,0.1", 1, "no header"),
        ("lopa.csv", 'ID,Source\nL-1,"open\nL-2,x\n', 2, "cannot be read"),
        ("lopa.csv", 'ID,Source\nL-1,"two\nlines"\nL-2,a,b', 4, "3 cells"),
        ("devices.csv", "Device,Lambda DU (FIT),Lambda DD (FIT)\nvalve,1,200,", 2, "4 cells"),
        ("devices.csv", "Device;Lambda DU (FIT);Response time\nvalve;1.200;0.5 s", 2, "ambiguous"),
        ("devices.tsv", "Device\tLambda DU (FIT)\nvalve\t1.200", 2, "ambiguous"),
        ("lopa.md", "| ID | SIF |\n|---|---|\n| L-1 | a |\n\n| L-2 | a |", 5, "not part of a pipe table"),
        ("lopa.md", "| ID | SIF |\n|---|---|\n| L-1 | a | b |", 3, "3 cells"),
        ("lopa.csv", "ID,Source\nL-1,Müller\nL-2,".encode() + b"M\xfcller", 3, "another encoding"),
        ("lopa.csv", "ID,Source\nL-1,Ωμ".encode("cp1253"), 2, "cannot be told"),
        ("lopa.csv", workbook([["ID"]]), 1, "a workbook"),
        ("lopa.xlsx", "ID\nL-1", 1, "cannot be read"),
    ],
    ids=lambda value: value if isinstance(value, str) and "\n" not in value else "",
)
def test_refusals(path, text, line, said):
    (fault,) = parsed(path, text).faults
    assert fault.location.line == line
    assert said in fault.message
    assert fault.hint


@pytest.mark.parametrize("title", ["Project:,P-100", "Unit 200,Feed 40 m3/h", "1,2", "Scenario,Per year"])
def test_a_title_is_not_taken_for_an_entry(title):
    for path, header in (("lopa.csv", "ID,Frequency"), ("hazop.csv", "ID,Cause")):
        assert [row.id for row in rows(path, f"{title}\n{header}\nL-1,0.1")] == ["L-1"]


def test_a_short_row_is_read_and_reported():
    found = parsed("devices.csv", "Device,Lambda DU (FIT),Lambda DD (FIT)\na,1,2\nb,2\nc,3\n")
    assert len(found.entries) == 3
    assert [(remark.code, remark.location.line) for remark in found.remarks] == [("row-ragged", 3)]


@pytest.mark.parametrize(
    ("text", "encoding", "told"),
    [
        ("Überdruck, 20 °C", "cp1252", True),
        ("ความดันในถังสูงเกินกำหนด", "cp874", True),
        ("Ωμ", "cp1253", False),
        ("Ciśnienie", "cp1250", False),
    ],
)
def test_code_pages(text, encoding, told):
    data = f'ID,Cause\n1,"{text}"'.encode(encoding)
    assert rows("hazop.csv", data, encoding=encoding)[0].cause == text
    if told:
        assert rows("hazop.csv", data)[0].cause == text
    else:  # a guess, where there is one, is never silent
        assert parsed("hazop.csv", data).faults or parsed("hazop.csv", data).remarks


def test_chinese_is_not_taken_for_thai():
    (fault,) = parsed("hazop.csv", "ID,Cause\n1,丢滚薄痹丢滚薄痹".encode("gbk")).faults
    assert "encoding:" in fault.hint


def test_markdown():
    text = "# Notes\n\nProse.\n\nID | Cause\n:-|-:\n1 | a \\| b<br>c\n\n<!--\n| ID | Cause |\n|-|-|\n| 2 | old |\n-->\n"
    assert [(row.id, row.cause, row.at().line) for row in rows("hazop.md", text)] == [("1", "a | b\nc", 7)]


def test_a_workbooks_cells_are_read_as_they_are_shown():
    table = [["ID", "HAZOP", "Frequency", "Tolerable frequency"], [10, 1.1, 1e-5, 1.125]]
    formats = {"A2": '"L-"000', "B2": "0.00", "C2": '0.0E+00" /h"', "D2": "#,##0.0_);\\(#,##0.0\\)"}
    (row,) = rows("lopa.xlsx", workbook(table, formats=formats), decimal_mark="comma")
    assert (row.id, row.hazop, row.frequency.value, row.tolerable_frequency.value) == (
        "L-010",
        ("1.10",),
        0.0876,
        1.125,
    )
    (layer,) = rows("layers.xlsx", workbook([["ID", "PFD (%)"], ["A", 0.1]], formats={"B2": "0%"}))
    assert layer.pfd.value == 0.1
    table = [["SIF", "Date", "Result", "Spurious"], ["SIF-1", datetime(2026, 4, 3, 8, 30), "Pass", True]]
    (demand,) = rows("records/demands.xlsx", workbook(table))
    assert (demand.date, demand.spurious) == (date(2026, 4, 3), True)


def test_a_cell_merged_down_holds_for_each_row():
    table = [["LOPA"], ["ID", "SIF", "Frequency"], [None, None, "/h"], ["L-1", "SIF-1", 1e-5], ["L-2", None, 2e-5]]
    found = rows("lopa.xlsx", workbook(table, merge=["A1:C1", "A2:A3", "B2:B3", "B4:B5"]))
    assert [(row.sif, row.frequency.value) for row in found] == [("SIF-1", 0.0876), ("SIF-1", 0.1752)]


def strike(book):
    book.active["B2"].font = Font(strike=True)


@pytest.mark.parametrize(
    ("value", "options", "cell", "said"),
    [
        ("=1/10", {}, "B2", "no stored value"),
        ("#DIV/0!", {}, "B2", "#DIV/0!"),
        ("NaN", {}, "B2", "not a number"),
        (-0.1, {}, "B2", "negative"),
        (1.5, {}, "B2", "above 1"),
        (datetime(2026, 1, 10), {}, "B2", "does not fit"),
        (0.1, {"change": strike}, "B2", "struck through"),
        (0.1, {"merge": ["B2:C2"]}, "C2", "merged"),
    ],
)
def test_a_bad_cell_is_named_with_its_sheet(value, options, cell, said):
    (fault,) = parsed("layers.xlsx", workbook([["ID", "PFD", "Occupancy"], ["A", value]], **options)).faults
    assert fault.location.cell == f"Sheet!{cell}"
    assert said in fault.message


def test_every_sheet_is_read_or_reported():
    def more(book):
        book.create_sheet("Cover").append(["Issued for review"])
        sheet = book.create_sheet("Unit 2")
        for row in (["PFD", "ID"], [0.1, "B"]):
            sheet.append(row)

    found = parsed("layers.xlsx", workbook([["ID", "PFD"], ["A", 0.1]], change=more))
    assert [row.id for row in found.entries] == ["A", "B"]
    assert [(remark.code, remark.location.cell) for remark in found.remarks] == [("file-not-read", "Cover!A1")]


def test_a_small_number_in_an_extra_column_is_not_taken_for_a_unit(cli, make_study):
    study = make_study({"lopa.csv": "ID,Frequency,MEL,Tolerable frequency\nL-1,0.1,1e-7,1e-3"})
    assert cli("calc", study, "--format", "json").json["studies"][0]["lopa"][0]["required_rrf"] == 100
