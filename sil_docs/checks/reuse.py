"""Rules on what several SIFs share: votes of the same tags, named groups and typicals."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from sil_docs.assessment.assessment import Assessment
from sil_docs.assessment.resolve import GroupUse
from sil_docs.checks.registry import Observation, rule
from sil_docs.model.display import listed
from sil_docs.model.equipment import MAINTENANCE
from sil_docs.model.location import Location, quoted
from sil_docs.model.sif import has_open_leg, tags_of
from sil_docs.model.study import Study


class _Voted(NamedTuple):
    sif: str
    use: GroupUse


def _parameters(use: GroupUse) -> dict[str, object]:
    """The vote, the betas that reach it, and what is written on the group itself.

    A test interval that is set on a SIF is left out, since each SIF has its own test.
    """
    parameters: dict[str, object] = {"vote": use.group.vote}
    if use.voting.redundant:
        parameters.update({setting.name: setting.value for setting in use.settings.values()})
    for name in (*MAINTENANCE, "bypass_time", "deviation_alarm_coverage", "trip_on_faults", "fixed_pfd"):
        parameters[name] = getattr(use.group, name)
    parameters["independence"] = "claimed" if use.group.independence else None  # in any words
    return parameters


def _differences(one: GroupUse, other: GroupUse) -> list[str]:
    """Such as 'beta 10% against 5%'."""
    mine = _parameters(one)
    theirs = _parameters(other)
    names = ["vote"] if mine["vote"] != theirs["vote"] else {**mine, **theirs}
    differing = [name for name in names if mine.get(name) != theirs.get(name)]
    return [f"{name} {mine.get(name) or 'not given'} against {theirs.get(name) or 'not given'}" for name in differing]


@rule(
    "group-parameters-differ",
    "warning",
    "Two SIFs vote the same tags with different parameters. They are the same devices, so one SIF may look too good.",
    "Write the vote once in `groups.yaml`, with its parameters. If they differ on purpose, waive the finding.",
)
def group_parameters_differ(assessment: Assessment) -> Iterator[Observation]:
    by_tags: dict[frozenset[str], list[_Voted]] = defaultdict(list)
    for key, result in assessment.sifs.items():
        for use in result.resolved.groups:
            if not has_open_leg(use.group):
                by_tags[frozenset(tags_of(use.group))].append(_Voted(key, use))
    for first, *others in by_tags.values():
        for sif, use in others:
            differences = _differences(use, first.use)
            if differences and sif != first.sif:
                message = f"{sif} and {first.sif} vote {listed(tags_of(use.group))} with {listed(differences)}."
                yield Observation(sif, use.group.at(), message, (sif, first.sif))
    yield from _causes_left_out(assessment)


def _causes_left_out(assessment: Assessment) -> Iterator[Observation]:
    """One air supply fails its valves together in every SIF that uses two or more of them."""
    sifs = assessment.study.sifs
    causes = [(sif, cause) for sif in sifs.values() for cause in sif.common_causes or () if cause.beta.exact > 0]
    for owner, cause in causes:
        sifs_of_tag = assessment.operation.schedule.sifs_of_tag
        users = {key: sifs[key] for tag in cause.tags for key in sifs_of_tag.get(tag, ())}
        for sif in users.values():
            shared = [tag for tag in cause.tags if tag in sif.tags]
            has_it_too = any(set(shared) <= set(own.tags) for own in sif.common_causes or ())
            if len(shared) > 1 and not has_it_too:
                message = f"{sif.id} leaves out the common cause of {listed(shared)} that {owner.id} counts."
                yield Observation(sif.id, sif.at(), message, (sif.id, owner.id))


def _is_in_a_library(study: Study, kind: str, where: Location) -> bool:
    library = study.settings.libraries.get(kind)
    return library is not None and f"{where.file}/".startswith(f"{library}/")


@rule(
    "group-or-typical-unused",
    "warning",
    "No SIF uses one of the study's own groups or typicals, so a change to it has no effect.",
    "Name it in the SIFs that it is meant for, or remove it.",
)
def group_or_typical_unused(assessment: Assessment) -> Iterator[Observation]:
    study = assessment.study
    made_from = [sif.made_from for sif in study.every_sif.values()]
    groups = {name for made in made_from for name in (*made.groups, *made.planned_groups)}
    typicals = {made.typical for made in made_from}
    for name, group in study.groups.items():
        if name not in groups and not _is_in_a_library(study, "groups", group.at()):
            yield Observation(name, group.at(), f"No SIF uses the group {quoted(name)}.")
    for name, where in study.typicals.items():
        if name not in typicals and not _is_in_a_library(study, "typicals", where):
            yield Observation(name, where, f"No SIF uses the typical {quoted(name)}.")
