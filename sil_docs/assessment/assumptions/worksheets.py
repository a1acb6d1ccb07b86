"""What a LOPA row takes in a SIF's favour, and the remarks on how the SIF's inputs were read."""

from collections.abc import Iterator, Mapping
from fractions import Fraction

from sil_docs.assessment.caveats import READING_ASSUMPTIONS, Assumption, AssumptionCode
from sil_docs.assessment.doubts.claims import condition_claims, layer_claims, place_of
from sil_docs.linking.categories import receptors_of
from sil_docs.linking.links import Cause, FactorLink, shared_tags
from sil_docs.model.display import listed, plain
from sil_docs.model.entry import Entry, Row
from sil_docs.model.inputs import Input
from sil_docs.model.location import Remark
from sil_docs.model.sif import Sif
from sil_docs.model.study import Study
from sil_docs.risk.lopa import Factor, LopaResult

# The most extreme values that company libraries hold.
RAREST_CAUSE = Fraction(1, 10**6)  # per year, for a pressure vessel that fails
LOWEST_PFD = Fraction(1, 10**3)  # for a blast wall
HIGHEST_USUAL_TOLERABLE = Fraction(1, 10)  # per year, for harm that needs first aid

# A cause that is this many times rarer than the tolerable frequency needs no SIF. If its row names a SIF all the same,
# the cause's frequency and the tolerable frequency were probably typed in each other's column.
SWAPPED_RATIO = 100


def about_row(result: LopaResult, sif: Sif | None) -> Iterator[Assumption]:
    """Every assumption of a LOPA row. `sif` is the SIF that the row sizes, if it has one."""
    yield from _unusual_values(result)
    yield from _unproven_layers(result)
    yield from _misplaced_values(result)
    if sif:
        yield from _mentioned_tags(result, sif)


def _unusual_values(result: LopaResult) -> Iterator[Assumption]:
    for factor in result.factors:
        if not factor.value or factor.exclusion:
            continue
        subject, at = place_of(factor, result)
        if text := _better_than_library(factor, factor.value, result):
            yield Assumption(AssumptionCode.BETTER_THAN_LIBRARY, subject, at, text)
        if text := _beyond_any_library(factor, factor.value, result):
            yield Assumption(AssumptionCode.LOPA_VALUE_IMPLAUSIBLE, subject, at, text)


def _better_than_library(factor: Factor, value: Fraction, result: LopaResult) -> str:
    """In words, how the value is better than that of the library or the layers table. Blank where it is not."""
    known_values = []
    if factor.link:
        known_values = [layer.pfd.exact for layer in factor.link.table_rows if layer.pfd]
    if factor.library is not None:
        known_values.append(factor.library)
    if not known_values:
        return ""
    library = max(known_values)
    # A higher tolerable frequency favours the SIF. For every other factor, a lower value does.
    is_better = value > library if factor is result.tolerable else value < library
    if not is_better:
        return ""
    return f"{factor.name} is {plain(value)} where the library has {plain(library)}"


def _beyond_any_library(factor: Factor, value: Fraction, result: LopaResult) -> str:
    """In words, how the value is outside what any company would use. Blank where it is not."""
    if factor.library is not None and value == factor.library:
        return ""  # a value from the company's own library is that company's decision
    if factor is result.frequency:
        if value < RAREST_CAUSE:
            return f"a cause at {plain(value)} per year is rarer than {plain(RAREST_CAUSE)}"
        tolerable = result.tolerable.value
        if result.row.sif and tolerable and SWAPPED_RATIO * value <= tolerable:
            return f"its frequency of {plain(value)} and its tolerable frequency of {plain(tolerable)} may be swapped"
    if factor is result.tolerable and HIGHEST_USUAL_TOLERABLE < value <= 1:  # above 1 it is a doubt
        return f"a tolerable frequency of {plain(value)} a year is above {plain(HIGHEST_USUAL_TOLERABLE)}"
    if factor.link and not factor.link.sifs and value < LOWEST_PFD:  # a SIF is checked against what it achieves
        return f"{factor.name} is {plain(value)}, which is below {plain(LOWEST_PFD)}"
    return ""


def _unproven_layers(result: LopaResult) -> Iterator[Assumption]:
    """Layers that take credit, although the study lacks what is needed to check it."""
    for claim in layer_claims(result, result.links):
        link = claim.link
        has_time_available = any(layer.time_available for layer in link.table_rows)
        if link.counts_as("alarm") and not has_time_available:
            text = f"{link.name} has no Time available"
            yield Assumption(AssumptionCode.OPERATOR_TIME_UNKNOWN, claim.subject, claim.at, text)
        if _may_fail_with_the_cause(link, result.links.cause):
            text = f"{link.name} and the cause are both in the BPCS, and no tag shows that they are separate"
            yield Assumption(AssumptionCode.BPCS_LAYER_WITHOUT_TAGS, claim.subject, claim.at, text)
        if link.is_outside_sif and not link.has_equipment:
            text = f"{link.name} is no SIF of this study, so its credit and its independence are not checked"
            yield Assumption(AssumptionCode.SIF_CREDIT_UNVERIFIED, claim.subject, claim.at, text)


def _may_fail_with_the_cause(layer: FactorLink, cause: Cause) -> bool:
    """Whether both are in the BPCS, and one of them is not tied to a particular loop."""
    cause_is_the_whole_bpcs = "BPCS" in cause.failed_systems and not cause.failed
    if cause_is_the_whole_bpcs:
        return layer.counts_as("BPCS") or layer.is_bpcs_alarm
    layer_is_identified = layer.exact_row is not None or layer.has_equipment or layer.is_tag
    return layer.counts_as("BPCS") and cause.is_bpcs and not layer_is_identified


def _misplaced_values(result: LopaResult) -> Iterator[Assumption]:
    """Values that would be sound in another row or column, such as Occupancy in a row about the environment."""
    code = AssumptionCode.LOPA_VALUE_MISPLACED
    row = result.row
    if _harms_no_people(row.category):
        for claim in condition_claims(result):
            if _is_own_modifier_about_people(claim.link):
                text = f"{claim.link.name} is about people, and is credited for {row.category}"
                yield Assumption(code, row.id, row.at(), text)
    if row.count and row.count.exact < 1 and not row.count.unit:
        text = f"its Count of {row.count} is below 1, and lowers the frequency"
        yield Assumption(code, row.id, row.at(), text)
    for claim in layer_claims(result, result.links):
        if claim.link.is_good_practice:
            text = f"{claim.link.name} is credited as a layer, and stops no event by itself"
            yield Assumption(code, row.id, row.at(), text)
    frequency = result.frequency
    per = result.links.cause.per
    if per and not row.count and frequency.is_typed and frequency.value == frequency.library:
        text = f"its Frequency is taken as per year, and the library gives the same number per {per}"
        yield Assumption(code, row.id, row.at(), text)


def _harms_no_people(category: str) -> bool:
    """Whether the name of a category says what is harmed, and that is not people."""
    receptors = receptors_of(category)
    return bool(receptors) and receptors.isdisjoint({"people", "the public"})


def _is_own_modifier_about_people(link: FactorLink) -> bool:
    """Whether a modifier is about people, and is the row's own rather than an entry of the library."""
    return link.modifier in ("presence", "harm") and link.library_entry is None


def _mentioned_tags(result: LopaResult, sif: Sif) -> Iterator[Assumption]:
    """Tags of the SIF that the text of the cause names, and that are taken to work."""
    row = result.row
    mentioned = shared_tags(result.links.cause.taken_to_work, sif.tags)
    if mentioned:
        text = f"its cause mentions {listed(mentioned)}, which is taken to work because Cause tags does not list it"
        yield Assumption(AssumptionCode.CAUSE_MENTIONS_SIF_TAG, row.id, row.at("initiating_event"), text)


def remarks_on_inputs(study: Study, inputs: frozenset[Input]) -> Iterator[Assumption]:
    """The remarks that `remarks_on` gives, as assumptions."""
    for remark in remarks_on(study, inputs):
        text = remark.message.removesuffix(".")
        yield Assumption(AssumptionCode(remark.code), "", remark.location, text)


def remarks_on(study: Study, inputs: frozenset[Input]) -> Iterator[Remark]:
    """The remarks on how these inputs were read, such as a column kept as text or a number with two readings."""
    remarks = [remark for remark in study.remarks if remark.code in READING_ASSUMPTIONS]
    if not remarks:
        return
    lines, columns = _lines_and_columns(study, inputs, {remark.location.file for remark in remarks})
    for remark in remarks:
        file = remark.location.file
        if remark.code == "column-not-used":
            if (file, remark.subject) in columns:
                yield remark
        elif (file, remark.location.line) in lines:
            yield remark


def _lines_and_columns(
    study: Study, inputs: frozenset[Input], files: set[str]
) -> tuple[set[tuple[str, int]], set[tuple[str, str]]]:
    """In these files, the lines of these inputs, and the further columns in which they have a cell."""
    lines: set[tuple[str, int]] = set()
    columns: set[tuple[str, str]] = set()
    for one_input in inputs:
        entry = _entry_of(one_input, study)
        if entry is None:
            continue
        file = entry.at().file
        if isinstance(entry, Sif):  # only a SIF may be written in several files
            lines |= entry.origin.lines_of(*one_input.path)
        elif file in files:
            lines.update(line for line in entry.origin.lines_of(*one_input.path) if line[0] == file)
        if isinstance(entry, Row | Sif):
            columns.update((file, header) for header in entry.extra)
    return lines, columns


def _entry_of(one_input: Input, study: Study) -> Entry | None:
    """The row, the SIF or the settings that an input stands in. None where the study has no such entry."""
    source = getattr(study, one_input.source, None)  # a table such as `study.lopa`, or an entry such as the settings
    entry = source.get(one_input.id) if isinstance(source, Mapping) else source
    if isinstance(entry, Entry):
        return entry
    return None
