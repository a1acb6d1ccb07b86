"""`export --base` and `export --rev`, on a study in git."""

import re

import pytest

from sil_docs.publishing.documents.blocks import Table, is_marked, text_of
from sil_docs.publishing.documents.marking.base import marked_site
from sil_docs.publishing.documents.marking.document import marked_document
from tests.change.repository import Repo
from tests.documents.readers import pdf_pages, squeezed, workbook_text
from tests.documents.tracked import TrackedFile
from tests.support import SMALL, write_files

SIF = SMALL["sifs/SIF-1.yaml"]
SECOND_SIF = "id: SIF-2\ntitle: Vent the drum\nsensors: PT-1\nlogic_solver: SIS-1\nfinal_elements: XV-2\n"
REQUIREMENTS = "chapters:\n  general_requirements:\n    GEN-1: Cables are red.\n    GEN-2: Air is dry.\n"
ISSUED = SMALL | {"sifs/SIF-2.yaml": SECOND_SIF, "srs.yaml": REQUIREMENTS}


def record(name, status="approved", scope="SIF-1"):
    return {f"changes/{name}.yaml": f"id: {name}\nscope: [{scope}]\nstatus: {status}\n"}


def edited(path, old, new):
    assert old in ISSUED[path]
    return {path: ISSUED[path].replace(old, new)}


@pytest.fixture
def repo(tmp_path):
    made = Repo(tmp_path / "safety")
    made.commit("Issue A", ISSUED | record("MOC-0", "closed"))
    made.git("tag", "A")
    return made


def marked(repo, name="srs", base="A"):
    result = marked_site(repo.root / "studies", base, None, None, iter)
    return marked_document(result.site.studies[0], name, result.bases["plant"])


def listed_changes(document):
    """By the first cell of each row, the other cells."""
    rows = [row for block in document.changes if isinstance(block, Table) for row in block.rows]
    texts = [[text_of(cell.blocks) for cell in row.cells] for row in rows]
    return {first: others for first, *others in texts}


def without_what_has_no_mark(lines):
    """The first three things that the manual lists, and the title block."""
    text = re.sub(r"(\.csv|\.yaml):\d+", r"\1", str(lines[3:]))
    text = re.sub(r"(The state is|Judged) as of [-\d]+", "", text)
    return re.sub(r"[^']*Built from [^']*competent review\.", "", text).split("], ")


def test_accepting_all_gives_the_new_document_and_rejecting_all_the_old(repo, cli, tmp_path):
    (repo.root / "studies/plant/sifs/SIF-2.yaml").unlink()
    repo.commit(
        "Revise",
        edited("instruments.csv", "30 barg", "28 barg")
        | edited("srs.yaml", "    GEN-1: Cables are red.\n", "    GEN-0: Doors are locked.\n")
        | edited("sifs/SIF-1.yaml", "1oo2", "2oo2")
        | {"sifs/SIF-3.yaml": SECOND_SIF.replace("SIF-2", "SIF-3"), "notes/why.md": "# Why\n\n1. One\n2. Two\n"},
    )

    def export(name, *options):
        outcome = cli("export", repo.root / "studies", "--format", "docx", "-o", tmp_path / name, *options)
        assert outcome.code == 0, outcome.err
        return TrackedFile((tmp_path / name).read_bytes())

    old = export("old.docx", "--rev", "A")
    new = export("new.docx", "--rev", "HEAD")
    both = export("both.docx", "--base", "A", "--rev", "HEAD")
    assert both.accepted()[3:] == new.accepted()[3:]
    assert without_what_has_no_mark(both.rejected()) == without_what_has_no_mark(old.accepted())
    assert "Marked against commit" in both.accepted()[2]
    assert {"30", "Cables are red.", "SIF-2: Vent the drum"} <= set(both.texts("del"))
    assert {"28", "Doors are locked.", "SIF-3: Vent the drum"} <= set(both.texts("ins"))
    assert not old.changes()
    assert "'Trip point'], ['30 barg'], ['28 barg']" in str(both.list_of_changes())


def test_moved_lines_another_commit_and_another_day_make_no_mark(repo):
    moved = {path: "# A comment\n" + text for path, text in ISSUED.items() if path.endswith(".yaml")}
    repo.commit("Comment", moved | edited("devices.csv", "Source\n", "Source\n\n"))
    result = marked_site(repo.root / "studies", "A", None, None, iter)
    for name in ("srs", "verification"):
        document = marked_document(result.site.studies[0], name, result.bases["plant"])
        assert not is_marked(document.cover + [block for section in document.sections for block in section.blocks])
        assert "Nothing that this document prints has changed." in text_of(document.changes)


def test_each_change_has_the_records_of_its_own_commits(repo):
    first = repo.commit("Lower the trip", edited("instruments.csv", "30 barg", "28 barg") | record("MOC-1"))
    repo.commit("Vote\n\nMOC: MOC-0", edited("sifs/SIF-1.yaml", "1oo2", "2oo2"))
    repo.commit("Rate", edited("devices.csv", "1200", "1300") | record("MOC-2", "proposed", "SIF-1, SIF-2"))
    repo.commit("Title\n\nMOC: MOC-9", edited("study.yaml", "Flash drum", "Drum"))
    requirements = REQUIREMENTS.replace("red", "blue").replace("Air is dry.", '"Air is\\ndry."')
    write_files(repo.root / "studies/plant", {"srs.yaml": requirements})
    document = marked(repo)
    changes = listed_changes(document)
    was, now, sifs, records = changes["Instrument PT-1\nTrip point"]
    assert (was, now, sifs) == ("30 barg", "28 barg", "SIF-1 and SIF-2")
    assert records.startswith(f"MOC-1\nNo MOC record for SIF-2\ncommit {first[:10]}")
    assert changes["SIF-1\nfinal elements, vote"][3].startswith("MOC-0, already closed in the base\n")
    assert changes["Device valve\nLambda DU"][3].startswith("MOC-2, proposed\n")
    assert changes["Study\ntitle"][3].startswith("MOC-9, which does not exist\n")
    assert changes["srs.yaml\ngeneral requirements, GEN-1"][3] == "No MOC record\nNot committed"
    assert changes["srs.yaml\ngeneral requirements, GEN-2"][1] == "Other line breaks or spaces"
    assert changes["SIF-1"][0] == "met → not met"
    assert "The title of the study was “Flash drum”." in text_of(document.changes)


def test_a_renamed_sif_keeps_its_pages(repo):
    (repo.root / "studies/plant/sifs/SIF-2.yaml").unlink()
    repo.commit("Rename", {"sifs/SIF-20.yaml": SECOND_SIF.replace("SIF-2", "SIF-20") + "formerly: [SIF-2]\n"})
    document = marked(repo)
    (datasheet,) = [section for section in document.sections if section.subject == "SIF-20 datasheet"]
    heading = datasheet.blocks[0]
    assert [(run.text, run.mark) for run in heading.marked_runs[:2]] == [("SIF-2", "removed"), ("SIF-20", "added")]
    assert listed_changes(document)["SIF-20\nid"][:2] == ["SIF-2", "SIF-20"]


def test_a_pdf_is_marked_against_a_folder(make_study, cli, tmp_path):
    old = make_study(SMALL, "old")
    new = make_study(SMALL | {"sifs/SIF-1.yaml": SIF + "srs:\n  proof_test: |\n    1. Isolate\n    2. Stroke\n"})
    outcome = cli("export", new, "--format", "pdf", "--document", "srs", "-o", tmp_path / "a.pdf", "--base", old)
    assert outcome.code == 0, outcome.err
    changes = squeezed(pdf_pages(tmp_path / "a.pdf")[1])
    for words in ("List of changes", "Marked against folder old", "How the proof test is done", "Not known"):
        assert squeezed(words) in changes


def test_a_revision_is_exported_as_it_was_and_never_over_its_library(repo, cli, tmp_path):
    repo.commit("Retitle", edited("sifs/SIF-2.yaml", "Vent the drum", "Drain the drum"))
    studies = repo.root / "studies"
    assert cli("export", studies, "--format", "xlsx", "-o", tmp_path / "a.xlsx", "--rev", "A").code == 0
    assert "Vent the drum" in workbook_text(tmp_path / "a.xlsx")
    (studies / "plant/devices.csv").rename(repo.root / "devices.csv")
    repo.commit("Share", {"study.yaml": ISSUED["study.yaml"] + "devices: ../../devices.csv\n"})
    outcome = cli("export", studies, "--format", "markdown", "-o", repo.root / "devices.csv", "--rev", "HEAD")
    assert "is read to make this export" in outcome.err


def test_what_cannot_be_marked_is_refused(repo, cli, tmp_path):
    repo.commit("Add another", {"study.yaml": "format: 1\ntitle: Other\n"}, under="studies/other")
    for options, message in [
        (("xlsx", "--base", "A"), "--base is for pdf and docx, not for xlsx"),
        (("markdown", "--base", "A"), "--base is for pdf and docx, not for markdown"),
        (("pdf", "--base", "B"), "git knows no revision 'B'"),
        (("pdf", "--rev", "B"), "git knows no revision 'B'"),
        (("pdf", "--base", "A...main", "--rev", "A"), "and so does --rev"),
        (("pdf", "--base", "A"), "does not hold the study other"),
    ]:
        outcome = cli("export", repo.root / "studies", "-o", tmp_path / "out", "--format", *options)
        assert outcome.code == 2
        assert message in outcome.err
        assert not (tmp_path / "out").exists()
