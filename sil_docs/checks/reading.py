"""Rules on the files. The reader makes the remarks; a rule says what they mean."""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial

from sil_docs.assessment.assessment import Assessment
from sil_docs.assessment.caveats import DoubtCode
from sil_docs.checks.caveats import caveat_rule
from sil_docs.checks.registry import Observation, Severity, declare, rule
from sil_docs.model.display import listed
from sil_docs.model.location import RemarkCode


def _remarks(code: RemarkCode, assessment: Assessment) -> Iterator[Observation]:
    for remark in assessment.study.remarks:
        if remark.code == code:
            yield Observation(remark.subject, remark.location, remark.message)


def _from_reader(code: RemarkCode, severity: Severity, wrong: str, remedy: str) -> None:
    declare(code, severity, wrong, remedy, __name__, partial(_remarks, code))


_from_reader(
    "file-not-read",
    "warning",
    "A file or sheet looks meant for the study and is not read, or a table's file is empty. Where it may hold "
    "worksheet rows, no SIF's target is certain.",
    "Give it a name and format that the study knows, bring it in with `sil-docs import`, or move it out.",
)
_from_reader(
    "column-not-used",
    "warning",
    "A column is only kept as text, though its header or its cells suggest that it should count.",
    "Give it the header that the table knows, or list it under `text_columns` in study.yaml.",
)
_from_reader(
    "column-read-as",
    "info",
    "A column has another name for one that is calculated with, such as `PTC`, and is read as that one.",
    "Give it the table's own header. If it means something else, list it under `text_columns` in study.yaml.",
)
_from_reader(
    "cell-not-read",
    "warning",
    "A cell cannot be read under a header that an earlier release kept as text, such as Installed or Replacement "
    "interval. Or a header is nearly Formerly, Installed, Removed or Void. It is kept as text.",
    "Correct it. If the column is your own, list it under `text_columns` in study.yaml.",
)
caveat_rule(
    __name__,
    DoubtCode.VALUE_NOT_READ,
    "error",
    "A cell that is only kept as text may be a fixed PFD or a common cause, or may override a better test parameter.",
    "Correct the cell or its header. If the column is your own, list it under `text_columns` in study.yaml.",
)
_from_reader(
    "text-column-unknown",
    "warning",
    "An entry of `text_columns` matches no column, so it could hide a later one unseen.",
    "Correct the entry, or remove it.",
)
_from_reader(
    "text-struck-out",
    "warning",
    "A row, a header or a part of a cell is struck out. The finding says what is read in its place.",
    "Delete the struck-out text, or remove the strike. Git keeps the old text.",
)
_from_reader(
    "cell-read-as-shown",
    "warning",
    "A superscript or a number format makes a cell show another value or unit than it holds.",
    "Type the value with its unit, as in `1e-2 /yr`, and give the cell the format General.",
)
_from_reader(
    "number-ambiguous",
    "warning",
    "A number may not mean what it is read as: `8.760 h` is under nine hours, and `10E-5` is 1e-4.",
    "Write `8760 h` or `1e-5`. Where every dot is a decimal point, set `decimal_mark: point` in study.yaml.",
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
    for _, table in (*study.tables(), ("sifs", study.every_sif), ("changes", study.changes)):
        alike = defaultdict(list)
        for key in table:
            alike[key.casefold()].append(key)
        for keys in alike.values():
            if len(keys) > 1:
                yield Observation(keys[-1], table[keys[-1]].at(), f"{listed(keys)} differ only in case.")
