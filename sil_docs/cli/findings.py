"""The findings of `check`, as text, JSON and GitHub annotations."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from typing import Literal, NamedTuple

from sil_docs.assessment.assessment import Assessment
from sil_docs.assessment.results import if_any
from sil_docs.change.findings import about_drift, all_findings
from sil_docs.change.last_run import LastRun
from sil_docs.change.on_record import on_record
from sil_docs.checks import Finding
from sil_docs.cli.options import print_json
from sil_docs.model.display import counted
from sil_docs.model.location import Location, one_line
from sil_docs.reading.loader import from_folder, load_sources
from sil_docs.reading.parsed_files import ParsedFiles
from sil_docs.reading.source import find_studies


class _Located(NamedTuple):
    finding: Finding
    at: Location  # with the study's folder in front of the file


@dataclass
class Checked:
    findings: list[Finding] = field(default_factory=list)
    folders: dict[str, str] = field(default_factory=dict)  # by the id of each study
    dates: dict[str, date] = field(default_factory=dict)  # likewise: the day against which it is judged
    pinned: set[str] = field(default_factory=set)  # the studies that pin that day
    notes: Sequence[str] = ()

    def add(self, assessment: Assessment, parse: ParsedFiles, about_change: Sequence[Finding] = ()) -> None:
        study = assessment.written
        proofs, drift, git_problem = on_record(study, Path(study.folder), parse)
        if git_problem:
            self.notes = [*self.notes, f"{study.id} is not compared with its issued revision: {git_problem}."]
        self.findings += all_findings(assessment, [*about_change, *about_drift(study, drift)], proofs)
        self.folders[study.id] = study.folder
        self.dates[study.id] = assessment.as_of
        if assessment.as_of == study.settings.as_of:
            self.pinned.add(study.id)


def check_studies(path: Path, as_of: date | None) -> Checked:
    checked = Checked()
    last_run = LastRun.of(path)
    for assessment in last_run.assess(load_sources(find_studies(path), last_run.parse), as_of):
        checked.add(assessment, last_run.parse)
    last_run.keep(path)
    return checked


def check_change(path: Path, base: str, as_of: date | None) -> Checked:
    """Each study as it is after the change, and the change itself."""
    from sil_docs.change.review import review  # a plain check is spared this import

    last_run = LastRun.of(path)
    reviewed = review(path, base, as_of=as_of, last_run=last_run)
    checked = Checked(notes=reviewed.notes)
    for each in reviewed.studies:
        if each.difference.after:
            checked.add(each.difference.after, last_run.parse, each.findings)
        else:
            checked.findings += each.findings
            checked.folders[each.difference.study.id] = each.difference.study.folder
    return checked


def print_findings(checked: Checked, format: Literal["text", "json", "github"]) -> None:
    """Waived findings are only counted here. The site publishes them."""
    unwaived = [finding for finding in checked.findings if not finding.waiver]
    located = [_Located(finding, from_folder(checked.folders[finding.study], finding.at)) for finding in unwaived]
    remarks = [one_line(remark) for remark in (*checked.notes, *_dates_in_words(checked))]
    if format == "json":
        dates = {study: str(day) for study, day in checked.dates.items()}
        findings = [_as_json(finding, at) for finding, at in located]
        print_json(findings=findings, as_of=dates, **if_any(notes=checked.notes))
    elif format == "github":
        for finding, at in located:
            print(_as_annotation(finding, at))
        for remark in remarks:
            print(f"::notice title=sil-docs::{_escaped(remark)}")
    else:
        _print_text(located)
        print(*remarks, _totals(unwaived, waived=len(checked.findings) - len(unwaived)), sep="\n")


def _dates_in_words(checked: Checked) -> Iterator[str]:
    for day in dict.fromkeys(day for study, day in checked.dates.items() if study not in checked.pinned):
        yield f"Judged as of {day}."
    for study, day in checked.dates.items():
        if study in checked.pinned:
            yield f"{study} is judged as of {day}, which its study.yaml pins."


def _as_json(finding: Finding, at: Location) -> dict[str, object]:
    return {
        "code": finding.code,
        "severity": finding.severity,
        "study": finding.study,
        "subject": finding.subject,
        "message": finding.message,
        "file": at.file,
        "line": at.line,
    }


def _as_annotation(finding: Finding, at: Location) -> str:
    level = "notice" if finding.severity == "info" else finding.severity
    file = _escaped(at.file, also=":,")
    text = _escaped(f"{finding.message} {finding.rule.remedy}")
    return one_line(f"::{level} file={file},line={at.line},title={finding.code}::{text}")


def _escaped(text: str, also: str = "") -> str:
    """As GitHub's workflow commands need it."""
    for sign in "%\r\n" + also:
        text = text.replace(sign, f"%{ord(sign):02X}")
    return text


def _print_text(located: Sequence[_Located]) -> None:
    """The hint comes once for each code."""
    explained = set()
    for finding, at in located:
        print(one_line(f"{at}: {finding.severity}: {finding.message} [{finding.code}] ({finding.subject})"))
        if finding.code not in explained:
            print(f"  hint: {finding.rule.remedy}")
            explained.add(finding.code)


def _totals(unwaived: Sequence[Finding], waived: int) -> str:
    counts = Counter(finding.severity for finding in unwaived)
    totals = [counted(counts["error"], "error"), counted(counts["warning"], "warning")]
    if counts["info"]:
        totals.append(counted(counts["info"], "note"))
    if waived:
        totals.append(f"{waived} waived")
    return ", ".join(totals)
