"""What a SIF's groups claim or cost, and the causes that its tags share: a part of parts/inputs.html.jinja."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import fsum

from markupsafe import Markup

from sil_docs.assessment.group_credits import why_no_deviation_alarm, why_no_trip_on_faults
from sil_docs.assessment.resolve import GroupUse, Resolved
from sil_docs.model.display import counted, listed, percent, scientific
from sil_docs.model.sif import CommonCause, Sif
from sil_docs.publishing.cells import at
from sil_docs.publishing.links import Hyperlinks
from sil_docs.publishing.views.columns import TableColumn, text_columns
from sil_docs.reliability.common_cause import shared_parts
from sil_docs.reliability.design import describe
from sil_docs.reliability.deviation import compared_share, compared_tags

_MOST_TAGS_NAMED = 20


@dataclass(frozen=True)
class GroupKeyLine:
    group: str
    name: str
    value: str
    at: Markup
    as_used: str


@dataclass(frozen=True)
class SharedCauseLine:
    name: str
    tags: Markup
    beta: str
    at: Markup
    rate: str


@dataclass(frozen=True)
class GroupKeysView:
    columns: list[TableColumn]
    lines: list[GroupKeyLine]
    shared_cause_columns: list[TableColumn]
    shared_causes: list[SharedCauseLine]


def group_keys_view(html: Hyperlinks, sif: Sif, resolved: Resolved) -> GroupKeysView:
    causes = enumerate(sif.common_causes or (), 1)
    return GroupKeysView(
        columns=text_columns("Group", "Setting", "Value", "As used"),
        lines=[line for use in resolved.groups for line in _lines_of(use)],
        shared_cause_columns=text_columns("Cause", "Fails", "Beta", "Beta × geometric mean of λDU, per hour"),
        shared_causes=[_shared_cause(html, number, cause, resolved) for number, cause in causes],
    )


def _lines_of(use: GroupUse) -> Iterator[GroupKeyLine]:
    group = use.group

    def line(key: str, name: str, as_used: str) -> GroupKeyLine:
        return GroupKeyLine(describe(use.voting), name, str(getattr(group, key)), at(group.at(key)), as_used)

    if group.deviation_alarm_coverage:
        yield line("deviation_alarm_coverage", "Deviation alarm coverage", _deviation_alarm(use))
    if group.trip_on_faults:
        yield line("trip_on_faults", "Trip on detected faults", _trip_on_faults(use, group.trip_on_faults))
    if group.fixed_pfd:
        yield line("fixed_pfd", "Fixed PFD", "The whole group misses this share of demands, at any test interval.")


def _deviation_alarm(use: GroupUse) -> str:
    why_not = why_no_deviation_alarm(use.voting, use.subsystem)
    if why_not:
        return f"No credit, as {why_not}."
    share = percent(compared_share(use.voting))
    tags = listed(compared_tags(use.voting), _MOST_TAGS_NAMED)
    rate = "(1 − β) λDU" if use.voting.redundant else "λDU"
    return f"{share} of {rate} of {tags} is detected, and down for the MTTR. Common cause and SFF gain nothing."


def _trip_on_faults(use: GroupUse, faults: int) -> str:
    why_not = why_no_trip_on_faults(use.voting, faults)
    if why_not:
        return f"No credit, as {why_not}."
    return f"With a detected fault in {counted(faults, 'member')} the plant trips. That counts as a spurious trip."


def _shared_cause(html: Hyperlinks, number: int, cause: CommonCause, resolved: Resolved) -> SharedCauseLine:
    name = f"C{number}: {cause.description}" if cause.description else f"C{number}"
    rate = "not known"
    if not resolved.gaps:
        parts = shared_parts(resolved.design.channels_of(dict.fromkeys(cause.tags)))
        mean = fsum(part.du for part in parts)
        rate = f"{cause.beta} × {scientific(mean)} = {scientific(cause.beta.value * mean)}"
    return SharedCauseLine(name, html.links("instruments", cause.tags), str(cause.beta), at(cause.at("beta")), rate)
