"""A tag or a SIF gets another name, and loses nothing by it."""

import re
from random import Random

import pytest
import yaml

from sil_docs import load
from sil_docs.assessment.assessment import assess
from sil_docs.change.approval_status import approval_statuses
from tests.change.generated import SIFS, TAGS, Generator, files_of
from tests.change.test_property import assessed
from tests.record.support import RUNNING, SIGNER, TESTS, errors, found, retagged, with_column
from tests.site.reading import Page, broken_links, text_of
from tests.support import ROOT, appended, changed, write_files

RENAMED = changed("sifs/SIF-1.yaml", "id: SIF-1", "id: SIF-101\nformerly: SIF-1", RUNNING)


def states(folder):
    return {sif: status.state for sif, status in approval_statuses(assess(load(folder))).items()}


def test_a_failed_test_follows_its_tag(cli, make_study):
    folder = make_study(retagged(appended(TESTS, ",PT-1,2026-02-01,fail,fail\n", RUNNING)))
    assert errors(cli, folder) == {"failure-not-closed": "The failed test of PT-101 on 2026-02-01 is not closed out."}


def test_rows_records_and_waivers_follow_their_sif(cli, make_study):
    short = changed("lopa.csv", "2e-5", "5e-6", RENAMED)
    folder = make_study({**short, "waivers.csv": "Code,Subject,Reason,Owner\ntarget-not-met,SIF-1,Studied,Manager\n"})
    (sif,) = cli("calc", folder, "--format", "json").json["studies"][0]["sifs"]
    assert (sif["id"], sif["required_rrf"]) == ("SIF-101", 1000)  # 0.1 x 0.5 x 0.1 / 5e-6
    assert errors(cli, folder) == {}


def test_one_device_under_both_its_names_is_no_redundancy(cli, make_study):
    def pfd(files, name):
        return cli("calc", make_study(files, name), "--format", "json").json["studies"][0]["sifs"][0]["pfd_avg"]

    twice = changed("sifs/SIF-1.yaml", "PT-101", "{vote: 1oo2, of: [PT-1, PT-101]}", retagged(RUNNING))
    assert pfd(twice, "twice") >= pfd(RUNNING, "once")


@pytest.mark.parametrize("cause", ["PT-1 fails low,", "PIC-1 fails,", "Loop fails,PT-1", "Loop fails,PIC-1"])
def test_a_retag_hides_no_shared_cause(cli, make_study, cause):
    files = changed("lopa.csv", "Pressure controller fails,PIC-9", cause, RUNNING)
    assert "sif-shares-cause" in found(cli, make_study(retagged(files, new="PZT-7001")))


@pytest.mark.parametrize("seed", [*range(12), 113])
def test_no_rename_makes_a_sif_met_or_settles_a_doubt(seed):
    """Only the name itself is changed. All texts and references keep the old one."""
    random = Random(seed)
    before = None
    while before is None:
        study = Generator(random).study()
        before = assessed(files_of(study))
    for number, row in enumerate(study["instruments.csv"]):
        if row["Tag"] in TAGS:
            row.update(Formerly=row["Tag"], Tag=re.sub(r"\d", rf"7\g<0>{number:02}", row["Tag"]))
    for content in study.values():
        if isinstance(content, dict) and content.get("id") in SIFS:
            content.update(formerly=content["id"], id=content["id"].replace("SIF", "SF-9"))
    after = assessed(files_of(study))
    assert len(after.sifs) == len(before.sifs)
    for result in after.sifs.values():
        was = before.sifs[result.sif.formerly[0]].verification
        now = result.verification
        assert (now.pfd_avg, now.target.rrf) == (pytest.approx(was.pfd_avg), was.target.rrf)
        assert {doubt.code for doubt in was.judgement.open} <= {doubt.code for doubt in now.judgement.open}
        assert now.verdict == was.verdict


def test_diff_shows_a_rename_and_what_changed_with_it(cli, make_study):
    new = make_study(changed("instruments.csv", "30 barg", "39 barg", retagged(RUNNING)), "new")
    result = cli("diff", new, "--base", make_study(RUNNING, "old"), "--format", "json").json
    changes = {(change["id"], change["field"]): (change["old"], change["new"]) for change in result["changes"]}
    assert changes == {
        ("PT-101", "tag"): ("PT-1", "PT-101"),
        ("PT-101", "trip_point"): ("30 barg", "39 barg"),
        ("PT-101", "formerly"): (None, "PT-1"),
    }
    assert [impact["sif"] for impact in result["impacts"]] == ["SIF-1"]


@pytest.mark.parametrize("backwards", [False, True])
def test_a_renamed_sif_is_one_impact(cli, make_study, backwards):
    sides = [make_study(RUNNING, "old"), make_study(RENAMED, "new")]
    old, new = sides[::-1] if backwards else sides
    outcome = cli("diff", new, "--base", old, "--format", "json", "--fail-on-regression")
    (impact,) = outcome.json["impacts"]
    assert (outcome.code, {impact["old"]["id"], impact["new"]["id"]}) == (0, {"SIF-1", "SIF-101"})


def test_without_formerly_diff_says_that_it_may_be_a_rename(cli, make_study):
    files = {path: text.replace("PT-1", "PT-77").replace("30 barg", "39 barg") for path, text in RUNNING.items()}
    printed = cli("diff", make_study(files, "new"), "--base", make_study(RUNNING, "old")).out
    assert "PT-1 may have been renamed to PT-77. They differ in Trip point: 30 barg → 39 barg" in printed


def test_an_approval_follows_renames_also_in_its_texts(cli, make_study):
    described = appended("sifs/SIF-1.yaml", "srs:\n  description: PT-1 trips SIF-1, and PT-10 does not.\n", RUNNING)
    folder = make_study(described)
    cli("approve", folder, "--sif", "SIF-1", *SIGNER)
    renamed = described | {
        "instruments.csv": retagged(RUNNING)["instruments.csv"],
        "sifs/SIF-1.yaml": re.sub(r"\b(PT|SIF)-1\b", r"\1-101", described["sifs/SIF-1.yaml"]) + "formerly: SIF-1\n",
    }
    assert states(write_files(folder, renamed)) == {"SIF-101": "current"}
    write_files(folder, changed("instruments.csv", "30 barg", "39 barg", renamed))
    assert errors(cli, folder)["approval-stale"].endswith("stale: instrument PT-1, trip_point: 30 barg → 39 barg.")


def test_an_approval_of_release_0_1_0_follows_a_retag(tmp_path):
    folder = ROOT / "tests/change/approved_by_0_1_0"
    files = {path.relative_to(folder).as_posix(): path.read_text("utf-8") for path in folder.rglob("*.*")}
    assert states(write_files(tmp_path, retagged(files))) == {"SIF-1": "current"}


def test_a_date_of_installation_makes_no_approval_stale(cli, make_study):
    folder = make_study(RUNNING)
    cli("approve", folder, "--sif", "SIF-1", *SIGNER)
    write_files(folder, {"instruments.csv": with_column(RUNNING["instruments.csv"], "Installed", XV_1="2024-11-01")})
    assert states(folder) == {"SIF-1": "current"}


@pytest.mark.parametrize("release", ["0.1.0", "0.2.0"])
def test_an_old_approval_still_covers_its_own_columns(tmp_path, release):
    files = yaml.safe_load((ROOT / f"tests/released/{release}/approved/own-columns.yaml").read_bytes())
    assert states(write_files(tmp_path, changed("instruments.csv", "20190501", "20190502", files))) == {
        "SIF-1": "stale"
    }


def test_links_search_and_addresses_follow(cli, make_study, tmp_path):
    folder = make_study(retagged(RENAMED))
    assert found(cli, folder) == {}
    assert cli("build", folder, "-o", tmp_path / "site").code == 0
    site = tmp_path / "site/plant"
    assert list(broken_links(site.parent)) == []
    assert "SIF-1 is now called SIF-101" in text_of(site / "verification-SIF-1.html")
    assert "datasheet-SIF-101.html" in Page(site / "records.html").links
    assert "instruments-PT-1" in Page(site / "instruments.html").ids
    (index,) = site.parent.rglob("*index*.js")
    assert "Now called PT-101" in index.read_text(encoding="utf-8")
