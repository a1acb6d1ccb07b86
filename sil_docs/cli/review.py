"""A review as text, Markdown and JSON. Results come first, then their causes."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from sil_docs.assessment.results import if_any, sif_json
from sil_docs.change import wording
from sil_docs.change.changes import Change
from sil_docs.change.diff import Difference, Impact
from sil_docs.change.marked_words import PLAIN_KEY, Marks, stretches_of, with_plain_markers
from sil_docs.change.possible_renames import PossibleRename
from sil_docs.change.review import Review, StudyReview, findings_changed
from sil_docs.change.review_report import headline, other_changes, to_do_again
from sil_docs.checks import Finding
from sil_docs.checks.change import MOC_MISSING
from sil_docs.cli.markdown_text import literal, marked
from sil_docs.cli.options import print_table
from sil_docs.model.location import one_line

MOST_BYTES = 60_000  # GitHub takes 65,536 characters in a comment
_HEADER = ("SIF", "Verdict", "Required", "Achieved", "PFDavg or PFH", "MOC")
_LONGEST_TEXT = 600
_LONGEST_MARKED_TEXT = 3000


def review_json(review: Review) -> dict[str, Any]:
    """The content of `diff --format json`."""
    changes = []
    impacts = []
    renames = []
    for difference in review.differences:
        study = difference.study.id
        renames += [_possible_rename_json(study, rename) for rename in difference.possible_renames]
        for change in difference.changes:
            changes.append({"study": study, "kind": change.key.kind, "id": change.key.id, **_field_json(change)})
        for impact in difference.impacts:
            old = sif_json(impact.old) if impact.old else None
            new = sif_json(impact.new) if impact.new else None
            impacts.append({"study": study, "sif": impact.sif, "old": old, "new": new})
    return {"changes": changes, "impacts": impacts} | if_any(possible_renames=renames, notes=review.notes)


def _field_json(change: Change) -> dict[str, Any]:
    old = change.old.text if change.old else None
    new = change.new.text if change.new else None
    return {"field": change.field, "old": old, "new": new}


def _possible_rename_json(study: str, rename: PossibleRename) -> dict[str, Any]:
    differences = [_field_json(change) for change in rename.differences]
    return {"study": study, "kind": rename.new.kind, "old": rename.old.id, "new": rename.new.id, "changes": differences}


class _List(NamedTuple):
    heading: str
    lines: list[str]


@dataclass(frozen=True)
class _Report:
    title: str
    headline: str
    table: list[tuple[str, ...]]
    findings: list[_List]
    causes: list[_List]  # one for each row of the table
    closing: list[_List]
    marks: Marks

    def lists(self, most_causes: int | None = None) -> list[_List]:
        every = (*self.findings, *self.causes[:most_causes], *self.closing)
        return [listing for listing in every if listing.lines]


def _row(reviewed: StudyReview, impact: Impact) -> tuple[str, ...]:
    verdict = wording.moved(*wording.verdicts(impact))
    if impact.is_regression:
        verdict += " (worse)"
    return (
        impact.sif,
        verdict,
        wording.moved(wording.target(impact.old), wording.target(impact.new)),
        wording.moved(wording.achieved(impact.old), wording.achieved(impact.new)),
        wording.moved(wording.figure(impact.old), wording.figure(impact.new)),
        ", ".join(reviewed.covering[impact.sif]) or "none",
    )


def _findings(reviewed: StudyReview) -> list[_List]:
    difference = reviewed.difference
    came, went = findings_changed(difference)
    # The table's last column shows already which SIF has no record.
    came += [finding for finding in reviewed.findings if not _is_in_the_table(finding, reviewed)]
    return [
        _List("Possible renames", [wording.possible_rename(rename) for rename in difference.possible_renames]),
        _List("New findings", [f"{finding.severity}: {finding.message} [{finding.code}]" for finding in came]),
        _List("Findings that are gone", [f"{finding.message} [{finding.code}]" for finding in went]),
    ]


def _is_in_the_table(finding: Finding, reviewed: StudyReview) -> bool:
    return finding.rule is MOC_MISSING and finding.subject in reviewed.covering


def _causes(impact: Impact) -> _List:
    lines = wording.causes(impact)
    if impact.new and impact.new.verdict != "met":
        lines.insert(0, f"Now {impact.new.verdict}: {impact.new.why}")
    return _List(f"Behind {impact.sif}", lines)


def _closing(difference: Difference) -> list[_List]:
    again = [f"{', '.join(sifs)}: {steps}" for steps, sifs in to_do_again(difference).items()]
    heading, others = other_changes(difference)
    return [_List("To do again", again), _List(heading, wording.sentences(others))]


def _report(reviewed: StudyReview) -> _Report:
    difference = reviewed.difference
    return _Report(
        title=f"{difference.study.title} ({difference.study.id})",
        headline=headline(difference),
        table=[_row(reviewed, impact) for impact in difference.impacts],
        findings=_findings(reviewed),
        causes=[_causes(impact) for impact in difference.impacts],
        closing=_closing(difference),
        marks=wording.marks(difference),
    )


def _reports(review: Review) -> list[_Report]:
    return [_report(reviewed) for reviewed in review.studies if reviewed.difference.changes]


def print_review(review: Review) -> None:
    reports = _reports(review)
    for note in review.notes:
        print(f"Note: {one_line(note)}\n")
    for report in reports:
        print(f"{one_line(report.title)}\n{report.headline}\n")
        if report.table:
            print_table(_HEADER, report.table)
            print()
        for heading, lines in report.lists():
            print(f"{one_line(heading)}:")
            for line in lines:
                print(f"  {one_line(with_plain_markers(stretches_of(line, report.marks)))}")
            print()
    if any(stretch.mark for report in reports for words in report.marks.values() for stretch in words):
        print(PLAIN_KEY)
    if not reports:
        print("No changes.")


def _literal(text: str) -> str:
    """A user's text, cut where it is long."""
    if len(text) > _LONGEST_TEXT:
        text = text[: _LONGEST_TEXT - 1] + "…"
    return literal(text)


def _markdown_line(line: str, marks: Marks) -> str:
    if line not in marks:
        return _literal(line)
    kept = []
    room = _LONGEST_MARKED_TEXT
    for stretch in marks[line]:
        kept.append(stretch._replace(text=stretch.text[:room]))
        room -= len(stretch.text)
        if room < 0:
            return f"{marked(kept)} … `sil-docs diff` shows the rest."
    return marked(kept)


def _markdown(reports: Sequence[_Report], most: int) -> str:
    def left_out(count: int, what: str) -> list[str]:
        if count <= most:
            return []
        return ["", f"… and {count - most:,} more {what}. `sil-docs diff` lists them all."]

    most_studies = max(most, 20)
    lines: list[str] = []
    for report in reports[:most_studies]:
        lines += [f"### {_literal(report.title)}", "", f"**{report.headline}**", ""]
        if report.table:
            rows = [list(_HEADER), ["---"] * len(_HEADER)]
            for cells in report.table[:most]:
                rows.append([_literal(cell) for cell in cells])
            lines += [f"| {' | '.join(row)} |" for row in rows]
            lines += [*left_out(len(report.table), "SIFs"), ""]
        for listing in report.lists(most_causes=most):
            lines += [f"**{_literal(listing.heading)}**", ""]
            lines += [f"- {_markdown_line(line, report.marks)}" for line in listing.lines[:most]]
            lines += [*left_out(len(listing.lines), "lines"), ""]
    if len(reports) > most_studies:
        lines.append(f"… and {len(reports) - most_studies} more studies.")
    return "\n".join(lines)


def review_markdown(review: Review) -> str:
    """Every list is cut to the same length, as long as still fits, and says what it leaves out."""
    reports = _reports(review)
    notes = "".join(f"**Note:** {_literal(note)}\n\n" for note in review.notes)
    if not reports:
        return f"{notes}No changes."
    for most in (400, 100, 50, 25, 12, 6, 3, 1, 0):
        text = notes + _markdown(reports, most)
        if len(text.encode()) <= MOST_BYTES:
            break
    return text
