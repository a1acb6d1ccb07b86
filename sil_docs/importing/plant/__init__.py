"""Sheets that are no worksheets: SIF registers, verification workbooks, cause-and-effect matrices and work orders.

`table.py` finds the header of a sheet, with the words of `register_columns.py` or `order_words.py`. Then:

- `design.py` makes SIFs from `register.py` and `components.py`, and `pfd_comparison.py` checks the file's own PFDs.
- `work_orders.py` makes records of proof tests, from what `order_cells.py` reads in each row.
- `matrix.py` or `cause_list.py` reads a matrix, and `matrix_comparison.py` holds it against the study.
- `vendor_layouts.py` restates a vendor's table, so that the reader of worksheets knows it.
"""

from functools import partial

from sil_docs.importing.draft import Draft
from sil_docs.importing.plant import order_words, register_columns
from sil_docs.importing.plant.cause_list import find_cause_list
from sil_docs.importing.plant.design import read_design
from sil_docs.importing.plant.matrix import Matrix, find_matrix
from sil_docs.importing.plant.matrix_comparison import compare_matrices
from sil_docs.importing.plant.register_columns import is_components, is_register, register_meaning
from sil_docs.importing.plant.table import Table, find_table, names_column
from sil_docs.importing.plant.vendor_layouts import as_vendor_table
from sil_docs.importing.plant.work_orders import OrderReader
from sil_docs.importing.request import Request
from sil_docs.importing.source_sheet import SourceSheet, is_our_export
from sil_docs.model.display import listed
from sil_docs.model.entry import without_case
from sil_docs.model.location import UsageError, quoted

# What --map may name for these sheets.
MAP_TARGETS: tuple[str, ...] = tuple(register_columns.TARGETS | order_words.TARGETS)


def read_plant_sheets(sheets: list[SourceSheet], request: Request, draft: Draft) -> list[SourceSheet]:
    """Adds each such sheet to the draft. Returns the others, and those that --sheet does not name."""
    if is_our_export(sheets):
        return sheets
    matrices: list[Matrix] = []
    orders: list[Table] = []
    tables: list[Table] = []
    for sheet in sheets:
        if not _is_chosen(sheet, request):
            continue
        rules = request.rules_for(sheet.name)
        as_design = find_table(sheet, register_meaning, rules, register_columns.TARGETS)
        if as_design and as_design.is_worksheet:
            continue
        if as_list := find_cause_list(sheet, rules):
            matrices.append(as_list)
            continue
        as_orders = find_table(sheet, order_words.order_meaning, rules, order_words.TARGETS)
        # Short texts such as AI or PT look like marks, but a matrix names no models.
        is_index = as_design and as_design.having("tags") and as_design.having("model")
        if as_design and is_register(as_design) and as_design.having("tags", "final_elements"):
            tables.append(as_design)
        elif as_orders and order_words.is_work_orders(as_orders):
            orders.append(as_orders)
        elif not is_index and (matrix := find_matrix(sheet, rules)):
            matrices.append(matrix)
        elif as_design:
            tables.append(as_design)
    has_register = any(map(is_register, tables))
    components = [table for table in tables if is_components(table, beside_register=has_register)]
    registers = [table for table in tables if is_register(table) and table not in components]
    read = [*registers, *components, *orders]
    taken = [each.sheet for each in read] + [matrix.sheet for matrix in matrices]
    others = [sheet for sheet in sheets if sheet not in taken]
    if read and not matrices:
        _check_rules(read, others, request)
    if registers or components:
        read_design(registers, components, request, draft)
    if orders:
        reader = OrderReader(request, draft)
        for table in orders:
            reader.read(table)
        reader.notes.write(draft.report)
        draft.comparisons.append(reader.report_total)
    if matrices:
        draft.comparisons.append(partial(compare_matrices, matrices, draft.report))
    return [as_vendor_table(sheet, request, draft.report) if _is_chosen(sheet, request) else sheet for sheet in others]


def _is_chosen(sheet: SourceSheet, request: Request) -> bool:
    is_named = without_case(sheet.name) in map(without_case, request.sheets)
    return bool(sheet.rows) and (is_named or not request.sheets)


def _check_rules(tables: list[Table], others: list[SourceSheet], request: Request) -> None:
    """A --map that changes nothing is a mistake. One that may be for another sheet is checked with that sheet."""
    texts = {without_case(text) for sheet in others for cells in sheet.rows.values() for text in cells}
    for rule in request.rules:
        own = [table for table in tables if rule in request.rules_for(table.sheet.name)]
        named = [column for table in own for column in table.columns if names_column(rule, column)]
        may_be_for_others = not rule.sheet and any(text and text in without_case(rule.header) for text in texts)
        if not own or may_be_for_others or any(column.chosen for column in named):
            continue
        if named:
            raise UsageError(f"--map: {quoted(rule.target)} is no column of a table like {own[0].source.casefold()}")
        headers = list(dict.fromkeys(quoted(column.header) for table in own for column in table.columns))
        raise UsageError(f"--map: {request.file} has no header {quoted(rule.header)}. It has {listed(headers, 40)}.")
