"""Provisos: the sentences that a reader sees beside a verdict.

There is one for each open doubt, each waived doubt and each assumption. The pages, the documents and `calc` all print
these, so that they say the same.
"""

from dataclasses import dataclass
from datetime import date
from typing import Literal

from sil_docs.assessment.verification import Verification
from sil_docs.model.display import counted
from sil_docs.model.location import Location
from sil_docs.model.moc import MocRecord

ProvisoKind = Literal["open doubt", "waived doubt", "assumption"]


@dataclass(frozen=True)
class Proviso:
    """A doubt or an assumption, put into words for the reader."""

    kind: ProvisoKind
    code: str
    text: str
    at: Location


def provisos_of(verification: Verification) -> list[Proviso]:
    """The open doubts first, then the waived doubts, then the assumptions."""
    judgement = verification.judgement
    provisos = []
    for doubt in judgement.open:
        text = f"{doubt.statement}."
        if verification.verdict == "met":
            text += " The SIF meets its target even if this is decided against it."
        provisos.append(Proviso("open doubt", doubt.code, text, doubt.at))
    for doubt, waiver in judgement.waived:
        until = f" until {waiver.expires}" if waiver.expires else ""
        text = f"{doubt.statement}. Waived by {waiver.owner}{until}: {waiver.reason}"
        provisos.append(Proviso("waived doubt", doubt.code, text, waiver.at()))
    for assumption in verification.assumptions:
        provisos.append(Proviso("assumption", assumption.code, f"{assumption.statement}.", assumption.at))
    return provisos


def temporary_notice(record: MocRecord, as_of: date) -> str:
    """The sentence that stands beside the verdict of each SIF in the scope of a temporary change."""
    assert record.expires is not None, "that is what makes it temporary"
    name = f"{record.id} ({record.title})" if record.title else record.id
    if record.expires < as_of:
        return f"The temporary change {name} is still in force, although it expired on {record.expires}."
    return f"The temporary change {name} is in force until {record.expires}."


def proviso_counts(verification: Verification) -> str:
    """For a table of SIFs, as in '1 open doubt, 2 assumptions'. Blank where there are none."""
    judgement = verification.judgement
    counts: dict[ProvisoKind, int] = {
        "open doubt": len(judgement.open),
        "waived doubt": len(judgement.waived),
        "assumption": len(verification.assumptions),
    }
    phrases = [counted(count, kind) for kind, count in counts.items() if count > 0]
    return ", ".join(phrases)
