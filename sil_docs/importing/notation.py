"""Ways to type a LOPA's numbers that a study does not take, and that have only one meaning."""

import re
from dataclasses import replace
from itertools import chain

from sil_docs.importing.columns import FACTORS, VALUES, SourceColumn, first_with_role, named_by
from sil_docs.importing.draft import DraftRow, ImportReport
from sil_docs.importing.no_credit import NAMES_A_SIF, status_denies_credit
from sil_docs.importing.source_record import SourceRecord
from sil_docs.importing.source_sheet import SourceSheet
from sil_docs.importing.vocabulary import LOGARITHM
from sil_docs.model.location import quoted

FREQUENCIES = ("frequency", "tolerable_frequency")
YEARS_BETWEEN = "years between events"  # the unit of a column that gives a frequency that way
EXPONENT = re.compile(r"[-−][1-9]")  # under a header that says "log"

_DIGITS = r"\d[\d.,]*(?:e[-+]?\d+)?"
# Each is a pattern for the whole cell, and what takes its place. They apply in this order.
_FOOTNOTES = (
    (r"(\d.*?) ?(?:\*{1,3}|[†‡]|\[\d\d?\]|\[\^\w+\]|\((?:see )?(?:note|ref)\.? ?\w{1,2}\))", r"\1"),
    (r"(0[.,]\d+|\d[\d.,]*e-\d+)[¹²³⁴-⁹]", r"\1"),  # raised, but not as in 10²
)
# Beside a frequency, (2) may be two pumps, and (h) a unit.
_FOOTNOTE_OF_A_PROBABILITY = (r"(0[.,]\d+|\d[\d.,]*e-\d+) ?\((?:\d|[a-z])\)", r"\1")
_OF_ANY_NUMBER = (
    (r"(?:~|≈|approx\.?|about) ?(\d.*)", r"\1"),
    (r"10[-−–]([1-9])((?: ?/| per ).*)?", r"1e-\1\2"),  # the exponent was raised before the text was copied
)
_OF_A_PROBABILITY = (
    (rf"PFD(?:avg)? ?[=:]? ?({_DIGITS})", r"\1"),
    (r"0\.(0{0,3})1 \(RRF ?[=:]? ?10\1\)", r"0.\g<1>1"),  # with the RRF that says the same
)
_OF_A_FREQUENCY = (
    (rf"(?:(?:once|1) (?:per|every)|once in|every) ({_DIGITS} ?(?:years?|yrs?))", r"1 in \1"),
    (r"(?:once (?:an?|per|every)|every) (year|month|week|day)", r"1 /\1"),
    (r"((?:[2-9]|[1-9]\d+) years)", r"1 in \1"),  # "10 yr" and "0.1 years" may have lost a slash
    (r"1 in (10{0,2}),000( ?(?:years?|yrs?))", r"1 in \g<1>000\2"),  # nobody writes 10 years with three decimals
)
_ENDS_WITH_FREQUENCY = re.compile(
    r"(?i)\((?P<number>0\.\d+|1|\d(?:\.\d+)?e-\d\d?)(?P<unit> ?(?:/|per )(?:yr|year))?\)$"
)
_STARTS_A_NOTE = re.compile(r"(?i)[*†‡¹²³⁴-⁹]|\[\^|[(\[]?\w\w?[)\]]|(?:foot)?notes?\b")
_MARK = re.compile(r"(?i)[\w)](?:\*{1,3}(?![\w*])|[†‡])|\[(?:\d\d?|\^\w+)\]|\((?:see )?note ?\w{1,2}\)")
_PER_SOMETHING_ELSE = re.compile(r"(?i)\b(?:per|each) (?!year|yr|annum|ccps|iec|api)")
_LONGEST = 60  # characters


def has_weighty_notes(sheet: SourceSheet) -> bool:
    """Whether a footnote may take a credit back, or give a number another unit. Its mark then cannot be dropped."""
    rows = (" ".join(sheet.own(line).values()) for line in sheet.rows)
    for whole in chain(rows, sheet.text_beside):
        text = whole[:1000]
        if not _STARTS_A_NOTE.match(text):
            continue
        if status_denies_credit(text) or NAMES_A_SIF.search(text) or _PER_SOMETHING_ELSE.search(text):
            return True
    # In Markdown, the star of a note is taken for a bullet.
    return any(status_denies_credit(text[:1000]) for text in sheet.text_beside)


def footnote_doubts(columns: list[SourceColumn], record: SourceRecord) -> list[str]:
    """For a sheet with a weighty note: each credit that has a mark, on its value or on its name."""
    doubts = []
    for column in columns:
        if column.role in (*FACTORS, *VALUES) or first_with_role(named_by(column, columns), *VALUES):
            marked = [cell.text for cell in record.cells(column) if _MARK.search(cell.text)]
            doubts += [f"{quoted(text)} has a footnote, which may take its credit back" for text in marked]
    return doubts


def in_plain_notation(
    columns: list[SourceColumn], record: SourceRecord, report: ImportReport, *, keeps_marks: bool
) -> SourceRecord:
    """The record with its numbers as a study writes them. The report shows each cell that is rewritten."""
    lines = [dict(line) for line in record.lines]
    numbers = [column for column in columns if not first_with_role(named_by(column, columns), *VALUES)]
    for line in lines:
        for column in numbers:
            cell = line.get(column.index)
            if cell and (text := _plain(column, cell.text, keeps_marks=keeps_marks)) != cell.text:
                line[column.index] = replace(cell, text=text)
                report.warnings.append(
                    f"{record.where}: {quoted(cell.text)} under {quoted(column.header)} is read as {text}"
                )
    return replace(record, lines=lines)


def frequency_in_event(row: DraftRow, events: SourceColumn | None, report: ImportReport) -> None:
    """For a sheet with no column of frequencies, which writes "Loop fails (0.1/yr)". It must say "per year"."""
    event = row.cells.get("initiating_event", "")
    match = _ENDS_WITH_FREQUENCY.search(event)
    if not (match and events) or event.count("(") > 1 or "\n" in event:
        return
    if match["unit"] or events.unit.casefold() in ("/yr", "/year"):
        row.cells["frequency"] = f"{match['number']} /yr"
        report.warnings.append(f"{row.where}: the frequency is taken from {quoted(event)}")


def _plain(column: SourceColumn, text: str, *, keeps_marks: bool) -> str:
    if len(text) > _LONGEST:
        return text
    is_logarithm = not column.unit and bool(LOGARITHM.search(column.title))
    if is_logarithm and EXPONENT.fullmatch(text) and column.role in (*FREQUENCIES, "pfd", "probability", *FACTORS):
        return f"1e-{text[1]}"
    if column.role in FREQUENCIES:
        if column.unit == YEARS_BETWEEN:
            return f"1 in {text} years" if re.fullmatch(_DIGITS, text, re.IGNORECASE) else text
        marks = () if keeps_marks else _FOOTNOTES
        return _rewritten(text, (*marks, *_OF_ANY_NUMBER, *_OF_A_FREQUENCY))
    if column.role in ("pfd", "probability", *FACTORS):
        footnotes = () if keeps_marks else (*_FOOTNOTES, _FOOTNOTE_OF_A_PROBABILITY)
        plain = _rewritten(text, (*footnotes, *_OF_A_PROBABILITY, *_OF_ANY_NUMBER))
        return plain if re.fullmatch(_DIGITS, plain, re.IGNORECASE) else text  # it may be the name of a layer
    return text


def _rewritten(text: str, rewordings: tuple[tuple[str, str], ...]) -> str:
    for pattern, replacement in rewordings:
        if match := re.fullmatch(pattern, text, re.IGNORECASE):
            text = match.expand(replacement)
    return text
