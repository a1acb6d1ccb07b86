"""The commit that added each signature, and whether its owner signed that commit."""

import shutil
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from tempfile import TemporaryDirectory

from sil_docs.change.cache import remembered
from sil_docs.change.versions import Version, Versions
from sil_docs.model.location import StudyError, UsageError
from sil_docs.model.moc import Approval, Signature
from sil_docs.model.policy import AllowedSigners
from sil_docs.model.study import Study
from sil_docs.reading import layout
from sil_docs.reading.files import Conventions, parse_file
from sil_docs.reading.git import FOLDER, Commit, Repository
from sil_docs.reading.git_source import GitSource


@dataclass(frozen=True)
class Proof:
    commit: Commit | None  # the first that has the signature
    is_verified: bool | None  # None: the study names no allowed signers
    reason: str = ""  # why it is unverified, or why there is no commit


def _signatures(study: Study) -> list[Signature]:
    return [signature for approval in study.approvals.values() for signature in approval.signatures]


def without_history(study: Study, reason: str) -> dict[str, Proof]:
    """By the key of each signature."""
    proof = Proof(None, False if study.signers else None, reason)
    return {signature.key: proof for signature in _signatures(study)}


def working_proofs(study: Study, folder: Path) -> dict[str, Proof]:
    """For the study in `folder`, without the work of its whole trail."""
    try:
        with Repository(folder) as repository:
            head = repository.find("HEAD")
            if head is None:
                return without_history(study, "it is not committed")
            return proofs(study, Versions(repository, head, repository.path_of(folder)))
    except UsageError as error:
        return without_history(study, str(error))


def proofs(study: Study, versions: Versions) -> dict[str, Proof]:
    """By the key of each signature. The allowed signers are those of today, whose keys may have dates of validity."""
    if not study.approvals:
        return {}
    added_by = _added_by(versions)
    by_key = {}
    with TemporaryDirectory() as folder:
        file = Path(folder, "allowed_signers")
        file.write_bytes("\n".join([*study.signers.lines, ""]).encode() if study.signers else b"")
        signer_of = cache(partial(versions.repository.ssh_signer, allowed_signers=file))
        for signature in _signatures(study):
            commit = added_by.get(signature.key)
            reason = _why_no_commit(commit, versions.repository)
            if commit is None or reason:
                by_key[signature.key] = Proof(None, False if study.signers else None, reason)
            elif study.signers is None:
                by_key[signature.key] = Proof(commit, None)
            elif not versions.repository.has_ssh_signature(commit.oid):
                by_key[signature.key] = Proof(commit, False, f"the commit {commit.oid[:10]} has no SSH signature")
            else:
                reason = _objection(signature, study.signers, *signer_of(commit.oid))
                by_key[signature.key] = Proof(commit, not reason, reason)
    return by_key


def _why_no_commit(commit: Commit | None, repository: Repository) -> str:
    if commit is None:
        return "it is not committed"
    if repository.is_shallow and not commit.parents:
        return "the clone is shallow, and may lack the commit that added it"
    return ""


def _objection(signature: Signature, signers: AllowedSigners, letter: str, principal: str) -> str:
    """Blank for a good signature by the right person. `letter` and `principal` are git's answer."""
    if signers.problem:
        return f"{signers.location.file} cannot be read: {signers.problem}"
    if letter != "G" and shutil.which("ssh-keygen") is None:
        return "ssh-keygen is not installed"
    if letter == "B":
        return "the commit has a bad SSH signature"
    if letter != "G":
        return f"the commit is signed with a key that {signers.location.file} does not allow for that date"
    person = signers.person(signature.by)
    if person is None:
        return f"{signers.location.file} does not list {signature.by}; the commit is signed by {principal}"
    if person != signers.person(principal):
        return f"the commit is signed by {principal}, and not by {signature.by}"
    return ""


def _added_by(versions: Versions) -> dict[str, Commit]:
    """By the key of each signature that was ever there, the first commit that has it."""
    added_by: dict[str, Commit] = {}
    seen: set[str] = set()
    for landing in reversed(versions.landings):
        for commit in reversed(landing.commits):
            if commit.oid in versions.at:
                with suppress(UsageError, StudyError):  # the trail names the cause
                    for key in _in_new_files(versions.at[commit.oid], seen):
                        added_by.setdefault(key, commit)
    return added_by


def _in_new_files(version: Version, seen: set[str]) -> Iterator[str]:
    """The signatures in those approval files whose objects are not yet in `seen`, to which they are added."""
    source = version.source
    root = source.item("")
    assert root is not None, "the commit holds the study"
    folders = source.repository.tree(root.oid).items()
    trees = {item.oid for name, item in folders if name.casefold() == "approvals" and item.mode == FOLDER}
    if trees <= seen:
        return
    seen |= trees
    for path in source.files():
        item = source.item(path) if layout.kind_of(path) == "approvals" else None
        if item and item.oid not in seen:
            seen.add(item.oid)
            yield from remembered(["signatures", item.oid], partial(_in_file, source, path))


def _in_file(source: GitSource, path: str) -> list[str]:
    approvals = parse_file(Approval, path, source.read(path), Conventions()).entries
    return [signature.key for approval in approvals for signature in approval.signatures]
