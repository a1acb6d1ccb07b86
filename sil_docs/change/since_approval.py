"""What has changed since an approval, in words. The approval stores only the start of a long text."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import NamedTuple

from sil_docs.change.items import SHARED
from sil_docs.change.marked_words import in_context, is_short, visible_changes
from sil_docs.model.word_changes import Stretch

Stored = Mapping[str, Mapping[str, str]]  # per item and field, the digest and the text of its value

_STORED_LENGTH = 100  # in both schemes. A longer text is cut, and ends with the sign below
_CUT = "…"


class ChangeSince(NamedTuple):
    item: str
    words: list[Stretch]
    is_whole: bool  # the SIF has come to rest on the item, or no longer does
    is_cut: bool = False  # only the opening words could be compared
    has_both_values: bool = False  # a field had one value when it was approved, and has another now


def changes_since(approved: Stored, now: Stored, sif: str, existing: Collection[str]) -> Iterator[ChangeSince]:
    """`existing` names the items that the study still has, whether the SIF rests on them or not."""
    shared = {key.kind for key in SHARED}
    for item in dict.fromkeys((*now, *approved)):
        olds = approved.get(item, {})
        news = now.get(item, {})
        if item not in shared and not (olds and news):
            text = f"{item} was added" if news else _lost(item, sif, existing)
            yield ChangeSince(item, [Stretch(text)], is_whole=True)
            continue
        for field in dict.fromkeys((*news, *olds)):
            old_digest, _, old_text = olds.get(field, "").partition(" ")
            new_digest, _, new_text = news.get(field, "").partition(" ")
            if old_digest != new_digest:
                words = [Stretch(f"{item}, {field}: "), *_values(old_text, new_text)]
                has_both_values = bool(old_digest and new_digest)
                is_whole = item in shared and not has_both_values
                yield ChangeSince(item, words, is_whole, _is_cut(old_text) or _is_cut(new_text), has_both_values)


def cut_notes(changes: Iterable[ChangeSince], sif: str) -> Iterator[str]:
    if any(change.is_cut for change in changes):
        yield (
            "An approval stores only the opening words of a long text, so more may have changed there. "
            f"The command sil-docs history --sif {sif} marks every changed word."
        )


def _lost(item: str, sif: str, existing: Collection[str]) -> str:
    is_a_name = item.startswith("name ")  # in a text; it has no row that could be removed
    return f"{sif} no longer rests on {item}" if item in existing or is_a_name else f"{item} was removed"


def _values(old: str, new: str) -> list[Stretch]:
    if not (old and new):
        return [Stretch(f"{old or 'not given'} → {new or 'not given'}")]
    if not (_is_cut(old) or _is_cut(new)):
        if old == new:
            return [Stretch(f"changed, though its words are still “{new}”")]
        return [Stretch(f"{old} → {new}")] if is_short(old, new) else in_context(visible_changes(old, new))
    if old == new:
        return [Stretch("changed beyond its opening words")]
    return _of_the_openings(old, new)


def _is_cut(text: str) -> bool:
    return len(text) == _STORED_LENGTH and text.endswith(_CUT)


def _of_the_openings(old: str, new: str) -> list[Stretch]:
    """An edit moves the place of the cut, so the last words may differ although nobody touched them."""
    stretches = visible_changes(_whole_words(old), _whole_words(new))
    last_alike = max((number for number, stretch in enumerate(stretches) if not stretch.mark), default=0)
    if any(stretch.mark for stretch in stretches[:last_alike]):
        stretches = stretches[: last_alike + 1]
    elif not any(stretch.mark for stretch in stretches):  # they differ within the word that is cut
        return in_context(visible_changes(old, new))
    shortened = in_context(stretches)
    return shortened if shortened[-1].text.endswith(_CUT) else [*shortened, Stretch(f" {_CUT}")]


def _whole_words(text: str) -> str:
    if not _is_cut(text):
        return text
    return text.rpartition(" ")[0] or text.removesuffix(_CUT)
