"""Puts each component into its SIF. One that has no certain place leaves the SIF open, so that it is not lost."""

from collections import Counter

from sil_docs.assessment.tag_history import devices_in
from sil_docs.importing.plant.components import Component
from sil_docs.importing.plant.notes import Notes
from sil_docs.importing.plant.register_columns import name_of
from sil_docs.importing.plant.sif_draft import STAYS_OPEN, SifDraft, SubsystemDraft, take_worse
from sil_docs.importing.plant.tag_lists import is_tag
from sil_docs.importing.plant.votes import Voted
from sil_docs.model.equipment import ChainLink
from sil_docs.model.location import quoted
from sil_docs.model.study import Study

_Chains = dict[str, Counter[str]]  # by tag: its devices


def place_components(
    components: list[Component], sifs: dict[str, SifDraft], study: Study, notes: Notes
) -> dict[str, list[str]]:
    """Returns the devices of each tag."""
    chains: dict[str, _Chains] = {}
    for written, own in _by_owner(components, sifs).items():
        owners = [sifs[written]] if written in sifs else _owners_by_tags(own, sifs, notes)
        for sif in owners:
            _place_in(sif, own, notes)
        owner = owners[0].id if len(owners) == 1 else written
        for tag, chain in _chains_of(own).items():
            by_tag = chains.setdefault(owner, {})
            by_tag[tag] = by_tag.get(tag, Counter()) | chain
    return _shared_devices(chains, sifs, study, notes)


def _by_owner(components: list[Component], sifs: dict[str, SifDraft]) -> dict[str, list[Component]]:
    """By the SIF that they name. Rows that name none go with the last row above that has new tags of the register."""
    in_register = {tag for sif in sifs.values() for tag in sif.tags}
    by_owner: dict[str, list[Component]] = {}
    leader = None
    for component in components:
        owner = component.sif
        if not owner:
            if leader is None or (in_register.intersection(component.tags) and component.tags != leader.tags):
                leader = component
            owner = leader.name
        elif owner not in sifs and "." in owner:
            owner = owner.rpartition(".")[0]
        by_owner.setdefault(owner, []).append(component)
    return by_owner


def _chains_of(components: list[Component]) -> _Chains:
    chains: _Chains = {}
    for component in components:
        for tag in component.tags:
            chains.setdefault(tag, Counter())[component.device] += 1
    return chains


def _owners_by_tags(components: list[Component], sifs: dict[str, SifDraft], notes: Notes) -> list[SifDraft]:
    """Their number names no SIF of the register. They are of the SIFs that have the most of their tags."""
    tags = {tag for component in components for tag in component.tags}
    shared = {key: len(tags.intersection(sif.tags)) for key, sif in sifs.items()}
    most = max(shared.values(), default=0)
    if sifs and not most:
        for component in components:
            notes.warn("a component belongs to no SIF of the register, so it counts in none", quoted(component.text))
    return [sifs[key] for key, count in shared.items() if count and count == most]


def _place_in(sif: SifDraft, components: list[Component], notes: Notes) -> None:
    part = "sensors"  # the rows run from the sensors to the final elements
    without_partial_test = set()
    for component in components:
        _fill_open_legs(sif, component)
        holders = [name for name, each in sif.parts.items() if set(component.tags) & set(each.tags)]
        part = holders[0] if holders else component.part or _voted_alike(sif, component) or part
        subsystem = sif.parts[part]
        if not component.tags and component.part == "logic_solver" and len(subsystem.tags) == 1:
            component.tags = list(subsystem.tags)
        if _stands_in_series(component, subsystem):
            subsystem.groups.append(Voted(component.votes[0], list(component.tags)))
            subsystem.tags += component.tags
            what = "a component whose tags the register does not name is added in series"
            notes.warn(what, f"{sif.id} ({component.name})", sif.row)
        if why := _misfit(component, subsystem, components):
            subsystem.is_open = True
            sif.row.keep("Imported components", component.text)
            notes.warn(f"{why}. {STAYS_OPEN}", f"{sif.id} ({component.name})", sif.row)
        if component.is_in_doubt:
            subsystem.is_open = True
            sif.row.keep("Imported components", component.text)
        for name, value in component.parameters.items():
            if name in sif.row.cells:
                subsystem.parameters.setdefault(name, sif.row.cells[name])
            if take_worse(subsystem.parameters, name, value):
                what = f"{name_of(name)} has several values in one subsystem, and the least favourable is used"
                notes.warn(what, f"{sif.id} ({component.name}: {value})", sif.row)
        if "partial_test_interval" not in component.parameters:
            without_partial_test.add(part)
    if any("partial_test_interval" in component.parameters for component in components):
        for part in sorted(without_partial_test):
            _take_away_partial_test(sif, part, notes)


def _take_away_partial_test(sif: SifDraft, part: str, notes: Notes) -> None:
    """A parameter of a subsystem reaches all its components, so one would get credit for another's test."""
    for name in ("partial_test_interval", "partial_test_coverage"):
        if value := sif.parts[part].parameters.pop(name, ""):
            sif.row.keep(f"Imported {name_of(name, part)}", value)
            notes.warn("only some components of a subsystem have a partial test, so none gets credit", sif.id, sif.row)


def _fill_open_legs(sif: SifDraft, component: Component) -> None:
    """The register may have PT-1 for all three legs, where the component has PT-1A, PT-1B and PT-1C."""
    for subsystem in sif.parts.values():
        for group in subsystem.groups:
            if not (group.open_legs and group.tags and component.votes == [group.vote]):
                continue
            has_them_all = set(group.tags) < set(component.tags)
            are_its_legs = all(tag[:-1].rstrip("-") == group.tags[0] and tag[-1].isalpha() for tag in component.tags)
            if len(component.tags) == group.vote.n and (has_them_all or (are_its_legs and len(group.tags) == 1)):
                _rename_in_pairs(sif, group.tags[0], component.tags)
                subsystem.tags = [tag for tag in subsystem.tags if tag not in group.tags] + component.tags
                group.tags = list(component.tags)


def _rename_in_pairs(sif: SifDraft, old: str, legs: list[str]) -> None:
    for field in ("trip_points", "actions"):
        if field in sif.row.cells:
            pairs = dict(item.split(": ", 1) for item in sif.row.cells[field].split("; "))
            if old in pairs:
                pairs = dict.fromkeys(legs, pairs.pop(old)) | pairs
            sif.row.cells[field] = "; ".join(f"{tag}: {value}" for tag, value in pairs.items())


def _voted_alike(sif: SifDraft, component: Component) -> str:
    """The only subsystem that has the component's vote, or else the only such one that has no tag either."""
    alike = [name for name, part in sif.parts.items() if [group.vote for group in part.groups] == component.votes]
    if len(alike) > 1 and not component.tags:
        alike = [name for name in alike if not sif.parts[name].tags]
    return alike[0] if component.votes and len(alike) == 1 else ""


def _stands_in_series(component: Component, subsystem: SubsystemDraft) -> bool:
    """Without redundancy all its tags must work, so it needs no place within a vote."""
    are_new_tags = all(is_tag(tag) and tag not in subsystem.tags for tag in component.tags)
    legs = [vote.n for vote in component.votes if not vote.is_redundant]
    return bool(subsystem.groups) and are_new_tags and len(component.votes) == 1 and legs == [len(component.tags)]


def _misfit(component: Component, subsystem: SubsystemDraft, of_the_sif: list[Component]) -> str:
    """Why the structure does not hold the component, or blank."""
    tags = set(component.tags)
    if not tags:
        return "a component has no tag, so its place in the SIF is not known"
    if not tags & set(subsystem.tags):
        return "a component has tags that the register does not name, so its place in the SIF is not known"
    if not tags <= set(subsystem.tags):
        return "a component has more tags than the register names"
    groups = [group for group in subsystem.groups if tags & set(group.tags)]
    is_whole_group = tags == {tag for group in groups for tag in group.tags}
    votes = [group.vote for group in groups]
    if component.votes and groups and component.votes != votes and (is_whole_group or component.votes[0].n > 1):
        return "a component has another vote than the register gives its tags"
    # Each leg may have rows of its own. If one has fewer, a row may be meant for all of them.
    rows_per_leg = {sum(tag in each.tags for each in of_the_sif) for group in groups for tag in group.tags}
    if not is_whole_group and component.votes == votes and len(rows_per_leg) > 1:
        return "a component names only some of the tags that it is voted with"
    return ""


def _shared_devices(
    chains: dict[str, _Chains], sifs: dict[str, SifDraft], study: Study, notes: Notes
) -> dict[str, list[str]]:
    """A tag has the devices that all its SIFs agree on. Each SIF adds the rest for itself."""
    common: _Chains = {}
    every: _Chains = {}
    for owner, by_tag in chains.items():
        for tag, chain in by_tag.items():
            every[tag] = every.get(tag, Counter()) | chain
            if owner in sifs:
                common[tag] = common.get(tag, chain) & chain
    of_no_sif = {tag for owner, by_tag in chains.items() if owner not in sifs for tag in by_tag}
    verbatim = {tag for sif in sifs.values() for part in sif.parts.values() if part.verbatim for tag in part.tags}
    for tag, chain in every.items():
        if tag in of_no_sif or tag in verbatim:
            common[tag] = chain
        elif tag in study.instruments:
            # The study's tag stays as it is. If an index gave it only the valve, the SIF must add the solenoid.
            present = _devices_in_study(tag, study)
            if present and present < common[tag]:
                common[tag] = present
    for sif in sifs.values():
        for tag in sif.tags:
            if tag in every and every[tag] != common[tag]:
                own = chains.get(sif.id, {}).get(tag, every[tag])
                sif.uses[tag] = _links(own - common[tag])
                notes.warn(
                    "a SIF has components that its tag does not have everywhere, and keeps them after `with`", tag
                )
        _open_where_devices_are_lost(sif, common, study, notes)
    return {tag: _links(chain) for tag, chain in common.items()}


def _devices_in_study(tag: str, study: Study) -> Counter[str]:
    return devices_in(study.instruments[tag].device) if tag in study.instruments else Counter()


def _open_where_devices_are_lost(sif: SifDraft, common: _Chains, study: Study, notes: Notes) -> None:
    """The study's tag stays as it is. If it has fewer devices under other names, nothing says which are missing."""
    for name, part in sif.parts.items():
        for tag in part.tags:
            present = _devices_in_study(tag, study)
            if present and present.total() < common.get(tag, Counter()).total():
                sif.leave_open(name)
                what = f"the file gives a tag more devices than the study does. Complete the tag's Device. {STAYS_OPEN}"
                notes.warn(what, f"{sif.id} ({tag}: {'; '.join(_links(common[tag]))})", sif.row)


def _links(chain: Counter[str]) -> list[str]:
    return [str(ChainLink(device, count)) for device, count in chain.items()]
