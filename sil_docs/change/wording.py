"""Changes and their consequences in the field's words."""

from collections import defaultdict
from collections.abc import Iterable
from os.path import commonprefix

from sil_docs.assessment.part_results import at_least
from sil_docs.assessment.verification import Verification
from sil_docs.change.changes import Change, item_name
from sil_docs.change.diff import Difference, Impact
from sil_docs.change.facts import Fact
from sil_docs.change.items import SHARED, Key
from sil_docs.change.marked_words import in_context, is_short, visible_changes
from sil_docs.change.possible_renames import PossibleRename
from sil_docs.change.renames import NAME_FIELDS
from sil_docs.model.display import plain, scientific
from sil_docs.model.word_changes import Stretch

_LONGEST = 160


def _text(fact: Fact | None) -> str:
    return " ".join(fact.text.split()) if fact else "not given"


def _cut(text: str, start: int) -> str:
    before = "…" if start else ""
    after = "…" if len(text) > start + _LONGEST else ""
    return before + text[start : start + _LONGEST] + after


def _sentence(change: Change) -> str:
    if change.whole:
        return f"{item_name(change.key)} {change.whole}"
    if is_rename(change):
        return f"{item_name(change.key._replace(id=_text(change.old)))} renamed to {_text(change.new)}"
    return f"{item_name(change.key)}, {_field_and_values(change)}"


def _field_and_values(change: Change) -> str:
    """As JSON has it: a long text is cut to the place where the two begin to differ. People are shown `marks`."""
    old = _text(change.old)
    new = _text(change.new)
    start = 0
    if max(len(old), len(new)) > _LONGEST:
        start = max(0, len(commonprefix([old, new])) - 30)  # noqa: RUF071
    return f"{change.label}: {_cut(old, start)} → {_cut(new, start)}"


def sentences(changes: Iterable[Change]) -> list[str]:
    """An item that was added or removed is one sentence, not one for each field. So is a new signature."""
    changes = list(changes)
    signed: dict[tuple[Key, str], dict[str, str]] = defaultdict(dict)  # by approval and number, the new fields
    for change in changes:
        if change.key.kind == "approval" and change.path[0] == "signatures" and change.old is None:
            signed[change.key, change.path[1]][change.path[2]] = _text(change.new)
    whole = {place: fields for place, fields in signed.items() if "by" in fields}
    approved = {key for key, _ in whole}
    texts = []
    for change in changes:
        if change.path[0] == "signatures" and (change.key, change.path[1]) in whole:
            fields = whole[change.key, change.path[1]]
            texts.append(f"{change.key.id} signed by {fields['by']} as {fields['role']}, dated {fields['date']}")
        elif change.path[0] == "signatures" or change.key not in approved:
            texts.append(_sentence(change))  # the rest of an approval is written anew with each signature
    return list(dict.fromkeys(texts))


def possible_rename(rename: PossibleRename) -> str:
    differences = "; ".join(_field_and_values(change) for change in rename.differences)
    opening = _may_be_renamed(rename)
    return f"{opening} They differ in {differences}" if differences else f"{opening} They are alike."


def _may_be_renamed(rename: PossibleRename) -> str:
    return f"{item_name(rename.old)} may have been renamed to {rename.new.id}."


def marks(difference: Difference) -> dict[str, list[Stretch]]:
    """By each sentence that holds a long text, the same sentence with each changed place marked."""
    by_sentence = {}
    for change in difference.changes:
        if not (change.whole or is_rename(change) or _reads_at_a_glance(change)):
            opening = Stretch(f"{item_name(change.key)}, {change.label}: ")
            by_sentence[_sentence(change)] = [opening, *_places(change)]
    for rename in difference.possible_renames:
        if not all(map(_reads_at_a_glance, rename.differences)):
            stretches = [Stretch(f"{_may_be_renamed(rename)} They differ in ")]
            for change in rename.differences:
                stretches += [Stretch(f"{change.label}: "), *_places(change), Stretch("; ")]
            by_sentence[possible_rename(rename)] = stretches[:-1]
    return by_sentence


def is_rename(change: Change) -> bool:
    return not change.whole and change.path == NAME_FIELDS.get(change.key.kind)


def _reads_at_a_glance(change: Change) -> bool:
    old = _text(change.old)
    new = _text(change.new)
    return old != new and is_short(old, new)


def _places(change: Change) -> list[Stretch]:
    stretches = marked_value(change)
    return in_context(stretches) if any(stretch.mark for stretch in stretches) else stretches


def marked_value(change: Change) -> list[Stretch]:
    """A short value before and after, or a long one whole, with its changed words marked."""
    old = _text(change.old)
    new = _text(change.new)
    if old == new:
        return [Stretch("changed, though its words are the same")]
    if is_short(old, new):
        return [Stretch(f"{old} → {new}")]
    if change.old is None:
        return [Stretch(f"{old} → "), Stretch(new, "added")]
    if change.new is None:
        return [Stretch(old, "removed"), Stretch(f" → {new}")]
    return visible_changes(old, new)


def causes(impact: Impact, renames: Iterable[PossibleRename] = ()) -> list[str]:
    """The changes that reach a SIF. Where none does directly, what it has come to rest on or no longer does."""
    if impact.changes:
        reached = {change.key for change in impact.changes}
        return [possible_rename(rename) for rename in renames if rename.new in reached] + sentences(impact.changes)
    return what_it_rests_on(impact) or ["Neither of the merged branches gives this result alone"]


def what_it_rests_on(impact: Impact) -> list[str]:
    gained = [f"It now rests on {_part_of(key)}" for key in impact.gained]
    lost = [f"It no longer rests on {_part_of(key)}" for key in impact.lost]
    return gained + lost


def _part_of(key: Key) -> str:
    return f"a part of {key.kind}.yaml" if key in SHARED else item_name(key)


def figure(verification: Verification | None) -> str:
    """The PFDavg, or the PFH with its unit."""
    if verification is None:
        return "–"
    number = at_least(verification, scientific(verification.figure, beside=verification.target.limit))
    return number if verification.sif.low_demand else f"{number} /h"


def target(verification: Verification | None) -> str:
    if verification is None:
        return "–"
    required = verification.target
    if required.sil is None:
        return "unknown"
    return f"SIL {required.sil}, RRF {plain(required.rrf)}" if required.rrf else f"SIL {required.sil}"


def achieved(verification: Verification | None) -> str:
    if verification is None:
        return "–"
    return f"SIL {verification.achieved_sil}" if verification.achieved_sil else "unknown"


def verdicts(impact: Impact) -> tuple[str, str]:
    """Before and after."""
    before = impact.old.verdict if impact.old else "new"
    if impact.new:
        return before, impact.new.verdict
    gone = "retired" if impact.is_retired else "deleted"
    return before, f"{gone}, and still needed" if impact.still_needed else gone


def moved(before: str, after: str) -> str:
    """Both values with an arrow, or one where they are equal."""
    return after if before == after else f"{before} → {after}"
