"""A row of the table of SIFs as a SIF, and together with the YAML file that adds to it."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from sil_docs.model.entry import Entry, letters_and_digits
from sil_docs.model.location import Fault, Origin, quoted
from sil_docs.model.sif import Sif
from sil_docs.model.sif_row import TYPED_SRS_FIELDS, SifRow
from sil_docs.model.srs import Srs, Statement
from sil_docs.reading.sif_values import BETAS, ValuePath, placed, values_of, with_values
from sil_docs.reading.text_columns import lists


def srs_columns(srs: Srs, rows: Sequence[SifRow], text_columns: Sequence[str]) -> dict[str, str]:
    """The SRS field of each further column that has the key of a company's field, or the label of any field."""
    keys = {}
    for field in srs.fields.values():
        if not field.derived:
            keys[letters_and_digits(field.label)] = field.key
    keys.update({letters_and_digits(key): key for key in srs.custom_fields})
    columns = {}
    for header in {header for row in rows for header in (*row.extra, *row.added_cells.by_header)}:
        key = keys.get(letters_and_digits(header))
        if key and not any(lists(entry, "sifs", header) for entry in text_columns):
            columns[header] = key
    return columns


def sif_of(row: SifRow, columns: Mapping[str, str], faults: list[Fault]) -> Sif:
    """`columns` are as `srs_columns` gives them."""
    fields: dict[str, Any] = {}
    statements = {}
    parts: dict[str | int, Origin] = {}
    # A company's own SRS field may be older than an added column of the same name.
    of_the_srs = {header: cell for header, cell in row.added_cells.by_header.items() if header in columns}
    taken = [row.added_cells.fields[header] for header in of_the_srs]
    added_cells = row.added_cells
    for header in columns:
        added_cells = added_cells.without(header)
    for name in SifRow.keys():  # noqa: SIM118
        if name not in row.model_fields_set or name in taken:
            continue
        value = getattr(row, name)
        cell = Origin(row.at(name))
        if name in TYPED_SRS_FIELDS:
            statements[name] = Statement(text=value, origin=cell)
        else:
            fields[name] = _in_cell(value, cell)
            parts[name.removesuffix("_")] = cell
    extra = {}
    for header, text in {**row.extra, **of_the_srs}.items():
        if header not in columns:
            extra[header] = text
        elif columns[header] in statements:
            faults.append(Fault(row.at(), f"the column {quoted(header)} repeats another one", "Keep one of them."))
        else:
            statements[columns[header]] = Statement(text=text, origin=Origin(row.at()))
    if statements:
        fields["srs"] = statements
        parts["srs"] = Origin(row.at(), {key: statement.origin for key, statement in statements.items()})
    # An empty SIF first, since the row's values are checked already.
    fields |= {"extra": extra, "added_cells": added_cells, "origin": Origin(row.at(), parts)}
    return Sif(id=row.id).model_copy(update=fields)


def _in_cell(value: Any, cell: Origin) -> Any:
    if type(value) is tuple:
        return tuple(_in_cell(member, cell) for member in value)
    return placed(value, cell) if isinstance(value, Entry) else value


def joined(row: Sif, file: Sif, faults: list[Fault]) -> Sif:
    """The row, with what the YAML file of the same id adds."""
    added = values_of(file)
    for path, in_file in _in_both(row, file):
        message = f"{'.'.join(in_file)} of {row.id} is given twice; it is also at {row.at(*path)}"
        hint = "Keep it in one place. If the table is only a list for your own use, move it to another folder."
        faults.append(Fault(file.at(*in_file), message, hint))
        del added[in_file]
    return with_values(row, added, file)


def _in_both(row: Sif, file: Sif) -> Iterator[tuple[ValuePath, ValuePath]]:
    """Each value of the row, with the value of the file that says the same thing."""
    in_file = values_of(file)
    for path in values_of(row):
        for other in BETAS if path in BETAS else (path,):
            if other in in_file:
                yield path, other
