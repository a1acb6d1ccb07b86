"""A parameter of an alternative that does not reach the whole SIF.

For example, an alternative sets a proof test interval of 2 years, but the row of XV-1 has its own interval of 1 year.
The nearer value wins, so the alternative's figure is better than a test every 2 years would give.
"""

from collections.abc import Iterator
from typing import Any

from sil_docs.assessment.caveats import FIGURE_UNKNOWN, Doubt, DoubtCode, Effect
from sil_docs.assessment.resolve import Resolved
from sil_docs.assessment.settings import Setting
from sil_docs.model.display import listed
from sil_docs.model.equipment import MAINTENANCE, is_worse
from sil_docs.model.sif import SUBSYSTEMS, Alternative, Group, Node, Sif, tags_of, walk
from sil_docs.reliability.design import describe

_PARAMETERS = (*MAINTENANCE, "beta", "beta_score", "beta_d", "comparison_coverage")


def not_reached(sif: Sif, alternative: Alternative, resolved: Resolved) -> Iterator[Doubt]:
    """One doubt for each parameter that an instrument or a group hides. `resolved` is the SIF with the alternative."""
    yield from _causes_left_behind(sif, alternative)
    yield from _fixed_pfds_left_behind(sif, alternative)
    for name in _PARAMETERS:
        wanted = getattr(alternative, name)
        if wanted is None:
            continue
        not_reached_elements = set()
        flatters = False
        for element, setting in _settings_in_force(resolved, name):
            if not _hides_alternative(setting, alternative):
                continue
            if setting.name != name or setting.value != wanted:
                not_reached_elements.add(element)
            if _may_flatter(setting, name, wanted):
                flatters = True
        if not not_reached_elements:
            continue
        elements = listed(sorted(not_reached_elements), 20)
        text = f"the {name} of '{alternative.name}' does not reach {elements}, where a nearer one holds"
        effects: tuple[Effect, ...] = ()
        if flatters:
            effects = (FIGURE_UNKNOWN,)
        yield Doubt(DoubtCode.ALTERNATIVE_OVERRIDDEN, sif.id, alternative.at(name), text, effects)


def _causes_left_behind(sif: Sif, alternative: Alternative) -> Iterator[Doubt]:
    """The SIF's common causes name its own tags. A tag that takes the place of one of them may share the cause too."""
    if alternative.common_causes is not None:
        return
    for cause in sif.common_causes or ():
        for subsystem, node in alternative.nodes.items():
            is_touched = not set(cause.tags).isdisjoint(tags_of(sif.node(subsystem)))
            new_tags = [tag for tag in tags_of(node) if tag not in sif.tags]
            if is_touched and new_tags:
                text = f"the common cause of {listed(cause.tags)} does not reach {listed(new_tags)} in "
                text += f"'{alternative.name}', which has no `common_causes` of its own"
                yield Doubt(
                    DoubtCode.ALTERNATIVE_OVERRIDDEN, sif.id, alternative.at(subsystem), text, (FIGURE_UNKNOWN,)
                )


def _fixed_pfds_left_behind(sif: Sif, alternative: Alternative) -> Iterator[Doubt]:
    """Another vote of gas detectors still misses some leaks, although the group that said so has been replaced."""
    for subsystem, node in alternative.nodes.items():
        as_specified = _fixed_pfds_in(sif.node(subsystem))
        if as_specified and not _fixed_pfds_in(node):
            text = f"the fixed_pfd of {listed(as_specified)} does not reach '{alternative.name}', "
            text += "whose groups have none of their own"
            yield Doubt(DoubtCode.ALTERNATIVE_OVERRIDDEN, sif.id, alternative.at(subsystem), text, (FIGURE_UNKNOWN,))


def _fixed_pfds_in(node: Node | None) -> list[str]:
    return [str(group.fixed_pfd) for group in walk(node) if isinstance(group, Group) and group.fixed_pfd]


def _settings_in_force(resolved: Resolved, name: str) -> Iterator[tuple[str, Setting]]:
    """Each tag or vote that the parameter applies to, with the value that it takes there."""
    if name in MAINTENANCE:
        for device_use in resolved.devices:
            if name in device_use.settings:
                yield device_use.instrument.tag, device_use.settings[name]
        return
    key = "beta" if name == "beta_score" else name  # a vote keeps either of the two under "beta"
    for group_use in resolved.groups:
        if key in group_use.settings:
            yield describe(group_use.voting), group_use.settings[key]


def _hides_alternative(setting: Setting, alternative: Alternative) -> bool:
    """Whether this setting wins over a parameter of the alternative, and is not the alternative's own.

    The value of an instrument or a group wins. But a group that is written inside the alternative is its own.
    """
    if setting.level not in ("instrument", "group"):
        return False
    for subsystem in SUBSYSTEMS:
        for node in walk(alternative.node(subsystem)):
            if setting.entry is node:
                return False
    return True


def _may_flatter(kept: Setting, name: str, wanted: Any) -> bool:
    """Whether the value that is kept may give a better figure than the one that the alternative wants."""
    if kept.name != name:
        return True  # one is a beta and the other a beta_score, and those are not compared
    return is_worse(Alternative, name, wanted, than=kept.value)
