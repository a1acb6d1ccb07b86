"""A changed picture is a change, but not to an approval that was given before pictures were read."""

from base64 import b64encode
from dataclasses import replace
from hashlib import sha256
from pathlib import Path

import pytest

from sil_docs.assessment.assessment import assess
from sil_docs.change.approval_status import approval_statuses
from sil_docs.change.approvals import Signing, approval_texts
from sil_docs.reading.loader import load_study
from sil_docs.reading.source import FolderSource
from tests.change.support import codes
from tests.pictures import VISIO, png
from tests.support import SMALL, appended, write_files

FILES = {
    **appended("sifs/SIF-1.yaml", "srs:\n  reset: See ![Panel](own.png)\n"),
    "srs.yaml": "bypasses: See ![Key](inherited.png)\n",
    "notes/a.md": "# Layout\n\n![SIS](a.svg)\n",
    "own.png": png(),
    "inherited.png": png(),
    "notes/a.svg": VISIO,
}


def approved(folder, *, reads_pictures=True):
    study = load_study(FolderSource(folder))
    study = study if reads_pictures else replace(study, pictures=())
    text = approval_texts(assess(study), ["SIF-1"], Signing("Safety lead", "Approver"))["SIF-1"]
    return write_files(folder, {"approvals/SIF-1.yaml": text})


def status(folder):
    return approval_statuses(assess(load_study(FolderSource(folder))))["SIF-1"]


@pytest.mark.parametrize("file", ["own.png", "inherited.png", "notes/a.svg"])
def test_a_changed_picture_makes_an_approval_stale(make_study, file):
    folder = approved(make_study(FILES))
    assert status(folder).state == "current"
    now = status(write_files(folder, {file: png(2)}))
    assert now.state == "stale" and file in now.changes[0]


def test_line_ends_a_pointer_and_the_logo_leave_it_current(make_study):
    pointer = f"version https://git-lfs.github.com/spec/v1\noid sha256:{sha256(png()).hexdigest()}\nsize 67\n"
    logo = SMALL["study.yaml"] + "document: {logo: inherited.png}\n"
    edits = {"notes/a.svg": VISIO.replace("\n", "\r\n").encode(), "own.png": pointer, "study.yaml": logo}
    assert status(write_files(approved(make_study(FILES)), edits)).state == "current"


def test_an_older_approval_stays_current_and_says_what_it_leaves_out(make_study):
    now = status(approved(make_study(FILES), reads_pictures=False))
    assert now.state == "current" and any("before pictures were read" in note for note in now.notes)


def test_the_review_and_the_trail_see_a_changed_picture(repo, cli):
    logo = SMALL["study.yaml"] + "document: {logo: ../../logo.png}\n"
    base = repo.commit("Add pictures", {**FILES, "study.yaml": logo, "../../logo.png": png()})
    repo.commit("Draw the panel again", {"own.png": png(2)})
    repo.commit("Take the new logo", {"../../logo.png": png(3)})
    for arguments in (("diff", "--base", base), ("history", "--sif", "SIF-1")):
        out = cli(*arguments).out
        assert "own.png" in out and sha256(png(2)).hexdigest()[:8] in out
    assert "logo.png" in cli("diff", "--base", base).out
    assert "moc-missing" in codes(cli, "--base", base)
    cli("diff", "--base", base, "--format", "html", "-o", "review.html")
    review = Path("review.html").read_text(encoding="utf-8")
    assert all(b64encode(version).decode() in review for version in (png(), png(2)))


def test_a_version_that_git_lfs_lacks_does_not_shut_a_revision(repo, cli):
    pointer = f"version https://git-lfs.github.com/spec/v1\noid sha256:{sha256(png()).hexdigest()}\nsize 67\n"
    base = repo.commit("Add pictures", {**FILES, "own.png": pointer})
    Path("studies/plant/own.png").write_bytes(png())
    outcome = cli("diff", "--base", base)
    assert outcome.code == 0 and "own.png" not in outcome.out
