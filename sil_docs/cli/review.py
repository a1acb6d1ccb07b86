"""A review as text, Markdown and JSON. Results come first, then their causes."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

from sil_docs.assessment.results import sif_json
from sil_docs.change import wording
from sil_docs.change.diff import Difference, Impact
from sil_docs.change.review import Review, findings_changed
from sil_docs.cli.options import print_table
from sil_docs.model.display import counted
from sil_docs.model.location import one_line

MOST_BYTES = 60_000  # GitHub takes 65,536 characters in a comment
_HEADER = ("SIF", "Verdict", "Required", "Achieved", "PFDavg or PFH", "MOC")


def review_json(review: Review) -> dict[str, Any]:
    changes, impacts = [], []
    for difference in review.differences:
        study = difference.study.id
        for change in difference.changes:
            sides = {"old": change.old and change.old.text, "new": change.new and change.new.text}
            changes.append(
                {"study": study, "kind": change.key.kind, "id": change.key.id, "field": change.field, **sides}
            )
        for impact in difference.impacts:
            results = {"old": impact.old and sif_json(impact.old), "new": impact.new and sif_json(impact.new)}
            impacts.append({"study": study, "sif": impact.sif, **results})
    return {"changes": changes, "impacts": impacts}


@dataclass(frozen=True)
class _Report:
    title: str
    headline: str
    table: list[tuple[str, ...]]
    lists: list[tuple[str, list[str]]]


def _headline(difference: Difference) -> str:
    impacts = difference.impacts
    worse, flipped = sum(i.is_regression for i in impacts), sum(i.flipped for i in impacts)
    lead = (
        "The study is new. " if difference.old is None else "The study is deleted. " if difference.new is None else ""
    )
    results = (
        f"{counted(len(impacts), 'SIF')} affected, {counted(flipped, 'verdict')} changed"
        if impacts
        else "No SIF is affected"
    )
    results += f", {worse} worse than the target allows" * bool(worse)
    return f"{lead}{results}; {counted(len(difference.changes), 'field')} changed."


def _row(review: Review, difference: Difference, impact: Impact) -> tuple[str, ...]:
    pairs = ((say(impact.old), say(impact.new)) for say in (wording.target, wording.achieved, wording.figure))
    verdict = wording.moved(*wording.verdicts(impact)) + " (worse)" * impact.is_regression
    return (
        impact.sif,
        verdict,
        *(wording.moved(*pair) for pair in pairs),
        ", ".join(review.covering(difference, impact.sif)) or "none",
    )


def _reports(review: Review, as_of: date | None) -> Iterator[_Report]:
    for difference in (difference for difference in review.differences if difference.changes):
        came, went = findings_changed(difference, as_of)
        lists = [
            ("New findings", [f"{finding.severity}: {finding.message} [{finding.code}]" for finding in came]),
            ("Findings that are gone", [f"{finding.message} [{finding.code}]" for finding in went]),
        ]
        redo: dict[str, list[str]] = {}
        for impact in difference.impacts:
            why = [f"Now {impact.new.verdict}: {impact.new.why}"] if impact.new and impact.new.verdict != "met" else []
            lists.append((f"Behind {impact.sif}", why + wording.sentences(impact.changes)))
            if steps := wording.reopened(impact):
                redo.setdefault(", ".join(steps), []).append(impact.sif)
        reaching = {id(change) for impact in difference.impacts for change in impact.changes}
        lists.append(("To do again", [f"{', '.join(sifs)}: {steps}" for steps, sifs in redo.items()]))
        lists.append(
            ("Changes that reach no SIF", wording.sentences(c for c in difference.changes if id(c) not in reaching))
        )
        table = [_row(review, difference, impact) for impact in difference.impacts]
        title = f"{difference.study.title} ({difference.study.id})"
        yield _Report(title, _headline(difference), table, [(name, items) for name, items in lists if items])


def print_review(review: Review, as_of: date | None) -> None:
    reports = list(_reports(review, as_of))
    for report in reports:
        print(f"{one_line(report.title)}\n{report.headline}\n")
        if report.table:
            print_table(_HEADER, report.table)
            print()
        for name, items in report.lists:
            print(f"{one_line(name)}:\n" + "".join(f"  {one_line(item)}\n" for item in items))
    if not reports:
        print("No changes.")


def _literal(text: str) -> str:
    """No markup, table cell, mention or emoji comes out of a user's text."""
    text = one_line(text if len(text) <= 600 else text[:599] + "…")
    text = re.sub(r"[\\`*_\[\]|~#$!]|:(?=\S)|^[-+]|(?<=^\d)[.)]", r"\\\g<0>", text)
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;").replace("@", "@&#8203;")


def _markdown(reports: Sequence[_Report], most: int) -> str:
    def cut(count: int, what: str) -> list[str]:
        return ["", f"… and {count - most:,} more {what}. `sil-docs diff` lists them all."] * (count > most)

    lines: list[str] = []
    for report in reports[: max(most, 20)]:
        lines += [f"### {_literal(report.title)}", "", f"**{report.headline}**", ""]
        if report.table:
            rows = (_HEADER, ("---",) * len(_HEADER), *(tuple(map(_literal, row)) for row in report.table[:most]))
            lines += [*(f"| {' | '.join(row)} |" for row in rows), *cut(len(report.table), "SIFs"), ""]
        behind = [name for name, _ in report.lists if name.startswith("Behind ")]
        left_out = set(behind[most:])
        for name, items in (entry for entry in report.lists if entry[0] not in left_out):
            lines += [
                f"**{_literal(name)}**",
                "",
                *(f"- {_literal(item)}" for item in items[:most]),
                *cut(len(items), "lines"),
                "",
            ]
    return "\n".join(lines + [f"… and {len(reports) - max(most, 20)} more studies."] * (len(reports) > max(most, 20)))


def review_markdown(review: Review, as_of: date | None) -> str:
    """Every list is cut to the same length, as long as still fits, and says what it leaves out."""
    if not (reports := list(_reports(review, as_of))):
        return "No changes."
    for most in (400, 100, 50, 25, 12, 6, 3, 1, 0):
        if len((text := _markdown(reports, most)).encode()) <= MOST_BYTES:
            break
    return text
