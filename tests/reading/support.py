import io
from pathlib import PurePosixPath

import pytest
from openpyxl import Workbook

from sil_docs.model.location import StudyError
from sil_docs.reading.files import parse_file
from sil_docs.reading.loader import load_path
from sil_docs.reading.parsed import Conventions
from sil_docs.reading.study_format import TABLES


def load(folder):
    (study,) = load_path(folder)
    return study


def faults(folder):
    with pytest.raises(StudyError) as raised:
        load_path(folder)
    return raised.value.faults


def parsed(path, content, **conventions):
    """One table's file."""
    data = content if isinstance(content, bytes) else content.encode()
    return parse_file(TABLES[str(PurePosixPath(path).with_suffix(""))], path, data, Conventions(**conventions))


def rows(path, content, **conventions):
    found = parsed(path, content, **conventions)
    assert found.faults == []
    return found.entries


def workbook(table, merge=(), formats=None, change=None):
    book = Workbook()
    for row in table:
        book.active.append(row)
    for cells in merge:
        book.active.merge_cells(cells)
    for cell, number_format in (formats or {}).items():
        book.active[cell].number_format = number_format
    if change:
        change(book)
    book.save(data := io.BytesIO())
    return data.getvalue()
