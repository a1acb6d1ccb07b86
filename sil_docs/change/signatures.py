"""The commit that added each signature, and whether its owner signed that commit."""

import shutil
from collections import defaultdict
from collections.abc import Callable, Iterator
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
from sil_docs.reading.files import parse_file
from sil_docs.reading.git import Commit, Repository
from sil_docs.reading.git_objects import FOLDER
from sil_docs.reading.git_source import GitSource
from sil_docs.reading.parsed import Conventions


@dataclass(frozen=True)
class Proof:
    commit: Commit | None  # the first that has the signature
    is_verified: bool | None  # None: the study names no allowed signers
    reason: str = ""  # why it is unverified, or why there is no commit


def signatures_of(study: Study) -> list[Signature]:
    return [signature for approval in study.approvals.values() for signature in approval.signatures]


def without_history(study: Study, reason: str) -> dict[str, Proof]:
    """By the key of each signature."""
    proof = _no_commit(study.signers, reason)
    return {signature.key: proof for signature in signatures_of(study)}


class Proofs:
    """Those of one history. Git is asked again only if the signatures or the allowed signers differ."""

    def __init__(self, versions: Versions) -> None:
        self._versions = versions
        self._asked: tuple[list[str], AllowedSigners | None] | None = None
        self._answer: dict[str, Proof] = {}

    def of(self, study: Study) -> dict[str, Proof]:
        question = ([signature.key for signature in signatures_of(study)], study.signers)
        if question != self._asked:
            self._answer = proofs(study, self._versions)
            self._asked = question
        return self._answer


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
        for signature in signatures_of(study):
            # Who forgets to sign the commit approves again at once, and so adds the very same signature twice.
            commits = added_by.get(signature.key, [])
            each = [_proof(signature, commit, study.signers, versions.repository, signer_of) for commit in commits]
            verified = [proof for proof in each if proof.is_verified]
            by_key[signature.key] = (verified or each or [_no_commit(study.signers, "it is not committed")])[0]
    return by_key


def _no_commit(signers: AllowedSigners | None, reason: str) -> Proof:
    return Proof(None, False if signers else None, reason)


def _proof(
    signature: Signature,
    commit: Commit,
    signers: AllowedSigners | None,
    repository: Repository,
    signer_of: Callable[[str], tuple[str, str]],
) -> Proof:
    if repository.is_shallow and not commit.parents:
        return _no_commit(signers, "the clone is shallow, and may lack the commit that added it")
    if signers is None:
        return Proof(commit, None)
    if not repository.has_ssh_signature(commit.oid):
        return Proof(commit, False, f"the commit {commit.oid[:10]} has no SSH signature")
    reason = _objection(signature, signers, *signer_of(commit.oid))
    return Proof(commit, not reason, reason)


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


def _added_by(versions: Versions) -> dict[str, list[Commit]]:
    """By the key of each signature that was ever there, the first commit that has it once, twice and so on."""
    added_by: dict[str, list[Commit]] = defaultdict(list)
    seen: set[str] = set()
    for landing in reversed(versions.landings):
        for commit in reversed(landing.commits):
            if commit.oid in versions.at:
                with suppress(UsageError, StudyError):  # the trail names the cause
                    for keys in _in_new_files(versions.at[commit.oid], seen):
                        for key in keys:
                            if len(added_by[key]) < keys.count(key):
                                added_by[key].append(commit)
    return added_by


def _in_new_files(version: Version, seen: set[str]) -> Iterator[list[str]]:
    """The signatures of each approval file whose object is not yet in `seen`, to which it is added."""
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
            yield remembered(["signatures", item.oid], partial(_in_file, source, path))


def _in_file(source: GitSource, path: str) -> list[str]:
    approvals = parse_file(Approval, path, source.read(path), Conventions()).entries
    return [signature.key for approval in approvals for signature in approval.signatures]
