"""LOPA"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from itertools import combinations

from sil_docs.assessment.assessment import Assessment
from sil_docs.checks.registry import Observation, rule
from sil_docs.model.display import duration, listed, plain
from sil_docs.model.entry import fold
from sil_docs.model.location import Location
from sil_docs.model.quantities import YEAR
from sil_docs.risk.lopa import Factor, LopaResult


def _credited(result: LopaResult) -> list[Factor]:
    return [layer for layer in result.layers if not layer.left_out]


def _tags(factor: Factor) -> dict[str, str]:
    return {fold(tag): tag for tag in (factor.name, *(factor.layer.tags if factor.layer else ()))}


def _per_row(assessment: Assessment, field: str, say: Callable[[LopaResult], Iterable[str]]) -> Iterator[Observation]:
    for key, result in assessment.lopa.items():
        if said := list(say(result)):
            yield Observation(key, result.row.at(field), f"{key}: {'; '.join(said)}.", (result.row.sif,))


def _per_value(assessment: Assessment, say: Callable[[LopaResult, Factor], str]) -> Iterator[Observation]:
    """A value that many rows use is one finding, at the place where it is set."""
    found: dict[tuple[Location, str], tuple[dict[str, None], dict[str, None]]] = defaultdict(lambda: ({}, {}))
    for result in assessment.lopa.values():
        for factor in result.factors:
            if factor.value is not None and not factor.left_out and (said := say(result, factor)):
                typed_here = (factor.at.file, factor.at.line) == (result.row.at().file, result.row.at().line)
                subject = result.row.id if typed_here else factor.name
                if not typed_here and factor is result.initiation[0]:
                    subject = result.row.initiating_event
                texts, sifs = found[result.row.at() if typed_here else factor.at, subject]
                texts[said] = sifs[result.row.sif] = None
    for (at, subject), (texts, sifs) in found.items():
        yield Observation(subject, at, f"{subject}: {'; '.join(texts)}.", tuple(sifs))


@rule(
    "lopa-incomplete",
    "error",
    "A LOPA row lacks a number. A blank is not read as no risk: the row, and its SIF's target, are unknown.",
    "Give the number on the row, or a name for which the criteria have it.",
)
def lopa_incomplete(assessment: Assessment) -> Iterator[Observation]:
    return _per_row(assessment, "frequency", lambda r: [f"no value for {listed(r.missing)}"] if r.missing else [])


@rule("zero-risk", "error", "A frequency or probability of 0 removes a scenario's risk.", "Give a value above zero.")
def zero_risk(assessment: Assessment) -> Iterator[Observation]:
    return _per_value(assessment, lambda _, factor: f"{factor.name} is 0" if factor.value == 0 else "")


@rule(
    "layer-not-independent",
    "error",
    "A layer shares a tag with the cause, with another layer of the row, or with the SIF.",
    "Remove the credit, or give the layer equipment of its own.",
)
def layer_not_independent(assessment: Assessment) -> Iterator[Observation]:
    def say(result: LopaResult) -> Iterator[str]:
        layers, sif = _credited(result), assessment.study.sifs.get(result.row.sif)
        pairs = [(layer, "the cause", result.row.cause_tags) for layer in layers]
        pairs += [(layer, sif.id, sif.tags) for layer in layers if sif]
        pairs += [(one, other.name, tuple(_tags(other))) for one, other in combinations(layers, 2)]
        for layer, other, tags in pairs:
            if shared := [tag for key, tag in _tags(layer).items() if key in map(fold, tags)]:
                yield f"{layer.name} shares {listed(shared)} with {other}"

    return _per_row(assessment, "ipls", say)


@rule(
    "sif-shares-cause",
    "warning",
    "The SIF relies on a tag whose failure is the cause of the demand.",
    "Give the SIF its own device, or show that the vote tolerates this failure and waive the finding.",
)
def sif_shares_cause(assessment: Assessment) -> Iterator[Observation]:
    def say(result: LopaResult) -> Iterator[str]:
        sif = assessment.study.sifs.get(result.row.sif)
        if sif and (shared := [tag for tag in sif.tags if fold(tag) in map(fold, result.row.cause_tags)]):
            yield f"{sif.id} relies on {listed(shared)}, which is the cause"

    return _per_row(assessment, "cause_tags", say)


@rule(
    "credit-not-taken",
    "error",
    "A row credits the SIF that it sizes, or lists a factor twice. The credit is left out of the result.",
    "Remove the item from the row.",
)
def credit_not_taken(assessment: Assessment) -> Iterator[Observation]:
    def say(result: LopaResult) -> list[str]:
        return [f"{f.name} takes no credit, as {f.left_out}" for f in result.factors if f.left_out.startswith("it ")]

    return _per_row(assessment, "ipls", say)


@rule(
    "modifier-not-applied",
    "info",
    "A row lists a modifier that the criteria allow for other categories only. It is left out of the result.",
    "Remove it from the row.",
)
def modifier_not_applied(assessment: Assessment) -> Iterator[Observation]:
    def say(result: LopaResult) -> list[str]:
        return [f"{f.name} {f.left_out}" for f in result.factors if f.left_out.startswith("applies")]

    return _per_row(assessment, "modifiers", say)


@rule(
    "layer-credit-too-high",
    "error",
    "A BPCS layer or an alarm is credited below `lowest_bpcs_pfd` or `lowest_alarm_pfd`.",
    "Lower the credit, or design and manage the layer as a SIF.",
)
def layer_credit_too_high(assessment: Assessment) -> Iterator[Observation]:
    thresholds = assessment.study.criteria.thresholds
    lowest = {"BPCS": thresholds.lowest_bpcs_pfd, "alarm": thresholds.lowest_alarm_pfd}

    def say(result: LopaResult, factor: Factor) -> str:
        limit = lowest.get(factor.type or "") if factor is not result.initiation[0] else None
        too_good = limit and factor.value is not None and factor.value < limit.exact
        return (
            f"the {factor.type} layer {factor.name} has a PFD of {plain(factor.value)}, below {limit}"
            if too_good
            else ""
        )

    return _per_value(assessment, say)


def _bpcs_is_cause(assessment: Assessment, result: LopaResult) -> bool:
    words = fold(result.row.initiating_event)
    return result.initiation[0].type == "BPCS" or any(sign in words for sign in ("bpcs", "control loop", "dcs"))


@rule(
    "too-many-bpcs-layers",
    "error",
    "A row credits more BPCS layers than `most_bpcs_layers`; a BPCS cause counts as one of them.",
    "Remove a credit, or move a layer to an independent system.",
)
def too_many_bpcs_layers(assessment: Assessment) -> Iterator[Observation]:
    def say(result: LopaResult) -> Iterator[str]:
        names = [layer.name for layer in _credited(result) if layer.type == "BPCS"]
        is_cause = _bpcs_is_cause(assessment, result)
        if names and len(names) + is_cause > assessment.study.criteria.thresholds.most_bpcs_layers:
            yield f"the BPCS is credited as {listed(names)}{', and is the cause too' if is_cause else ''}"

    return _per_row(assessment, "ipls", say)


@rule(
    "bpcs-cause-too-rare",
    "error",
    "A BPCS failure is given a frequency below `lowest_bpcs_failure_rate`.",
    "Raise the frequency.",
)
def bpcs_cause_too_rare(assessment: Assessment) -> Iterator[Observation]:
    lowest = assessment.study.criteria.thresholds.lowest_bpcs_failure_rate

    def say(result: LopaResult, factor: Factor) -> str:
        if (
            factor is result.initiation[0]
            and _bpcs_is_cause(assessment, result)
            and (factor.value or 0) < lowest.exact * YEAR
        ):
            return f"a BPCS failure at {plain(factor.value)} per year is below {lowest}"
        return ""

    return _per_value(assessment, say)


@rule(
    "operator-time-too-short",
    "error",
    "An alarm is credited with less time for the operator than `least_operator_time`.",
    "Set the alarm earlier, or remove the credit.",
)
def operator_time_too_short(assessment: Assessment) -> Iterator[Observation]:
    least = assessment.study.criteria.thresholds.least_operator_time

    def say(_: LopaResult, factor: Factor) -> str:
        time = factor.layer.time_available if factor.layer and factor.type == "alarm" else None
        return (
            f"{factor.name} leaves {duration(time.exact)}, less than {least}"
            if time and time.exact < least.exact
            else ""
        )

    return _per_value(assessment, say)


@rule(
    "operator-time-unknown",
    "warning",
    "An alarm is credited, and nothing says how long the operator has.",
    "Give the alarm a row in the layers table, with its Time available.",
)
def operator_time_unknown(assessment: Assessment) -> Iterator[Observation]:
    def say(result: LopaResult, factor: Factor) -> str:
        is_alarm = factor.type == "alarm" and factor is not result.initiation[0]
        return (
            f"{factor.name} has no Time available"
            if is_alarm and not (factor.layer and factor.layer.time_available)
            else ""
        )

    return _per_value(assessment, say)


@rule(
    "operator-credited-twice",
    "error",
    "Two layers of a row rely on one operator. Layers that name no Operator are taken to share one.",
    "Keep one credit, or name different roles under Operator in the layers table.",
)
def operator_credited_twice(assessment: Assessment) -> Iterator[Observation]:
    def say(result: LopaResult) -> Iterator[str]:
        human = [
            (f.name, fold(f.layer.operator) if f.layer else "")
            for f in _credited(result)
            if f.type in ("alarm", "procedure")
        ]
        for (one, first), (other, second) in combinations(human, 2):
            if first == second or not (first and second):
                yield f"{one} and {other} rely on one operator"

    return _per_row(assessment, "ipls", say)


@rule(
    "number-without-source", "warning", "A number in the LOPA has no source.", "Fill in Source where the number is set."
)
def number_without_source(assessment: Assessment) -> Iterator[Observation]:
    return _per_value(assessment, lambda _, f: "" if f.source or f.value == f.library else f"no source for {f.name}")


@rule(
    "better-than-library",
    "warning",
    "A number is more favourable than the company's library allows.",
    "Use the library's value, or justify this one in a waiver.",
)
def better_than_library(assessment: Assessment) -> Iterator[Observation]:
    def say(result: LopaResult, factor: Factor) -> str:
        own = factor.layer.pfd.exact if factor.layer and factor.layer.pfd else None
        library = own if factor.library is None else factor.library
        if factor.value is None or library is None:
            return ""
        better = factor.value > library if factor is result.tolerable else factor.value < library
        return f"{factor.name} is {plain(factor.value)} where the library has {plain(library)}" if better else ""

    return _per_value(assessment, say)
