"""The changed fields and texts in the review of a change: parts/review.html.jinja."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from markupsafe import Markup, escape

from sil_docs.assessment.requirements import Requirement
from sil_docs.change import wording
from sil_docs.change.changes import Change, Place, Whole, item_name
from sil_docs.change.diff import Difference
from sil_docs.change.facts import Fact
from sil_docs.change.items import Key
from sil_docs.change.marked_words import visible_changes
from sil_docs.model.display import counted
from sil_docs.model.location import Location
from sil_docs.model.study import Study
from sil_docs.model.word_changes import Mark, Stretch
from sil_docs.publishing.cells import BLANK, at, status
from sil_docs.publishing.change_rows import field_name, one_for_each_row
from sil_docs.publishing.links import Hyperlinks
from sil_docs.publishing.marked_prose import Written, marked_prose
from sil_docs.publishing.marks import TAGS, marked, marked_lines
from sil_docs.publishing.pictures import data_address, picture_html
from sil_docs.publishing.prose import Prose

HTML = Hyperlinks({})  # the file stands alone, so no id has a page to lead to
_PROSE_KINDS = ("srs", "note")


@dataclass(frozen=True)
class ChangeLine:
    item: Markup
    field: str
    change: Markup
    at: Markup


@dataclass(frozen=True)
class RequirementChange:
    label: str
    id: str
    text: Markup
    basis: str
    open_mark: Markup
    at: Markup


@dataclass(frozen=True)
class SharedText:
    """A requirement in srs.yaml, or a note. It is shown once, however many SIFs rest on it."""

    name: str
    applies_to: Markup
    text: Markup
    at: Markup


def is_shared_text(change: Change) -> bool:
    return change.key.kind in _PROSE_KINDS


def shared_changes(changes: Sequence[Change]) -> list[Change]:
    """A picture that is new to a note, or gone from it, is shown in the note's text and not again by itself."""
    reworded = {change.key for change in changes if change.key.kind == "note" and change.path == ("text",)}

    def is_in_the_text(change: Change) -> bool:
        return change.key in reworded and not (change.old and change.new) and bool(_pictures(change))

    return [change for change in changes if is_shared_text(change) and not is_in_the_text(change)]


def _at(change: Change) -> Markup:
    return at(change.new.at) if change.new else BLANK


def _text(fact: Fact | None) -> str:
    return fact.text if fact else ""


def _written(study: Study | None, text: str, place: Location | None, *, is_chapter: bool = False) -> Written:
    prose = Prose(HTML.tag_url, study.pictures if study else ())
    return Written(text, prose.chapter(text, place) if is_chapter and place else prose(text, place))


def _pictures(change: Change) -> Markup:
    """The picture before and after. Blank for any other change."""
    paragraphs = []
    for mark, fact in (("removed", change.old), ("added", change.new)):
        if fact and fact.picture:
            picture = picture_html(fact.picture, f"The {mark} picture", address=data_address)
            paragraphs.append(Markup("<p><{0}>{1} {2}</{0}></p>").format(TAGS[mark], fact.text, picture))
    return BLANK.join(paragraphs)


def change_lines(changes: Iterable[Change]) -> list[ChangeLine]:
    """An item that was added or removed is one line, with all that it says."""
    by_item: dict[Key, list[Change]] = defaultdict(list)
    for change in changes:
        by_item[change.key].append(change)
    lines = []
    for key, own in by_item.items():
        item = HTML.text(item_name(key))
        if key.kind == "approval" or (key.kind == "change" and own[0].whole is Whole.ADDED):
            # Fingerprints tell a reader nothing, and a new record is printed in full in its own chapter.
            lines.append(ChangeLine(item, "", HTML.lines(wording.sentences(own)), _at(own[0])))
        elif own[0].whole:
            lines.append(ChangeLine(item, own[0].whole, _whole_item(own), _at(own[0])))
        else:
            lines += [ChangeLine(item, change.label, _value(change), _at(change)) for change in one_for_each_row(own)]
    return lines


def _whole_item(changes: Sequence[Change]) -> Markup:
    mark: Mark = "added" if changes[0].whole is Whole.ADDED else "removed"
    fields = [
        [Stretch(f"{field_name(change)}: "), Stretch(_text(change.new or change.old), mark)] for change in changes
    ]
    return marked_lines(HTML, fields)


def _value(change: Change) -> Markup:
    if wording.is_rename(change):
        return HTML.lines(wording.sentences([change]))
    return _pictures(change) or marked(HTML, wording.marked_value(change))


def requirement_changes(
    olds: Mapping[str, Requirement], news: Mapping[str, Requirement], difference: Difference
) -> Iterator[tuple[str, RequirementChange]]:
    """By key, the fields of one SIF that read otherwise now. A text that it goes on inheriting is a shared text."""
    for key in {**news, **olds}:
        old = olds.get(key)
        new = news.get(key)
        sides = [side for side in (old, new) if side]
        if _wording(old) == _wording(new) or not any(side.lines or side.relied_on for side in sides):
            continue
        if all(side.basis == "inherited" for side in sides) and _relied_on(old) == _relied_on(new):
            continue
        bases = [side.basis or "not given" for side in sides]
        change = RequirementChange(
            label=sides[-1].field.label,
            id=sides[-1].id,
            text=_requirement_text(old, new, difference),
            basis=wording.moved(bases[0], bases[-1]),
            open_mark=status("open") if new and new.state == "open" else BLANK,
            at=at(new.at) if new else BLANK,
        )
        yield key, change


def _wording(requirement: Requirement | None) -> object:
    return requirement and (requirement.basis, requirement.state, requirement.lines, requirement.relied_on)


def _relied_on(requirement: Requirement | None) -> tuple[str, ...]:
    return requirement.relied_on if requirement else ()


def _requirement_text(old: Requirement | None, new: Requirement | None, difference: Difference) -> Markup:
    before = "\n".join(old.lines) if old else ""
    after = "\n".join(new.lines) if new else ""
    if any(side and side.basis == "derived" for side in (old, new)):
        return _plain_text(before, after)
    was = _written(difference.old, before, old.at if old else None)
    now = _written(difference.new, after, new.at if new else None)
    return marked_prose(HTML, was, now) + _plain_text("\n".join(_relied_on(old)), "\n".join(_relied_on(new)))


def _plain_text(old: str, new: str) -> Markup:
    return Markup("<p>{}</p>").format(marked(HTML, visible_changes(old, new))) if old or new else BLANK


def shared_texts(difference: Difference) -> list[SharedText]:
    sifs: dict[Place, list[str]] = defaultdict(list)
    for impact in difference.impacts:
        for change in filter(is_shared_text, impact.changes):
            sifs[change.place].append(impact.sif)
    texts = []
    for change in _with_retitled_notes_paired(shared_changes(difference.changes)):
        text = _shared_text(change, difference)
        applies_to = _applies_to(sifs[change.place], difference)
        texts.append(SharedText(name_of_text(change, difference), applies_to, text, _at(change)))
    return texts


def _shared_text(change: Change, difference: Difference) -> Markup:
    if pictures := _pictures(change):
        return pictures
    is_chapter = change.key.kind == "note" or change.path == ("chapters", "scope")
    old = _written(difference.old, _text(change.old), change.old.at if change.old else None, is_chapter=is_chapter)
    new = _written(difference.new, _text(change.new), change.new.at if change.new else None, is_chapter=is_chapter)
    if not (old.text or new.text):
        return Markup("<p>It has no text.</p>")
    return marked_prose(HTML, old, new)


def _with_retitled_notes_paired(changes: Sequence[Change]) -> Iterator[Change]:
    """A note is known by its title, so one with a new title comes as removed and added. Its file pairs the two."""
    removed = {(change.old.at.file, change.path): change for change in changes if change.whole and change.old}
    added = {(change.new.at.file, change.path) for change in changes if change.whole and change.new}
    for change in changes:
        fact = change.new or change.old
        place = (fact.at.file if fact else "", change.path)
        if not (change.whole and place in removed and place in added):
            if not (change.whole and change.path == ("title",)):  # the name of the text holds its title
                yield change
        elif change.new and _text(removed[place].old) != change.new.text:
            yield replace(change, old=removed[place].old, whole=None)


def name_of_text(change: Change, difference: Difference) -> str:
    whole = f" ({change.whole})" if change.whole else ""
    if change.key.kind == "note":
        part = "" if change.path == ("text",) else f", {change.label}"
        return f"Note: {change.key.id}{part}{whole}"
    if field := difference.study.srs.fields.get(change.path[0]):
        return ", ".join([f"{field.label} (inherited)", *change.path[1:]])
    chapter, *keys = change.path[1:] if change.path[0] == "chapters" else change.path
    return ": ".join([chapter.replace("_", " ").capitalize(), *keys])


def _applies_to(sifs: Sequence[str], difference: Difference) -> Markup:
    if not sifs:
        return escape("No SIF rests on it.")
    if len(sifs) > 2 and difference.after and set(sifs) == set(difference.after.sifs):
        return escape(f"It applies to all {counted(len(sifs), 'SIF')}.")
    return HTML.text(f"It applies to {', '.join(sifs)}.")
