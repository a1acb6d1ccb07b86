"""Equations in PDF and Word."""

from dataclasses import replace
from datetime import date
from io import BytesIO

import docx
import pytest
from docx.oxml.ns import qn
from pypdf import PdfReader

from sil_docs.model.location import StudyError
from sil_docs.publishing.documents.blocks import DocumentSection, Paragraph, Table, TableCell, TableRow
from sil_docs.publishing.documents.contents import PrintedDocument
from sil_docs.publishing.documents.equations import piece_width, pieces_of
from sil_docs.publishing.documents.markup import blocks_of, parse
from sil_docs.publishing.documents.pdf import pdf
from sil_docs.publishing.documents.text_widths import column_widths
from sil_docs.publishing.documents.word import word
from sil_docs.publishing.mathml import numbers_markup, symbols_markup
from sil_docs.publishing.rendering import SHIPPED, Templates
from sil_docs.reliability.working import symbols
from sil_docs.reliability.working.expression import ONE, Number, form_of, in_symbols
from tests.documents.readers import squeezed
from tests.support import write_files

FORMULA = symbols.DU.of(2e-6) / symbols.D.of(5e-6) * (symbols.T1.of(8760) / Number(2) + symbols.MRT.of(8))


def run_of(mathml):
    (paragraph,) = blocks_of([parse(mathml)])
    (run,) = paragraph.runs
    return run


IN_SYMBOLS = run_of(symbols_markup(in_symbols(FORMULA)))


def document(*runs):
    return [PrintedDocument("Report", "Plant", "R-1", date(2026, 1, 15), [], [DocumentSection([Paragraph([*runs])])])]


def last_page(*runs, own=None):
    return PdfReader(BytesIO(pdf(document(*runs), Templates(own)))).pages[-1]


def fonts_of(page):
    return " ".join(font.get_object()["/BaseFont"] for font in page["/Resources"]["/Font"].values())


def word_body(*runs):
    return docx.Document(BytesIO(word(document(*runs), Templates()))).element.body


def test_the_pdf_sets_mathematics_in_the_bundled_font():
    page = last_page(IN_SYMBOLS)
    assert "NewCMMath" in fonts_of(page) and "MRT" in page.extract_text() and "/2" not in page.extract_text()


def test_a_mark_shows_in_the_pdf():
    def strokes(mark):
        content = last_page(replace(IN_SYMBOLS, mark=mark)).get_contents()
        return sum(operator in (b"S", b"f") for _, operator in content.operations)

    assert min(strokes("added"), strokes("removed")) > strokes("")


def test_a_template_that_knows_no_equations_prints_their_text(tmp_path):
    shipped = (SHIPPED / "documents/document.typ").read_text(encoding="utf-8")
    write_files(tmp_path, {"documents/document.typ": shipped.replace('"equation" in it', "false")})
    assert "(λDU/λD)(T1/2+MRT)" in squeezed(last_page(IN_SYMBOLS, own=tmp_path).extract_text())


def test_a_user_may_copy_either_typst_file_alone(tmp_path):
    shipped = (SHIPPED / "documents/document.typ").read_text(encoding="utf-8")
    write_files(tmp_path, {"a/documents/document.typ": shipped, "b/documents/equations.typ": "\n#nonsense\n"})
    assert "NewCMMath" in fonts_of(last_page(IN_SYMBOLS, own=tmp_path / "a"))
    with pytest.raises(StudyError, match=r"b.documents.equations\.typ:2"):
        last_page(IN_SYMBOLS, own=tmp_path / "b")


def test_word_has_office_math_and_text_for_a_program_without_it():
    body = word_body(run_of(numbers_markup(*form_of(FORMULA))))
    (math,) = body.iter(qn("m:oMath"))
    tops = ["".join(text.text for text in top.iter(qn("m:t"))) for top in math.iter(qn("m:num"))]
    assert tops == ["2×10−6", "8760"]
    fallback = math.getparent().getnext()
    assert squeezed("".join(text.text for text in fallback.iter(qn("w:t")))) == "((2×10−6)/(5×10−6))×(8760/2+8)"
    assert len(list(fallback.iter(qn("w:vertAlign")))) == 2


def test_a_column_is_as_wide_as_the_widest_piece_of_its_equations():
    rate = symbols.DU.of(1.234e-6) * (ONE - symbols.PTC.of(0.98765)) * symbols.BETA.of(1.234e-3) / symbols.D.of(5e-6)
    run = run_of(numbers_markup(*form_of(rate + rate)))
    (least,) = column_widths(Table([], [TableRow([TableCell([Paragraph([run])])])])).least
    assert 15 < least == max(piece_width(piece) for piece in pieces_of(run.mathml))


def test_mathml_of_the_users_own_that_cannot_be_set_is_printed_as_its_text():
    run = run_of('<math alttext="root of #x"><msqrt><mi>x</mi></msqrt></math>')
    assert "root of #x" in last_page(run).extract_text()
    assert not list(word_body(run).iter(qn("m:oMath")))
