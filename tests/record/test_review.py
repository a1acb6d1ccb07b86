"""What `check --base` holds."""

import pytest

from tests.record.support import (
    REPLACEMENTS,
    RUNNING,
    SIGNER,
    STUDY,
    TESTS,
    append,
    edit,
    errors,
    found,
    moc,
    retagged,
    with_column,
)
from tests.support import write_files

BASE = ("--base", "HEAD")
VOTE = "final_elements:\n  vote: 1oo2\n  of: [XV-1, XV-2]"
BYPASS = "Tag,Date,Expires,Removed,Reason\nPT-1,2026-01-05,2026-12-01,,\n"


def add(files):
    write_files(STUDY, files)


def raise_trip_point(to="35 barg", old="30 barg"):
    edit("instruments.csv", old, to)


@pytest.fixture
def with_evidence(plant, cli):
    append(TESTS, ",XV-1,2026-01-10,fail,\n,XV-1,2026-01-11,pass,\n")
    add({"records/bypasses.csv": BYPASS, **moc(expires="2026-12-01")})
    cli("approve", "--sif", "SIF-1", *SIGNER)
    plant.commit("Add evidence")
    assert errors(cli, *BASE) == {}
    return plant


@pytest.mark.parametrize(
    ("path", "old", "new"),
    [
        (TESTS, ",XV-1,2026-01-10,fail,\n", ""),
        (TESTS, "2026-01-10,fail,", "2026-01-10,pass,"),
        (TESTS, "2026-01-10,fail,", "2026-01-10,fail,pass"),
        (TESTS, "2025-12-01", "2025-12-02"),
        (TESTS, ",XV-1,2026-01-10", ",XV-2,2026-01-10"),
        ("records/bypasses.csv", "2026-12-01", "2026-12-02"),
        ("approvals/SIF-1.yaml", "2026-01-01", "2025-01-01"),
        ("approvals/SIF-1.yaml", "Technical authority", "Manager"),
        ("approvals/SIF-1.yaml", " 30 barg", " 39 barg"),
        ("changes/MOC-1.yaml", "[SIF-1]", "[SIF-1, SIF-2]"),
        ("changes/MOC-1.yaml", "Small", "None"),
        ("changes/MOC-1.yaml", "2026-12-01", "2027-12-01"),
        ("changes/MOC-1.yaml", "expires: 2026-12-01\n", ""),
        ("changes/MOC-1.yaml", "status: approved", "status: proposed"),
        ("changes/MOC-1.yaml", "status: approved", "status: rejected"),
    ],
)
def test_evidence_is_not_edited(with_evidence, cli, path, old, new):
    edit(path, old, new)
    assert "evidence-changed" in errors(cli, *BASE)


@pytest.mark.parametrize("path", [TESTS, "records/bypasses.csv", "approvals/SIF-1.yaml", "changes/MOC-1.yaml", "."])
def test_evidence_is_not_deleted(with_evidence, cli, path):
    with_evidence.commit("Add another study", {"study.yaml": "format: 1\n"}, under="studies/other")
    with_evidence.git("rm", "-r", STUDY / path)
    assert "evidence-changed" in errors(cli, *BASE)


def test_evidence_may_be_moved_completed_and_added_to(with_evidence, cli):
    header, *rows = (STUDY / TESTS).read_text(encoding="utf-8").splitlines()
    (STUDY / TESTS).unlink()
    add(
        {"records/proof_tests/all.csv": with_column("\n".join([header, *reversed(rows)]), "Tester", SIF_1="Technician")}
    )
    edit("records/bypasses.csv", ",,\n", ",2026-01-06,Calibration\n")
    cli("approve", "--sif", "SIF-1", "--by", "Manager", "--role", "Owner")
    assert errors(cli, *BASE) == {}


def test_voiding_corrects_a_record_and_is_shown_to_the_reviewer(with_evidence, cli):
    table = with_column((STUDY / TESTS).read_text(encoding="utf-8"), "Void")
    add({TESTS: table.replace("fail,,", "fail,,Another valve was tested")})
    assert (errors(cli, *BASE), "record-voided" in found(cli, *BASE)) == ({}, True)
    with_evidence.commit("Void it")
    add({TESTS: table})
    assert "evidence-changed" in errors(cli, *BASE)


def test_no_waiver_allows_deleting_evidence(with_evidence, cli):
    add({"waivers.csv": "Code,Subject,Reason,Owner\nevidence-changed,XV-1 2026-01-10,Tidy,Manager\n"})
    edit(TESTS, ",XV-1,2026-01-10,fail,\n", "")
    assert "evidence-changed" in errors(cli, *BASE)


def test_a_record_that_was_approved_ahead_covers_one_change(plant, cli):
    plant.commit("Approve the record", moc())
    raise_trip_point()
    plant.commit("Raise it\n\nMOC: MOC-1")
    assert errors(cli, "--base", "HEAD~1") == {}
    used_by = plant.git("rev-parse", "HEAD")[:10]
    raise_trip_point("39 barg", "35 barg")
    plant.commit("Raise it again\n\nMOC: MOC-1")
    assert f"MOC-1 was used up by commit {used_by}" in errors(cli, "--base", "HEAD~1")["moc-missing"]


@pytest.mark.parametrize("how", ["with the record", "without a trailer"])
def test_touching_a_used_record_does_not_renew_it(plant, cli, how):
    add(moc())
    if how == "without a trailer":
        plant.commit("Approve the record")
    raise_trip_point()
    plant.commit("Raise it")
    raise_trip_point("39 barg", "35 barg")
    append("changes/MOC-1.yaml", "title: Once more\n")
    assert "moc-missing" in errors(cli, *BASE)


def test_a_change_under_another_record_does_not_use_one_up(plant, cli):
    plant.commit("Approve the record", moc())
    raise_trip_point()
    plant.commit("Raise it under another", moc("MOC-2"))
    edit("study.yaml", "8 h", "9 h")
    plant.commit("Repair later\n\nMOC: MOC-1")
    assert errors(cli, "--base", "HEAD~1") == {}


def test_a_change_and_an_approval_under_a_proposal(plant, cli):
    raise_trip_point()
    add(moc(status="proposed"))
    assert errors(cli, *BASE) == {
        "moc-not-approved": "SIF-1 is affected by 1 changed field, and MOC-1 is only proposed."
    }
    assert "only proposed" in cli("approve", "--all", "--moc", "MOC-1", *SIGNER).out
    assert errors(cli) == {"moc-not-approved": "SIF-1 is approved under MOC-1, which is proposed."}


@pytest.mark.parametrize(
    ("path", "text"),
    [
        ("notes/basis.md", "# Basis\n\nBypasses are allowed.\n"),
        ("srs.yaml", "chapters:\n  scope: Only the drum.\n"),
        ("criteria.yaml", "thresholds:\n  test_grace: 1 year\n"),
        ("criteria.yaml", "approval_policy:\n  roles: {SIL 1: [Trainee]}\n"),
        ("waivers.csv", "Code,Subject,Reason,Owner\nproof-test-overdue,SIF-1,Busy,Manager\n"),
        ("study.yaml", "as_of: 2026-02-01\n"),
    ],
)
def test_what_is_printed_or_silences_a_finding_needs_a_record(plant, cli, path, text):
    append(path, text)
    assert "moc-missing" in errors(cli, *BASE)
    add(moc())
    assert errors(cli, *BASE) == {}


def test_a_waiver_does_not_ride_on_the_record_of_another_sif(plant, cli):
    add({"waivers.csv": "Code,Subject,Reason,Owner\nfailure-not-closed,XV-1,Busy,Manager\n", **moc(scope="SIF-2")})
    assert "moc-missing" in errors(cli, *BASE)


def test_a_new_key_among_the_allowed_signers_needs_a_record(plant, cli):
    policy = {"criteria.yaml": "approval_policy:\n  allowed_signers: ../../signers\n"}
    plant.commit("Add the policy", {**policy, "../../signers": "a@example.com ssh-ed25519 AAAA\n"})
    append("../../signers", "a@example.com ssh-ed25519 BBBB\n")
    assert "moc-missing" in errors(cli, *BASE)


def test_document_control_is_only_a_warning(plant, cli):
    append("study.yaml", "revision: B\n")
    assert (errors(cli, *BASE), list(found(cli, *BASE))) == ({}, ["edit-without-record"])


def test_a_tag_that_joins_needs_its_date(plant, cli):
    add(moc())
    append("instruments.csv", "XV-3,valve,,,,Close,Class IV\n")
    edit("sifs/SIF-1.yaml", VOTE, "final_elements: {vote: 1oo3, of: [XV-1, XV-2, XV-3]}")
    assert list(errors(cli, *BASE)) == ["installed-missing"]
    table = (STUDY / "instruments.csv").read_text(encoding="utf-8")
    add({"instruments.csv": with_column(table, "Installed", XV_3="2026-02-01")})
    assert list(errors(cli, *BASE)) == ["not-validated"]


def test_an_old_tag_that_joins_does_not_inherit_the_tests_of_the_sif(plant, cli):
    table = with_column(RUNNING["instruments.csv"] + "XV-3,valve,,,,Close,Class IV\n", "Installed", XV_3="2020-01-01")
    plant.commit("Add a spare", {"instruments.csv": table})
    add(moc())
    edit("sifs/SIF-1.yaml", VOTE, "final_elements: {vote: 1oo3, of: [XV-1, XV-2, XV-3]}")
    assert errors(cli, *BASE)["installed-missing"].endswith("The test of SIF-1 on 2025-12-01 would count for it.")
    append("sifs/SIF-1.yaml", "joined: {XV-3: 2026-02-01}\n")
    assert errors(cli, *BASE).keys() == {"not-validated", "proof-test-never-done"}


@pytest.mark.parametrize(
    ("record", "is_missing"),
    [
        ("", True),
        ("XV-2,2026-02-01,valve,new valve", True),
        ("XV-1,2026-02-01,new valve,new valve", True),
        ("XV-1,2026-02-01,valve,new valve", False),
    ],
)
def test_another_device_needs_a_replacement_record(plant, cli, record, is_missing):
    add({**moc(), "records/replacements.csv": f"{REPLACEMENTS}{record}\n"})
    append("devices.csv", "new valve,A,900,,400,90%,3,6 s,Illustrative\n")
    edit("instruments.csv", "XV-1,valve", "XV-1,new valve")
    assert ("replacement-missing" in errors(cli, *BASE)) == is_missing


def test_another_name_for_a_model_is_no_replacement(plant, cli):
    add(moc())
    edit("devices.csv", "valve", "ball valve")
    edit("instruments.csv", "valve", "ball valve")
    assert errors(cli, *BASE) == {}


@pytest.fixture
def temporary(plant):
    """For a time, the trip point is higher and repairs take longer."""
    raise_trip_point()
    edit("study.yaml", "8 h", "24 h")
    plant.commit("For a time", moc(expires="2026-07-01"))
    append("changes/MOC-1.yaml", "restored: 2026-05-01\n")
    return plant


def test_a_temporary_change_covers_its_restoration_and_nothing_else(temporary, cli):
    raise_trip_point("30 barg", "35 barg")
    assert errors(cli, *BASE)["temporary-change-not-undone"].endswith("its change of: Study, defaults.mttr.")
    edit("study.yaml", "24 h", "8 h")
    assert errors(cli, *BASE) == {}
    raise_trip_point("39 barg")
    assert list(errors(cli, *BASE)) == ["moc-missing"]


def test_a_new_record_extends_a_temporary_change_and_covers_its_end(temporary, cli):
    add(moc("MOC-2", expires="2026-09-01"))
    assert errors(cli, *BASE) == {}
    temporary.commit("Extend it")
    append("changes/MOC-2.yaml", "restored: 2026-05-20\n")
    assert list(errors(cli, *BASE)) == ["temporary-change-not-undone"]
    raise_trip_point("30 barg", "35 barg")
    edit("study.yaml", "24 h", "8 h")
    assert errors(cli, *BASE) == {}


def test_three_dots_compare_with_where_the_branch_left(plant, cli):
    plant.git("branch", "mine")
    raise_trip_point()
    append(TESTS, ",PT-1,2026-01-10,pass,\n")
    plant.commit("A colleague's change")
    plant.git("switch", "mine")
    assert cli("diff", "--base", "main...").out == "No changes.\n"
    assert errors(cli, "--base", "main...") == {}
    assert "30 barg → 35 barg" in cli("diff", "--base", "mine...main").out
    for command in (("diff",), ("diff", "--format", "markdown"), ("diff", "--format", "json"), ("check",)):
        assert "main has moved on by 1 commit" in cli(*command, "--base", "main").out


@pytest.mark.parametrize(("tested", "needs_date"), [("2026-03-01", True), ("2026-05-15", False)])
def test_a_tag_that_comes_back_needs_a_date_only_if_it_missed_a_test(plant, cli, tested, needs_date):
    edit("sifs/SIF-1.yaml", VOTE, "final_elements: XV-1")
    append(TESTS, f"SIF-1,,{tested},pass,\n")
    plant.commit("For a time", moc(expires="2026-07-01"))
    add({"sifs/SIF-1.yaml": RUNNING["sifs/SIF-1.yaml"]})
    append("changes/MOC-1.yaml", "restored: 2026-05-01\n")
    assert list(errors(cli, *BASE)) == (["installed-missing"] if needs_date else [])


@pytest.mark.parametrize("order", ["proposed with the change", "filed after the change"])
def test_a_record_is_used_up_also_where_it_was_approved_in_a_later_commit(plant, cli, order):
    raise_trip_point()
    plant.commit("Raise it", moc(status="proposed") if order.startswith("proposed") else {})
    plant.commit("Approve the record", moc())
    assert errors(cli, "--base", "HEAD~2") == {}
    raise_trip_point("39 barg", "35 barg")
    plant.commit("Raise it again\n\nMOC: MOC-1")
    assert "used up" in errors(cli, "--base", "HEAD~1")["moc-missing"]


def test_a_proposal_that_is_filed_with_another_change_stays_fresh(plant, cli):
    raise_trip_point()
    plant.commit("Raise it", moc() | moc("MOC-2", status="proposed"))
    edit("study.yaml", "8 h", "9 h")
    add(moc("MOC-2"))
    assert errors(cli, *BASE) == {}


def test_two_branches_do_not_share_one_record(plant, cli):
    plant.commit("Approve the record", moc())
    plant.git("branch", "mine")
    raise_trip_point()
    plant.commit("Raise it\n\nMOC: MOC-1")
    assert "used before" not in cli("history", "--sif", "SIF-1").out
    plant.git("switch", "mine")
    edit("study.yaml", "8 h", "9 h")
    plant.commit("Repair later\n\nMOC: MOC-1")
    assert "used up" in errors(cli, "--base", "main...")["moc-missing"]
    plant.git("merge", "main")
    assert "it was used before" in cli("history", "--sif", "SIF-1").out


@pytest.mark.parametrize("more", [{"approved": "2099-01-01"}, {"expires": "2026-03-01", "restored": "2026-02-01"}])
def test_a_record_that_is_not_yet_approved_or_already_restored_covers_nothing(plant, cli, more):
    raise_trip_point()
    add(moc(**more))
    assert "moc-missing" in errors(cli, *BASE)


@pytest.mark.parametrize("is_used", [False, True])
def test_only_an_unused_record_may_be_called_off(plant, cli, is_used):
    if is_used:
        raise_trip_point()
    plant.commit("Approve the record", moc())
    edit("changes/MOC-1.yaml", "status: approved", "status: rejected")
    assert list(errors(cli, *BASE)) == (["evidence-changed"] if is_used else [])


def undo_the_temporary_change():
    raise_trip_point("30 barg", "35 barg")
    edit("study.yaml", "24 h", "8 h")


def test_a_restoration_does_not_cover_the_date_of_another_tag(temporary, cli):
    undo_the_temporary_change()
    add({"instruments.csv": with_column(RUNNING["instruments.csv"], "Installed", XV_1="2024-01-01")})
    assert "moc-missing" in errors(cli, *BASE)


def test_a_restoration_follows_a_rename(plant, cli):
    edit("sifs/SIF-1.yaml", VOTE, "final_elements: XV-1")
    plant.commit("For a time", moc(expires="2026-07-01"))
    edit("sifs/SIF-1.yaml", "XV-1", "XV-101")
    renamed = retagged(RUNNING, "XV-1", "XV-101")
    plant.commit("Retag", {"instruments.csv": renamed["instruments.csv"], **moc("MOC-2")})
    append("changes/MOC-1.yaml", "restored: 2026-05-01\n")
    assert "temporary-change-not-undone" in errors(cli, *BASE)
    add(renamed)
    assert errors(cli, *BASE) == {}


def test_an_unused_temporary_record_undoes_no_other_change(temporary, cli):
    temporary.commit("Keep the change", moc("MOC-2"))
    temporary.commit("Approve another", moc("MOC-3", expires="2026-08-01"))
    append("changes/MOC-3.yaml", "restored: 2026-05-20\n")
    undo_the_temporary_change()
    assert "moc-missing" in errors(cli, *BASE)


def test_without_history_a_restoration_is_not_passed_in_silence(temporary, cli, tmp_path, monkeypatch):
    temporary.git("clone", "--depth=1", temporary.root.as_uri(), tmp_path / "shallow")
    undo_the_temporary_change()
    assert "restoration-not-checked" in found(cli, "--base", tmp_path / "shallow/studies")
    monkeypatch.chdir(tmp_path / "shallow")
    append("changes/MOC-1.yaml", "restored: 2026-05-01\n")
    undo_the_temporary_change()
    assert "git fetch --unshallow" in errors(cli, *BASE)["moc-missing"]


def test_voiding_a_validation_does_not_move_the_start_of_service_unseen(plant, cli):
    edit("study.yaml", "in_service: 2025-01-01\n", "")
    validations = "SIF,Date,Result,Void\nSIF-1,2024-12-20,pass,{}\nSIF-1,2026-05-01,pass,\n"
    plant.commit("Validate again", {"records/validations.csv": validations.format("")})
    add({"records/validations.csv": validations.format("Lost the papers")})
    assert "its start is now 2026-05-01" in errors(cli, *BASE)["moc-missing"]


def test_a_new_row_with_an_old_date_does_not_inherit_the_tests_of_the_sif(plant, cli):
    table = with_column(RUNNING["instruments.csv"] + "XV-3,valve,,,,Close,Class IV\n", "Installed", XV_3="2020-01-01")
    add({"instruments.csv": table, **moc()})
    edit("sifs/SIF-1.yaml", VOTE, "final_elements: {vote: 1oo3, of: [XV-1, XV-2, XV-3]}")
    assert "installed-missing" in errors(cli, *BASE)


@pytest.mark.parametrize("row", ["SIF-1,,2025-12-01,pass,,Never done", ",XV-1,2026-01-10,fail,fail,Gültig"])
def test_a_record_that_arrives_void_is_shown_to_the_reviewer(plant, cli, row):
    add({TESTS: f"{with_column(RUNNING[TESTS], 'Void')}{row}\n"})
    assert "record-voided" in found(cli, *BASE)


def test_a_record_for_no_sif_does_not_keep_a_temporary_change(temporary, cli):
    add(moc("MOC-2", scope=""))
    assert "temporary-change-not-undone" in errors(cli, *BASE)
