"""Finds the earlier import that a file revises."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

from sil_docs.importing.again.given import given_rows
from sil_docs.importing.again.kept import GivenRow, KeptSource, Reading, new_source, plain_name
from sil_docs.importing.again.kept_options import Revision, has_header, read_as
from sil_docs.importing.again.pairing import WORKSHEETS
from sil_docs.importing.request import ImportOptions
from sil_docs.importing.source_file import SourceFile
from sil_docs.model.display import listed
from sil_docs.model.entry import without_case
from sil_docs.model.location import StudyError, UsageError, quoted
from sil_docs.reading.study_format import EVERY_TABLE

# In a file's plain name: rev-b, v2, issue-3, a date, or a word such as "final". A bare number may be a unit's.
_REVISION_MARK = re.compile(
    r"(?<![^-])(?:(?:revision|rev|version|issue)-?(?:[a-z]?\d*)|v\d+(?:-\d+)?|20\d\d-?\d\d(?:-?\d\d)?"
    r"|final|draft|copy|new|updated|revised)(?![^-])"
)
_TELLING_HEADERS = ("Cause", "Consequence", "Initiating event")
_FEW_SIGNS = 5  # so few may all be reworded at once


def read_revision(file: SourceFile, options: ImportOptions, sources: list[KeptSource]) -> Revision:
    if options.revises:
        return read_as(file, options, _named(options.revises, sources))
    same_name = [source for source in sources if without_case(source.file) == without_case(file.path.name)]
    if same_name:
        return _read_namesake(file, options, same_name[0])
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


def _read_namesake(file: SourceFile, options: ImportOptions, source: KeptSource) -> Revision:
    """Two units may each have a HAZOP.xlsx, and an update with one must not remove the rows of the other."""
    revision = read_as(file, options, source)
    earlier = set(_signs({table: rows for table, rows in source.tables.items() if table in revision.draft.tables}))
    if options.update and revision.is_whole and len(earlier) > _FEW_SIGNS and not earlier & _signs_of(revision):
        raise UsageError(
            f"{file.name} has no row in common with the {source.file} that was imported before; if it takes the place "
            f'of that file, add --revises "{source.file}", and if not, give it another name'
        )
    return revision


def _without_revision(file: str) -> str:
    return _REVISION_MARK.sub("", plain_name(file)).replace("-", "")


def _likeliest(file: SourceFile, options: ImportOptions, sources: Sequence[KeptSource]) -> Revision | None:
    """By its name without the mark of a revision, or else by having at least half of what the source gave."""
    name = _without_revision(file.path.name)
    namesakes = [source for source in sources if _without_revision(source.file) == name]
    if len(namesakes) == 1 and name:
        return _read_namesake(file, options, namesakes[0])
    signs_by_reading: dict[Reading, set[tuple[str, str]]] = {}
    shares = []
    for source in sources:
        if source.reading not in signs_by_reading:
            signs_by_reading[source.reading] = set()
            with suppress(StudyError, UsageError):
                signs_by_reading[source.reading] = _signs_of(read_as(file, options, source))
        earlier = set(_signs(source.tables))
        shares.append(len(earlier & signs_by_reading[source.reading]) / max(len(earlier), 1))
    if max(shares, default=0) < 0.5:
        return None
    best = [source for source, share in zip(sources, shares, strict=True) if share == max(shares)]
    if len(best) > 1 and options.update:
        raise UsageError(f"the file may revise {listed([source.file for source in best])}; name one with --revises")
    return read_as(file, options, best[0]) if len(best) == 1 else None


def _signs_of(revision: Revision) -> set[tuple[str, str]]:
    return set(_signs({table: given_rows(table, rows) for table, rows in revision.draft.tables.items()}))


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
        return read_as(file, options, fresh)
    except StudyError:
        for source in sources:
            with suppress(StudyError, UsageError):
                maps = source.reading.maps
                if maps and all(has_header(file.sheets(source.reading.encoding), rule) for rule in maps):
                    lender = replace(source, reading=replace(source.reading, sheets=()))
                    return replace(read_as(file, options, lender), source=fresh)
        raise
