"""The list of changes that follows the cover of a marked document."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from sil_docs.assessment.verification import Verification
from sil_docs.change import wording
from sil_docs.change.changes import Change, Place, Whole, item_name
from sil_docs.change.facts import Fact
from sil_docs.change.items import HISTORY_KINDS, Key
from sil_docs.change.marked_words import in_context
from sil_docs.model.display import counted, listed
from sil_docs.model.word_changes import Mark, word_changes
from sil_docs.publishing.change_rows import as_one, field_name, row_places, without_markdown
from sil_docs.publishing.colours import HEADER_GROUND
from sil_docs.publishing.documents.blocks import (
    Block,
    Heading,
    Paragraph,
    Table,
    TableCell,
    TableRow,
    TextRun,
    printable,
)
from sil_docs.publishing.documents.marking.base import Base
from sil_docs.publishing.documents.marking.records import RecordLine, record_lines
from sil_docs.publishing.report import StudyReport

_MOST_FIELDS = 8  # of a SIF or an approval that is added or removed as a whole
_MOST_NAMES = 12
_LONGEST_FIELD = 240  # characters
_UNNUMBERED = 4  # the first level of heading that has no number
_KEY = [
    TextRun("New text is underlined", mark="added"),
    TextRun(", and "),
    TextRun("removed text is struck through", mark="removed"),
    TextRun(
        ". A bar in the margin stands beside each change. A changed drawing is shown as it was, and then as it is."
    ),
]


def change_list(report: StudyReport, base: Base, remarks: Sequence[str], *, only_key: bool = False) -> list[Block]:
    """It is of the whole study, so it may list a change that this document does not print.

    `remarks` say what the marks of this document cannot. With `only_key`, the list is left to the first volume.
    """
    blocks: list[Block] = [_line(f"This document is marked against {base.name}. {_days(report, base)}".strip())]
    blocks += [_line(note, bold=True) for note in (*base.notes, *remarks)]
    blocks.append(Paragraph(_KEY))
    if only_key:
        return [*blocks, _line("Volume 1 lists the changes of the whole study.", bold=True)]
    if not base.difference.changes:
        blocks.append(_line("Nothing in the study has changed."))
    headers = ("SIF", "Verdict", "Required", "Achieved", "PFDavg or PFH")
    blocks += _table("Effect on the SIFs", headers, _effects(report, base))
    headers = ("What changed", "Was", "Is now", "SIFs affected", "MOC record")
    blocks += _table("Changes to the study", headers, _change_rows(report, base))
    blocks += _table("New records, and approvals", ("Kind", "What is new"), _new_records(base))
    return blocks


def _days(report: StudyReport, base: Base) -> str:
    then = base.site.report.assessment.as_of
    now = report.assessment.as_of
    if then == now:
        return ""
    return f"That version is judged as of {then} and this one as of {now}, so a state can differ without any edit."


def _line(text: str, *, bold: bool = False, small: bool = False) -> Paragraph:
    return Paragraph([TextRun(printable(text), bold=bold, small=small)])


def _table(caption: str, headers: Sequence[str], rows: Iterable[Sequence[list[Block]]]) -> list[Block]:
    body = [TableRow([TableCell(blocks) for blocks in row]) for row in rows]
    if not body:
        return []
    head = TableRow([TableCell([_line(header, bold=True)], fill=HEADER_GROUND) for header in headers])
    return [Heading(_UNNUMBERED, caption), Table([head], body, ("full",))]


def _effects(report: StudyReport, base: Base) -> Iterator[list[list[Block]]]:
    """Each result as its own document prints it. So a verdict that only time has changed is listed too."""
    renames = base.difference.renames
    olds = {renames.sif(key): sif.verification for key, sif in base.site.report.assessment.sifs.items()}
    news = {key: sif.verification for key, sif in report.assessment.sifs.items()}
    impacts = {impact.sif: impact for impact in base.difference.impacts}
    for sif in {**impacts, **news}:
        before = _results(olds.get(sif))
        after = _results(news.get(sif))
        if sif in impacts:
            was, now = wording.verdicts(impacts[sif])
            before[0] = before[0] or was
            after[0] = after[0] or now
        elif before == after:
            continue
        cells: list[list[Block]] = [[_line(sif)]]
        cells += [[_line(wording.moved(old, new), bold=old != new)] for old, new in zip(before, after, strict=True)]
        yield cells


def _results(result: Verification | None) -> list[str]:
    return [result.verdict if result else "", wording.target(result), wording.achieved(result), wording.figure(result)]


def _is_new_record(change: Change) -> bool:
    """Adding evidence or a signature is no modification. Editing or removing evidence is."""
    if change.key.kind == "approval":
        return change.whole is not Whole.REMOVED
    return change.key.kind in HISTORY_KINDS and change.key.kind != "change" and change.whole is Whole.ADDED


def _change_rows(report: StudyReport, base: Base) -> Iterator[list[list[Block]]]:
    """One row for each field, or one for an item that came or went as a whole."""
    affected: dict[Place, list[str]] = defaultdict(list)
    for impact in base.difference.impacts:
        for change in impact.changes:
            affected[change.place].append(impact.sif)
    rows: dict[Key | Place, list[Change]] = defaultdict(list)
    places = row_places(base.difference.changes)
    for change in base.difference.changes:
        if not _is_new_record(change):
            rows[change.key if change.whole else places[change.place]].append(change)
    # What reaches a SIF comes first.
    for changes in sorted(rows.values(), key=lambda row: not any(affected[change.place] for change in row)):
        first = changes[0] if changes[0].whole else as_one(changes, places[changes[0].place])
        sifs = sorted({sif for change in changes for sif in affected[change.place]})
        what: list[Block] = [_line(item_name(first.key), bold=True), _line(first.whole or field_name(first))]
        was, now = _whole_values(changes) if first.whole else _values(first)
        yield [what, was, now, [_line(_names(sifs, report))], _records(changes, sifs, report, base)]


def _names(sifs: list[str], report: StudyReport) -> str:
    if len(sifs) > _MOST_NAMES and set(sifs) == set(report.assessment.sifs):
        return f"All {len(sifs):,}"
    return listed(sifs, len(sifs)) or "none"


def _text(fact: Fact | None) -> str:
    return " ".join(without_markdown(printable(fact.text)).split()) if fact else ""


def _values(change: Change) -> tuple[list[Block], list[Block]]:
    """The old and the new value, each with the words marked that the other lacks."""
    if _text(change.old) == _text(change.new) != "":  # as when a step is indented
        return [_line("The same words")], [_line("Other line breaks or spaces")]
    stretches = word_changes(_text(change.old), _text(change.new))
    if len(stretches) > 1:
        stretches = in_context(stretches)

    def side(fact: Fact | None, own: Mark) -> list[Block]:
        if not _text(fact):
            return [Paragraph([TextRun("not given", italic=True)])]
        kept = [stretch for stretch in stretches if stretch.mark in ("", own)]
        return [Paragraph([TextRun(text, mark=mark) for text, mark in kept])]

    return side(change.old, "removed"), side(change.new, "added")


def _whole_values(changes: Sequence[Change]) -> tuple[list[Block], list[Block]]:
    fields: list[Block] = []
    most = _MOST_FIELDS if changes[0].key.kind in ("sif", "approval") else len(changes)
    for change in changes[:most]:
        value = _text(change.old or change.new)
        if len(value) > _LONGEST_FIELD:  # cut at a space, so that no number loses a digit
            value = value[:_LONGEST_FIELD].rsplit(" ", 1)[0] + " …"
        fields.append(_line(f"{field_name(change)}: {value}"))
    if len(changes) > most:
        fields.append(_line(f"and {counted(len(changes) - most, 'further field')}"))
    absent: list[Block] = [Paragraph([TextRun("not in the study", italic=True)])]
    return (absent, fields) if changes[0].whole is Whole.ADDED else (fields, absent)


def _records(changes: Sequence[Change], sifs: Sequence[str], report: StudyReport, base: Base) -> list[Block]:
    """For each commit that made the change, its records and then the commit."""
    if base.steps is None:
        return [_line("Not known: no commits lead from the base to this version", bold=True)]
    steps = {id(step): step for change in changes for step in base.steps.get(change.place, ())}
    if not steps:
        return [_line("Not known: no commit since the base makes this change", bold=True)]
    blocks: list[Block] = []
    key = changes[0].key
    old_study = base.site.report.assessment.written
    for step in steps.values():
        lines = [RecordLine(key.id)] if key.kind == "change" else record_lines(step, sifs, report, old_study)
        blocks += [_line(line.text, bold=line.is_gap) for line in lines]
        if step.commit:
            blocks.append(_line(f"commit {step.commit.oid[:10]} of {step.commit.date}", small=True))
        else:
            blocks.append(_line("Not committed", bold=True))
    return blocks


def _new_records(base: Base) -> Iterator[list[list[Block]]]:
    by_kind: dict[str, list[Change]] = defaultdict(list)
    for change in filter(_is_new_record, base.difference.changes):
        by_kind[change.key.kind].append(change)
    for kind, changes in by_kind.items():
        if kind == "approval":
            texts = wording.sentences(changes)
        else:
            ids = list(dict.fromkeys(change.key.id for change in changes))
            texts = [f"{len(ids):,} added: {listed(ids, _MOST_NAMES)}"]
        yield [[_line(kind.replace("_", " ").capitalize())], [_line(text) for text in texts]]
