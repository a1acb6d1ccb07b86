import subprocess
import sys
import time

import pytest

from sil_docs.publishing.documents import downloads
from sil_docs.publishing.project import site_for
from tests.documents.readers import pdf_pages, workbook_text
from tests.support import SMALL, changed


def contents(folder):
    return {file.relative_to(folder).as_posix(): file.read_bytes() for file in folder.rglob("*") if file.is_file()}


def test_a_folder_gathers_one_file_per_study_and_document(cli, make_study, tmp_path):
    make_study(SMALL, "studies/one")
    make_study({}, "studies/empty")
    for kind in ("pdf", "docx", "xlsx", "pdf"):
        assert cli("export", tmp_path / "studies", "--format", kind, "-o", tmp_path / "out").code == 0
    names = ("srs.pdf", "verification.pdf", "srs.docx", "registers.xlsx")
    assert set(contents(tmp_path / "out")) == {
        ".sil-docs",
        "one-hazop.pdf",
        *(f"{s}-{n}" for s in ("one", "empty") for n in names),
    }
    assert "SIL verification report" in pdf_pages(tmp_path / "out/one-verification.pdf")[0]


def test_another_process_at_another_time_writes_the_same_bytes(make_study, tmp_path, monkeypatch):
    study = make_study({**SMALL, "study.yaml": SMALL["study.yaml"] + "as_of: 2026-01-15\n"})
    script = (
        "import sys; from sil_docs.cli import run\n"
        "for kind in ('pdf', 'docx', 'xlsx'): run(['export', sys.argv[1], '--format', kind, '-o', sys.argv[2]])"
    )
    subprocess.run([sys.executable, "-c", script, study, tmp_path / "out"], check=True, capture_output=True)
    monkeypatch.setattr(time, "time", lambda: 2e9)
    files = downloads(site_for(study).studies[0])
    assert len({file.label for file in files}) == 5
    assert [file.name for file in files if (tmp_path / "out" / file.name).read_bytes() != file.make(print)] == []


def test_as_of(export, make_study):
    assert "2026-01-15" in workbook_text(export(make_study(SMALL), "a.xlsx"))


@pytest.mark.parametrize(
    ("kind", "target"),
    [
        ("xlsx", "plant/hazop.xlsx"),
        ("xlsx", "plant/records/new.xlsx"),
        ("pdf", "plant/certificate.pdf"),
        ("markdown", "plant/notes"),
        ("markdown", "plant"),
        ("pdf", "plant/study.yaml"),
        ("pdf", "srs.docx"),
    ],
)
def test_a_target_that_would_do_harm_is_refused(cli, make_study, tmp_path, kind, target):
    study = make_study({**SMALL, "certificate.pdf": b"%PDF theirs"})
    before = contents(tmp_path)
    outcome = cli("export", study, "--format", kind, "-o", tmp_path / target)
    assert outcome.code == 2 and outcome.err.count("\n") == 1
    assert contents(tmp_path) == before


@pytest.mark.parametrize("kind", ["pdf", "docx"])
def test_an_earlier_export_in_a_study_is_replaced(cli, make_study, kind):
    study = make_study(SMALL)
    assert [cli("export", study, "--format", kind, "-o", study / f"srs.{kind}").code for _ in range(2)] == [0, 0]


def test_a_failed_export_leaves_the_last_one(cli, export, make_study):
    target = export(make_study(SMALL), "a.xlsx")
    before = contents(target.parent)
    broken = make_study(changed("sifs/SIF-1.yaml", "PT-1", "PT-404"))
    assert cli("export", broken, "--format", "xlsx", "-o", target).code == 2
    assert contents(target.parent) == before
