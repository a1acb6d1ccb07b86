"""A footnote that takes a credit back, in every format. All data is illustrative."""

import io
import zipfile

import docx
import pytest
from docx.oxml import OxmlElement
from docx.oxml.ns import qn

HEADER = ["Initiating event", "Frequency", "IPL", "PFD", "TMEL"]
ROW = ["Pump trips", "0.1", "PSV-1", "0.01", "1e-5"]  # it needs 0.1 x 0.01 / 1e-5 = 100
NOTES = [("Proposed, not installed", None), ("From the data book", 100)]


def marked(column, mark):
    return [f"{cell}{mark}" if index == column else cell for index, cell in enumerate(ROW)]


def markdown(row, note):
    return f"| {' | '.join(HEADER)} |\n|-|-|-|-|-|\n| {' | '.join(row)} |\n\n{note}\n"


def word(column, note):
    document = docx.Document()
    table = document.add_table(2, len(HEADER))
    for cell, text in zip([*table.rows[0].cells, *table.rows[1].cells], HEADER + ROW, strict=True):
        cell.text = text
    reference = OxmlElement("w:footnoteReference")
    reference.set(qn("w:id"), "2")
    run = table.cell(1, column).paragraphs[0].add_run()
    run.font.superscript = True
    run.element.append(reference)
    data = io.BytesIO()
    document.save(data)
    with zipfile.ZipFile(data, "a") as archive:
        footnote = f'<w:footnote w:id="2"><w:p><w:r><w:t>{note}</w:t></w:r></w:p></w:footnote>'
        archive.writestr("word/footnotes.xml", f'<w:footnotes xmlns:w="{qn("w:p")[1:-2]}">{footnote}</w:footnotes>')
    return data.getvalue()


FILES = {
    "a.csv": lambda column, note: f'{",".join(HEADER)}\n{",".join(marked(column, "*"))}\n\n"* {note}"\n',
    "star.md": lambda column, note: markdown(marked(column, "*"), f"* {note}"),
    "note.md": lambda column, note: markdown(marked(column, "[^1]"), f"[^1]: {note}"),
    "a.docx": word,
}


@pytest.mark.parametrize("name", FILES)
@pytest.mark.parametrize("column", ["IPL", "PFD"])
@pytest.mark.parametrize(("note", "rrf"), NOTES)
def test_a_marked_layer_is_used_only_if_its_note_leaves_the_credit(name, column, note, rrf, imported):
    assert imported(FILES[name](HEADER.index(column), note), name=name).rrfs == [rrf]


# A form reads no marked number, so that row is assessed without its layer: 0.1 / 1e-5.
@pytest.mark.parametrize(("layer", "rrf"), [("PSV-1*,0.01", None), ("PSV-1,0.01*", 10_000)])
def test_such_a_layer_takes_no_credit_in_a_form(layer, rrf, imported):
    form = f'Initiating event,Pump trips,0.1\nTMEL,1e-5\nIPL 1,{layer}\n"* Proposed, not installed"\n'
    assert imported(form).rrfs == [rrf]
