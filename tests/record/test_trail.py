"""Merges that change something themselves, what git cannot answer, and `history`."""

from contextlib import suppress
from hashlib import sha256
from pathlib import Path

import pytest

from sil_docs import load
from sil_docs.change.history import working_trail
from tests.change.repository import Repo, git
from tests.record.support import RUNNING, SIGNER, STUDY, TESTS, append, edit, errors, moc, retagged
from tests.site.reading import text_of
from tests.support import write_files

TRIP_POINT = "Instrument PT-1, Trip point: {} barg → {} barg"


def changes():
    steps = working_trail(load(STUDY), STUDY).steps
    return [(step.commit.subject, text) for step in steps for text in step.summary["changes"]]


def history(cli, *arguments):
    return cli("history", *arguments, "--format", "json").json


def on_a_branch(plant, *replacement):
    plant.git("switch", "-c", "work")
    edit(*replacement)
    plant.commit("Branch")
    plant.git("switch", "main")


def test_a_merge_that_throws_a_change_away_is_listed(plant):
    on_a_branch(plant, "instruments.csv", "30 barg", "25 barg")
    plant.git("merge", "--no-ff", "-s", "ours", "-m", "Merge", "work")
    assert changes() == [("Merge", TRIP_POINT.format(25, 30)), ("Branch", TRIP_POINT.format(30, 25))]


def test_an_edit_inside_a_merge_is_listed(plant):
    on_a_branch(plant, "study.yaml", "8 h", "9 h")
    plant.git("merge", "--no-ff", "--no-commit", "work")
    edit("instruments.csv", "30 barg", "39 barg")
    plant.commit("Merge")
    assert changes() == [("Merge", TRIP_POINT.format(30, 39)), ("Branch", "Study, defaults.mttr: 8 h → 9 h")]


@pytest.mark.parametrize("commits_the_markers", [False, True])
def test_the_choice_in_a_conflict_is_listed(plant, commits_the_markers):
    on_a_branch(plant, "instruments.csv", "30 barg", "25 barg")
    edit("instruments.csv", "30 barg", "35 barg")
    plant.commit("Main")
    with suppress(AssertionError):
        plant.git("merge", "work")
    if commits_the_markers:
        plant.commit("Merge too early")
    plant.git("checkout", "main~1" if commits_the_markers else "main", "--", STUDY)
    plant.commit("Keep ours")
    assert changes()[0] == ("Keep ours", TRIP_POINT.format(25, 35))
    assert len(changes()) == 3


def test_a_rename_on_one_branch_and_an_edit_on_the_other(plant, cli):
    on_a_branch(plant, "devices.csv", "transmitter,B,80", "transmitter,B,90")
    plant.commit("Retag", retagged(RUNNING))
    plant.git("merge", "-m", "Merge", "work")
    assert [subject for subject, _ in changes()] == ["Branch", "Retag", "Retag"]
    assert [change["subject"] for change in history(cli, "--tag", "PT-1")["changes"]] == ["Branch", "Retag", "Start"]


def test_after_a_pull_a_past_day_still_shows_what_main_had(plant, cli, tmp_path, monkeypatch):
    plant.git("clone", plant.root, tmp_path / "colleague")
    append("sifs/SIF-1.yaml", "proof_test_interval: 10 years\n")
    plant.commit("Test every ten years")  # on 3 January
    plant.day = 20
    plant.git("revert", "--no-edit", "HEAD")
    git(tmp_path / "colleague", "commit", "--allow-empty", "-m", "Mend a typo", day=4)
    git(tmp_path / "colleague", "pull", "--no-rebase", "--no-edit", day=25)
    monkeypatch.chdir(tmp_path / "colleague")
    verdicts = {"2026-01-02": "met", "2026-01-03": "not met", "2026-01-19": "not met", "2026-01-20": "met"}
    for day, verdict in verdicts.items():
        assert history(cli, "--sif", "SIF-1", "--on", day)["on"]["sifs"][0]["result"]["verdict"] == verdict
    landed = [change["landed"] for change in history(cli, "--sif", "SIF-1")["changes"]]
    assert landed == ["2026-01-20", "2026-01-03", "2026-01-02"]


def test_a_change_counts_from_the_day_on_which_it_landed(plant, cli):
    on_a_branch(plant, "instruments.csv", "30 barg", "39 barg")
    plant.day = 20
    plant.git("merge", "--no-ff", "-m", "Merge", "work")
    report = history(cli, "--tag", "PT-1", "--on", "2026-01-10")
    assert (report["on"]["tag"]["trip_point"], report["on"]["sifs"][0]["id"]) == ("30 barg", "SIF-1")
    assert (report["changes"][0]["written"], report["changes"][0]["landed"]) == ("2026-01-03", "2026-01-20")
    assert "reached this branch only on 2026-01-20" in report["on"]["notes"][0]


def test_a_past_day_has_the_records_that_were_entered_later_and_those_deleted_since(plant, cli):
    append(TESTS, ",XV-1,2026-01-02,fail,fail\n")
    plant.commit("Record a failure")
    plant.day = 20
    later = {
        TESTS: RUNNING[TESTS] + ",PT-101,2026-01-04,pass,\n,PT-101,2026-01-06,pass,\n",
        "records/bypasses.csv": "Tag,Date,Expires,Removed\nPT-101,2026-01-04,2026-01-09,2026-01-08\n",
    }
    plant.commit("Later", retagged(RUNNING) | later | moc(expires="2026-01-15", restored="2026-01-10"))
    (sif,) = history(cli, "--sif", "SIF-1", "--on", "2026-01-05")["on"]["sifs"]
    tests = {test["tag"]: (test["date"], test["state"]) for test in sif["last_tests"]}
    assert (tests["PT-1"], tests["XV-1"]) == (("2026-01-04", "in date"), ("2026-01-02", "last test failed"))
    assert [bypass["tags"] for bypass in sif["open_bypasses"]] == [["PT-1"]]
    assert [change["id"] for change in sif["temporary_changes"]] == ["MOC-1"]
    (sif,) = history(cli, "--sif", "SIF-1", "--on", "2026-01-11")["on"]["sifs"]
    assert (sif["open_bypasses"], sif["temporary_changes"]) == ([], [])


def test_history_as_text(plant, cli):
    edit("instruments.csv", "30 barg", "35 barg")
    write_files(STUDY, moc(title="Raise it"))
    cli("approve", "--all", "--moc", "MOC-1", *SIGNER)
    plant.commit("Raise the trip point")
    printed = cli("history", "--sif", "SIF-1", "--on", "2026-01-03").out
    for said in (
        "Verdict: met.",
        "PT-1: transmitter, trip point 35 barg",
        "XV-1, full: 2025-12-01, as found pass, next due 2026-12-01 (in date)",
        TRIP_POINT.format(30, 35),
        "MOC record MOC-1: Raise it",
        "signed by Technical authority as Approver under MOC-1, dated 2026-01-01, committed 2026-01-03",
    ):
        assert said in printed
    assert "did not hold the study" in cli("history", "--sif", "SIF-1", "--on", "2025-01-01").out


@pytest.mark.parametrize("arguments", [(), ("--sif", "SIF-1", "--tag", "PT-1"), ("--sif", "SIF-9"), ("--tag", "")])
def test_history_refuses_what_it_cannot_answer(plant, cli, arguments):
    outcome = cli("history", *arguments)
    assert (outcome.code, outcome.out) == (2, "")


def test_a_deleted_sif_still_has_a_history(plant, cli):
    plant.git("rm", STUDY / "sifs/SIF-1.yaml")
    plant.commit("Delete it")
    assert history(cli, "--sif", "SIF-1", "--on", "2026-01-02")["on"]["sifs"][0]["result"]["verdict"] == "met"


def says_everywhere(cli, tmp_path, words, *path):
    outcome = cli("build", *path, "-o", tmp_path / "site")
    assert (outcome.code, words in outcome.err) == (0, True), outcome.err
    assert words in text_of(tmp_path / "site/plant/history.html")


def test_a_repository_of_another_owner(plant, cli, tmp_path, monkeypatch):
    monkeypatch.setenv("GIT_TEST_ASSUME_DIFFERENT_OWNER", "1")
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", str(tmp_path / "none"))
    monkeypatch.setenv("GIT_CONFIG_NOSYSTEM", "1")
    says_everywhere(cli, tmp_path, "safe.directory")
    assert "in no git commit" not in text_of(tmp_path / "site/plant/index.html")
    assert "safe.directory" in cli("diff", "--base", "HEAD").err


@pytest.mark.parametrize("left_out", ["blob:none", "tree:0"])
def test_a_partial_clone_gives_what_it_has(plant, cli, tmp_path, monkeypatch, left_out):
    monkeypatch.setenv("SIL_DOCS_CACHE", str(tmp_path / "cache"))
    edit("instruments.csv", "30 barg", "35 barg")
    plant.commit("Raise the trip point")
    plant.git("config", "uploadpack.allowFilter", "true")
    plant.git("clone", f"--filter={left_out}", plant.root.as_uri(), tmp_path / "partial")
    git(tmp_path / "partial", "remote", "set-url", "origin", tmp_path / "gone")
    says_everywhere(cli, tmp_path, "clone again without --filter", tmp_path / "partial/studies")
    assert "The oldest version in this clone" in text_of(tmp_path / "site/plant/history.html")


def test_a_file_in_git_lfs_is_read_or_named(plant, cli, tmp_path, monkeypatch):
    monkeypatch.setenv("SIL_DOCS_CACHE", str(tmp_path / "cache"))
    content = RUNNING["devices.csv"].replace("1200", "1100").encode()
    oid = sha256(content).hexdigest()
    pointer = f"version https://git-lfs.github.com/spec/v1\noid sha256:{oid}\nsize {len(content)}\n"
    plant.commit("Move it to LFS", {"devices.csv": pointer})
    assert "git lfs pull" in cli("calc").err
    write_files(STUDY, {"devices.csv": content})
    says_everywhere(cli, tmp_path, "git lfs fetch --all")
    write_files(Path(".git/lfs/objects", oid[:2], oid[2:4]), {oid: content})
    assert cli("diff", "--base", "HEAD").out == "No changes.\n"
    assert changes() == [("Move it to LFS", "Device valve, Lambda DU: 1200 FIT → 1100 FIT")]


def add_submodule(repo, files, path, tmp_path):
    inner = Repo(tmp_path / "inner")
    inner.commit("Start", files, under=".")
    repo.git("-c", "protocol.file.allow=always", "submodule", "add", inner.root, path)


def test_a_study_that_is_a_submodule(plant, cli, tmp_path):
    add_submodule(plant, RUNNING, "studies/unit", tmp_path)
    plant.commit("Add a unit")
    assert errors(cli, "--base", "HEAD") == {}
    write_files(Path("studies/unit"), {"instruments.csv": RUNNING["instruments.csv"].replace("30 barg", "35 barg")})
    assert TRIP_POINT.format(30, 35) in cli("diff", "--base", "HEAD").out
    plant.git("submodule", "deinit", "--force", "--all")
    says_everywhere(cli, tmp_path, "git submodule update --init")


def test_a_library_in_a_submodule(plant, tmp_path):
    add_submodule(plant, {"devices.csv": RUNNING["devices.csv"]}, "company", tmp_path)
    plant.git("rm", STUDY / "devices.csv")
    append("study.yaml", "devices: ../../company/devices.csv\n")
    plant.commit("Share the data")
    write_files(Path("company"), {"devices.csv": RUNNING["devices.csv"].replace("1200", "900")})
    git("company", "commit", "-am", "New data")
    plant.commit("Take the new data")
    assert changes()[0] == ("Take the new data", "Device valve, Lambda DU: 1200 FIT → 900 FIT")


def test_a_merge_that_keeps_both_signatures_changes_nothing(plant, cli):
    plant.git("switch", "-c", "work")
    cli("approve", "--all", *SIGNER)
    plant.commit("Branch")
    theirs = (STUDY / "approvals/SIF-1.yaml").read_text(encoding="utf-8")
    plant.git("switch", "main")
    cli("approve", "--all", "--by", "Manager", "--role", "Owner")
    plant.commit("Main")
    plant.git("merge", "-s", "ours", "--no-commit", "work")
    (signature,) = [line for line in theirs.splitlines(keepends=True) if line.startswith("- {by")]
    edit("approvals/SIF-1.yaml", "basis:\n", f"{signature}basis:\n")
    plant.commit("Merge")
    assert sorted(changes()) == [
        ("Branch", "SIF-1 signed by Technical authority as Approver, dated 2026-01-01"),
        ("Main", "SIF-1 signed by Manager as Owner, dated 2026-06-01"),
    ]
