"""A command that starts from what the last one kept gives the same output as one that starts from nothing."""

import os
import pickle
import shutil
import subprocess
import sys

import pytest

from sil_docs.change import cache, last_run
from sil_docs.change.last_run import LastRun
from sil_docs.reading.loader import load_sources
from sil_docs.reading.source import find_studies
from tests.change.repository import Repo
from tests.support import SMALL, STUDIES, changed, write_files

KEEPING_CHECK = "from sil_docs import cli; from sil_docs.change import last_run; last_run.FEWEST_SIFS = 0; cli.main()"


@pytest.fixture(autouse=True)
def _keeps_small_studies(tmp_path, monkeypatch):
    monkeypatch.setenv("SIL_DOCS_CACHE", str(tmp_path / "cache"))
    monkeypatch.setattr(last_run, "FEWEST_SIFS", 0)


def taken_over(path):
    kept = LastRun.of(path)
    assessments = kept.assess(load_sources(find_studies(path), kept.parse), None)
    return {assessment.study.id: assessment.unchanged for assessment in assessments}


def test_what_another_process_kept_of_the_examples_changes_no_output(tmp_path, cli):
    """That process has other addresses for its objects, and another order in its sets."""
    repo = Repo(tmp_path / "project")
    studies = shutil.copytree(STUDIES, repo.root / "studies")
    repo.commit("Add the examples")
    command = [sys.executable, "-c", KEEPING_CHECK, "check", studies]
    assert subprocess.run(command, capture_output=True).returncode in (0, 1)
    edited = studies / "gas-terminal/sifs/SIF-2.yaml"
    edited.write_bytes(edited.read_bytes() + b"mrt: 2000 h\n")

    unchanged = taken_over(studies)
    assert unchanged["gas-terminal"] == {"SIF-1", "SIF-3", "SIF-4"}
    assert all(unchanged.values())
    commands = [("diff", studies, "--base", "main"), ("check", studies, "--format", "json")]
    again = [cli(*command) for command in commands]
    shutil.rmtree(tmp_path / "cache")
    assert again == [cli(*command) for command in commands]
    assert "SIF-2" in again[0].out


def test_a_design_with_a_gap_is_calculated_again(make_study, cli):
    study = make_study(changed("instruments.csv", "XV-2,valve", "XV-2,"))
    cli("check", study)
    assert "verification" not in vars(LastRun.of(study).assessments["plant"].sifs["SIF-1"])
    write_files(study, SMALL)
    cli("check", study)
    assert "verification" in vars(LastRun.of(study).assessments["plant"].sifs["SIF-1"])


def test_a_small_study_keeps_nothing(make_study, cli, monkeypatch):
    monkeypatch.setattr(last_run, "FEWEST_SIFS", 2)
    study = make_study(SMALL)
    cli("check", study)
    assert LastRun.of(study).assessments == {}


def test_a_damaged_file_is_not_used(make_study, cli):
    study = make_study(SMALL)
    cli("check", study)
    assert taken_over(study) == {"plant": {"SIF-1"}}
    file = cache.folder_of(study) / "last-run"
    file.write_bytes(file.read_bytes().replace(b"met", b"wet"))
    assert taken_over(study) == {"plant": set()}


@pytest.mark.parametrize("function", [os.mkdir, cache.forget_old_files, write_files])
def test_the_file_can_call_no_function(function, tmp_path):
    class Call:
        def __reduce__(self):
            return function, (str(tmp_path / "made"),)

    cache.hold(cache.folder_of(tmp_path) / "last-run", "last-run", pickle.dumps(Call()))
    assert LastRun.of(tmp_path).assessments == {}
    assert not (tmp_path / "made").exists()
