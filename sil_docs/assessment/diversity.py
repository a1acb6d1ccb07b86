"""The key `independence`: what a SIF claims with it, what it gets, and what is left of that in the worst case.

The rule itself is in `reliability/capability.py`.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from sil_docs.assessment.caveats import Assumption, AssumptionCode, Doubt, DoubtCode, LowerCapability, NotIndependent
from sil_docs.assessment.resolve import NO_DEVICE, GroupUse, Resolved
from sil_docs.assessment.worst_case import effects_of
from sil_docs.linking.diversity_wording import denies_independence
from sil_docs.model.display import listed
from sil_docs.model.location import one_line, quoted
from sil_docs.model.placeholders import is_justification
from sil_docs.model.sif import Group, Sif, tags_of
from sil_docs.model.sil import Sil
from sil_docs.reliability.capability import (
    can_be_raised,
    capabilities_in,
    earns_credit,
    is_defeated_by,
    lowest_capability,
    tags_with_device,
    weakest_shared_devices,
)
from sil_docs.reliability.design import Block, Channel, Design, Part, describe, parts_in


def _claims(resolved: Resolved) -> list[GroupUse]:
    return [use for use in resolved.groups if use.group.independence and use.voting.redundant]


def claims_independence(resolved: Resolved) -> bool:
    return bool(_claims(resolved))


def credited_votes(resolved: Resolved) -> list[GroupUse]:
    return [use for use in _claims(resolved) if use.voting.independent_as and earns_credit(use.voting)]


def independence_relied_on(sif: Sif, resolved: Resolved) -> Iterator[Assumption]:
    """Each vote that gains a level, with its justification."""
    for use in credited_votes(resolved):
        capabilities = [each.sil for each in capabilities_in(use.voting) if each.sil is not None]
        justification = one_line(" ".join(use.group.independence.split())).removesuffix(".")
        text = (
            f"{describe(use.voting)} is taken as capable of SIL {min(capabilities)}, one level above its weakest "
            f"device, because its members are said to be independent: {justification}"
        )
        yield Assumption(AssumptionCode.INDEPENDENCE_CLAIMED, sif.id, use.group.at("independence"), text)


def doubted_independence(sif: Sif, resolved: Resolved) -> Iterator[Doubt]:
    """A justification such as TBD, or a common cause of the SIF's own that defeats the vote."""
    for use in _claims(resolved):
        vote = describe(use.voting)
        effects = (NotIndependent(use.voting.independent_as),)
        if not is_justification(use.group.independence) or denies_independence(use.group.independence):
            text = f"the independence of {vote} is justified only by {quoted(use.group.independence)}"
            yield Doubt(DoubtCode.INDEPENDENCE_NOT_JUSTIFIED, sif.id, use.group.at("independence"), text, effects)
    for use in credited_votes(resolved):
        effects = (NotIndependent(use.voting.independent_as),)
        for cause in sif.common_causes or ():
            if cause.beta.exact > 0 and is_defeated_by(use.voting, cause.tags):
                tags = [tag for tag in tags_of(use.group) if tag in cause.tags]
                text = f"{describe(use.voting)} is said to be independent, and one common cause fails {listed(tags)}"
                yield Doubt(DoubtCode.INDEPENDENCE_SHARES_CAUSE, sif.id, cause.at("tags"), text, effects)


def why_no_credit(group: Group, resolved: Resolved) -> str:
    """Why the devices of a group rule the credit out, whatever its justification is. Blank where they do not."""
    vote = next((use.voting for use in _claims(resolved) if use.group is group), None)
    if vote is None:
        return "the group is not redundant"
    if any(part is NO_DEVICE for part in parts_in(vote)):
        return "one of its members has no device yet"
    lowest = lowest_capability(vote)
    if lowest is None:
        unknown = dict.fromkeys(part.device for part in parts_in(vote) if part.capability is None)
        return f"the capability of {listed(list(unknown))} is not shown"
    if not can_be_raised(lowest):
        return f"its weakest device is capable of SIL {lowest}, and only SIL 1 and SIL 2 can be raised"
    shared = [f"{device} (in {listed(tags_with_device(vote, device))})" for device in weakest_shared_devices(vote)]
    if shared:
        return f"one systematic fault of {' or of '.join(shared)} defeats the vote"
    return ""


def in_worst_case(block: Block, doubts: Sequence[Doubt]) -> Block:
    """The block with the capabilities that these doubts leave, and without the independence that they question."""
    lowered = {effect.device: effect.sil for effect in effects_of(doubts, LowerCapability)}
    questioned = {effect.vote for effect in effects_of(doubts, NotIndependent)}

    def part_against(part: Part) -> Part:
        return replace(part, capability=lowered.get(part.device, part.capability))

    def block_against(inner: Block) -> Block:
        if isinstance(inner, Channel):
            return replace(inner, parts=tuple(part_against(part) for part in inner.parts))
        members = tuple(block_against(member) for member in inner.members)
        name = "" if inner.independent_as in questioned else inner.independent_as
        return replace(inner, members=members, independent_as=name)

    return block_against(block)


def capability_left(design: Design, doubts: Sequence[Doubt]) -> Sil:
    """Of a design that has lost tags, whose votes may no longer be redundant or diverse.

    It passes over a capability that is unknown, because the verdict reports that by itself.
    """
    sils = []
    for block in design.subsystems.values():
        sils += [each.sil for each in capabilities_in(in_worst_case(block, doubts)) if each.sil is not None]
    return min(sils, default=Sil.FOUR)


def capability_shortfalls(resolved: Resolved, doubts: Sequence[Doubt], required: Sil) -> list[str]:
    """In words, each device whose systematic capability these doubts would make unknown or too low."""
    doubted = {effect.device for effect in effects_of(doubts, LowerCapability)}
    if not doubted and not effects_of(doubts, NotIndependent):
        return []
    texts = []
    for block in resolved.structure.values():
        worst_case = capabilities_in(in_worst_case(block, doubts))
        for as_written, worst in zip(capabilities_in(block), worst_case, strict=True):
            device = worst.part.device
            if device not in doubted and worst.sil == as_written.sil:
                continue
            if worst.sil is None:
                texts.append(f"the capability of {device} would be unknown")
            elif required >= Sil.ONE and worst.sil < required:
                texts.append(f"{device} would be capable of SIL {worst.sil} only")
    return texts
