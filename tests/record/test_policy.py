"""Who must sign, and whether the right person did. The keys are real, and are made for each test."""

import os
import shutil
import subprocess

import pytest

from tests.record.support import RUNNING, STUDY, append, edit, errors, found, moc
from tests.site.reading import text_of
from tests.support import changed, write_files

ROLES = "approval_policy:\n  roles: {SIL 1: [Engineer], SIL 2: [Authority], SIL 3: [Manager]}\n"
ENGINEER = "instrument.engineer@example.com"
AUTHORITY = "authority@example.com"


def sign(cli, by, role, *path):
    outcome = cli("approve", *path, "--all", "--by", by, "--role", role, "--date", "2026-01-01")
    assert outcome.code == 0, outcome.err
    return outcome.out


@pytest.mark.parametrize(
    ("signatures", "missing"),
    [
        ([("Trainee", "Trainee")], "Engineer and Authority"),
        ([("One", "Authority")], "Engineer"),
        ([("One", "Engineer"), ("one", "Authority")], "Authority"),
        ([("A. One", "Engineer"), ("One, A", "Authority")], "Authority"),
        ([("One", "Engineer"), ("Two", "Engineer")], "Authority"),
        ([("One", "engineer"), ("Two", "AUTHORITY")], None),
        ([("One", "Engineer"), ("One", "Authority"), ("Two", "Engineer")], None),
    ],
)
def test_each_role_of_a_sil_2_needs_a_person_of_its_own(cli, make_study, signatures, missing):
    folder = make_study({**RUNNING, "criteria.yaml": ROLES})
    for by, role in signatures:
        printed = sign(cli, by, role, folder)
    assert ("It still needs" in printed) == bool(missing)
    expected = {"approval-incomplete": f"The approval of SIF-1 lacks a signature as {missing}."} if missing else {}
    assert errors(cli, folder) == expected


def test_each_role_must_sign_the_present_version(cli, make_study, tmp_path):
    folder = make_study({**RUNNING, "criteria.yaml": ROLES})
    sign(cli, "One", "Engineer", folder)
    write_files(folder, changed("instruments.csv", "30 barg", "39 barg", RUNNING))
    sign(cli, "Two", "Authority", folder)
    assert errors(cli, folder)["approval-incomplete"].endswith("as Engineer.")
    cli("build", folder, "-o", tmp_path / "site")
    assert "approval incomplete" in text_of(tmp_path / "site/plant/datasheet-SIF-1.html")


def test_an_unknown_target_needs_every_role(cli, make_study):
    folder = make_study({**changed("lopa.csv", ",0.1,", ",,", RUNNING), "criteria.yaml": ROLES})
    assert "It still needs: Authority, Manager." in sign(cli, "One", "Engineer", folder)


def test_all_signs_the_scope_of_the_record_or_else_the_study(cli, make_study):
    others = {"sifs/2.yaml": "id: SIF-2\n", "sifs/3.yaml": "id: SIF-3\nretired: 2026-01-01\n"}
    folder = make_study({**RUNNING, **others, **moc(scope="SIF-2, SIF-3")})

    def signed(*options):
        printed = cli("approve", folder, "--all", "--by", "One", "--role", "Engineer", *options).out
        return [line.partition(":")[0] for line in printed.splitlines()[:-1]]

    assert (signed("--moc", "MOC-1"), signed()) == (["SIF-2"], ["SIF-1", "SIF-2"])
    assert cli("approve", folder, "--by", "One", "--role", "Engineer").code == 2


@pytest.fixture
def keys(plant, tmp_path):
    """Two people are allowed to sign. A third has a key too."""
    if not shutil.which("ssh-keygen") and not os.environ.get("CI"):
        pytest.skip("ssh-keygen is not installed")
    files = {name: tmp_path / f"key-{number}" for number, name in enumerate((ENGINEER, AUTHORITY, "outsider"))}
    for file in files.values():
        subprocess.run(["ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", file], check=True)
    public = {name: file.with_suffix(".pub").read_text(encoding="utf-8") for name, file in files.items()}
    signers = f'{ENGINEER} {public[ENGINEER]}"Technical authority,{AUTHORITY}" {public[AUTHORITY]}'
    plant.commit("Add the policy", {"criteria.yaml": ROLES + "  allowed_signers: signers\n", "signers": signers})
    return files


def commit(plant, key):
    plant.day += 1
    plant.git("add", "-A")
    signing = ("-c", "gpg.format=ssh", "-c", f"user.signingKey={key}", "-c", "commit.gpgSign=true") if key else ()
    plant.git(*signing, "commit", "-m", "Approve")


def approvals(cli):
    changes = cli("history", "--sif", "SIF-1", "--format", "json").json["changes"]
    return [approval for change in changes for approval in change["approvals"]]


@pytest.mark.parametrize(
    ("by", "key", "reason"),
    [
        (AUTHORITY, AUTHORITY, None),
        ("Technical authority", AUTHORITY, None),
        ("Instrument engineer", ENGINEER, None),
        (f"The engineer <{ENGINEER}>", ENGINEER, None),
        ("Technical authority", ENGINEER, f"is signed by {ENGINEER}, and not by Technical authority"),
        (f"Technical authority <{ENGINEER}>", ENGINEER, "does not list"),
        ("Instrument engineer", AUTHORITY, "and not by Instrument engineer"),  # also the name of the commit's author
        ("Somebody", AUTHORITY, "does not list Somebody"),
        ("Technical authority", "outsider", "a key that signers does not allow"),
        ("Technical authority", None, "has no SSH signature"),
    ],
)
def test_a_signature_is_verified_by_the_commit_that_added_it(plant, keys, cli, by, key, reason):
    sign(cli, by, "Authority")
    assert found(cli)["signature-unverified"].endswith("it is not committed.")
    commit(plant, keys.get(key))
    (approval,) = approvals(cli)
    assert (approval["verified"], approval["date"], approval["committed"]) == (not reason, "2026-01-01", "2026-01-04")
    assert reason in approval["reason"] if reason else approval["reason"] is None
    assert ("signature-unverified" in found(cli)) == bool(reason)


def test_the_pages_show_a_verified_a_wrong_and_an_unsigned_one(plant, keys, cli, tmp_path):
    signatures = [("Technical authority", AUTHORITY), ("Instrument engineer", AUTHORITY), (ENGINEER, None)]
    for by, key in signatures:
        sign(cli, by, "Authority")
        commit(plant, keys.get(key))
    cli("build", "-o", tmp_path / "site")
    for page in ("approvals", "datasheet-SIF-1"):
        text = text_of(tmp_path / f"site/plant/{page}.html")
        assert "2026-01-01 (committed on 2026-01-04) by Technical authority, as Authority. verified" in text
        assert "by Instrument engineer, as Authority. unverified the commit is signed by" in text
        assert "has no SSH signature" in text


def test_a_later_signed_commit_vouches_for_no_earlier_signature(plant, keys, cli):
    sign(cli, "Technical authority", "Authority")
    commit(plant, None)
    plant.git("mv", STUDY / "approvals/SIF-1.yaml", STUDY / "approvals/moved.yaml")
    append("approvals/moved.yaml", "# touched\n")
    commit(plant, keys[AUTHORITY])
    assert [approval["verified"] for approval in approvals(cli)] == [False]


def test_two_names_of_one_key_are_one_person(plant, keys, cli):
    sign(cli, "Technical authority", "Authority")
    assert "It still needs" in sign(cli, AUTHORITY, "Engineer")


def test_without_ssh_keygen_or_the_file_a_signature_is_unverified(plant, keys, cli, monkeypatch):
    sign(cli, AUTHORITY, "Authority")
    commit(plant, keys[AUTHORITY])
    with monkeypatch.context() as patch:
        # Git for Windows brings its own ssh-keygen, so no PATH can hide it.
        plant.git("config", "gpg.ssh.program", "no-such-program")
        patch.setattr(shutil, "which", lambda name: None)
        assert approvals(cli)[0]["reason"] == "ssh-keygen is not installed"
    edit("criteria.yaml", ": signers", ": lost")
    assert approvals(cli)[0]["reason"] == "lost cannot be read: there is no such file"


def test_who_forgot_to_sign_the_commit_may_approve_again_at_once(plant, keys, cli):
    for key in (None, keys[AUTHORITY]):
        sign(cli, AUTHORITY, "Authority")
        commit(plant, key)
    assert "signature-unverified" not in found(cli)
