"""The values in a workbook of any format, without their formatting."""

import json
import subprocess
import sys

from sil_docs.model.location import Location, StudyError
from sil_docs.reading.grid import Grid, refuse_oversize
from sil_docs.reading.merged_cells import Merge
from sil_docs.reading.workbook import cell_text

_SECONDS = 60


def is_workbook(data: bytes) -> bool:
    """By its first bytes: a zip archive, or an old Office file."""
    return data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def read_any_workbook(data: bytes, file: str) -> list[Grid]:
    """A grid for each sheet."""
    return refuse_oversize(any_workbook_grids(data, file))


def any_workbook_grids(data: bytes, file: str) -> list[Grid]:
    """Even for a sheet that is too large to be read. binary.py reads the file, in a process of its own."""
    command = [sys.executable, "-P", "-m", "sil_docs.reading.binary"]
    try:
        done = subprocess.run(command, input=data, capture_output=True, timeout=_SECONDS, check=True)
    except subprocess.SubprocessError:
        message = "the workbook is damaged, protected by a password or too large"
        hint = "Open it in Excel and save it as .xlsx, without a password."
        raise StudyError.at(Location(file), message, hint) from None
    sheets = []
    for name, rows, merges in json.loads(done.stdout):
        texts = ((line, [cell_text(value) for value in values]) for line, values in enumerate(rows, 1))
        grid = Grid(file, [], name, merges=[Merge(*edges) for edges in merges])
        grid.fill(texts)
        sheets.append(grid)
    return sheets
