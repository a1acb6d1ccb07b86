"""What our own workbook says of a row, and the marks by which an import knows what was edited in it since.

A mark is a short digest. The export stores one for each row among the properties of the file, where Excel keeps
them and no sheet shows them. Without marks, a change to the study after the export would look like an edit in Excel.
"""

import re
from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from fractions import Fraction
from hashlib import sha256

from sil_docs.model.display import UNKNOWN
from sil_docs.model.entry import Row
from sil_docs.reading.grid import tidy
from sil_docs.risk.lopa import LopaResult

Value = str | int | float | Fraction | date | None

PROPERTY = "sil-docs marks"
ONLY_STUDY = "-"  # stands for the study in a workbook of one, whose folder may be renamed
TABLE_OF_SHEET = {"HAZOP": "hazop", "LOPA": "lopa"}
FACTORS_USED = "Factors used"  # only our own export has this column
RESULT_HEADERS = {
    "HAZOP": ("Rank before", "Rank", "SIL study"),
    "LOPA": (
        FACTORS_USED,
        "Unmitigated frequency (/yr)",
        "Mitigated frequency (/yr)",
        "Required RRF",
        "Required SIL",
        "Frequency with the SIF (/yr)",
    ),
}
CALCULATED = " (calculated)"  # after the header of a result, where the study has a column of that name
_COMPARED_LENGTH = 30_000  # Excel cuts a text a little after this
# What does not come back from Excel as it was written: control characters, struck-out letters and an escape.
_UNSTABLE = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x9f\ufffd-\uffff]|.[\u0335\u0336]|_x005F")


def field_values(row: Row, result: LopaResult | None = None) -> dict[str, Value]:
    """By field. A LOPA row has the frequencies that were used, as numbers, even where a library gave them."""
    values: dict[str, Value] = {name: _text(getattr(row, name)) for name in row.keys().values()}
    if result:
        for name, factor in (("frequency", result.initiation[0]), ("tolerable_frequency", result.tolerable)):
            values[name] = UNKNOWN if factor.value is None else factor.value  # a blank would count as zero
        values["count"] = result.row.count.exact if result.row.count else None
    return values


def _text(value: object) -> str:
    if value is None or isinstance(value, bool):
        return "yes" if value else ""
    if isinstance(value, tuple):
        return "\n".join(map(str, value))
    if isinstance(value, Mapping):
        return "; ".join(f"{key}: {item}" if key else str(item) for key, item in value.items())
    return str(value)


def compared(cells: Mapping[str, Value]) -> dict[str, str]:
    """The cells that are not blank, each in a form that is the same before and after Excel has saved it."""
    texts = {" ".join(header.split()): _compared(value) for header, value in cells.items()}
    return {header: text for header, text in texts.items() if text}


def _compared(value: Value) -> str:
    if value is None:
        return ""
    if isinstance(value, date):
        return value.isoformat()
    if isinstance(value, str):
        lines = tidy(_UNSTABLE.sub("", value[:_COMPARED_LENGTH])).splitlines()
        return "\n".join(" ".join(line.split()) for line in lines if line.strip())
    return f"{float(f'{float(value):.15g}'):.12g}"


def mark(*parts: object) -> str:
    texts = [repr(sorted(part.items())) if isinstance(part, Mapping) else str(part) for part in parts]
    return sha256("\0".join(texts).encode("utf-8", "replace")).hexdigest()[:10]


def is_result(sheet: str, header: str, headers: Sequence[str]) -> bool:
    """Every column of a sheet but the HAZOP and the LOPA is one."""
    if sheet not in TABLE_OF_SHEET or header.endswith(CALCULATED):
        return True
    return header in RESULT_HEADERS[sheet] and header + CALCULATED not in headers


def parts_of_row(sheet: str, headers: Sequence[str], row: Sequence[Value]) -> tuple[dict[str, str], dict[str, str]]:
    """The study's own cells, and the results."""
    cells = compared(dict(zip(headers, row, strict=False)))
    results = {header: text for header, text in cells.items() if is_result(sheet, header, headers)}
    return {header: text for header, text in cells.items() if header not in results}, results


def marks_of(sheet: str, headers: Sequence[str], rows: Sequence[Sequence[Value]]) -> Iterable[str]:
    """In a workbook of several studies, the first column names each row's."""
    yield mark("rows", sheet, len(rows))
    for row in rows:
        own, results = parts_of_row(sheet, headers, row)
        yield mark(sheet, results)
        if own:
            study = own.pop("Study") if headers[0] == "Study" else ONLY_STUDY
            yield f"{mark(sheet, study, own.get('ID'))}:{mark(own)}"
