"""Which tags fail in the cause of a row."""

from collections.abc import Iterable, Iterator

from sil_docs.linking.cause_wording import Role, names_a_control_loop, roles_in_cause
from sil_docs.linking.likeness import entry_to_compare, is_nearly
from sil_docs.linking.links import Cause, NameLink
from sil_docs.linking.matcher import contains_name
from sil_docs.linking.names import library_name
from sil_docs.linking.system_wording import failed_sifs, failed_systems
from sil_docs.linking.vocabulary import Vocabulary
from sil_docs.model.allocation import ScenarioWithCause
from sil_docs.model.entry import Entry
from sil_docs.model.hazop import HazopRow
from sil_docs.model.lopa import LopaRow, Scenario


def bind_cause(row: Scenario, vocabulary: Vocabulary) -> Cause:
    """The cause as the row's own cells give it. `rows` adds what the row's HAZOP rows say."""
    failed = called_failed(row, "scenario", vocabulary)
    if not isinstance(row, LopaRow | ScenarioWithCause):
        return Cause(failed=tuple(failed))
    for link in vocabulary.listed_tags(row.cause_tags, row.at("cause_tags")):
        failed += [link, *vocabulary.instruments_of_loop(link)]

    already_failed = {link.key for link in failed}
    taken_to_work = []
    field = "initiating_event" if isinstance(row, LopaRow) else "cause"
    for link, role in _tags_with_roles(row, field, vocabulary):
        if role is Role.MENTIONED or link.key in already_failed:
            continue
        # Where Cause tags is filled in, the engineer has said what fails.
        if role is Role.UNCLEAR and row.cause_tags:
            taken_to_work.append(link)
        else:
            failed.append(link)

    text = cause_text(row)
    events = vocabulary.criteria.initiating_events
    event = library_name(events, text) if isinstance(row, LopaRow) else None
    stated_type = events[event].type if event else None
    return Cause(
        failed=tuple(dict.fromkeys(failed)),
        taken_to_work=tuple(dict.fromkeys(taken_to_work)),
        event=event,
        is_bpcs=_is_bpcs(stated_type, text, row.cause_tags),
        resembles=None if event else entry_to_compare(events, text),
        per=events[event].per if event else "",
        failed_systems=frozenset() if row.cause_tags else failed_systems(text),
        failed_sifs=failed_sifs(text, vocabulary.sifs_in(text)),
    )


def bind_cause_of_hazard(hazard: HazopRow, vocabulary: Vocabulary) -> Cause:
    """What the Cause of a HAZOP row plainly calls failed."""
    return Cause(
        failed=tuple(called_failed(hazard, "cause", vocabulary)),
        failed_systems=failed_systems(hazard.cause),
        failed_sifs=failed_sifs(hazard.cause, vocabulary.sifs_in(hazard.cause)),
    )


def cause_text(row: Scenario) -> str:
    """The row's Initiating event or Cause. It is blank for a method that has neither."""
    if isinstance(row, LopaRow):
        return row.initiating_event
    if isinstance(row, ScenarioWithCause):
        return row.cause
    return ""


def tells_the_cause_of(row: Scenario, hazard: HazopRow) -> bool:
    """Whether the row's cause is worded like that of the HAZOP row."""
    text = cause_text(row)
    return is_nearly(text, hazard.cause) or contains_name(hazard.cause, text)


def called_failed(entry: Entry, field: str, vocabulary: Vocabulary) -> list[NameLink]:
    """The tags that the text in a field plainly calls failed, as in "PT-1 reads low"."""
    return [link for link, role in _tags_with_roles(entry, field, vocabulary) if role is Role.FAILED]


def _tags_with_roles(entry: Entry, field: str, vocabulary: Vocabulary) -> Iterator[tuple[NameLink, Role]]:
    text: str = getattr(entry, field, "")
    for mention, role in roles_in_cause(text, vocabulary.tags_in(text)):
        link = NameLink(mention.id, mention.match, entry.at(field))
        yield link, role
        for instrument in vocabulary.instruments_of_loop(link):
            yield instrument, role


def _is_bpcs(stated_type: str | None, text: str, cause_tags: Iterable[str]) -> bool:
    """The type in the library decides. Without one, the text or a tag such as PIC-101 does."""
    if stated_type:
        return stated_type == "BPCS"
    return names_a_control_loop(text) or any(names_a_control_loop(tag) for tag in cause_tags)
