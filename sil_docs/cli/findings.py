"""Findings as text, JSON and GitHub annotations."""

from collections import Counter
from collections.abc import Mapping, Sequence

from sil_docs.checks import Finding
from sil_docs.cli.options import print_json
from sil_docs.model.display import counted
from sil_docs.model.location import one_line
from sil_docs.reading.loader import from_folder


def _escaped(text: str, also: str = "") -> str:
    for sign in "%\r\n" + also:
        text = text.replace(sign, f"%{ord(sign):02X}")
    return text


def print_findings(findings: Sequence[Finding], folders: Mapping[str, str], format: str) -> None:
    """Waived findings are only counted here. The site publishes them."""
    located = [(f, from_folder(folders[f.study], f.at)) for f in findings if not f.waiver]
    if format == "json":
        keys = ("code", "severity", "study", "subject", "message")
        print_json(
            findings=[{key: getattr(f, key) for key in keys} | {"file": at.file, "line": at.line} for f, at in located]
        )
        return
    explained = set()
    for finding, at in located:
        if format == "github":
            level = "notice" if finding.severity == "info" else finding.severity
            place = f"file={_escaped(at.file, ':,')},line={at.line},title={finding.code}"
            print(one_line(f"::{level} {place}::{_escaped(f'{finding.message} {finding.rule.remedy}')}"))
        else:
            print(one_line(f"{at}: {finding.severity}: {finding.message} [{finding.code}] ({finding.subject})"))
            if finding.code not in explained:
                print(f"  hint: {finding.rule.remedy}")
                explained.add(finding.code)
    if format == "text":
        counts = Counter(finding.severity for finding, _ in located)
        waived = f", {len(findings) - len(located)} waived" * (len(findings) > len(located))
        notes = f", {counted(counts['info'], 'note')}" * bool(counts["info"])
        print(f"{counted(counts['error'], 'error')}, {counted(counts['warning'], 'warning')}{notes}{waived}")
