"""A bypass: which tags of a SIF it takes out, and the vote that it leaves."""

import re
from collections.abc import Collection
from dataclasses import dataclass, replace

from sil_docs.assessment.assessment import Assessment
from sil_docs.assessment.requirements import statement_for
from sil_docs.assessment.resolve import Resolved
from sil_docs.assessment.verification import words
from sil_docs.model.display import listed
from sil_docs.model.records import Bypass
from sil_docs.model.sif import Sif, Subsystem, tags_of
from sil_docs.model.study import Study
from sil_docs.reliability.degraded import with_tags_failed
from sil_docs.reliability.design import Block, Design, describe
from sil_docs.reliability.tripped import with_members_tripped

# Only this sentence counts, and only as the whole first line of the SRS field. No other prose is interpreted.
_VOTES_TO_TRIP = re.compile(r"a bypassed sensor votes to trip\.?", re.IGNORECASE)


def votes_to_trip(sif: Sif, study: Study) -> bool:
    """Whether the SRS says that a bypassed sensor counts as tripped."""
    statement = statement_for(sif, study, "bypasses")
    if statement is None or statement.state != "filled":
        return False
    first_line, _, rest = statement.text.strip().partition("\n")
    # A sentence may go on in the next line, as in "... votes to trip" and then "only during start-up".
    is_ended = first_line.strip().endswith(".") or not rest
    return is_ended and _VOTES_TO_TRIP.fullmatch(first_line.strip()) is not None


def design_left(design: Design, failed: Collection[str], tripped: Collection[str]) -> Design | None:
    """The design without these tags, or None if it cannot act.

    A tag counts as tripped only in a vote of sensors that it does not trip by itself. Elsewhere it counts as failed.
    """
    if tripped and "sensors" in design.subsystems:
        sensors = with_members_tripped(design.subsystems["sensors"], tripped)
        out_of_vote = (*design.out_of_vote, *design.channels_of(tripped))
        design = replace(design, subsystems={**design.subsystems, "sensors": sensors}, out_of_vote=out_of_vote)
    return with_tags_failed(design, {*failed, *tripped})


@dataclass(frozen=True)
class VoteLeft:
    """One subsystem that has lost a tag."""

    subsystem: Subsystem
    designed: Block
    left: Block | None  # None: the subsystem cannot act

    @property
    def text(self) -> str:
        return "cannot act" if self.left is None else describe(self.left)


def votes_left(resolved: Resolved, failed: Collection[str], tripped: Collection[str]) -> list[VoteLeft]:
    """Of each subsystem that holds one of the tags. It needs no failure data, so it serves an incomplete SIF too."""
    votes = []
    for subsystem, block in resolved.structure.items():
        alone = Design({subsystem: block})
        if alone.channels.keys() & {*failed, *tripped}:
            left = design_left(alone, failed, tripped)
            votes.append(VoteLeft(subsystem, block, left.subsystems[subsystem] if left else None))
    return votes


def tags_bypassed_by(record: Bypass, study: Study) -> tuple[str, ...]:
    """A record without a tag takes out its whole SIF, and so the sensors and outputs that other SIFs share with it.

    The logic solver goes on serving those other SIFs.
    """
    if record.tag:
        return record.tag
    sif = study.every_sif[record.sif]
    return (*tags_of(sif.sensors), *tags_of(sif.final_elements), *sif.also_acts)


def open_bypass_notices(assessment: Assessment, key: str) -> list[str]:
    """A sentence on each bypass that is in place on the SIF. The last adds what they leave of it together."""
    assessed = assessment.sifs.get(key)
    if assessed is None:  # it is retired
        return []
    sif = assessed.sif
    notices = []
    out: set[str] = set()
    is_whole_sif_out = False
    for record in assessment.open_bypasses:
        tags = [tag for tag in tags_bypassed_by(record, assessment.study) if tag in (*sif.tags, *sif.also_acts)]
        is_whole_sif = record.sif == key and not record.tag
        if tags or is_whole_sif:
            notices.append(_notice(record, tags, assessment))
            out.update(tags)
            is_whole_sif_out |= is_whole_sif
    if not notices:
        return []
    tripped = out if votes_to_trip(sif, assessment.study) else set()
    votes = votes_left(assessed.resolved, out - tripped, tripped)
    silent = [tag for tag in sif.also_acts if tag in out]
    notices[-1] += " " + _what_is_left(votes, silent, is_whole_sif_out=is_whole_sif_out)
    return notices


def _notice(record: Bypass, tags: list[str], assessment: Assessment) -> str:
    subject = listed(tags, most=len(tags)) if record.tag else f"all of {record.sif}"
    end = f"It expires on {record.expires}."
    if record.expires is None:
        end = "It has no expiry date."
    elif record.expires < assessment.as_of:
        end = f"It expired on {record.expires}, and is not recorded as removed."
    return f"A bypass of {subject} has been open since {record.date} ({record.at()}). {end}"


def _what_is_left(votes: list[VoteLeft], silent: list[str], *, is_whole_sif_out: bool) -> str:
    if is_whole_sif_out or any(vote.left is None for vote in votes):
        sentences = ["The SIF cannot act."]
    else:
        sentences = [f"What is left of the {words(vote.subsystem)} is {vote.text}." for vote in votes]
        if silent:
            sentences.append(f"{listed(silent)} will not act.")
    return " ".join([*sentences, "The verdict and its figures are those of the design, without any bypass."])
