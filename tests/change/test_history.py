from pathlib import Path

import pytest

from sil_docs import load
from sil_docs.change import history
from tests.change.repository import Repo
from tests.change.support import WAIVED
from tests.site.reading import text_of
from tests.support import SMALL, changed, write_files

WORSE = changed("study.yaml", "1 year", "10 years")


def trail(folder="studies/plant"):
    return history.working_trail(load(folder), Path(folder))


def subjects(found):
    return [step.commit and step.commit.subject for step in found.steps]


def test_a_step_has_who_when_which_record_what_and_the_result(repo, cli, tmp_path):
    record = {"changes/MOC-7.yaml": "id: MOC-7\nscope: [SIF-1]\n"}
    repo.commit("Propose", record)
    commit = repo.commit("Test less often\n\nMOC: MOC-7", WORSE)
    repo.commit("Unrelated", {"x.txt": "x"}, under=".")
    repo.commit("Save again", {"hazop.csv": SMALL["hazop.csv"].replace("\n", "\r\n").encode()})
    assert subjects(trail()) == ["Test less often", "Propose", "Add the study"]
    assert cli("build", "-o", tmp_path / "site").code == 0
    for page in ("history", "datasheet-SIF-1"):
        text = text_of(tmp_path / f"site/plant/{page}.html")
        for said in ("2026-01-04", "Instrument engineer", commit[:10], "MOC-7", "1 year → 10 years", "met → not met"):
            assert said in text
    head = repo.git("rev-parse", "HEAD")[:10]
    assert all(f"Built from commit {head}" in text_of(page) for page in (tmp_path / "site").glob("plant/*.html"))


def test_uncommitted_changes_are_said_and_shown(repo):
    assert not trail().uncommitted
    write_files(repo.root / "studies/plant", {"sifs/new.yaml": "id: SIF-2"})
    found = trail()
    assert "uncommitted changes" in found.source
    assert (found.steps[0].commit, found.steps[0].summary["changes"]) == (None, ["SIF-2 added"])


def test_to_delete_a_worksheet_that_is_not_read_is_an_uncommitted_change(repo):
    """It makes an incomplete SIF a met one. A stray file of another kind changes nothing."""
    repo.commit("Keep a worksheet", {"old/lopa-unit-2.csv": "ID,SIF,Frequency\nL-9,SIF-1,1\n"})
    write_files(repo.root / "studies/plant", {"old/attendance.csv": "Role,Day\nChair,1\n"})
    assert not trail().uncommitted
    (repo.root / "studies/plant/old/lopa-unit-2.csv").unlink()
    found = trail()
    assert found.uncommitted
    assert found.steps[0].summary["effects"][0]["verdicts"] == ["incomplete", "met"]


def test_a_merge_shows_what_the_two_branches_do_together(repo):
    repo.git("switch", "-c", "rate")
    repo.commit("Raise the rate\n\nMOC: MOC-1", changed("devices.csv", "1200", "2400"))
    repo.git("switch", "main")
    repo.commit("Test less often", {"study.yaml": SMALL["study.yaml"].replace("1 year", "30 months")})
    repo.git("merge", "--no-ff", "-m", "Merge the rate", "rate")
    merge, rate, other, _ = trail().steps
    assert (merge.summary["changes"], rate.landed_with) == ([], merge.commit)
    assert (rate.mocs, rate.summary["changes"]) == (["MOC-1"], ["Device valve, Lambda DU: 1200 FIT → 2400 FIT"])
    assert [step.summary["effects"][0]["verdicts"] for step in (other, merge)] == [["met", "met"], ["met", "not met"]]


def test_the_trail_follows_renamed_files_and_folders(repo):
    repo.commit("Test less often", WORSE)
    repo.git("mv", "studies/plant/sifs/SIF-1.yaml", "studies/plant/sifs/drum.yaml")
    repo.git("mv", "studies/plant", "ถัง 2")
    repo.commit("Move", under=".")
    assert subjects(trail("ถัง 2")) == ["Test less often", "Add the study"]


def test_a_deleted_sif_stays_in_the_trail(repo):
    repo.git("rm", "studies/plant/sifs/SIF-1.yaml")
    repo.commit("Remove it")
    assert trail().steps[0].summary["effects"][0]["verdicts"] == ["met", "deleted, and still needed"]


def test_a_commit_to_a_shared_library_is_a_step(repo):
    repo.git("rm", "studies/plant/devices.csv")
    write_files(repo.root, {"company/devices.csv": SMALL["devices.csv"]})
    repo.commit("Share", {"study.yaml": SMALL["study.yaml"] + "devices: ../../company/devices.csv\n"})
    repo.commit("New data", {"devices.csv": SMALL["devices.csv"].replace("1200", "900")}, under="company")
    assert trail().by_sif["SIF-1"][0][1]["changes"] == ["Device valve, Lambda DU: 1200 FIT → 900 FIT"]
    write_files(repo.root, {"company/devices.csv": SMALL["devices.csv"]})
    assert trail().uncommitted


def test_an_unreadable_commit_is_listed_and_its_change_is_not_lost(repo):
    repo.commit("Break it", changed("devices.csv", "1200", "many", WORSE))
    repo.commit("Mend it", WORSE)
    mended, broken, _ = trail().steps
    assert broken.summary["problem"].startswith("studies/plant/devices.csv:4:")
    assert mended.summary["effects"][0]["verdicts"] == ["met", "not met"]


def test_a_study_at_the_root_of_its_repository(tmp_path):
    made = Repo(tmp_path / "plant")
    made.commit("Add", SMALL, under=".")
    made.commit("Change", WORSE, under=".")
    assert subjects(trail(made.root)) == ["Change", "Add"]


def test_baselines_and_a_rebuild_as_issued(repo, cli, tmp_path):
    repo.git("tag", "rev-A")
    repo.commit("One", changed("devices.csv", "1200", "1300"))
    repo.commit("Two", changed("devices.csv", "1200", "1400", WORSE))
    repo.git("tag", "-a", "rev-B", "-m", "Issued")
    second, first = trail().baselines
    assert (first.tags, second.tags, len(second.summary["changes"])) == (["rev-A"], ["rev-B"], 2)
    assert cli("build", "--rev", "rev-A", "-o", tmp_path / "issued").code == 0
    text = text_of(tmp_path / "issued/plant/verification-SIF-1.html")
    assert "1200 FIT" in text
    assert "as of 2026-01-02" in text
    assert "rev-B" not in text_of(tmp_path / "issued/plant/baselines.html")


@pytest.mark.parametrize("kind", ["not in a git repository", "no commit yet", "shallow", "not installed"])
def test_missing_history_is_stated(repo, cli, tmp_path, monkeypatch, kind):
    folder = tmp_path / "other"
    if kind == "shallow":
        repo.commit("Second", WORSE)
        repo.git("clone", "--depth=1", repo.root.as_uri(), folder)
    else:
        write_files(Repo(folder).root / "studies/plant" if kind == "no commit yet" else folder / "studies/plant", SMALL)
    if kind == "not installed":
        monkeypatch.setenv("PATH", "")
    assert cli("build", folder / "studies", "-o", tmp_path / "site").code == 0
    for page in ("history", "datasheet-SIF-1"):
        text = text_of(tmp_path / f"site/plant/{page}.html")
        assert "history missing" in text
        assert kind in text


def test_one_more_commit_pays_for_that_commit_only(repo, monkeypatch, tmp_path):
    monkeypatch.setenv("SIL_DOCS_CACHE", str(tmp_path / "cache"))
    for rate in range(1301, 1305):
        repo.commit("Revise", changed("devices.csv", "1200", str(rate)))
    cold = trail().steps
    compared, compare = [], history.compare
    monkeypatch.setattr(history, "compare", lambda *sides, **day: compared.append(sides) or compare(*sides, **day))
    repo.commit("Once more", SMALL)
    assert trail().steps[1:] == cold
    assert len(compared) == 1
    for file in (tmp_path / "cache/history").iterdir():
        file.write_bytes(file.read_bytes().replace(b"met", b"wet"))
    assert trail().steps[1:] == cold


def test_a_rename_in_a_commit_that_cannot_be_read_loses_no_history(repo):
    repo.git("mv", "studies/plant", "studies/unit")
    repo.commit("Rename", {"sifs/SIF-1.yaml": "[broken"}, under="studies/unit")
    repo.commit("Mend", WORSE, under="studies/unit")
    assert subjects(trail("studies/unit")) == ["Mend", "Rename", "Add the study"]


def test_no_tag_is_left_out_without_a_word(repo):
    repo.git("tag", "-a", "inner", "-m", "Issued")
    repo.git("tag", "-a", "outer", "inner", "-m", "Issued again")
    repo.git("switch", "-c", "release")
    repo.commit("Elsewhere", WORSE)
    repo.git("tag", "aside")
    repo.git("switch", "main")
    assert ([step.tags for step in trail().baselines], trail().other_tags) == ([["inner", "outer"]], ["aside"])


@pytest.mark.parametrize(("pin", "verdicts"), [("", ["incomplete", "met"]), ("as_of: 2026-01-01\n", ["met", "met"])])
def test_a_commit_is_judged_as_of_its_own_date_unless_the_study_pins_one(repo, pin, verdicts):
    files = changed("waivers.csv", "2027-01-01", "2026-01-03", {**WAIVED, "study.yaml": SMALL["study.yaml"] + pin})
    repo.commit("Waive it, on 3 January", files)
    repo.commit("Revise, on 4 January", changed("devices.csv", "1200", "1100", files))
    assert [step.summary["effects"][0]["verdicts"][1] for step in trail().steps[:2]] == verdicts
