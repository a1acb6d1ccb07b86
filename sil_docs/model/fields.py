"""The types of fields, each with its conversion from text."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from datetime import date
from functools import lru_cache
from typing import Annotated, Any, Generic, Literal, TypeVar, get_args

from pydantic import AfterValidator, PlainValidator, ValidationInfo, WithJsonSchema
from pydantic_core import core_schema

from sil_docs.model import quantities
from sil_docs.model.dates import read_date
from sil_docs.model.entry import Ambiguity, Conversion, DotDoubt, letters_and_digits, without_case
from sil_docs.model.location import NOWHERE, BadValue, quoted, suggest
from sil_docs.model.numbers import plain_signs
from sil_docs.model.quantities import Q, Quantity
from sil_docs.model.sil import Sil

T = TypeVar("T")
_SCALAR = ["string", "number", "boolean", "null"]
_DOT_OR_THOUSANDS = re.compile(r"(?<![\d.,])[1-9]\d{0,2}\.\d{3}(?![\d.,])")  # 8.760
_TEN_E = re.compile(r"(?<![\d.,])10(?:[.,]0+)?\s*[eE]([-+]?\d+)")  # 10E-5, which is often meant as 1e-5
_WHOLE_NUMBER = re.compile(r"(?P<whole>[0-9]{1,6})(?:[.,]0{1,2})?")  # 2, or 2.0 as a spreadsheet writes it
_COLON_IN_A_WORD = re.compile(r"\S:[^\W\d]")  # U1:PSV-100
_COLON_AND_NUMBER = re.compile(r":\s*[\d.]")
_LONGEST_TIME = 50 * quantities.YEAR


def _scalar(raw: Any) -> str:
    if not isinstance(raw, str):
        raise BadValue("a single value is needed here, not a list or mapping", "Put text with ': ' in quotes.")
    return raw


@dataclass(frozen=True)
class FromText:
    """Annotates a field with the function that makes its value from one piece of text."""

    convert: Callable[[str, Conversion], Any]
    choices: tuple[str, ...] = ()

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> Any:
        return core_schema.with_info_plain_validator_function(self._validate)

    def _validate(self, raw: Any, info: ValidationInfo) -> Any:
        return self.convert(_scalar(raw), info.context or Conversion())

    def __get_pydantic_json_schema__(self, schema: Any, handler: Any) -> Any:
        if self.choices:
            return {"type": _SCALAR, "examples": list(self.choices)}
        return {"type": _SCALAR}


def read_quantity(kind: type[Q], text: str, how: Conversion, header_unit: str = "") -> Q:
    """Reads a cell or a scalar, and notes in `how` where it may have been meant otherwise."""
    unit = header_unit or getattr(text, "unit", "")
    if getattr(text, "stored", False):
        return kind.parse(str(text), unit, "point")
    value = kind.parse(str(text), unit, how.decimal_mark)
    if message := _ten_e_doubt(text) or dot_doubt(value, text, unit, how.dot_doubt):
        how.ambiguous.append(Ambiguity(str(text), getattr(text, "origin", NOWHERE), message))
    return value


def _ten_e_doubt(text: str) -> str:
    written = _TEN_E.search(plain_signs(text)) if "10" in text else None
    if written is None:
        return ""
    power = int(written[1])
    reading = f"In {quoted(text)}, {written[0]} is read as 1e{power + 1}."
    return f"{reading} If 10 to the power {power} is meant, write 1e{power}."


def dot_doubt(value: Quantity, text: str, header_unit: str, scope: DotDoubt) -> str:
    """A sentence on the doubt, where the dot in `text` may as well group thousands."""
    digits = _DOT_OR_THOUSANDS.search(text) if scope != "none" else None
    if digits is None:
        return ""
    try:
        grouped = type(value).parse(str(text), header_unit, "comma")
    except BadValue:
        return ""
    is_time = isinstance(value, quantities.Duration)
    if grouped == value or (is_time and grouped.exact > _LONGEST_TIME):
        return ""
    if scope == "hours" and not (is_time and value.exact >= 1):
        return ""
    return (
        f"In {quoted(text)}, the dot is read as a decimal point, and it may mark thousands. "
        f"Write {digits[0].replace('.', '')} or {digits[0]}0, whichever is meant."
    )


def quantity(kind: type[Quantity]) -> FromText:
    """The conversion of a field that holds one quantity."""
    return FromText(lambda text, how: read_quantity(kind, text, how))


def choice(options: Any, **synonyms: str) -> FromText:
    """One of a Literal's words, in any case and spacing."""
    names: tuple[str, ...] = get_args(options)
    known = {letters_and_digits(name): name for name in names} | synonyms

    def convert(text: str, _: Conversion) -> str:
        key = letters_and_digits(plain_signs(text).removesuffix(".0"))
        if key not in known:
            raise BadValue(f"{quoted(text)} is not known", suggest(text, names, f"Use one of: {', '.join(names)}."))
        return known[key]

    return FromText(convert, names)


@lru_cache(maxsize=4096)
def split_list(text: str, separators: str = ";；\n") -> tuple[str, ...]:
    """The items of a list in one cell, without blank ones."""
    return _tidied(re.split(f"[{separators}]", text))


def _single_spaced(text: str) -> str:
    return " ".join(text.split())


def _tidied(texts: Iterable[str]) -> tuple[str, ...]:
    return tuple([_single_spaced(text) for text in texts if text.strip()])


def _names(raw: Any) -> tuple[str, ...]:
    if isinstance(raw, list):
        return _tidied(_scalar(item) for item in raw)
    return split_list(_scalar(raw))


def _former_names(raw: Any) -> tuple[str, ...]:
    return tuple(name for item in _names(raw) for name in split_list(item, ","))


def _identifier(text: str, _: Conversion) -> str:
    name = _single_spaced(text)
    if not name:
        raise BadValue("a name is blank", "Write the name, or remove the item.")
    return name


def _flag(text: str, _: Conversion) -> bool:
    word = without_case(text)
    if word in ("yes", "y", "true"):
        return True
    if word in ("no", "n", "false"):
        return False
    raise BadValue(f"{quoted(text)} is neither yes nor no", "Write yes or no.")


def _count(text: str, _: Conversion) -> int:
    number = _WHOLE_NUMBER.fullmatch(text)
    if number is None:
        raise BadValue(f"{quoted(text)} is not a whole number", "Write a count such as 0, 1 or 2.")
    return int(number["whole"])


def _category(text: str, _: Conversion) -> str:
    """A placeholder is not a category of its own, in which a row would escape the sum of the others."""
    is_placeholder = says_nothing(text) or letters_and_digits(text) in ("", "tbd", "tbc")
    return "" if is_placeholder else str(text)


def _below_one(value: Quantity) -> Quantity:
    if value.exact >= 1:
        hint = "Write the probability of failing. A detector coverage of 90% is a fixed PFD of 0.1."
        raise BadValue("a fixed PFD of 1 means that it never works", hint)
    return value


def _above_zero(value: Quantity) -> Quantity:
    if value.exact <= 0:
        raise BadValue(f"{quoted(value.text)} must be above zero", "Leave it blank if it is not known.")
    return value


def _at_least_one(value: Quantity) -> Quantity:
    if value.exact < 1:
        raise BadValue(f"{quoted(value.text)} is below 1", "An RRF is 1 / PFD, so a PFD of 0.004 is an RRF of 250.")
    return value


def _with_unit(text: str, _: Conversion) -> str:
    unit = getattr(text, "unit", "")
    return f"{text} {unit}" if unit and text[-1:].isdigit() else str(text)


@dataclass(frozen=True)
class Item(Generic[T]):
    """An item of a list in a cell: `name: value`, or a bare name."""

    name: str
    value: T | None

    def __str__(self) -> str:
        return self.name if self.value is None else f"{self.name}: {self.value}"


@lru_cache(maxsize=4096)
def says_nothing(text: str) -> bool:
    """How a worksheet says that a cell is blank on purpose."""
    return without_case(text).strip("-–—") in ("", "n/a", "na", "none", "nil")


def says_no(text: str) -> bool:
    """Whether a cell under a header such as Void or Removed says that the row is not."""
    return says_nothing(text) or without_case(text) in ("no", "n", "false", "0")


def read_items(texts: tuple[str, ...], convert: Callable[[str], T]) -> tuple[Item[T], ...]:
    """Each text as `name: value` or a bare name. `convert` reads a value."""
    return tuple(_read_item(text, convert) for text in texts)


def _read_item(text: str, convert: Callable[[str], T]) -> Item[T]:
    name, colon, value = text.replace("：", ":").rpartition(":")
    colon_is_of_an_id = _COLON_IN_A_WORD.search(text) and value[:1].isalpha()
    has_value = colon and not colon_is_of_an_id
    if has_value and not name.strip():
        raise BadValue(f"{quoted(text)} has no name", "Write each item as name: value.")
    if _COLON_AND_NUMBER.search(name):
        hint = "Put a semicolon between items, and write a ratio as 1 in 10."
        raise BadValue(f"{quoted(text)} holds more than one value", hint)
    if not has_value:
        return Item(text, None)
    if not value.strip():
        raise BadValue(f"{quoted(text)} has no value", "Write name: value, or the name alone without a colon.")
    return Item(name.strip(), convert(value.strip()))


def items_of(kind: type[Quantity]) -> FromText:
    """The conversion of a field that lists names, each perhaps with a quantity."""

    def convert(text: str, how: Conversion) -> tuple[Item[Quantity], ...]:
        # A header such as "IPLs (PFD)" describes the values, and only a true unit applies to them.
        unit = getattr(text, "unit", "")
        unit = unit if quantities.is_unit_of(kind, unit) else ""
        texts = tuple(item for item in split_list(text) if not says_nothing(item))
        return read_items(texts, lambda value: read_quantity(kind, value, how, unit))

    return FromText(convert)


def _severities(raw: Any, _: ValidationInfo) -> Mapping[str, str]:
    """`4`, or `People: 4; Asset: 3`. A severity for no category in particular has the key ''."""
    severities: dict[str, str] = {}
    for item in read_items(_names(raw), str):
        category = "" if item.value is None else item.name
        if library_spelling(severities, category) is not None:
            raise BadValue(f"{quoted(raw)} rates one category twice", "Write it as People: 4; Asset: 3.")
        severities[category] = item.name if item.value is None else item.value
    return severities


def lookup(library: Mapping[str, T], name: str) -> T | None:
    """An item of a company library, whose names match in any case and spacing."""
    spelling = library_spelling(library, name)
    return None if spelling is None else library[spelling]


def library_spelling(library: Mapping[str, object], name: str) -> str | None:
    """A name as its library spells it."""
    if name in library:
        return name
    wanted = without_case(name)
    for known in library:
        if without_case(known) == wanted:
            return known
    return None


Text = Annotated[str, FromText(lambda text, _: str(text))]
OneLine = Annotated[str, FromText(lambda text, _: _single_spaced(text))]  # the same from a cell as from YAML
WITH_UNIT = FromText(_with_unit)
TextWithUnit = Annotated[str, WITH_UNIT]
Category = Annotated[str, FromText(_category)]
Id = Annotated[str, FromText(_identifier)]
Names = Annotated[tuple[str, ...], PlainValidator(_names), WithJsonSchema({"type": [*_SCALAR, "array"]})]
FormerNames = Annotated[tuple[str, ...], PlainValidator(_former_names), WithJsonSchema({"type": [*_SCALAR, "array"]})]
Lines = Annotated[tuple[str, ...], FromText(lambda text, _: split_list(text, "\n"))]
Severities = Annotated[Mapping[str, str], PlainValidator(_severities)]
Flag = Annotated[bool, FromText(_flag)]
Count = Annotated[int, FromText(_count)]
Date = Annotated[date, FromText(lambda text, how: read_date(text, how.date_order))]
SilField = Annotated[Sil, FromText(lambda text, _: Sil.parse(text))]

Number = Annotated[Quantity, quantity(Quantity)]
Amount = Annotated[quantities.Amount, quantity(quantities.Amount)]
Probability = Annotated[quantities.Probability, quantity(quantities.Probability)]
Duration = Annotated[quantities.Duration, quantity(quantities.Duration)]
Rate = Annotated[quantities.Rate, quantity(quantities.Rate)]
Frequency = Annotated[quantities.Frequency, quantity(quantities.Frequency)]
ABOVE_ZERO = AfterValidator(_above_zero)
Interval = Annotated[Duration, ABOVE_ZERO]
FixedPfd = Annotated[Probability, AfterValidator(_below_one)]
Rrf = Annotated[Number, AfterValidator(_at_least_one)]
Factors = Annotated[tuple[Item[quantities.Probability], ...], items_of(quantities.Probability)]

MethodName = Literal["exact", "iec-61508-6", "isa-tr84", "cut-sets"]
Method = Annotated[MethodName, choice(MethodName)]
RouteName = Literal["IEC 61511", "1H", "2H"]
Route = Annotated[RouteName, choice(RouteName, route1h="1H", route2h="2H")]
LayerTypeName = Literal["BPCS", "alarm", "relief", "passive", "SIF", "procedure", "other"]
LayerType = Annotated[LayerTypeName, choice(LayerTypeName)]
