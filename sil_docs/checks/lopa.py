"""LOPA"""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from itertools import combinations

from sil_docs.assessment.assessment import Assessment
from sil_docs.assessment.doubts import Doubts, alike_categories
from sil_docs.assessment.trace import NAME
from sil_docs.checks.registry import Observation, rule
from sil_docs.model.display import duration, listed, plain
from sil_docs.model.entry import fold, squash
from sil_docs.model.location import Location
from sil_docs.model.quantities import YEAR
from sil_docs.model.srs import Statement
from sil_docs.risk.lopa import Factor, LopaResult

_BPCS_WORDS = re.compile(
    r"\b(bpcs|dcs|control(ler| loop| valve| system)|(flow|level|pressure|temperature) control)s?\b"
)
_ALARM_WORDS = re.compile(r"\b(alarm|operator)s?\b")
_CONTROL_TAG = re.compile(r"(\d+-?)?[aflpt]d?(i?c|rc|cv)[- ]?\d")  # as in PIC-101, 21-LCV-4


def _credited(result: LopaResult) -> list[Factor]:
    return [layer for layer in result.layers if _takes_credit(result, layer)]


def _loosely(names: Iterable[str]) -> dict[str, str]:
    """A comma in place of a semicolon, or PT 1 for PT-1, must not hide a shared tag."""
    return {key: tag.strip() for name in names for tag in name.split(",") if (key := squash(tag))}


def _tags(assessment: Assessment, factor: Factor) -> list[str]:
    """The layer's own, and those of the study's instruments that its name mentions."""
    mentioned = (word for word in NAME.findall(factor.name) if word in assessment.study.instruments)
    return [factor.name, *mentioned, *(factor.layer.tags if factor.layer else ())]


def _shared(one: Iterable[str], other: Iterable[str]) -> list[str]:
    keys = _loosely(other)
    return [tag for key, tag in _loosely(one).items() if key in keys]


def _layer_type(result: LopaResult, factor: Factor) -> str | None:
    """A layer with no Type, such as `BPCS: 0.01` typed on the row, is judged by its name."""
    if not any(factor is layer for layer in result.layers):
        return None
    name = fold(factor.name)
    return factor.type or ("alarm" if _ALARM_WORDS.search(name) else "BPCS" if _BPCS_WORDS.search(name) else None)


def _takes_credit(result: LopaResult, factor: Factor) -> bool:
    """A layer or modifier of 1 is listed to show that it was considered, and lowers nothing."""
    return not factor.left_out and (factor.value != 1 or factor is result.initiation[0] or factor is result.tolerable)


def _per_row(assessment: Assessment, field: str, say: Callable[[LopaResult], Iterable[str]]) -> Iterator[Observation]:
    for key, result in assessment.lopa.items():
        if said := list(say(result)):
            yield Observation(key, result.row.at(field), f"{key}: {'; '.join(said)}.", (result.row.sif,))


def _per_value(assessment: Assessment, say: Callable[[LopaResult, Factor], str]) -> Iterator[Observation]:
    """A value that many rows use is one finding, at the place where it is set."""
    found: dict[tuple[Location, str], tuple[dict[str, None], dict[str, None]]] = defaultdict(lambda: ({}, {}))
    for result in assessment.lopa.values():
        for factor in result.factors:
            if factor.value is not None and _takes_credit(result, factor) and (said := say(result, factor)):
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
    "categories-alike",
    "error",
    "Two rows of a SIF have categories that look like one misspelt. They are not summed, so the target may be too low.",
    "Spell the category one way, or define both under `tolerable_frequencies` in the criteria.",
)
def categories_alike(assessment: Assessment) -> Iterator[Observation]:
    for key, found in assessment.sifs.items():
        for first, second in alike_categories(assessment.study, found.target.rows):
            message = f"{first.id} has the category '{first.category}', and {second.id} '{second.category}'."
            yield Observation(second.id, second.at("category"), message, (key,))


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
        pairs += [(one, other.name, tuple(_tags(assessment, other))) for one, other in combinations(layers, 2)]
        for layer, other, tags in pairs:
            if shared := _shared(_tags(assessment, layer), tags):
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
        if sif and (shared := _shared(sif.tags, result.row.cause_tags)):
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
        kind = _layer_type(result, factor)
        if (limit := lowest.get(kind or "")) and 0 < (factor.value or 0) < limit.exact:
            return f"the {kind} layer {factor.name} has a PFD of {plain(factor.value)}, below {limit}"
        return ""

    return _per_value(assessment, say)


@rule(
    "sif-credit-too-high",
    "error",
    "Another SIF of the study is credited as a layer with a lower PFD or a higher SIL than its verification shows.",
    "Credit no more than that SIF achieves, or improve it.",
)
def sif_credit_too_high(assessment: Assessment) -> Iterator[Observation]:
    doubts = Doubts(assessment.study)
    for key, found in assessment.sifs.items():
        for row, text in doubts.overrated(found.target.rows, found.target.allocations):
            yield Observation(row.key, row.at(), f"{row.key}: {text}.", (key,))


def _bpcs_is_cause(result: LopaResult) -> bool:
    """By the library's `type`, or else by the row's words and tags."""
    if kind := result.initiation[0].type:
        return kind == "BPCS"
    row = result.row
    return bool(_BPCS_WORDS.search(fold(row.initiating_event))) or any(
        _CONTROL_TAG.match(fold(t)) for t in row.cause_tags
    )


@rule(
    "too-many-bpcs-layers",
    "error",
    "A row credits more BPCS layers than `most_bpcs_layers`; a BPCS cause counts as one of them.",
    "Remove a credit, or move a layer to an independent system.",
)
def too_many_bpcs_layers(assessment: Assessment) -> Iterator[Observation]:
    def say(result: LopaResult) -> Iterator[str]:
        names = [layer.name for layer in _credited(result) if _layer_type(result, layer) == "BPCS"]
        is_cause = _bpcs_is_cause(result)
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
        if factor is result.initiation[0] and 0 < (factor.value or 0) < lowest.exact * YEAR and _bpcs_is_cause(result):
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

    def say(result: LopaResult, factor: Factor) -> str:
        time = factor.layer.time_available if factor.layer and _layer_type(result, factor) == "alarm" else None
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
        is_alarm = _layer_type(result, factor) == "alarm"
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
            if _layer_type(result, f) in ("alarm", "procedure")
        ]
        for (one, first), (other, second) in combinations(human, 2):
            if first == second or not (first and second):
                yield f"{one} and {other} rely on one operator"

    return _per_row(assessment, "ipls", say)


@rule(
    "number-without-source", "warning", "A number in the LOPA has no source.", "Fill in Source where the number is set."
)
def number_without_source(assessment: Assessment) -> Iterator[Observation]:
    def say(_: LopaResult, factor: Factor) -> str:
        lacking = factor.value != factor.library and Statement.is_open(factor.source)
        return f"no source for {factor.name}" if lacking else ""

    return _per_value(assessment, say)


@rule(
    "better-than-library",
    "warning",
    "A number is more favourable than the company's library allows.",
    "Use the library's value, or justify this one in a waiver.",
)
def better_than_library(assessment: Assessment) -> Iterator[Observation]:
    def say(result: LopaResult, factor: Factor) -> str:
        own = factor.layer.pfd.exact if factor.layer and factor.layer.pfd else None
        library = max((value for value in (own, factor.library) if value is not None), default=None)
        if not factor.value or library is None:
            return ""
        better = factor.value > library if factor is result.tolerable else factor.value < library
        return f"{factor.name} is {plain(factor.value)} where the library has {plain(library)}" if better else ""

    return _per_value(assessment, say)
