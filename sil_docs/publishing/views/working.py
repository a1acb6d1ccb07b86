"""The working behind a SIF's figure: parts/working.html.jinja."""

from dataclasses import dataclass

from markupsafe import Markup

from sil_docs.assessment.part_results import at_least, at_most
from sil_docs.assessment.verification import Verification, words
from sil_docs.assessment.working import Comparison, Range, Working, working_of
from sil_docs.model.display import listed, percent, scientific
from sil_docs.model.sil import Sil
from sil_docs.publishing.cells import BLANK, badge, sil
from sil_docs.publishing.colours import Tone
from sil_docs.publishing.drawings.charts import pfd_over_time
from sil_docs.publishing.drawings.fault_tree import fault_tree_drawing
from sil_docs.publishing.drawings.fault_tree_parts import event_symbol
from sil_docs.publishing.views.columns import TableColumn, text_columns
from sil_docs.publishing.views.equations import EquationsView, equations_view
from sil_docs.publishing.views.failure_modes import FailureModeLine, failure_modes_view
from sil_docs.publishing.views.shares import ShareBar, share_bar
from sil_docs.publishing.views.sif import NOT_APPLICABLE, unit_of
from sil_docs.reliability.breakdown import Breakdown

_MOST_DEVICES_NAMED = 20


@dataclass(frozen=True)
class MethodLine:
    method: str
    is_chosen: bool
    figure: str
    sil: str
    difference: str
    remark: str


@dataclass(frozen=True)
class DataRangeView:
    lower: str
    upper: str
    state: Markup
    conclusion: str
    devices: str


@dataclass(frozen=True)
class CutSetLine:
    in_tree: str  # the events as the fault tree numbers them
    events: str
    probability: str


@dataclass(frozen=True)
class ContributionLine:
    failure: str
    device: str
    share: ShareBar


@dataclass(frozen=True)
class BreakdownView:
    period: str
    chart: Markup
    band_columns: list[TableColumn]
    time_in_band: dict[str, ShareBar]
    fault_tree: Markup
    failure_mode_columns: list[TableColumn]
    failure_modes: dict[str, list[FailureModeLine]]  # only where no equations show them
    lists_cut_sets: bool
    cut_set_columns: list[TableColumn]
    cut_sets: list[CutSetLine]
    common_cause: str
    contribution_columns: list[TableColumn]
    contributions: list[ContributionLine]


@dataclass(frozen=True)
class WorkingView:
    measure: str
    not_designed: str  # the subsystems that all of it leaves out
    method_columns: list[TableColumn]
    methods: list[MethodLine]
    data_range: DataRangeView | None
    equations: EquationsView | None
    breakdown: BreakdownView | None


def working_view(verification: Verification) -> WorkingView | None:
    """None for a SIF that cannot be calculated."""
    working = working_of(verification)
    if not working.comparisons:
        return None
    return WorkingView(
        measure=verification.measure,
        not_designed=listed([f"the {words(name)}" for name in verification.absent]),
        method_columns=[
            TableColumn("Method"),
            TableColumn(verification.measure, "number"),
            TableColumn("By probability"),
            TableColumn("Difference", "number"),
            TableColumn("Remark"),
        ],
        methods=[_method_line(verification, comparison) for comparison in working.comparisons],
        data_range=_data_range(verification, working.range) if working.range else None,
        equations=equations_view(verification, working.equations) if working.equations else None,
        breakdown=_breakdown(verification, working.breakdown, working) if working.breakdown else None,
    )


def _method_line(verification: Verification, comparison: Comparison) -> MethodLine:
    applies = comparison.sil is not None
    figure = scientific(comparison.figure) + unit_of(verification.sif)
    return MethodLine(
        method=comparison.result.method,
        is_chosen=comparison.result is verification.result,
        figure=at_least(verification, figure) if applies else NOT_APPLICABLE,
        sil=at_most(verification, sil(comparison.sil)) if applies else NOT_APPLICABLE,
        difference="" if comparison.difference is None else f"{comparison.difference:+.1%}",
        remark=comparison.reason,
    )


def _data_range(verification: Verification, ends: Range) -> DataRangeView:
    if ends.reached_at_upper and verification.absent:
        state = BLANK
        conclusion = "A subsystem is not designed, so neither end can be judged."
    elif ends.reached_at_upper and (why := ends.why_not_judged):
        state = BLANK
        conclusion = f"{why[0].upper()}{why[1:]}, so neither end can be judged."
    elif ends.reached_at_upper:
        state = badge(Tone.GOOD, "holds")
        conclusion = "The probability stays within the target over the whole range."
    elif ends.reached_at_lower:
        state = badge(Tone.OPEN, "depends on the data")
        conclusion = (
            "The probability is within the target at the lower rates and not at the upper, "
            "so the verdict does not survive the range."
        )
    else:
        state = badge(Tone.BAD, "falls short")
        conclusion = "The target is missed over the whole range."
    unit = unit_of(verification.sif)
    return DataRangeView(
        lower=scientific(ends.lower) + unit,
        upper=scientific(ends.upper) + unit,
        state=state,
        conclusion=conclusion,
        devices=listed(ends.devices, _MOST_DEVICES_NAMED),
    )


def _breakdown(verification: Verification, breakdown: Breakdown, working: Working) -> BreakdownView:
    has_all_equations = working.equations is not None and not verification.result.refusals
    cut_sets = []
    number_of = {event: number for number, event in enumerate(breakdown.tree.events)}
    for events, probability in breakdown.cut_sets:
        in_tree = ", ".join(event_symbol(number_of[event]) for event in events)
        cut_sets.append(CutSetLine(in_tree, " and ".join(event.label for event in events), scientific(probability)))
    is_whole = len(cut_sets) == breakdown.cut_set_count
    return BreakdownView(
        period="the mission time" if verification.resolved.mission else "one period of the tests",
        chart=pfd_over_time(breakdown, working.exact_pfd_avg),
        band_columns=text_columns("Band", "Share of time"),
        time_in_band={_band(band): share_bar(share) for band, share in breakdown.time_in_band.items() if share},
        fault_tree=fault_tree_drawing(breakdown.tree),
        failure_mode_columns=[TableColumn("Device"), TableColumn("Rate", "number"), TableColumn("Ended by")],
        failure_modes={} if has_all_equations else failure_modes_view(breakdown.tree),
        lists_cut_sets=bool(breakdown.cut_set_count),
        cut_set_columns=[
            TableColumn("Events"),
            TableColumn("Cut set" if is_whole else f"Leading {len(cut_sets)} of {breakdown.cut_set_count} cut sets"),
            TableColumn("Mean probability", "number"),
        ],
        cut_sets=cut_sets,
        common_cause=percent(breakdown.common_cause) if breakdown.common_cause else "",
        contribution_columns=text_columns("Failure", "Device", "Share"),
        contributions=[
            ContributionLine(item.event.label, item.device, share_bar(item.share)) for item in breakdown.contributions
        ],
    )


def _band(band: Sil) -> str:
    """In bypass the PFD is 1, which is in no band."""
    return "In bypass" if band is Sil.NONE else sil(band)
