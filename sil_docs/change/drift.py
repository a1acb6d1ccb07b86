"""Whether an issued document still says what it said when its revision was set."""

from contextlib import suppress
from dataclasses import dataclass

from sil_docs.change.basis import Basis
from sil_docs.change.changes import Change, changes_between, item_name
from sil_docs.change.committed import is_committed
from sil_docs.change.items import HISTORY_KINDS, SIGNERS, STUDY
from sil_docs.change.versions import Version, Versions
from sil_docs.model.display import listed
from sil_docs.model.location import StudyError, UsageError
from sil_docs.model.study import Settings, Study
from sil_docs.reading.git import Commit
from sil_docs.reading.parsed import Conventions
from sil_docs.reading.source import Source

CHANGED = "Changed since this revision was issued"
# Keys of study.yaml that move on while a revision is in force.
_NO_CONTENT = ("revision", "document", "as_of", "in_service")


@dataclass(frozen=True)
class Drift:
    """An issued study has changed since its revision was set, or the history is too short to tell."""

    revision: str
    issued: Commit  # the commit that set the revision, or else the oldest that this clone has
    tags: tuple[str, ...]  # of that commit
    items: tuple[str, ...]  # the names of what has changed

    @property
    def label(self) -> str:
        """For every page."""
        return CHANGED if self.items else "Not compared with the issued revision"

    @property
    def what_changed(self) -> str:
        revision = f"Revision {self.revision}" if self.revision else "The document"
        commit = ", ".join((f"commit {self.issued.oid[:10]}", *self.tags))
        return f"{revision} was set on {self.issued.committed} ({commit}). Changed since: {listed(self.items)}."

    @property
    def consequence(self) -> str:
        """For the cover."""
        if not self.items:
            return "The clone is shallow, and may lack the commit that set this revision."
        return f"{self.what_changed} The status and the signatures of that issue do not cover this."


def drift_of(study: Study, versions: Versions, working: Source | None) -> Drift | None:
    """None for a draft, for a revision that is in no commit yet, and for a study that is as it was issued.

    `working` is the source of the study. Without it, the study is that of the last commit.
    """
    if not study.settings.document.is_issued:
        return None
    commit = _first_issued_in(study.settings.revision, versions)
    if commit is None:
        return None
    version = versions.at[commit.oid]
    items: list[str] = []
    has_same_files = is_committed(study, working, version.source) if working else version == versions.at_head
    if not has_same_files:
        changes = changes_between(versions.load(version), Basis(study))
        items = [item_name(change.key) for change in changes if is_content(change)]
    may_be_older = versions.repository.is_shallow and commit is versions.landings[-1].commit
    if not items and not may_be_older:
        return None
    tags = versions.repository.tags(versions.head).get(commit.oid, ())
    return Drift(study.settings.revision, commit, tuple(tags), tuple(dict.fromkeys(items)))


def is_content(change: Change) -> bool:
    """Records, approvals and MOC records grow all the time, and are no reason for a new revision."""
    if change.key == STUDY:
        return change.path[0] not in _NO_CONTENT
    return change.key != SIGNERS and change.key.kind not in HISTORY_KINDS


def _first_issued_in(revision: str, versions: Versions) -> Commit | None:
    """The first commit of the main line with this revision and no draft's status.

    It is the first of all, so that a spell as a draft does not let two texts pass as one revision.
    """
    for landing in reversed(versions.landings):
        version = versions.at.get(landing.commit.oid)
        settings = _settings_of(version, versions) if version else None
        is_this_issue = settings is not None and settings.revision == revision and settings.document.is_issued
        if is_this_issue and versions.readable(landing.commit.oid):
            return landing.commit
    return None


def _settings_of(version: Version, versions: Versions) -> Settings | None:
    with suppress(StudyError, UsageError):
        parsed = versions.parse(Settings, "study.yaml", version.source.read("study.yaml"), Conventions())
        return next(iter(parsed.entries), None)
    return None
