"""The sheets, rows and columns that Excel does not show. They are imported, as Excel's own formulas count them too."""

import re
import zipfile
from xml.etree.ElementTree import fromstring

from sil_docs.importing.source_sheet import SourceSheet
from sil_docs.model.display import listed
from sil_docs.model.location import quoted
from sil_docs.reading.grid import Grid, column_letters

_HIDDEN = re.compile(rb"""<(?:\w+:)?(?P<kind>row|col) (?=[^<>]*\bhidden=["'](?:1|true))(?P<attributes>[^<>]*)>""")
_NUMBER = re.compile(rb"""\b(r|min|max)=["'](\d{1,7})""")
_WORKBOOK = "xl/workbook.xml"
_RELATIONS = "xl/_rels/workbook.xml.rels"


def hidden_parts(archive: zipfile.ZipFile, grids: list[Grid]) -> dict[str, str]:
    """By the name of a sheet of an xlsx file, what is hidden and not blank."""
    names = archive.namelist()
    if _WORKBOOK not in names or _RELATIONS not in names:
        return {}
    targets = {relation.get("Id"): relation.get("Target", "") for relation in fromstring(archive.read(_RELATIONS))}
    grid_of = {grid.sheet: grid for grid in grids}
    hidden = {}
    for sheet in fromstring(archive.read(_WORKBOOK)).iterfind(".//{*}sheet"):
        name = sheet.get("name", "")
        relation = next((value for attribute, value in sheet.items() if attribute.endswith("}id")), "")
        part = "xl/" + targets.get(relation, "").removeprefix("/xl/")
        if name not in grid_of or part not in names or not grid_of[name].rows:
            continue
        if sheet.get("state", "visible") != "visible":
            hidden[name] = "the whole sheet"
        elif places := _hidden_places(archive.read(part), grid_of[name]):
            hidden[name] = listed(places, 12)
    return hidden


def _hidden_places(sheet_xml: bytes, grid: Grid) -> list[str]:
    lines = {line for line, _ in grid.rows}
    columns = {column for _, cells in grid.rows for column, text in enumerate(cells) if text}
    places = []
    for match in _HIDDEN.finditer(sheet_xml):
        numbers = {name: int(digits) for name, digits in _NUMBER.findall(match["attributes"])}
        if match["kind"] == b"col":
            span = range(numbers.get(b"min", 1) - 1, numbers.get(b"max", 0))
            places += [f"column {column_letters(column)}" for column in sorted(columns) if column in span]
        elif numbers.get(b"r") in lines:
            places.append(f"row {numbers[b'r']}")
    return places


def warn_of_hidden_parts(sheets: list[SourceSheet], hidden: dict[str, str]) -> None:
    for sheet in sheets:
        if sheet.name in hidden:
            sheet.cautions.append(
                f"What Excel hides in {quoted(sheet.name)} is read like the rest: {hidden[sheet.name]}. "
                "If it no longer holds, delete it and import again"
            )
