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
    """The file as it is to be imported, with the source that it revises, or else with a new one."""
    revision = _chosen_revision(file, options, sources)
    report = revision.draft.report
    report.assumed |= revision.notes.assumed
    report.warnings += revision.notes.warnings
    return revision


def _chosen_revision(file: SourceFile, options: ImportOptions, sources: list[KeptSource]) -> Revision:
    if options.revises:
        return read_as(file, options, _named(options.revises, sources))
    fresh = new_source(file.path.name, sources)
    same_name = [source for source in sources if without_case(source.file) == without_case(file.path.name)]
    if same_name:
        return _read_namesake(file, options, same_name, fresh)
    if options.add and not options.update:
        sources = [source for source in sources if source.name == plain_name(file.path.name)]
    name = _without_revision(file.path.name)
    namesakes = [source for source in sources if name and _without_revision(source.file) == name]
    revision = _read_namesake(file, options, namesakes, fresh) if namesakes else _likeliest(file, options, sources)
    if revision:
        if revision.source is not fresh:
            _report_revision(file.path.name, revision)
        return revision
    revision = _read_new(file, options, sources, fresh)
    rivals = [source.file for source in sources if any(_signs(_same_tables(source, revision)))]
    if options.update and rivals:
        revision.notes.warnings.append(
            f"The file is not taken as a revision of {listed(rivals)}, because they have too little in common. "
            "If it is one, say so with --revises"
        )
    return revision


def _named(name: str, sources: Sequence[KeptSource]) -> KeptSource:
    wanted = plain_name(name.replace("\\", "/"))
    by_folder = [source for source in sources if source.name == wanted]
    if named := by_folder or [source for source in sources if plain_name(source.file) == wanted]:
        return named[0]
    known = listed([quoted(source.file) for source in sources], 20) or "none"
    raise UsageError(f"--revises: no import of {quoted(name)} is on record. The study has {known}.")


def _read_namesake(
    file: SourceFile, options: ImportOptions, namesakes: Sequence[KeptSource], fresh: KeptSource
) -> Revision:
    """Two units may each have a HAZOP.xlsx, and an update with one must not remove the rows of the other."""
    if len(namesakes) > 1 and (likeliest := _likeliest(file, options, namesakes)):
        return likeliest
    revisions = [read_as(file, options, source) for source in namesakes]
    revision = max(revisions, key=lambda each: _share(each.source, _signs_of(each)))
    source = revision.source
    earlier = _same_tables(source, revision)
    signs = set(_signs(earlier))
    if options.force or not (signs and revision.is_whole) or _share(source, _signs_of(revision)):
        return revision
    if not options.update:
        return replace(revision, source=fresh)
    if len(namesakes) == 1 and len(signs) <= _FEW_SIGNS and all(table in WORKSHEETS for table in earlier):
        return revision
    raise UsageError(
        f"{file.name} has no row in common with the {source.file} that was imported before; if it takes the place "
        f'of that file, add --revises "{source.name}", and if not, give it another name'
    )


def _same_tables(source: KeptSource, revision: Revision) -> dict[str, list[GivenRow]]:
    return {table: rows for table, rows in source.tables.items() if table in revision.draft.tables}


def _without_revision(file: str) -> str:
    return _REVISION_MARK.sub("", plain_name(file)).replace("-", "")


def _report_revision(file: str, revision: Revision) -> None:
    earlier = revision.source.file
    revision.notes.assume("the file is a revision of", earlier)
    if _without_revision(file) == _without_revision(earlier) and _is_older(file, than=earlier):
        revision.notes.warnings.append(f"By its name, the file may be older than {earlier}, which it revises")


def _is_older(file: str, *, than: str) -> bool:
    """As rev A is older than rev B, v9 than v10, and a name with no mark than either."""
    one, other = ("".join(_REVISION_MARK.findall(plain_name(name))) for name in (file, than))
    one, other = (re.sub(r"\d+", lambda number: number[0].zfill(8), marks.replace("-", "")) for marks in (one, other))
    return one < other and one[:1] in ("", other[0])


def _likeliest(file: SourceFile, options: ImportOptions, sources: Sequence[KeptSource]) -> Revision | None:
    """The source of which the file has most, if that is at least half."""
    signs_by_reading: dict[Reading, set[tuple[str, str]]] = {}
    shares = []
    for source in sources:
        if source.reading not in signs_by_reading:
            signs_by_reading[source.reading] = set()
            with suppress(StudyError, UsageError):
                signs_by_reading[source.reading] = _signs_of(read_as(file, options, source))
        signs = signs_by_reading[source.reading]
        shares.append(0 if _is_of_other_nodes(source, signs) else _share(source, signs))
    if max(shares, default=0) < 0.5:
        return None
    best = [source for source, share in zip(sources, shares, strict=True) if share == max(shares)]
    if len(best) > 1 and options.update:
        raise UsageError(f"the file may revise {listed([source.name for source in best])}; name one with --revises")
    return read_as(file, options, best[0]) if len(best) == 1 else None


def _share(source: KeptSource, signs: set[tuple[str, str]]) -> float:
    earlier = set(_signs(source.tables))
    return len(earlier & signs) / max(len(earlier), 1)


def _is_of_other_nodes(source: KeptSource, signs: set[tuple[str, str]]) -> bool:
    """The worksheets of two identical trains have the same causes and consequences, but other nodes and SIFs."""
    earlier = set(_places(source.tables))
    return bool(earlier) and not earlier & signs


def _places(tables: Mapping[str, list[GivenRow]]) -> Iterator[tuple[str, str]]:
    for table, header in (("hazop", "Node"), ("lopa", "SIF")):
        yield from ((header, row.cells[header]) for row in tables.get(table, []) if header in row.cells)


def _signs_of(revision: Revision) -> set[tuple[str, str]]:
    tables = {table: given_rows(table, rows) for table, rows in revision.draft.tables.items()}
    return {*_signs(tables), *_places(tables)}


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


def refuse_lost_sheet(revision: Revision) -> None:
    """A sheet whose headers were reworded gives no rows. They are not deleted, so they must not be removed."""
    present = _signs_of(revision)
    missing = {text for what, text in _signs(revision.source.tables) if (what, text) not in present}
    scenarios = {text for text in missing if " " in text}  # an id may also stand in a list of deleted rows
    for name, texts in revision.draft.not_understood.items():
        if still_there := sorted(scenarios & texts):
            raise UsageError(
                f"the sheet {quoted(name)} is not understood, and has rows of the last import, such as "
                f"{quoted(still_there[0])}; nothing was written. Say what its columns are with --map"
            )
