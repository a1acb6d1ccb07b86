"""Files"""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial

from sil_docs.assessment.assessment import Assessment
from sil_docs.checks.registry import Observation, Severity, declare, rule
from sil_docs.model.display import listed


def _remarks(code: str, assessment: Assessment) -> Iterator[Observation]:
    return (Observation(r.subject, r.location, r.message) for r in assessment.study.remarks if r.code == code)


def _from_reader(code: str, severity: Severity, wrong: str, remedy: str) -> None:
    declare(code, severity, wrong, remedy, __name__, partial(_remarks, code))


_from_reader(
    "file-not-read",
    "warning",
    "A file or sheet looks meant for the study and is not read, or a table's file is empty.",
    "Give it a name and format that the study knows, bring it in with `sil-docs import`, or move it out.",
)
_from_reader(
    "column-not-used",
    "warning",
    "A column has no name, or one close to a name that is used in calculations, and is only kept as text.",
    "Correct the header, or rename the column so that it is plainly something else.",
)
_from_reader(
    "row-ragged",
    "warning",
    "A row has fewer or more cells than the header, so its values may stand in the wrong columns.",
    "Give each row one cell for each column, blank ones included, and put a cell that holds the delimiter in quotes.",
)
_from_reader(
    "value-cut-short",
    "warning",
    "In YAML a space and a # start a comment, which cuts a value such as `pump #2 trips` short.",
    "Put the value in quotes, or put a space after the # if it is a comment.",
)
_from_reader(
    "encoding-guessed",
    "info",
    "A file is not UTF-8, and its code page was told from its text.",
    "Save it as UTF-8, or confirm the code page with `encoding:` in study.yaml.",
)


@rule(
    "ids-differ-in-case",
    "warning",
    "Two ids differ only in case. They are taken as two things, and readers will take them as one.",
    "Make them one, or rename one.",
)
def ids_differ_in_case(assessment: Assessment) -> Iterator[Observation]:
    study = assessment.study
    for _, table in (*study.tables(), ("sifs", study.sifs), ("changes", study.changes)):
        alike = defaultdict(list)
        for key in table:
            alike[key.casefold()].append(key)
        for keys in (keys for keys in alike.values() if len(keys) > 1):
            yield Observation(keys[-1], table[keys[-1]].at(), f"{listed(keys)} differ only in case.")
