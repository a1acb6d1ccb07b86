"""How blocks flow over the pages."""

import docx

from sil_docs.publishing.documents.blocks import (
    DocumentSection,
    Drawing,
    Heading,
    Paragraph,
    Table,
    TableCell,
    TableRow,
    TextRun,
)
from sil_docs.publishing.documents.layout import Paper, lay_out
from tests.documents.readers import pdf_pages

A4 = Paper(portrait=(493, 717), landscape=(739, 470))


def words(text):
    return Paragraph([TextRun(text)])


def wide_table(rows):
    """Twelve columns, of which only the headers are wide."""

    def row(text):
        return TableRow([TableCell([words(text)]) for _ in range(12)])

    return Table([row("Architecture")], [row("SIL 2") for _ in range(rows)])


def section(*blocks, **options):
    return DocumentSection([Heading(1, "Title"), *blocks], **options)


def test_the_paper_turns_for_a_long_table_and_not_for_two_rows():
    [short] = lay_out([section(wide_table(2))], A4)
    [long] = lay_out([section(wide_table(40))], A4)
    assert (short.landscape, long.landscape) == (False, True)
    assert len(short.blocks) == 2  # the table is not split
    assert not any(cell.turned for cell in long.blocks[1].cells)


def test_a_brief_chapter_runs_on_whichever_way_the_paper_lies():
    chapters = [section(words("One")), section(words("Two"), subject="SIF-1"), section(wide_table(40)), section()]
    laid_out = list(lay_out(chapters, A4))
    assert [each.runs_on for each in laid_out] == [False, True, False, True]


def test_a_form_has_its_pages_to_itself():
    laid_out = list(lay_out([section(), section(own_page=True), section()], A4))
    assert not any(each.runs_on for each in laid_out)


def test_an_introduction_stays_with_its_table_and_a_long_text_need_not():
    [laid_out] = lay_out([section(words("long " * 200), words("See below."), wide_table(2))], A4)
    assert [block.leads for block in laid_out.blocks[1:3]] == [False, True]


def test_a_brief_chapter_turns_back_with_the_long_one_that_follows_it():
    long = section(*[words("Text")] * 20)
    laid_out = list(lay_out([section(wide_table(40)), section(words("Brief")), long], A4))
    assert [each.landscape for each in laid_out] == [True, False, False]


def test_drawings_stay_together_unless_they_fill_most_of_a_page():
    def leading(*heights):
        [laid_out] = lay_out([section(*(Drawing("<svg/>", 100, height, "") for height in heights))], A4)
        return [block.leads for block in laid_out.blocks[1:]]

    assert leading(100, 100) == [True, False]
    assert leading(400, 400) == [False, False]


def test_a_table_ends_at_the_margin_and_its_fullest_column_is_the_widest():
    cells = [TableCell([words(text)]) for text in ("not called for", "word " * 14, "word " * 90)]
    [laid_out] = lay_out([section(Table([], [TableRow(cells)]))], A4)
    _, medium, full = widths = laid_out.blocks[1].widths
    assert round(sum(widths)) == 493 and full > 2 * medium


def test_the_hazop_report_opens_with_its_team_and_names_it_once(export, make_study):
    files = {
        "study.yaml": "format: 1\ntitle: Drum\nhazop: {team: [Independent chair]}\n",
        "hazop.csv": "ID,Node,Deviation,Cause,Consequence\n1.1,Drum,More level,Valve sticks,Overflow\n",
    }
    text = " ".join(" ".join(pdf_pages(export(make_study(files), "a.pdf", "--document", "hazop"))).split())
    assert text.count("Independent chair") == 1
    assert text.index("Independent chair") < text.index("Assumptions Not recorded.") < text.index("Valve sticks")


def test_a_logo_stands_at_the_top_of_a_cover(export, make_study):
    logo = '<svg xmlns="http://www.w3.org/2000/svg" width="90" height="30"><text y="20">Acme</text></svg>'
    study = make_study({"study.yaml": "format: 1\ntitle: Drum\ndocument: {logo: logo.svg}\n", "logo.svg": logo})
    assert pdf_pages(export(study, "a.pdf", "--document", "verification"))[0].split()[:2] == ["Acme", "Drum"]
    first, second, *_ = docx.Document(export(study, "a.docx")).paragraphs
    assert "<w:drawing" in first._p.xml and second.text == "Drum"
