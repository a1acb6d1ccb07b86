import csv
import io
import re
import shutil

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.change.support import APPROVER, codes
from tests.support import SMALL, appended, changed, write_files

RECORD = "id: MOC-7\nreason: Fewer shutdowns\nrequester: Operations\nscope: [SIF-1]\n"
APPROVED = f"{RECORD}impact_analysis: None\napprover: Authority\napproved: 2026-01-01\nstatus: approved\n"
LONGER = changed("study.yaml", "1 year", "13 months")


@pytest.fixture
def approved(cli, make_study):
    study = make_study(SMALL)
    assert cli("approve", study, "--sif", "SIF-1", *APPROVER).code == 0
    return study


def test_a_change_makes_an_approval_stale_and_says_what_changed(cli, approved, tmp_path):
    assert codes(cli, approved) == {}
    write_files(approved, changed("devices.csv", "1200", "1250"))
    assert "device valve, lambda_du: 1200 FIT → 1250 FIT" in codes(cli, approved)["approval-stale"]
    cli("build", approved, "-o", tmp_path / "site")
    page = (tmp_path / "site/plant/datasheet-SIF-1.html").read_text(encoding="utf-8")
    assert "approval stale" in page
    assert "1200 FIT → 1250 FIT" in page


def test_approving_again_keeps_the_earlier_signature(cli, approved):
    write_files(approved, {**LONGER, "changes/MOC-7.yaml": APPROVED})
    assert cli("approve", approved, "--sif", "SIF-1", "--by", "no: #2", "--role", "Checker", "--moc", "MOC-7").code == 0
    assert codes(cli, approved) == {}
    from sil_docs import load

    signed = [(s.by, s.moc) for s in load(approved).approvals["SIF-1"].signatures]
    assert signed == [("Safety lead", ""), ("no: #2", "MOC-7")]


@pytest.mark.parametrize(
    "files",
    [
        changed("study.yaml", "1 year", "12 months"),
        changed("study.yaml", "Flash drum", "Flash drum\nrevision: B"),
        appended("devices.csv", "pump,A,500,,,90%,2,,Illustrative\n"),
        appended("sifs/SIF-1.yaml", "alternatives: [{name: Monthly, proof_test_interval: 1 month}]\n"),
        {"records/demands.csv": "SIF,Date,Result\nSIF-1,2026-01-05,pass\n"},
    ],
)
def test_what_the_sif_does_not_rest_on_leaves_it_current(cli, approved, files):
    assert codes(cli, write_files(approved, files)) == {}


@pytest.mark.parametrize(
    ("files", "said"),
    [
        (changed("devices.csv", "80,600,120", "80,120,600"), "lambda_dd: 600 FIT → 120 FIT"),  # two values trade places
        (appended("lopa.csv", "L-2,1.1,SIF-1,Asset,Other,,0.1,,,1,Illustrative\n"), "lopa L-2 was added"),
        (appended("lopa.csv", "L-2,1.1,sif 01,Asset,Other,,0.1,,,1,Illustrative\n"), "lopa L-2 was added"),
        (changed("study.yaml", "  mttr", "  on_detected_fault: trip\n  mttr"), "on_detected_fault: not given → trip"),
        ({"srs.yaml": "reset: Automatic"}, "srs, reset: not given → Automatic"),
    ],
)
def test_what_it_comes_to_rest_on_makes_it_stale(cli, approved, files, said):
    assert said in codes(cli, write_files(approved, files))["approval-stale"]


def test_a_deleted_sif_and_a_later_scheme_are_never_current(cli, approved):
    file = approved / "approvals/SIF-1.yaml"
    file.write_text(file.read_text(encoding="utf-8").replace("scheme: 2", "scheme: 9"), encoding="utf-8")
    assert "later release" in codes(cli, approved)["approval-stale"]
    file.write_text(file.read_text(encoding="utf-8").replace("scheme: 9", "scheme: 2"), encoding="utf-8")
    (approved / "sifs/SIF-1.yaml").unlink()
    assert "is gone" in codes(cli, approved)["approval-stale"]


def test_scheme_1_is_frozen(cli, make_study):
    """The fingerprint worked out from the scheme's definition. If this fails, stored approvals have gone stale."""
    from hashlib import sha256

    facts = (
        '{"device valve": {"device": "valve", "lambda_du": "1/1000000"}, '
        '"instrument XV-1": {"device": "[\'valve\']", "tag": "XV-1"}, '
        '"sif S": {"final_elements": "[(\'tag\', \'XV-1\')]", "id": "S", "target_sil": "2"}, '
        '"study": {"defaults.proof_test_interval": "4380"}}'
    )
    signature = (
        f"{{by: Safety lead, role: Approver, date: 2026-03-01, fingerprint: {sha256(facts.encode()).hexdigest()}}}"
    )
    files = {
        "study.yaml": "format: 1\ndefaults: {proof_test_interval: 6 months}",
        "devices.csv": "Device,Lambda DU\nvalve,1000 FIT",
        "instruments.csv": "Tag,Device\nXV-1,valve",
        "sifs/S.yaml": "id: S\ntarget_sil: SIL 2\nfinal_elements: XV-1",
        "approvals/S.yaml": f"sif: S\nscheme: 1\nsignatures: [{signature}]",
    }
    assert codes(cli, make_study(files)) == {}


@pytest.mark.parametrize(
    "options", [("--sif", "SIF-9"), ("--sif", "SIF-1", "--moc", "MOC-9"), ("--sif", "SIF-1", "--by", " ")]
)
def test_approve_refuses_and_writes_nothing(cli, make_study, options):
    study = make_study(SMALL)
    assert cli("approve", study, *APPROVER, *options).code == 2
    assert not (study / "approvals").exists()


def test_an_id_cannot_lead_the_approval_out_of_its_folder(cli, make_study):
    study = make_study({"sifs/a.yaml": "id: ../../x"})
    assert cli("approve", study, "--sif", "../../x", *APPROVER).code == 0
    assert [file.parent.name for file in study.parent.rglob("x*")] == ["approvals"]


def test_moc_record_must_be_complete_for_its_status(cli, make_study):
    assert codes(cli, make_study({**SMALL, "changes/a.yaml": RECORD})) == {}
    assert "approver" in codes(cli, make_study({"changes/a.yaml": RECORD + "status: approved"}))["moc-incomplete"]


def test_a_change_needs_a_record_that_covers_the_sif(repo, cli):
    repo.commit("Test less often", LONGER)
    assert list(codes(cli, "--base", "HEAD~1")) == ["moc-missing"]
    repo.commit("Record it", {"changes/MOC-7.yaml": APPROVED.replace("SIF-1", "SIF-10")})
    assert list(codes(cli, "--base", "HEAD~2")) == ["moc-missing"]
    repo.commit("Correct the scope", {"changes/MOC-7.yaml": APPROVED})
    assert codes(cli, "--base", "HEAD~3") == {}


@pytest.mark.parametrize(
    ("status", "trailer", "expected"),
    [
        ("approved", "MOC: MOC-7", set()),
        ("proposed", "MOC: MOC-7", {"moc-not-approved"}),
        ("proposed", "", {"moc-missing"}),
        ("proposed", "MOC: MOC-8", {"moc-missing", "moc-unknown"}),
        ("rejected", "MOC: MOC-7", {"moc-missing"}),
        ("closed", "MOC: MOC-7", {"moc-missing"}),
        ("implemented", "MOC: MOC-7", {"moc-missing"}),
    ],
)
def test_a_trailer_names_a_record_that_is_still_open(repo, cli, status, trailer, expected):
    repo.commit("Propose", {"changes/MOC-7.yaml": f"{RECORD}status: {status}\n"})
    repo.commit(f"Test less often\n\n{trailer}", LONGER)
    assert set(codes(cli, "--base", "HEAD~1")) - {"moc-incomplete"} == expected


def test_a_commit_that_touches_no_sif_needs_no_record(repo, cli):
    repo.commit("Rename", changed("study.yaml", "Flash drum", "Drum"))
    assert codes(cli, "--base", "HEAD~1") == {}


_OTHER = {
    "Type": {"A": "B", "B": "A", "relief": "passive"},
    "Device": {"transmitter": "solenoid", "safety PLC": "solenoid", "ball valve; solenoid": "ball valve"},
}
_YAML_EDITS = [
    ("study.yaml", "title: Separator", "title: Vessel", "title", False),
    ("study.yaml", "revision: A", "revision: B", "revision", False),
    ("study.yaml", "1 year", "2 years", "defaults.proof_test_interval", True),
    ("study.yaml", "10 years", "9 years", "defaults.mission_time", True),
    ("study.yaml", "8 h", "9 h", "defaults.mttr", True),
    ("study.yaml", "beta: 10%", "beta: 9%", "defaults.beta", True),
    ("study.yaml", "beta_d: 5%", "beta_d: 4%", "defaults.beta_d", True),
    *(
        ("sifs/SIF-01.yaml", *edit, True)
        for edit in (
            ("title: High", "title: Rising", "title"),
            ("low demand", "high demand", "mode"),
            ("2oo3", "1oo3", "sensors.vote"),
            ("PT-101C]", "SPARE-1]", "sensors.of"),
            ("beta: 5%", "beta: 6%", "sensors.beta"),
            ("SIS-1", "SPARE-1", "logic_solver"),
            ("1oo2", "2oo2", "final_elements.vote"),
            ("V-100 closed", "V-100 shut", "srs.safe_state"),
            ("60 s", "61 s", "srs.process_safety_time"),
            ("20 s", "21 s", "srs.response_time"),
        )
    ),
]


def other_value(header, cell):
    if header in _OTHER:
        return _OTHER[header][cell]
    fixed = {"SC": "2", "SIF": "SIF-02", "HAZOP": "9.9", "Modifiers": "ignition: 0.2", "IPLs": "dike: 0.01"}
    numeric = re.match(r"Lambda|Proof|Response|PFD|Frequency|Tolerable", header)
    return fixed.get(header) or (re.sub(r"^[\d.]+", "0.07", cell) if numeric else f"{cell} more".strip())


def edits(study):
    """Every field of the sample but the ids: its file, the new text, the field, and whether SIF-01 rests on it."""
    for path, old, new, field, rests in _YAML_EDITS:
        yield path, (study / path).read_text(encoding="utf-8").replace(old, new), None, field, rests
    for file in sorted(study.glob("*.csv")):
        table = list(csv.reader(file.read_text(encoding="utf-8").splitlines()))
        for number, row in enumerate(table[1:], 1):
            for column, header in enumerate(table[0][1:], 1):
                edited, text = [list(cells) for cells in table], io.StringIO()
                edited[number][column] = other_value(header, row[column])
                csv.writer(text).writerows(edited)
                field = re.sub(r" \(.*|&", "", header).lower().replace(" ", "_")
                yield file.name, text.getvalue(), row[0], field, not row[0].lower().startswith("spare")


def test_any_one_field_of_the_sample_is_exactly_one_change(cli, shared, tmp_path):
    base = shutil.copytree(shared / "design/sample-study", tmp_path / "base", copy_function=shutil.copyfile)
    for folder in (base, base / "sifs"):
        folder.chmod(0o755)
    spares = {
        "devices.csv": "spare,Unused,A,10,0,0,5,90%,3,1 s,Illustrative\n",
        "instruments.csv": "SPARE-1,transmitter,,,,,\n",
    }
    write_files(base, {path: (base / path).read_text(encoding="utf-8") + row for path, row in spares.items()})
    assert cli("approve", base, "--sif", "SIF-01", *APPROVER).code == 0
    head, cases = shutil.copytree(base, tmp_path / "head"), list(edits(base))

    @settings(max_examples=len(cases) + 1)
    @given(st.sampled_from(cases))
    def holds(case):
        path, text, row, field, rests = case
        (head / path).write_bytes(text.encode())
        try:
            found = cli("diff", head, "--base", base, "--format", "json").json
            assert [change["field"] for change in found["changes"]] == [field]
            assert row in (None, found["changes"][0]["id"])
            assert bool(found["impacts"]) == ("approval-stale" in codes(cli, head)) == rests
        finally:
            shutil.copyfile(base / path, head / path)

    holds()


def test_a_stale_approval_cannot_be_waived(cli, approved):
    write_files(
        approved, {**LONGER, "waivers.csv": "Code,Subject,Reason,Owner\napproval-stale,SIF-1,Editorial,Process"}
    )
    assert "approval-stale" in codes(cli, approved)


def test_approve_needs_the_sif_in_scope_and_a_date_that_has_come(cli, make_study):
    study = make_study({**SMALL, "changes/a.yaml": RECORD.replace("SIF-1", "SIF-77")})
    for options in (("--moc", "MOC-7"), ("--date", "2199-01-01")):
        assert cli("approve", study, "--sif", "SIF-1", *APPROVER, *options).code == 2


@pytest.mark.parametrize(
    ("scope", "covers"),
    [("SIF-1", True), ("Valves of SIF-1", True), ("sif 1", False), ("SIF-1A", False), ("SIF-10", False)],
)
def test_a_scope_covers_a_sif_only_by_its_id_as_spelt(cli, make_study, scope, covers):
    record = {"changes/a.yaml": RECORD.replace("SIF-1", scope)}
    base = make_study(SMALL, "base")
    for name, files in (("edited", LONGER), ("deleted", {**SMALL, "sifs/SIF-1.yaml": None})):
        assert ("moc-missing" not in codes(cli, make_study(files | record, name), "--base", base)) == covers
    assert (
        cli("approve", make_study(SMALL | record), "--sif", "SIF-1", *APPROVER, "--moc", "MOC-7").code == 0
    ) == covers


@pytest.mark.parametrize(("code", "subject"), [("moc-missing", "SIF-1"), ("moc-unknown", "MOC-9")])
def test_a_waiver_does_not_stand_in_for_a_moc_record(repo, cli, code, subject):
    waiver = f"Code,Subject,Reason,Owner\n{code},{subject},A small change,Plant manager\n"
    repo.commit("Test less often\n\nMOC: MOC-9", {**LONGER, "waivers.csv": waiver})
    outcome = cli("check", "--base", "HEAD~1", "--format", "json")
    assert outcome.code == 1
    assert (code, subject) in [(finding["code"], finding["subject"]) for finding in outcome.json["findings"]]
    assert f"{code} cannot be waived." in [finding["message"] for finding in outcome.json["findings"]]


def test_approving_a_sif_that_is_not_met_says_so(cli, make_study):
    outcome = cli("approve", make_study(changed("lopa.csv", "2e-5", "5e-6")), "--sif", "SIF-1", *APPROVER)
    assert "not met" in outcome.out + outcome.err


def test_a_library_entry_of_which_only_the_name_is_written_is_a_change(cli, make_study):
    matrix = "credit_matrix: {frequency_classes: {F: a}, consequence_classes: {C: a}, cells: {F: [1]}, layers: {%s}}"
    old = make_study({"criteria.yaml": matrix % "dike: 1"}, "old")
    new = make_study({"criteria.yaml": matrix % "dike: 1, wall: {}"}, "new")
    (change,) = cli("diff", new, "--base", old, "--format", "json").json["changes"]
    assert (change["field"], change["new"]) == ("credit_matrix.layers.wall", "given")
