"""An issued document that has changed since its revision was set."""

import pytest

from sil_docs import load
from sil_docs.change.history import working_trail
from sil_docs.change.on_record import on_record
from sil_docs.model.study import DocumentControl
from tests.change.repository import git
from tests.documents.readers import pdf_pages, word_text, workbook_text
from tests.record.support import STUDY, TESTS, append, edit, found
from tests.support import STUDIES

CODE = "changed-since-issue"
LABEL = "Changed since this revision was issued"


@pytest.fixture
def issued(plant):
    append("study.yaml", "revision: A\ndocument: {number: SRS-1, status: Issued}\n")
    plant.commit("Issue revision A")
    plant.git("tag", "rev-A")
    return plant


def raise_trip_point():
    edit("instruments.csv", "30 barg", "35 barg")


def test_every_output_says_so(issued, cli, tmp_path):
    raise_trip_point()
    issued.commit("Raise the trip point")
    message = found(cli)[CODE]
    assert "rev-A" in message and "Instrument PT-1" in message
    for name in ("a.pdf", "a.docx"):
        cli("export", "--format", name[2:], "--document", "srs", "-o", tmp_path / name)
    pages = pdf_pages(tmp_path / "a.pdf")
    assert all(f"Revision A · Issued · {LABEL}" in page for page in pages)
    assert "Instrument PT-1" in " ".join(pages[0].split())
    assert LABEL in word_text(tmp_path / "a.docx")
    cli("export", "--format", "xlsx", "-o", tmp_path / "a.xlsx")
    assert LABEL in workbook_text(tmp_path / "a.xlsx")


def test_an_edit_counts_before_its_commit_and_not_after_its_revert(issued, cli):
    raise_trip_point()
    assert CODE in found(cli)
    issued.commit("Raise the trip point")
    edit("instruments.csv", "35 barg", "30 barg")
    assert CODE not in found(cli)


def test_a_replaced_picture_is_a_change_and_is_not_committed(plant):
    drawing = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="{}"/>'
    folder = plant.root / STUDY
    append("study.yaml", "revision: A\ndocument: {status: Issued}\ndescription: '![Plan](plan.svg)'\n")
    (folder / "plan.svg").write_text(drawing.format(1), encoding="utf-8")
    plant.commit("Issue revision A")
    (folder / "plan.svg").write_text(drawing.format(2), encoding="utf-8")
    trail = working_trail(load(folder), folder)
    assert trail.uncommitted
    assert trail.drift.items == ("Study",)


def test_records_and_document_control_are_no_change(issued, cli):
    append(TESTS, "SIF-1,,2026-05-01,pass,\n")
    edit("study.yaml", "status: Issued", "status: As built, approved: Plant manager")
    issued.commit("Record a test")
    assert CODE not in found(cli)


@pytest.mark.parametrize(("old", "new"), [("revision: A", "revision: B"), ("Issued", "Draft")])
def test_the_next_revision_or_a_draft_ends_it(issued, cli, old, new):
    raise_trip_point()
    edit("study.yaml", old, new)
    assert CODE not in found(cli)


def test_a_spell_as_a_draft_does_not_hide_it(issued, cli):
    edit("study.yaml", "Issued", "Draft")
    raise_trip_point()
    issued.commit("Work on it")
    edit("study.yaml", "Draft", "Issued")
    issued.commit("Issue it again under the same letter")
    assert CODE in found(cli)


def test_a_revision_is_set_when_its_branch_is_merged(issued, cli):
    issued.git("checkout", "-b", "next")
    edit("study.yaml", "revision: A", "revision: B")
    issued.commit("Start revision B")
    raise_trip_point()
    issued.commit("Raise the trip point")
    issued.git("checkout", "main")
    issued.git("merge", "--no-ff", "next", "-m", "Issue revision B")
    assert CODE not in found(cli)


def test_a_shallow_clone_is_not_taken_for_unchanged(issued, tmp_path):
    raise_trip_point()
    issued.commit("Raise the trip point")
    git(tmp_path, "clone", "--depth=1", issued.root.as_uri(), "shallow")
    folder = tmp_path / "shallow" / STUDY
    assert on_record(load(folder), folder).drift.label == "Not compared with the issued revision"


def test_check_says_so_when_git_cannot_tell(issued, cli):
    raise_trip_point()
    (issued.root / ".git/config").write_bytes(b"[broken")
    assert "is not compared with its issued revision" in cli("check").out


@pytest.mark.parametrize(
    ("status", "is_issued"),
    [
        *((status, False) for status in ("", "DRAFT 2", "Draft2", "Working draft", "Work in progress", "Not issued")),
        *((status, True) for status in ("For review", "Issued, was a draft", "Approved draft", "Replaces draft 2")),
    ],
)
def test_which_status_is_a_draft(status, is_issued):
    assert DocumentControl(status=status).is_issued is is_issued


def test_an_example_that_is_edited_gets_its_next_revision():
    for folder in STUDIES.iterdir():
        drift = on_record(load(folder), folder).drift
        assert drift is None or not drift.items, folder.name
