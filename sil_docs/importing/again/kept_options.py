"""Reads a file with the options that are kept from an earlier import. Those of the command win over them."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from sil_docs.importing.again.kept import FOLDER, KeptSource, Reading
from sil_docs.importing.columns import map_name
from sil_docs.importing.draft import Draft, ImportReport
from sil_docs.importing.request import ImportOptions, read_map_rule
from sil_docs.importing.source_file import SourceFile
from sil_docs.importing.source_sheet import SourceSheet
from sil_docs.model.display import listed
from sil_docs.model.entry import letters_and_digits, without_case
from sil_docs.model.location import StudyError, UsageError, quoted

_COLUMN_LETTER = re.compile(r"column[a-z]{1,2}")
_HEADER_ROWS = 3


@dataclass
class Revision:
    draft: Draft
    source: KeptSource  # a new one, where the file revises none
    reading: Reading  # to be kept for the next revision
    notes: ImportReport  # on how it was read. They are kept apart, since several revisions may share one draft
    is_whole: bool = True  # False where --sheet leaves out a sheet of the last import


def read_as(file: SourceFile, options: ImportOptions, source: KeptSource) -> Revision:
    kept = source.reading
    encoding = options.encoding or kept.encoding
    sheets = file.sheets(encoding)
    rules = _kept_rules(kept, options, sheets)
    chosen = _kept_sheets(kept, options, sheets)
    own = Reading(
        tuple(options.maps), tuple(options.sheets) or chosen, encoding, options.decimal_mark or kept.decimal_mark
    )
    draft, used = _draft(file, own, [rule for rule in rules if has_header(sheets, rule)])
    taken = Reading(
        tuple(used), chosen, "" if options.encoding else encoding, None if options.decimal_mark else kept.decimal_mark
    )
    notes = _notes_on(taken, rules, source)
    if kept.sheets and not own.sheets and (options.update or options.force):
        notes.warnings.append(f"The file no longer has the sheet {quoted(kept.sheets[0])}, so all are read")
    to_keep = replace(own, maps=(*rules, *options.maps))
    asked, earlier = (set(map(without_case, each)) for each in (options.sheets, kept.sheets))
    if not (asked and source.tables) or (earlier and earlier & _names(sheets) <= asked):
        return Revision(draft, source, to_keep, notes)
    both = tuple(dict.fromkeys((*kept.sheets, *options.sheets))) if earlier else ()
    return Revision(draft, source, replace(to_keep, sheets=both), notes, is_whole=False)


def _names(sheets: Sequence[SourceSheet]) -> set[str]:
    return {without_case(sheet.name) for sheet in sheets}


def _kept_rules(kept: Reading, options: ImportOptions, sheets: Sequence[SourceSheet]) -> list[str]:
    if options.force and options.maps:  # a fresh start
        return []
    given = {_subject(rule) for rule in options.maps}
    rules = [_on_renamed_sheet(rule, sheets) for rule in kept.maps]
    return [rule for rule in rules if _subject(rule) not in given and ("", _subject(rule)[1]) not in given]


def _on_renamed_sheet(rule: str, sheets: Sequence[SourceSheet]) -> str:
    """Where the rule's sheet is gone and just one other has its header, the rule names that one."""
    if _subject(rule)[0] in ("", *_names(sheets)):
        return rule
    for_any_sheet = rule.partition("!")[2]
    names = [sheet.name for sheet in sheets if sheet.name and has_header([sheet], for_any_sheet)]
    return f"{names[0]}!{for_any_sheet}" if len(names) == 1 else rule


def _kept_sheets(kept: Reading, options: ImportOptions, sheets: Sequence[SourceSheet]) -> tuple[str, ...]:
    """A plain import reads every sheet, as it may be meant to bring those that were left out."""
    if options.sheets or not (options.update or options.force):
        return ()
    chosen = tuple(name for name in kept.sheets if without_case(name) in _names(sheets))
    gone = [quoted(name) for name in kept.sheets if name not in chosen]
    if chosen and gone and len(sheets) > len(chosen):  # it may be renamed, and its rows must not pass as deleted
        raise UsageError(
            f"the file no longer has {listed(gone)}, which was read last time; name each sheet with --sheet"
        )
    return chosen


def _draft(file: SourceFile, own: Reading, rules: list[str]) -> tuple[Draft, list[str]]:
    """Returns the kept rules that were used. The words of a header that is gone may still stand in some cell."""
    try:
        return file.draft(replace(own, maps=(*rules, *own.maps))), rules
    except UsageError:
        for stale in rules:
            others = [rule for rule in rules if rule != stale]
            with suppress(UsageError, StudyError):
                return file.draft(replace(own, maps=(*others, *own.maps))), others
        raise


def _notes_on(taken: Reading, rules: list[str], source: KeptSource) -> ImportReport:
    report = ImportReport()
    used = [f'--map "{rule}"' for rule in taken.maps] + [f'--sheet "{name}"' for name in taken.sheets]
    if taken.encoding:
        used.append(f"--encoding {taken.encoding}")
    if taken.decimal_mark:
        used.append(f"--decimal-mark {taken.decimal_mark}")
    if used:
        report.assume(f"with the options that are kept in {FOLDER}/{source.name}", " ".join(used))
    for rule in rules:
        if rule not in taken.maps:
            report.warnings.append(f'The kept --map "{rule}" is not used: the file no longer has that header')
        elif _COLUMN_LETTER.fullmatch(_subject(rule)[1]):
            report.warnings.append(f'The kept --map "{rule}" names a letter. Check that no column has moved')
    return report


def _subject(rule: str) -> tuple[str, str]:
    """Its sheet and its header."""
    read = read_map_rule(rule)
    return without_case(read.sheet), map_name(read.header)


def has_header(sheets: Sequence[SourceSheet], rule: str) -> bool:
    """Whether a cell has the rule's header, alone or with the cells below it."""
    sheet_name, header = _subject(rule)
    sheets = [sheet for sheet in sheets if sheet_name in ("", without_case(sheet.name))]
    if _COLUMN_LETTER.fullmatch(header):
        return bool(sheets)
    cells = {cell for sheet in sheets for row in sheet.rows.values() for cell in row if cell}
    parts = {part for part in (letters_and_digits(cell) or cell for cell in cells) if part in header}
    rests = {header}
    for _ in range(_HEADER_ROWS):
        rests |= {rest.removeprefix(part) for rest in rests for part in parts}
    return "" in rests
