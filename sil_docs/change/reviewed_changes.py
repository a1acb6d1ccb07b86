"""Changes that may reach no SIF, and must be reviewed all the same."""

from sil_docs.change.changes import Change
from sil_docs.change.items import CRITERIA, SIGNERS, SRS, STUDY

# Keys of study.yaml and criteria.yaml by which a finding can be silenced.
_SILENCING = {STUDY: ("as_of", "in_service", "text_columns"), CRITERIA: ("thresholds", "approval_policy")}
_DOCUMENT_CONTROL = ("title", "revision", "document")


def needs_a_record(change: Change) -> bool:
    """It is a requirement of the SRS, or it can silence a finding."""
    if change.key in (SRS, SIGNERS) or change.key.kind in ("note", "waiver"):
        return True
    if change.key.kind == "instrument":  # these end the tests of a screened valve, and close its failures
        return change.path[0] in ("formerly", "installed", "removed") and not change.whole
    return change.path[0] in _SILENCING.get(change.key, ())


def is_only_printed(change: Change) -> bool:
    """For a change that reaches no SIF: the SRS prints it, and it requires nothing."""
    if change.key == STUDY:
        return change.path[0] in _DOCUMENT_CONTROL
    if change.key.kind == "sif":
        return change.path[0] != "alternatives"
    return change.key.kind == "instrument" and not needs_a_record(change)
