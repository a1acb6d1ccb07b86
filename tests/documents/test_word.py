from io import BytesIO

import docx
import typst
from docx.shared import Inches, Pt

from tests.documents.readers import word_text
from tests.support import SMALL, STUDIES


def test_the_srs_has_real_headings_and_repeating_headers(export):
    file = docx.Document(export(STUDIES / "tank-farm", "srs.docx"))
    styled = [(p.style.name, p.text) for p in file.paragraphs if p.text]
    assert {("Title", "Safety requirements specification"), ("Heading 1", "Cause and effect")} <= set(styled)
    assert ("Heading 2", "SIF-1: High level in Tank-1 closes the inlet") in styled
    assert all(table._tbl.xpath("w:tr[1]/w:trPr/w:tblHeader") for table in file.tables)
    assert len(file.inline_shapes) >= 2
    assert {section.page_width > section.page_height for section in file.sections} == {True, False}
    for section in file.sections:
        assert "Tank farm" in section.header.paragraphs[-1].text
        assert "TF-SRS-001" in section.footer.paragraphs[-1].text and "NUMPAGES" in section.footer._element.xml


def test_a_reference_document_gives_styles_paper_and_logo(export, make_study, tmp_path):
    company = docx.Document()
    company.styles["Heading 1"].font.size = Pt(31)
    company.styles["Heading 2"].delete()
    company.add_paragraph("Sample text of the company")
    company.sections[0].page_width = Inches(8.5)
    logo = typst.compile(b"#set page(width: 20pt, height: 20pt)", format="png", ignore_system_fonts=True)
    company.sections[0].header.paragraphs[0].add_run("Acme").add_picture(BytesIO(logo))
    company.add_section()
    company.save(tmp_path / "company.docx")
    make_study(SMALL, "studies/one")
    make_study({**SMALL, "study.yaml": "format: 1\ntitle: Second unit\n"}, "studies/two")
    target = export(tmp_path / "studies", "srs.docx", "--reference-doc", tmp_path / "company.docx")
    file = docx.Document(target)
    assert file.styles["Heading 1"].font.size == Pt(31) and file.sections[0].page_width == Inches(8.5)
    assert "Heading 2" in {paragraph.style.name for paragraph in file.paragraphs}
    assert "Sample text" not in word_text(target)
    for section, title in ((file.sections[0], "Flash drum"), (file.sections[-1], "Second unit")):
        theirs, ours = section.header.paragraphs
        (picture,) = section.header._element.xpath(".//a:blip/@r:embed")
        assert theirs.text == "Acme" and title in ours.text
        assert section.header.part.related_parts[picture].blob == logo


def test_a_reference_that_is_no_word_file(cli, make_study, tmp_path):
    (wrong := tmp_path / "company.docx").write_bytes(b"plain text")
    outcome = cli("export", make_study(SMALL), "--format", "docx", "-o", tmp_path / "a.docx", "--reference-doc", wrong)
    assert outcome.code == 2 and "not a Word document" in outcome.err
