"""The base of every study object, and the raw text it is made from."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cache, lru_cache
from typing import Any, ClassVar, Literal

from pydantic import BaseModel, ConfigDict, Field, ValidationInfo, model_validator
from pydantic.json_schema import SkipJsonSchema

from sil_docs.model.dates import DateOrder
from sil_docs.model.location import NOWHERE, Fault, Location, Origin, quoted, suggest
from sil_docs.model.numbers import DecimalMark


class RawText(str):
    """A YAML scalar or a table cell."""

    origin: Origin = NOWHERE
    unit: str = ""  # from the column's header
    stored: bool = False  # a workbook's own number, whose notation is never in doubt


class RawMapping(dict[str, Any]):
    """A YAML mapping or a row of a table, before it is checked."""

    origin: Origin = NOWHERE


class RawList(list[Any]):
    origin: Origin = NOWHERE


@dataclass(frozen=True)
class Ambiguity:
    """A number that is read one way, and may have been meant another."""

    text: str
    origin: Origin
    message: str


# Which numbers such as 1.250 are in doubt: any, only times such as 8.760 h, or none.
DotDoubt = Literal["any", "hours", "none"]


@dataclass
class Conversion:
    """How one file writes numbers and dates, and the faults that do not stop an entry from being made."""

    decimal_mark: DecimalMark = None
    date_order: DateOrder = None
    faults: list[Fault] = field(default_factory=list)
    ambiguous: list[Ambiguity] = field(default_factory=list)
    dot_doubt: DotDoubt = "none"


_NO_KEYS = ("origin", "extra", "added_cells", "made_from")  # fields that the reader fills
_NOT_ALPHANUMERIC = re.compile(r"[\W_]+")


@lru_cache(maxsize=4096)
def without_case(name: str) -> str:
    """A name without its case and spacing."""
    return " ".join(name.casefold().split())


@lru_cache(maxsize=4096)
def letters_and_digits(name: str) -> str:
    """A name as letters and digits alone."""
    return _NOT_ALPHANUMERIC.sub("", name.casefold().replace("λ", "lambda"))


class Entry(BaseModel):
    """Something written in a study file."""

    model_config = ConfigDict(frozen=True, extra="forbid", arbitrary_types_allowed=True, defer_build=True)
    shorthand: ClassVar[str] = ""  # the field that a bare value or list stands for

    origin: SkipJsonSchema[Origin] = Field(default=NOWHERE, exclude=True, repr=False)

    def at(self, *path: str | int) -> Location:
        """Where the entry is written, or its part at `path`."""
        return self.origin.at(*path)

    @classmethod
    @cache
    def keys(cls) -> Mapping[str, str]:
        """The names that a file may use, each with its field."""
        fields = cls.model_fields.items()
        return {info.alias or name: name for name, info in fields if name not in _NO_KEYS}

    @classmethod
    @cache
    def label(cls, name: str) -> str:
        """A field's name as a reader knows it, which is also its column header."""
        return cls.model_fields[name].title or name.replace("_", " ").strip().capitalize()

    @classmethod
    def __get_pydantic_json_schema__(cls, schema: Any, handler: Any) -> Any:
        described = handler(schema)
        if not cls.shorthand:
            return described
        return {"anyOf": [described, {"type": ["string", "number", "array"]}]}

    @model_validator(mode="before")
    @classmethod
    def _from_raw(cls, raw: Any, info: ValidationInfo) -> Any:
        """Expands a shorthand, reports unknown keys, and takes a blank value as not given."""
        if cls.shorthand and isinstance(raw, str | list):
            return {cls.shorthand: raw, "origin": getattr(raw, "origin", NOWHERE)}
        if isinstance(raw, RawText) and not raw:
            return {"origin": raw.origin}
        if not isinstance(raw, RawMapping):
            return raw
        known = cls.keys()
        values: dict[str, Any] = {"origin": raw.origin}
        for key, value in raw.items():
            if key not in known:
                fault = Fault(raw.origin.at(key), f"unknown key {quoted(key)}", suggest(key, known))
                info.context.faults.append(fault)  # type: ignore[union-attr]
            elif value != "":
                values[key] = value
        return values


class AddedColumn:
    """Declares a column that is new since release 0.2.0.

    An older study may have a column of its own under that header, with any text in it, and must still open.
    `reading/added_columns.py` therefore reads such a column cell by cell, and never refuses it.
    """

    def __init__(self, *other_headers: str) -> None:
        self.other_headers = other_headers


@dataclass(frozen=True)
class AddedCells:
    """What one row has under the headers of added columns. Like origins, these are all equal."""

    by_header: Mapping[str, str] = field(default_factory=dict, compare=False)  # the text of each cell that is read
    fields: Mapping[str, str] = field(default_factory=dict, compare=False)  # by header, the field that it is read as
    # By header, the field of the design that a cell in `extra` may have been meant for.
    not_read: Mapping[str, str] = field(default_factory=dict, compare=False)
    has_listed: bool = field(default=False, compare=False)  # `text_columns` keeps a further such cell as text
    # The headers of the columns that hold mostly numbers. An earlier release warned of each, unless it was listed.
    of_numbers: frozenset[str] = field(default=frozenset(), compare=False)

    def without(self, header: str) -> "AddedCells":
        def others(by_header: Mapping[str, str]) -> dict[str, str]:
            return {other: value for other, value in by_header.items() if other != header}

        return replace(
            self, by_header=others(self.by_header), fields=others(self.fields), not_read=others(self.not_read)
        )


class Row(Entry):
    """A row of a table. Columns that the format does not know are kept as text."""

    identity: ClassVar[tuple[str, ...]] = ("id",)  # the fields that tell one row from another
    unique: ClassVar[bool] = True

    extra: Mapping[str, str] = Field(default_factory=dict)
    # The text from which each AddedColumn was read. An older approval covers it as a cell of `extra`.
    added_cells: SkipJsonSchema[AddedCells] = Field(default=AddedCells(), exclude=True, repr=False)

    @classmethod
    @cache
    def added_columns(cls) -> Mapping[str, str]:
        """The fields that are an AddedColumn, by the letters and digits of each of their headers."""
        fields = {}
        for name, info in cls.model_fields.items():
            for declared in info.metadata:
                if isinstance(declared, AddedColumn):
                    for header in (cls.label(name), *declared.other_headers):
                        fields[letters_and_digits(header)] = name
        return fields

    def unread_cell(self, name: str) -> str:
        """The text under the header of an AddedColumn, where it could not be read as that field."""
        for header, cell in self.extra.items():
            if self.added_columns().get(letters_and_digits(header)) == name:
                return cell
        return ""

    @property
    def key(self) -> str:
        """The row's identity as one text, by which its table holds it."""
        values = [getattr(self, name) for name in self.identity]
        return " ".join([str(value) for value in values if value])
