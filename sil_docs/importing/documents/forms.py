"""The LOPA forms of a document. One form may be spread over the tables and lists under its heading."""

import re
from dataclasses import replace

from sil_docs.importing.documents.blocks import Block, Paragraph, Section, Table
from sil_docs.importing.forms.items import Form, is_form, read_forms
from sil_docs.importing.forms.labels import FACTORS, Kind, kind_of
from sil_docs.importing.forms.lines import FormCell, FormLine, has_worksheet_header, lines_of
from sil_docs.importing.source_sheet import SourceSheet

_ONE_SCENARIO = re.compile(r"(?i)\b(?:scenario|case|lopa|sif)[ #:-]*(?:no\.? ?)?[a-z]{0,3}-?\d")
# The layers under such a heading are not those of a scenario.
_GENERAL = re.compile(r"(?i)typical|generic|reference|library|guidance|appendix|annex|default|method|\bvalues\b")
_LISTS = (*FACTORS, Kind.SAFEGUARD, Kind.EVENT)
_LABELLED = re.compile(r"[^:]{1,80}:\s*\S")  # as in "Initiating event: pump trips"


def forms_in(section: Section) -> tuple[list[Form], set[Block]]:
    """The forms of the section and its subsections, and the blocks that they take."""
    whole = [block for part in _parts(section) for block in part.own_blocks()]
    _, *below = section.with_subsections()
    is_scenario = _is_one_scenario(section) and not any(map(_is_one_scenario, below))
    forms: list[Form] = []
    taken: set[Block] = set()
    for subsection in section.subsections:
        inner_forms, inner_blocks = forms_in(subsection)
        forms += inner_forms
        taken |= inner_blocks
    if not forms or (is_scenario and len(forms) == 1):
        whole_forms, whole_blocks = _forms_of(whole)
        if whole_forms:
            return whole_forms, whole_blocks
    own_forms, own_blocks = _forms_of(section.own_blocks())
    return own_forms + forms, taken | own_blocks


def _is_one_scenario(section: Section) -> bool:
    return bool(section.heading and _ONE_SCENARIO.search(section.heading.text))


def _parts(section: Section) -> list[Section]:
    """The section, and the subsections that may belong to its form."""
    parts = [section]
    for subsection in section.subsections:
        if subsection.heading and not _GENERAL.search(subsection.heading.text):
            parts += _parts(subsection)
    return parts


def _forms_of(blocks: list[Block]) -> tuple[list[Form], set[Block]]:
    lines: list[FormLine] = []
    taken: set[Block] = set()
    for block in blocks:
        if isinstance(block, Paragraph):
            lines += _paragraph_lines(block)
            continue
        table_lines = _table_lines(block)
        if table_lines and _is_part_of_form(table_lines, lines[-1:]):
            lines += table_lines
            taken.add(block)
    if not is_form(lines):
        return [], set()
    return read_forms(lines), taken


def _is_part_of_form(table: list[FormLine], line_above: list[FormLine]) -> bool:
    """Its side has labels of a form, or it is a list under a heading such as "Protection layers"."""
    if any(kind_of(line.cells[0].text) in _LISTS for line in (*line_above, table[0])):
        return True
    labelled = [
        line for line in table[1:] or table if any(kind_of(cell.text.partition(":")[0]) for cell in line.cells[:2])
    ]
    return len(labelled) >= len(table) / 4


def _paragraph_lines(paragraph: Paragraph) -> list[FormLine]:
    if not paragraph.text or not (paragraph.level or _LABELLED.match(paragraph.text)):
        return []
    cells = [FormCell(0, paragraph.text)]
    return [FormLine(paragraph.place, cells, is_prose=True, is_heading=bool(paragraph.level))]


def _table_lines(table: Table) -> list[FormLine]:
    rows = [(line, list(cells)) for line, cells in table.grid.rows]  # a sheet changes its cells, so it gets a copy
    sheet = SourceSheet(replace(table.grid, rows=rows, unreadable={}))
    return [] if has_worksheet_header(sheet) else lines_of(sheet)
