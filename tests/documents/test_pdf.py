import re

import pytest
from pypdf import PdfReader

from sil_docs.publishing.documents import typesetter
from sil_docs.publishing.documents.blocks import Table, text_of
from sil_docs.publishing.documents.contents import document
from sil_docs.publishing.documents.layout import Paper, lay_out
from sil_docs.publishing.project import site_for
from tests.documents.readers import pdf_pages, squeezed
from tests.support import SMALL, STUDIES, appended, changed, write_files


def test_the_three_documents_are_controlled(export):
    file = export(STUDIES / "tank-farm", "all.pdf")
    pages = pdf_pages(file)
    numbers = [tuple(map(int, re.search(r"Page (\d+) of (\d+)", page).groups())) for page in pages]
    first, second, third = (total for number, total in numbers if number == 1)
    assert numbers == [(n + 1, total) for total in (first, second, third) for n in range(total)]
    assert all("TF-SRS-001 · Revision D" in page for page in pages[:first])
    assert all("TF-SIL-001 · Revision D" in page and "TF-SRS-001 ·" not in page for page in pages[first:-third])
    assert all("TF-HAZ-001 · Revision D" in page for page in pages[-third:])
    for start, title, own, other in (
        (0, "Safety requirements specification", "Test sheets", "Failure data"),
        (first, "SIL verification report", "Failure data", "Test sheets"),
        (first + second, "HAZOP and LOPA report", "Recommendations", "Failure data"),
    ):
        assert all(words in pages[start] for words in (title, "Terminal manager", "Issued for design", "Signature"))
        assert own in pages[start + 1] and other not in pages[start + 1]
    assert squeezed("".join(pages)).count("resultsneedacompetentreview") == 3
    assert {page.mediabox.width > page.mediabox.height for page in PdfReader(file).pages} == {True, False}
    assert all("Item and its id" in page for page in pages[:first] if re.search(r"SIF-1\.[a-z_]+\n", page))


def test_the_cover_says_what_falls_short(export, make_study):
    study = make_study(changed("lopa.csv", "2e-5", "2e-7"))  # needs an RRF of 25,000: SIL 4
    cover = pdf_pages(export(study, "srs.pdf", "--document", "srs"))[0]
    assert "1 SIF not met" in cover and "requirements open" in cover


def test_a_statement_longer_than_a_page_is_all_there(export, make_study):
    words = [f"word{n}x" for n in range(1500)]
    study = make_study(appended("sifs/SIF-1.yaml", f"srs:\n  safe_state: {' '.join(words)}\n"))
    file = export(study, "srs.pdf", "--document", "srs")
    assert set(words) <= set(re.findall(r"word\d+x", "\n".join(pdf_pages(file))))
    assert max(len(re.findall(r"word\d+x", page)) for page in pdf_pages(file)) < len(words)


def test_a_matrix_of_100_by_100_is_split_and_keeps_every_mark(make_study):
    effects = {f"SIF-{n}": {f"XV-{n}", f"XV-{n * 37 % 100}"} for n in range(100)}
    files = {name: SMALL[name] for name in ("study.yaml", "devices.csv")}
    files["instruments.csv"] = "Tag,Device,Action\n" + "".join(f"XV-{n},valve,Close\n" for n in range(100))
    for key, tags in effects.items():
        files[f"sifs/{key}.yaml"] = f"id: {key}\ntitle: High level\nfinal_elements: [{', '.join(sorted(tags))}]\n"
    sections = document(site_for(make_study(files)).studies[0], "srs").sections
    matrix = [s for s in sections if any(isinstance(b, Table) and "crossed" in b.classes for b in s.blocks)]
    (section,) = lay_out(matrix, Paper((493, 717), (739, 470)))
    parts, marked = [block for block in section.blocks if isinstance(block, Table)], {}
    assert section.landscape and len(parts) > 1
    for part in parts:
        assert sum(part.widths) < 740 and part.size >= 7.5 and min(part.widths) > part.size
        for row in part.rows:
            pairs = zip(part.head[0].cells, row.cells, strict=True)
            tags = {text_of(head.blocks) for head, cell in pairs if head.turned and cell.blocks}
            marked.setdefault(text_of(row.cells[0].blocks), set()).update(tags)
    assert marked == effects


@pytest.fixture
def bare_machine(monkeypatch):
    monkeypatch.setattr(typesetter, "font_sets", lambda _: [{"ignore_system_fonts": True}])


@pytest.mark.parametrize(("text", "script"), [("ระดับสูง", "Thai script"), ("液位高", "CJK"), ("수위", "Hangul script")])
def test_text_without_a_font_is_an_error(cli, make_study, tmp_path, bare_machine, text, script):
    study = make_study(changed("sifs/SIF-1.yaml", "High drum pressure", text))
    outcome = cli("export", study, "--format", "pdf", "-o", tmp_path / "out")
    assert outcome.code == 2 and script in outcome.err and text in outcome.err
    assert not (tmp_path / "out").exists()


def test_so_is_text_in_a_drawing_of_a_word_file(cli, make_study, tmp_path, bare_machine):
    study = make_study({name: text.replace("transmitter", "ตัวส่ง") for name, text in SMALL.items()})
    outcome = cli("export", study, "--format", "docx", "-o", tmp_path / "srs.docx")
    assert outcome.code == 2 and "Thai script" in outcome.err


def test_a_font_of_the_machine_is_used_where_one_is_needed(cli, make_study, tmp_path):
    study = make_study(changed("sifs/SIF-1.yaml", "High drum pressure", "液位高"))
    outcome = cli("export", study, "--format", "pdf", "--document", "srs", "-o", tmp_path / "srs.pdf")
    if "no font has" in outcome.err:
        pytest.skip("this machine has no CJK font")
    assert "液位高" in squeezed("".join(pdf_pages(tmp_path / "srs.pdf")))


def test_the_users_own_template_is_used_and_its_faults_are_located(cli, export, make_study, tmp_path):
    study = make_study(SMALL)
    write_files(tmp_path, {"templates/documents/document.typ": "Acme #json(bytes(sys.inputs.data)).documents.len()"})
    own = tmp_path / "templates/documents/document.typ"
    assert pdf_pages(export(study, "own.pdf")) == ["Acme 3"]
    own.write_text("Acme\n#nonsense\n", encoding="utf-8")
    outcome = cli("export", study, "--format", "pdf", "-o", tmp_path / "bad.pdf")
    assert outcome.code == 2 and "document.typ:2" in outcome.err and "nonsense" in outcome.err


def test_a_table_wider_than_the_page_loses_no_column(export, make_study):
    header, row = SMALL["lopa.csv"].splitlines()
    values = [f"Remark{n}x" for n in range(30)]
    wide = f"{header},{','.join(f'Company{n}' for n in range(30))}\n{row},{','.join(values)}\n"
    text = "".join(pdf_pages(export(make_study({**SMALL, "lopa.csv": wide}), "a.pdf", "--document", "verification")))
    assert "Part 2 of" in text and all(value in text for value in values)
