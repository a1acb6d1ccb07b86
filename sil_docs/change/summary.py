"""What one step of the audit trail changed, as plain data that can be cached."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import TypedDict

from sil_docs.assessment.assessment import Assessment
from sil_docs.change import wording
from sil_docs.change.changes import Change
from sil_docs.change.diff import Difference, Impact, most_serious_first
from sil_docs.change.facts import cause_name
from sil_docs.change.reviewed_changes import needs_a_record
from sil_docs.model.equipment import MAINTENANCE
from sil_docs.model.sif import SUBSYSTEMS, tags_of
from sil_docs.model.word_changes import Mark, Stretch


class Effect(TypedDict):
    """What a step did to one SIF. Each pair is before and after."""

    sif: str
    verdicts: Sequence[str]
    figures: Sequence[str]
    targets: Sequence[str]
    changes: list[str]
    needs_record: bool


class Summary(TypedDict):
    problem: str  # why the study cannot be read here
    first: bool  # nothing before it could be compared
    changes: list[str]
    marks: dict[str, list[tuple[str, Mark]]]  # by each sentence with a long text, its stretches; see `with_marks`
    effects: list[Effect]
    tags: dict[str, list[str]]  # by tag, the changes of its row, its devices and its place in a SIF
    records: list[str]  # the MOC records that it edits
    needs_record: bool  # for a change that reaches no SIF, such as one of a waiver
    renamed_sifs: dict[str, str]
    renamed_tags: dict[str, str]


def summarise(difference: Difference) -> Summary:
    """Of two versions that both exist."""
    changes = difference.changes
    renames = difference.possible_renames
    return Summary(
        problem="",
        first=False,
        changes=[*map(wording.possible_rename, renames), *wording.sentences(changes)],
        marks={sentence: list(words) for sentence, words in wording.marks(difference).items()},
        effects=[_effect(each, wording.causes(each, renames), each.needs_a_record) for each in difference.impacts],
        tags=_by_tag(difference),
        records=list(dict.fromkeys(change.key.id for change in changes if change.key.kind == "change")),
        needs_record=any(needs_a_record(change) for change in changes),
        renamed_sifs=dict(difference.renames.sifs),
        renamed_tags=dict(difference.renames.tags),
    )


def first_version(assessment: Assessment) -> Summary:
    """It has results, and no changes to list. Each SIF is new, which needs a record as a change does."""
    impacts = [Impact(key, None, result.verification, changes=()) for key, result in assessment.sifs.items()]
    return {
        **no_changes(),
        "first": True,
        "effects": [_effect(impact, [], needs_record=True) for impact in most_serious_first(impacts)],
        "tags": {tag: ["First version"] for tag in assessment.written.instruments},
    }


def _effect(impact: Impact, changes: list[str], needs_record: bool) -> Effect:
    return Effect(
        sif=impact.sif,
        verdicts=list(wording.verdicts(impact)),
        figures=[wording.figure(side) for side in (impact.old, impact.new)],
        targets=[wording.target(side) for side in (impact.old, impact.new)],
        changes=changes,
        needs_record=needs_record,
    )


def with_marks(sentence: str, summary: Summary) -> list[Stretch]:
    """A sentence of the summary as people are shown it. The cache gives its stretches back as plain lists."""
    return [Stretch(text, mark) for text, mark in summary["marks"].get(sentence, [(sentence, "")])]


def unreadable(problem: str) -> Summary:
    """The summary of a commit at which the study cannot be read."""
    return {**no_changes(), "problem": problem}


def no_changes() -> Summary:
    return Summary(
        problem="",
        first=False,
        changes=[],
        marks={},
        effects=[],
        tags={},
        records=[],
        needs_record=False,
        renamed_sifs={},
        renamed_tags={},
    )


def _by_tag(difference: Difference) -> dict[str, list[str]]:
    texts = defaultdict(list)
    for rename in difference.possible_renames:
        if rename.new.kind == "instrument":
            texts[rename.old.id].append(wording.possible_rename(rename))
            texts[rename.new.id].append(wording.possible_rename(rename))
    for change in difference.changes:
        for tag in _tags_in(change, difference):
            texts[tag] += wording.sentences([change])
    return {tag: list(dict.fromkeys(of_tag)) for tag, of_tag in texts.items()}


def _tags_in(change: Change, difference: Difference) -> Iterator[str]:
    """The tags that a change is about."""
    study = difference.study
    key = change.key
    if key.kind == "instrument":
        yield key.id
    elif key.kind == "replacement" and key.id in study.replacements:
        yield study.replacements[key.id].tag
    elif key.kind == "device":
        yield from difference.tags_by_device.get(key.id, ())
    elif key.kind == "sif":
        yield from _tags_in_sif(change, difference)


def _tags_in_sif(change: Change, difference: Difference) -> Iterator[str]:
    """A tag's own trip point or action, every tag of a subsystem that changed, or all where the SIF comes or goes."""
    key = change.key
    section = change.path[0]
    if section in ("trip_points", "actions", "joined"):
        yield change.path[1]
        return
    for sif in (difference.old_sif(key.id), difference.study.sifs.get(key.id)):
        if sif is None:
            continue
        if change.whole or section == "retired" or section in MAINTENANCE:
            yield from sif.tags
        elif section in SUBSYSTEMS:
            yield from tags_of(getattr(sif, section))
        elif section == "also_acts":
            yield from sif.also_acts
        elif section == "common_causes":
            named = [cause for cause in sif.common_causes or () if change.path[1].startswith(cause_name(cause))]
            yield from (tag for cause in named for tag in cause.tags)
