"""How a study's files are read, and what reading one of them gives."""

from dataclasses import dataclass, field
from typing import Any

from sil_docs.model.dates import DateOrder
from sil_docs.model.location import Fault, Remark
from sil_docs.model.numbers import DecimalMark
from sil_docs.reading.text_columns import TextColumn


@dataclass(frozen=True)
class Conventions:
    """The settings of study.yaml that settle how its files are read."""

    encoding: str = ""
    decimal_mark: DecimalMark = None
    date_order: DateOrder = None
    text_columns: tuple[str, ...] = ()
    sifs: frozenset[str] = frozenset()  # their ids, for a worksheet
    keep_names: bool = False  # the study does not open without the names that are struck out


@dataclass
class Parsed:
    """What one file holds."""

    entries: list[Any] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)
    remarks: list[Remark] = field(default_factory=list)
    text_columns: list[TextColumn] = field(default_factory=list)
    whole: bool = True  # False where entries are missing, so that references to them prove nothing
    not_read: str = ""  # why the file is taken for the user's own, as own_files.py tells it
