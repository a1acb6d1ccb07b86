"""Finds the earlier import that a file revises, and reads the file as that one was read."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from sil_docs.importing.again.given import given_rows
from sil_docs.importing.again.kept import FOLDER, GivenRow, KeptSource, Reading, new_source, plain_name
from sil_docs.importing.again.pairing import WORKSHEETS
from sil_docs.importing.draft import Draft
from sil_docs.importing.request import ImportOptions, read_map_rule
from sil_docs.importing.source_file import SourceFile
from sil_docs.importing.source_sheet import SourceSheet
from sil_docs.model.display import listed
from sil_docs.model.entry import letters_and_digits, without_case
from sil_docs.model.location import StudyError, UsageError, quoted
from sil_docs.reading.study_format import EVERY_TABLE

# In a file's plain name: rev-b, v2, issue-3, a date, or a word such as "final". A bare number may be a unit's.
_REVISION_MARK = re.compile(
    r"(?<![^-])(?:(?:revision|rev|version|issue)-?(?:[a-z]?\d*)|v\d+(?:-\d+)?|20\d\d-?\d\d(?:-?\d\d)?"
    r"|final|draft|copy|new|updated|revised)(?![^-])"
)
_COLUMN_LETTER = re.compile(r"column[a-z]{1,2}")
_TELLING_HEADERS = ("Cause", "Consequence", "Initiating event")
_HEADER_ROWS = 3


@dataclass
class Revision:
    draft: Draft
    source: KeptSource  # a new one, where the file revises none
    reading: Reading  # to be kept for the next revision
    is_whole: bool = True  # False where --sheet leaves out a sheet of the last import


def read_revision(file: SourceFile, options: ImportOptions, sources: list[KeptSource]) -> Revision:
    if options.revises:
        return _read_as(file, options, _named(options.revises, sources))
    same_name = [source for source in sources if without_case(source.file) == without_case(file.path.name)]
    if same_name:
        return _read_as(file, options, same_name[0])
    fresh = new_source(file.path.name, sources)
    if options.add and not options.update:
        sources = [source for source in sources if source.name == plain_name(file.path.name)]
    if revision := _likeliest(file, options, sources):
        revision.draft.report.assume("the file is a revision of", revision.source.file)
        return revision
    revision = _read_new(file, options, sources, fresh)
    rivals = [source.file for source in sources if set(source.tables) & set(revision.draft.tables)]
    if options.update and rivals:
        revision.draft.report.warnings.append(
            f"The file is not taken as a revision of {listed(rivals)}, because they have too little in common. "
            "If it is one, say so with --revises"
        )
    return revision


def _named(name: str, sources: Sequence[KeptSource]) -> KeptSource:
    wanted = plain_name(name.replace("\\", "/"))
    for source in sources:
        if wanted in (source.name, plain_name(source.file)):
            return source
    known = listed([quoted(source.file) for source in sources], 20) or "none"
    raise UsageError(f"--revises: no import of {quoted(name)} is on record. The study has {known}.")


def _without_revision(file: str) -> str:
    return _REVISION_MARK.sub("", plain_name(file)).replace("-", "")


def _likeliest(file: SourceFile, options: ImportOptions, sources: Sequence[KeptSource]) -> Revision | None:
    """By its name without the mark of a revision, or else by having at least half of what the source gave."""
    name = _without_revision(file.path.name)
    namesakes = [source for source in sources if _without_revision(source.file) == name]
    if len(namesakes) == 1 and name:
        return _read_as(file, options, namesakes[0])
    signs_by_reading: dict[Reading, set[tuple[str, str]]] = {}
    shares = []
    for source in sources:
        if source.reading not in signs_by_reading:
            signs_by_reading[source.reading] = set()
            with suppress(StudyError, UsageError):
                tables = _read_as(file, options, source).draft.tables
                given = {table: given_rows(table, rows) for table, rows in tables.items()}
                signs_by_reading[source.reading] = set(_signs(given))
        earlier = set(_signs(source.tables))
        shares.append(len(earlier & signs_by_reading[source.reading]) / max(len(earlier), 1))
    if max(shares, default=0) < 0.5:
        return None
    best = [source for source, share in zip(sources, shares, strict=True) if share == max(shares)]
    if len(best) > 1 and options.update:
        raise UsageError(f"the file may revise {listed([source.file for source in best])}; name one with --revises")
    return _read_as(file, options, best[0]) if len(best) == 1 else None


def _signs(tables: Mapping[str, list[GivenRow]]) -> Iterator[tuple[str, str]]:
    """What tells the rows of one file from those of another. Every worksheet has a row 1.1, so that is not enough."""
    for table, rows in tables.items():
        kind = EVERY_TABLE[table]
        headers = [kind.label(kind.identity[0]), *(_TELLING_HEADERS if table in WORKSHEETS else ())]
        for row in rows:
            told_by = headers[1:] if row.made_id else headers
            if not row.is_referred:
                yield from ((f"{table} {header}", row.cells[header]) for header in told_by if header in row.cells)


def _read_new(file: SourceFile, options: ImportOptions, sources: Sequence[KeptSource], fresh: KeptSource) -> Revision:
    """A file that cannot be read alone may have the headers of an earlier one, as next month's work orders do."""
    try:
        return _read_as(file, options, fresh)
    except StudyError:
        for source in sources:
            with suppress(StudyError, UsageError):
                maps = source.reading.maps
                if maps and all(_has_header(file.sheets(source.reading.encoding), rule) for rule in maps):
                    lender = replace(source, reading=replace(source.reading, sheets=()))
                    return replace(_read_as(file, options, lender), source=fresh)
        raise


def _read_as(file: SourceFile, options: ImportOptions, source: KeptSource) -> Revision:
    """The options of the command win over those that are kept."""
    kept = source.reading
    encoding = options.encoding or kept.encoding
    sheets = file.sheets(encoding)
    given = {_subject(rule) for rule in options.maps}
    rules = [rule for rule in kept.maps if _subject(rule) not in given]
    fitting = [rule for rule in rules if _has_header(sheets, rule)]
    names = {without_case(sheet.name) for sheet in sheets}
    wanted = kept.sheets if (options.update or options.force) and not options.sheets else ()
    chosen = tuple(name for name in wanted if without_case(name) in names)
    mark = options.decimal_mark or kept.decimal_mark
    reading = Reading((*fitting, *options.maps), tuple(options.sheets) or chosen, encoding, mark)
    draft = file.draft(reading)
    used = [f'--map "{rule}"' for rule in fitting] + [f'--sheet "{name}"' for name in chosen]
    used += [f"--encoding {encoding}"] if encoding and not options.encoding else []
    used += [f"--decimal-mark {mark}"] if mark and not options.decimal_mark else []
    if used:
        draft.report.assume(f"with the options that are kept in {FOLDER}/{source.name}", " ".join(used))
    for rule in rules:
        if rule not in fitting:
            draft.report.warnings.append(f'The kept --map "{rule}" is not used: the file no longer has that header')
        elif _COLUMN_LETTER.fullmatch(_subject(rule)[1]):
            draft.report.warnings.append(f'The kept --map "{rule}" names a letter. Check that no column has moved')
    for name in wanted:
        if name not in chosen:
            draft.report.warnings.append(f'The kept --sheet "{name}" is not used: the file no longer has that sheet')
    to_keep = replace(reading, maps=(*rules, *options.maps))
    asked, earlier = (set(map(without_case, each)) for each in (options.sheets, kept.sheets))
    if not (asked and source.tables) or (earlier and earlier & names <= asked):
        return Revision(draft, source, to_keep)
    both = tuple(dict.fromkeys((*kept.sheets, *options.sheets))) if earlier else ()
    return Revision(draft, source, replace(to_keep, sheets=both), is_whole=False)


def _subject(rule: str) -> tuple[str, str]:
    read = read_map_rule(rule)
    return without_case(read.sheet), letters_and_digits(read.header) or read.header


def _has_header(sheets: Sequence[SourceSheet], rule: str) -> bool:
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
