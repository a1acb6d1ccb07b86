"""What the trail and a review borrow from another version changes nothing in what they say.

The plain way reads each version from nothing, makes the facts of every item, and assesses each side alone.
Set SIL_DOCS_HISTORIES to try more histories than the suite does.
"""

import json
import os
import re
import shutil
from datetime import date
from itertools import pairwise
from random import Random
from textwrap import dedent

import pytest

from sil_docs.assessment.assessment import assess
from sil_docs.change import changes, history, versions, wording
from sil_docs.change.approval_status import approval_statuses
from sil_docs.change.approvals import Signing, approval_texts
from sil_docs.change.basis import Basis
from sil_docs.change.diff import compare
from sil_docs.change.findings import all_findings
from sil_docs.change.history import Histories, working_trail
from sil_docs.change.kept_fingerprints import KeptFingerprints
from sil_docs.change.review import findings_changed, review
from sil_docs.change.summary import summarise
from sil_docs.model.location import StudyError
from sil_docs.reading.loader import load_study
from sil_docs.reading.parsed_files import ParsedFiles
from sil_docs.reading.source import FolderSource
from tests.change.generated import Generator, files_of
from tests.change.random_edits import edited
from tests.change.repository import Repo, git
from tests.change.support import WAIVED
from tests.change.test_diff import COUNTED
from tests.change.test_property import MemorySource
from tests.support import SMALL, changed, write_files

HISTORIES = int(os.environ.get("SIL_DOCS_HISTORIES", "2"))
TODAY = date(2026, 1, 5)
DAYS = ("2026-01-02", "2026-01-05", "2026-01-05", "2026-01-09")  # of the commits, and of what ends
COUNTED_FILES = {path: dedent(text) for path, text in COUNTED.items()}


def with_an_end(study, random):
    """Something retires, is removed or expires, on a day among those of the commits."""
    study = json.loads(json.dumps(study))
    entry, field = random.choice(
        [
            (study.get("sifs/SIF-2.yaml"), "retired"),
            (random.choice(study["instruments.csv"]), "Removed"),
            (random.choice(study["waivers.csv"] or [None]), "Expires"),
        ]
    )
    if entry:
        entry[field] = random.choice(DAYS)
    return study


def with_a_rename(study, random):
    tag = random.choice(("PT-1A", "XV-2A", "SIS-1"))
    study = json.loads(re.sub(rf"{tag}\b", f"{tag}9", json.dumps(study)))
    for row in study["instruments.csv"]:
        if row and row["Tag"] == f"{tag}9" and random.random() < 0.7:
            row["Formerly"] = tag
    return study


def random_versions(random, count):
    """The files of a study after each edit, and the study as it is read from nothing."""
    study = None
    while count:
        if study is None:
            other = Generator(random).study()
            other["waivers.csv"] = other["waivers.csv"] and other["waivers.csv"][:10]
        else:
            other = random.choice([with_an_end, with_a_rename, *[lambda *both: edited(*both)[0]] * 5])(study, random)
        files = files_of(other)
        try:
            yield files, load_study(MemorySource(files))
        except StudyError:
            continue
        study, count = other, count - 1


def save(folder, files):
    shutil.rmtree(folder, ignore_errors=True)
    write_files(folder, {path: text.encode() for path, text in files.items()})


def as_stored(summary):
    return json.loads(json.dumps(summary))


def open_findings(assessment):
    return {(each.code, each.subject): each for each in all_findings(assessment) if not each.waiver}


@pytest.fixture
def plainly(monkeypatch):
    def difference(old, new, **days):
        with monkeypatch.context() as patch:
            patch.setattr(changes, "_is_untouched", lambda was, now: False)
            return compare(Basis(old) if old else None, Basis(new), **days)

    monkeypatch.setenv("SOURCE_DATE_EPOCH", str((TODAY - date(1970, 1, 1)).days * 86400))
    return difference


@pytest.mark.parametrize("seed", range(HISTORIES))
def test_a_random_history_is_told_as_the_plain_way_tells_it(seed, plainly, tmp_path, monkeypatch):
    monkeypatch.setenv("SIL_DOCS_CACHE", str(tmp_path / "cache"))
    random = Random(seed)
    repo, folder = Repo(tmp_path / "repository"), tmp_path / "repository/plant"
    *committed, one_save, next_save = random_versions(random, len(DAYS) + 2)
    for (files, _), day in zip(committed, DAYS, strict=True):
        save(folder, files)
        repo.git("add", "-A")
        git(repo.root, "commit", "--allow-empty", "-m", "Edit", date=day)
    studies = [study for _, study in committed]
    days = [date.fromisoformat(day) for day in DAYS]
    expected = [summarise(plainly(*two, otherwise=day)) for two, day in zip(pairwise(studies), days[1:], strict=True)]
    first = plainly(None, studies[0], otherwise=days[0])

    histories, assessment = Histories(), None
    for files, study in (one_save, next_save):
        save(folder, files)
        written = load_study(FolderSource(folder), histories.parse)
        assessment = assess(written, as_of=random.choice([None, None, *days]), earlier=assessment)
        *later, oldest = working_trail(written, folder, assessment=assessment, histories=histories).steps
        difference = plainly(studies[-1], study)
        told = [summary for summary in (*expected, summarise(difference)) if summary["changes"]]
        assert as_stored([step.summary for step in reversed(later)]) == as_stored(told)
        assert [
            (effect["sif"], effect["verdicts"][1], effect["figures"][1], effect["needs_record"])
            for effect in oldest.summary["effects"]
        ] == [(each.sif, each.new.verdict, wording.figure(each.new), each.needs_a_record) for each in first.impacts]

    (reviewed,) = review(folder, "HEAD").differences
    assert as_stored(summarise(reviewed)) == as_stored(summarise(difference))
    before, after = open_findings(difference.before), open_findings(difference.after)
    came = [finding for key, finding in after.items() if key not in before]
    went = [finding for key, finding in before.items() if key not in after]
    assert findings_changed(reviewed) == (came, went)


@pytest.mark.parametrize("seed", range(HISTORIES))
def test_a_kept_fingerprint_is_the_one_that_is_made_from_nothing(seed):
    (files, study), *later = random_versions(Random(seed), 7)
    first = assess(study, as_of=TODAY)
    texts = approval_texts(first, list(first.sifs), Signing("Safety lead", "Approver", TODAY))
    approvals = {f"approvals/{sif}.yaml": text for sif, text in texts.items()}
    parse, kept, assessment = ParsedFiles(), KeptFingerprints(), None
    for version in (files, *(files for files, _ in later), files):
        source = MemorySource(version | approvals)
        assessment = assess(load_study(source, parse), as_of=TODAY, earlier=assessment)
        statuses = approval_statuses(assessment, kept)
        assert statuses == approval_statuses(assess(load_study(source), as_of=TODAY))
    assert {status.state for status in statuses.values()} == {"current"}


def test_a_kept_fingerprint_does_not_overlook_a_unit():
    first = assess(load_study(MemorySource(COUNTED_FILES)))
    (text,) = approval_texts(first, ["SIF-1"], Signing("Safety lead", "Approver", TODAY)).values()
    kept = KeptFingerprints()
    for count, state in (("25 m", "current"), ("25 km", "stale")):
        files = changed("lopa.csv", "25 m", count, COUNTED_FILES) | {"approvals/SIF-1.yaml": text}
        assert approval_statuses(assess(load_study(MemorySource(files))), kept)["SIF-1"].state == state


def test_a_commit_is_judged_on_its_own_day_whatever_the_day_of_the_build(tmp_path):
    """The waiver holds in January 2026, when both commits are made, and has expired on the day of the build."""
    repo, folder = Repo(tmp_path), tmp_path / "studies/plant"
    repo.commit("Add the study", WAIVED)
    repo.commit("Revise", changed("devices.csv", "1200", "1201", WAIVED))
    histories = Histories()
    assessment = assess(load_study(FolderSource(folder), histories.parse), as_of=date(2027, 1, 2))
    steps = working_trail(assessment.written, folder, assessment=assessment, histories=histories).steps
    assert assessment.sifs["SIF-1"].verification.verdict == "incomplete"
    assert [step.summary["effects"][0]["verdicts"] for step in steps] == [["met", "met"], ["new", "met"]]


def test_a_kept_history_reads_no_commit_again_until_the_branch_moves(repo, monkeypatch):
    folder, histories = repo.root / "studies/plant", Histories()

    def trail():
        return working_trail(load_study(FolderSource(folder), histories.parse), folder, histories=histories)

    write_files(folder, changed("devices.csv", "1200", "1300"))
    trail()
    write_files(folder, changed("devices.csv", "1200", "1400"))
    with monkeypatch.context() as patch:
        patch.delattr(versions, "load_study")
        patch.delattr(history, "remembered")
        assert "1200 FIT → 1400 FIT" in trail().steps[0].summary["changes"][0]
    repo.git("tag", "rev-A")
    assert trail().steps[-1].tags == ["rev-A"]
    repo.commit("Revise")
    write_files(folder, SMALL)
    assert trail() == working_trail(load_study(FolderSource(folder)), folder)
    assert [step.commit and step.commit.subject for step in trail().steps] == [None, "Revise", "Add the study"]
