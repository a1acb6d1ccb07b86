"""What `check` asks of git about a study, without the work of its whole trail."""

from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from sil_docs.change.drift import Drift, drift_of
from sil_docs.change.signatures import Proof, proofs, without_history
from sil_docs.change.versions import Versions
from sil_docs.model.location import UsageError
from sil_docs.model.study import Study
from sil_docs.reading.git import NoRepository, Repository
from sil_docs.reading.parsed_files import ParsedFiles
from sil_docs.reading.source import FolderSource


class OnRecord(NamedTuple):
    proofs: Mapping[str, Proof]  # by the key of each signature; there may be none if no allowed signers are named
    drift: Drift | None = None  # without a history it cannot be told
    git_problem: str = ""  # why git did not tell whether an issued study has changed


def on_record(study: Study, folder: Path, parse: ParsedFiles | None = None) -> OnRecord:
    """For the study in `folder`. The history is read once, and only if it has something to tell."""
    if not study.signers and not study.settings.document.is_issued:
        return OnRecord({})
    drift = None
    problem = ""
    try:
        with Repository(folder) as repository:
            head = repository.find("HEAD")
            if head is None:
                return OnRecord(without_history(study, "it is not committed"))
            versions = Versions(repository, head, repository.path_of(folder), parse)
            try:
                drift = drift_of(study, versions, FolderSource(folder))
            except UsageError as error:
                problem = str(error)
            return OnRecord(proofs(study, versions) if study.signers else {}, drift, problem)
    except UsageError as error:
        if study.settings.document.is_issued and drift is None and not isinstance(error, NoRepository):
            problem = str(error)
        return OnRecord(without_history(study, str(error)), drift, problem)
