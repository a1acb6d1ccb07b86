"""From a file's bytes to its sheets. All the data is illustrative."""

import io
import zipfile

import docx
import pytest
from docx.oxml import OxmlElement
from docx.oxml.ns import qn

from tests.importing.conftest import workbook

HAZOP = ["Deviation", "Cause", "Consequence", "Safeguards"]
LOPA = ["Initiating event", "Frequency", "IPL", "PFD", "TMEL"]


def add_table(document, rows):
    table = document.add_table(len(rows), len(rows[0]))
    for row, texts in zip(table.rows, rows, strict=True):
        for cell, text in zip(row.cells, texts, strict=True):
            cell.text = text
    return table


def saved(document):
    out = io.BytesIO()
    document.save(out)
    return out.getvalue()


def archive(parts):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as zipped:
        for name, content in parts.items():
            zipped.writestr(name, content)
    return out.getvalue()


def track(run, change):
    """Marks the run as inserted or deleted."""
    wrapper = OxmlElement(f"w:{change}")
    run.element.addprevious(wrapper)
    wrapper.append(run.element)
    if change == "del":
        run.element.find(qn("w:t")).tag = qn("w:delText")


def test_word_tables_under_their_nodes(imported):
    document = docx.Document()
    document.add_heading("4.1 Node 1: Day tank", 1)
    document.add_heading("Worksheet", 2)
    table = add_table(document, [HAZOP, ["More level", "Inlet open", "Spill", "Alarm"], ["", "Pump stops", "Dry", ""]])
    table.cell(1, 0).merge(table.cell(2, 0))
    table.cell(1, 3).add_paragraph("Bund", style="List Bullet")
    document.add_page_break()
    document.add_paragraph("Table 1 (continued)")
    add_table(document, [["Less level", "Leak", "Pool", "Rounds"]])
    document.add_heading("Transfer", 1)
    add_table(document, [["Node", "Pump"], ["Design intent", "Feed the burner"]])
    add_table(document, [HAZOP, ["No flow", "Motor trips", "Flame out", ""]])
    study = imported(saved(document), name="a.docx")
    assert [(row["node"], row["deviation"], row["safeguards"]) for row in study.result["hazop"]] == [
        ("Day tank", "More level", ["Alarm", "Bund"]),
        ("Day tank", "More level", []),
        ("Day tank", "Less level", ["Rounds"]),
        ("Pump", "No flow", []),
    ]


def test_word_tracked_changes_and_exponents(imported):
    document = docx.Document()
    table = add_table(document, [LOPA, ["Loop fails", "0.1", "Relief valve", "", "10"]])
    paragraph = table.cell(1, 3).paragraphs[0]
    track(paragraph.add_run("0.001"), "del")
    track(paragraph.add_run("0.01"), "ins")
    table.cell(1, 4).paragraphs[0].add_run("-5").font.superscript = True
    study = imported(saved(document), name="a.docx")
    assert study.rrfs == [100]  # 0.1 x 0.01 / 1e-5
    assert "'0.001' is left out" in study.report


@pytest.mark.parametrize("how", ["strike", "deleted"])
def test_a_layer_that_is_cut_in_word_takes_no_credit(imported, how):
    document = docx.Document()
    table = add_table(document, [LOPA, ["Loop fails", "0.1", "Relief valve", "0.01", "1e-5"]])
    for column in (2, 3):
        (run,) = table.cell(1, column).paragraphs[0].runs
        if how == "strike":
            run.font.strike = True
        else:
            track(run, "del")
    study = imported(saved(document), name="a.docx")
    assert study.rrfs == [None]
    assert "table 1 row 2" in study.report


def test_a_form_in_word(imported):
    document = docx.Document()
    document.add_heading("Scenario 3: Drum bursts", 1)
    rows = [
        ["", "Description", "Probability", "Frequency (per year)"],
        ["Initiating event", "Outlet shut", "", "0.1"],
        ["Independent protection layers", "Alarm\nRelief valve", "0.1\n0.01", ""],
        ["Risk tolerance criteria", "", "", "1e-6"],
    ]
    add_table(document, rows)
    study = imported(saved(document), name="a.docx")
    assert (study.column("lopa", "id"), study.rrfs) == (["3"], [100])  # 0.1 x 0.1 x 0.01 / 1e-6


TABLE = "| Deviation | Cause | Consequence |\n|---|---|---|\n| **More** level | {} | Spill |\n"


def test_markdown_headings_and_code(imported):
    text = f"# Study\n\n```\n| Tank |\n\n{TABLE.format('Example')}```\nP(a|b) and P(b|a)\n\n## Node 1: Tank\n\n"
    text += (
        f"{TABLE.format('Inlet open')}\n**Node 2: Pump**\n\n**Drawing: P-7**\n\n**Findings**\n\n{TABLE.format('Trip')}"
    )
    rows = imported(text, name="a.md").result["hazop"]
    assert [(row["node"], row["deviation"], row["cause"]) for row in rows] == [
        ("Tank", "More level", "Inlet open"),
        ("Pump", "More level", "Trip"),
    ]


def test_a_markdown_table_that_was_copied_with_its_fence(imported):
    assert imported(f"```markdown\n{TABLE.format('Leak')}```\n", name="a.md").column("hazop", "cause") == ["Leak"]


def test_a_loose_markdown_row_is_refused(attempt):
    outcome = attempt(f"{TABLE.format('Leak')}\n| Less level | Drain | Dry |\n", name="a.md")
    assert outcome.code == 2
    assert "a.md:5" in outcome.err


def test_outline_numbers_of_an_html_export(imported):
    number = '<span class="numberSpan">3.1&nbsp;</span>'
    text = f"<table><tr><th>Deviation<th>Consequence<th>Cause<tr><td>{number}More<td>{number}Spill<td>{number}</table>"
    (row,) = imported(text, name="a.xls").result["hazop"]
    assert (row["deviation"], row["consequence"], row["cause"]) == ("More", "Spill", "")


@pytest.mark.parametrize(
    ("layer", "rrf"),
    [
        ("<td>Valve<td>0.01", 100),  # 0.1 x 0.01 / 1e-5
        ("<td><s>Valve</s><td><s>0.01</s>", None),
        ("<td class=cut>Valve<td class='wide cut'>0.01", None),
        ("<td><span style='text-decoration: line-through'>Valve</span><td>0.01", None),
        ("<td>Valve<td><select><option>0.1<option selected>0.01</select>", 100),
    ],
)
def test_strikes_in_html(imported, layer, rrf):
    style = "<style><!-- .wide {color: red} td.cut\n{text-decoration:line-through;} --></style>"
    text = f"{style}<table><tr><th>{'<th>'.join(LOPA)}<tr><td>Loop fails<td>0.1{layer}<td>1e-5</table>"
    study = imported(text, name="a.html")
    assert study.rrfs == [rrf]
    assert "1e-5" in study.table("lopa")[0].values()  # the strike ends with its cell


@pytest.mark.parametrize("where", ["cell", "column"])
def test_strikes_that_a_named_style_gives_in_ods(imported, where):
    names = " ".join(f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("table", "text", "style"))
    cut = '<style:style style:name="Cut"><style:text-properties style:text-line-through-style="solid"/></style:style>'
    own = '<style:style style:name="ce1" style:parent-style-name="Cut"/>'
    columns = '<table:table-column table:number-columns-repeated="3"/>'
    columns += '<table:table-column table:default-cell-style-name="ce1"/>'
    styles = {"0.01": ' table:style-name="ce1"' if where == "cell" else "", "PFD": ' table:style-name="Default"'}
    rows = ""
    for texts in (LOPA, ["Loop fails", "0.1", "Valve", "0.01", "1e-5"]):
        cells = [
            f"<table:table-cell{styles.get(text, '')}><text:p>{text}</text:p></table:table-cell>" for text in texts
        ]
        rows += f"<table:table-row>{''.join(cells)}</table:table-row>"
    content = f"<d {names}>{own}<table:table>{columns if where == 'column' else ''}{rows}</table:table></d>"
    study = imported(archive({"content.xml": content, "styles.xml": f"<d {names}>{cut}</d>"}), name="a.ods")
    assert study.rrfs == [None]
    assert "struck" in study.report


def test_limits_apply_to_the_sheets_that_are_read(imported, attempt):
    row = ["More", "Leak", "Fire", "Alarm"]
    book = workbook({"HAZOP": [HAZOP, row], "Wide": [[*HAZOP, *range(600)], row]})
    outcome = attempt(book, name="a.xlsx")
    assert outcome.code == 2
    assert "the sheet 'Wide' is past the limit of 500 columns" in outcome.err
    assert imported(book, "--sheet", "HAZOP", name="a.xlsx").column("hazop", "cause") == ["Leak"]


OLD_OFFICE = b"\xd0\xcf\x11\xe0"


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.pdf", b"%PDF-1.7\n\xff\x00", "a PDF file"),
        ("a.doc", OLD_OFFICE + "WordDocument".encode("utf-16-le"), "old format (.doc)"),
        ("b.doc", b"{\\rtf1 text}", "RTF"),
        ("a.docx", OLD_OFFICE + "EncryptedPackage".encode("utf-16-le"), "document is protected"),
        ("b.docx", archive({"word/document.xml": "<cut"}), "document cannot be read"),
        ("c.docx", archive({"word/document.xml": "<d/>"}), "has no table"),
        ("a.pptx", archive({"ppt/presentation.xml": ""}), "PowerPoint"),
        ("a.odt", archive({"mimetype": "application/vnd.oasis.opendocument.text", "content.xml": ""}), ".odt"),
        ("a.zip", archive({"hazop.csv": ""}), "zip archive"),
        ("a.xml", '<?xml version="1.0"?><PlantModel/>', "DEXPI"),
        ("b.xml", "<Study><Node/></Study>", "an XML file"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 8 else "",
)
def test_other_files_are_refused_by_their_name(attempt, name, content, cause):
    outcome = attempt(content, name=name)
    assert outcome.code == 2
    assert cause in outcome.err
    assert "--map" not in outcome.err
