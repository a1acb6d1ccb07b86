"""What the three forms mean for a verdict, a review and the pages."""

import re
import shutil
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sil_docs.model.entry import Conversion, RawMapping
from sil_docs.model.reuse import NamedGroup
from sil_docs.model.structure_text import read_structure, structure_text
from sil_docs.reading.entries import convert
from tests.change.repository import git
from tests.record.support import with_column
from tests.reuse.support import FROM_A_TYPICAL, GROUPS, NO_SIF, TYPICAL, WRITTEN_OUT, load, verification_of
from tests.site.reading import broken_links, text_of
from tests.support import STUDIES, appended, changed, write_files

SIF = "sifs/SIF-1.yaml"
HIGH = "typicals/high-pressure.yaml"
SIGNER = ("--by", "Technical authority", "--role", "Approver")


def test_the_sifs_own_values_win_and_may_use_the_names(make_study):
    own = "title: Trip of V-<drum>\nbeta_score: 90\ntrip_points: {PT-2: 25 barg}\nsrs: {response_time: 5 s}\n"
    sif = load(make_study(appended(HIGH, "beta: 2%\n", appended(SIF, own, FROM_A_TYPICAL)))).sifs["SIF-1"]
    assert (sif.title, sif.beta, str(sif.beta_score)) == ("Trip of V-1", None, "90")
    assert sif.trip_points == {"PT-1": "28 barg", "PT-2": "25 barg"}
    assert (sif.srs["response_time"].text, sif.srs["safe_state"].text) == ("5 s", "V-1 is isolated.")


def test_a_value_is_text_and_is_put_in_once(make_study):
    files = changed(HIGH, "srs:\n", "srs:\n  reset: <how> if P <5 barg, or P <min or T> max\n", FROM_A_TYPICAL)
    files = changed(SIF, "drum: 1", r"drum: 1, how: '<drum> \1 {{ 2*3 }}'", files)
    text = load(make_study(files)).sifs["SIF-1"].srs["reset"].text
    assert text == r"<drum> \1 {{ 2*3 }} if P <5 barg, or P <min or T> max"


@pytest.mark.parametrize("cell", ["2oo3 (PT-1, PT-2, ?)", "1oo2 (PT-1, PT-2); ?", "1oo3 (PT-1, PT-2, 1oo2 (?, ?))"])
def test_an_open_leg_is_never_met_and_gives_no_figure(cell, make_study, cli, tmp_path):
    folder = make_study(
        {**NO_SIF, "sifs.csv": f'ID,Sensors,Logic solver,Final elements\nSIF-1,"{cell}",SIS-1,"1oo2 (XV-1, XV-2)"\n'}
    )
    verification = verification_of(folder)
    assert (verification.verdict, verification.pfd_avg, verification.achieved_sil) == ("incomplete", None, None)
    assert verification.why.startswith("Tag is missing for open leg 1")
    assert verification.judgement.open == ()
    assert cli("build", folder, "-o", tmp_path / "site").code == 0
    assert "open leg 1" in text_of(tmp_path / "site/plant/datasheet-SIF-1.html")
    assert "a tag of its design is still open" in text_of(tmp_path / "site/plant/cause-and-effect.html")


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("Test interval", "5 years"),
        ("SIL", "3"),
        ("Voting", "2oo2"),
        ("Valves", "XV-1"),
        ("Operating mode", "High demand"),
        ("Demand", "High"),
        ("TI (months)", "60"),
    ],
)
def test_a_column_that_should_count_is_named_beside_the_verdict(header, cell, make_study):
    table = f"ID,Sensors,Logic solver,Final elements,{header}\nSIF-1,PT-1,SIS-1,XV-1,{cell}\n"
    assumptions = verification_of(make_study({**NO_SIF, "sifs.csv": table})).assumptions
    assert "column-not-used" in [assumption.code for assumption in assumptions]


@pytest.mark.parametrize(
    "files",
    [
        changed("groups.yaml", "beta: 10%", "mttr: 8.760 h, beta: 10%", FROM_A_TYPICAL),
        changed(SIF, "2 years", "8.760 h", FROM_A_TYPICAL),
    ],
)
def test_a_number_with_two_readings_in_a_shared_file_reaches_the_sif(files, make_study):
    assert "number-ambiguous" in [assumption.code for assumption in verification_of(make_study(files)).assumptions]


@pytest.mark.parametrize(
    ("written", "read"),
    [
        ("{vote: 2oo3, of: [PT-1, '?', '?']}", "2oo3 (PT-1, ?, ?)"),
        ("\n  - PT-1\n  - ?", "all of (PT-1, ?)"),
        ("PT-1 with 2 x controller", "PT-1 with 2 x controller"),
        ("all of (PT-1, PT-2); XV-1", "all of (PT-1, PT-2, XV-1)"),
        ("'1oo2 (PT-1, PT-2, beta: 12,5%)'", "1oo2 (PT-1, PT-2, beta: 12.5%)"),
    ],
)
def test_other_ways_to_write_a_structure(written, read, make_study):
    sif = load(make_study({**NO_SIF, SIF: f"id: SIF-1\nsensors: {written}\n"})).sifs["SIF-1"]
    assert structure_text(sif.sensors) == read


def test_a_group_follows_a_renamed_tag(make_study):
    instruments = with_column(NO_SIF["instruments.csv"].replace("XV-1", "XV-9"), "Formerly", XV_9="XV-1")
    study = load(make_study({**FROM_A_TYPICAL, "instruments.csv": instruments}))
    assert structure_text(study.groups["inlet valves"].structure) == "1oo2 (XV-9, XV-2, beta: 10%)"
    assert "XV-9" in study.sifs["SIF-1"].tags


TAGS = st.sampled_from(["PT-1", "10-PT-101A", "?", "inlet valves", "SIS-1 with 2 x input channel + relay"])


def _vote(members):
    lists = st.lists(members, min_size=2, max_size=3)
    heads = st.sampled_from([("1oo{}", ""), ("2oo{}", ", beta: 10%"), ("all of", "")])
    return st.builds(lambda head, of: f"{head[0].format(len(of))} ({', '.join(of)}{head[1]})", heads, lists)


@given(st.recursive(TAGS, _vote, max_leaves=12))
def test_a_structure_is_read_as_it_is_printed(text):
    group = convert(NamedGroup, RawMapping(name="g", structure=read_structure(text)), Conversion())
    assert structure_text(group.structure) == text


@pytest.fixture
def approved(cli, tmp_path, monkeypatch):
    """A repository whose study has two approved SIFs, which are written out."""
    monkeypatch.chdir(tmp_path)
    second = "id: SIF-2\ntarget_sil: 1\nsensors: PT-2\nlogic_solver: SIS-1\n"
    second += "final_elements: {vote: 1oo2, of: [XV-1, XV-2], beta: 10%}\n"
    write_files(Path("studies/plant"), {**WRITTEN_OUT, "sifs/SIF-2.yaml": second})
    assert cli("approve", "--all", *SIGNER).code == 0
    git(tmp_path, "init", "-b", "main")
    commit("Start")


def commit(subject):
    git(Path.cwd(), "add", "-A")
    git(Path.cwd(), "commit", "-m", subject)


def move_to_libraries():
    Path("studies/plant/sifs/SIF-2.yaml").unlink()
    files = {
        "study.yaml": NO_SIF["study.yaml"] + "groups: ../../company/groups.yaml\ntypicals: ../../company/typicals\n",
        SIF: FROM_A_TYPICAL[SIF],
        "sifs.csv": "ID,Target SIL,Sensors,Logic solver,Final elements\nSIF-2,1,PT-2,SIS-1,inlet valves\n",
    }
    write_files(Path("studies/plant"), files)
    write_files(Path("company"), {"groups.yaml": GROUPS, HIGH: TYPICAL})


def stale(cli):
    findings = cli("check", "--format", "json").json["findings"]
    return [finding["subject"] for finding in findings if finding["code"] == "approval-stale"]


@pytest.mark.usefixtures("approved")
def test_moving_between_the_forms_changes_no_sif(cli):
    move_to_libraries()
    review = cli("diff", "--base", "main", "--format", "json").json
    assert [change for change in review["changes"] if change["kind"] != "study"] == []
    assert (review["impacts"], stale(cli)) == ([], [])


@pytest.mark.usefixtures("approved")
def test_a_change_to_a_group_shows_on_every_sif_that_uses_it(cli):
    move_to_libraries()
    commit("Write each thing once")
    write_files(Path("company"), {"groups.yaml": GROUPS.replace("10%", "20%")})
    review = cli("diff", "--base", "main", "--format", "json").json
    assert [(change["kind"], change["id"]) for change in review["changes"]] == [("sif", "SIF-1"), ("sif", "SIF-2")]
    assert all(impact["new"]["pfd_avg"] > impact["old"]["pfd_avg"] for impact in review["impacts"])
    assert stale(cli) == [impact["sif"] for impact in review["impacts"]] == ["SIF-1", "SIF-2"]


@pytest.mark.usefixtures("approved")
def test_a_commit_to_the_companys_typical_is_in_the_sifs_history(cli):
    move_to_libraries()
    commit("Write each thing once")
    write_files(Path("company"), {HIGH: TYPICAL.replace("28 barg", "35 barg")})
    commit("Raise the trip point")

    def subjects(sif):
        return [change["subject"] for change in cli("history", "--sif", sif, "--format", "json").json["changes"]]

    assert "Raise the trip point" in subjects("SIF-1")
    assert "Raise the trip point" not in subjects("SIF-2")


def test_the_example_uses_every_form_and_its_pages_say_so(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    example = shutil.copytree(STUDIES / "water-injection", tmp_path / "water-injection")
    assert cli("check", example, "--strict").code == 0
    assert cli("build", example, "-o", "site").code == 0
    assert list(broken_links(tmp_path / "site")) == []
    shared = text_of(tmp_path / "site/water-injection/groups.html")
    assert re.search(r"inlet valves ?groups.yaml:1 1oo2 .*? beta: 10%\) SIF-1 SIF-2 both pumps", shared)
    datasheet = text_of(tmp_path / "site/water-injection/datasheet-SIF-4B.html")
    assert "P-4B is stopped. typicaltypicals/discharge-pressure.yaml:7" in datasheet
    assert "sensors typicals/discharge-pressure.yaml:2" in datasheet
