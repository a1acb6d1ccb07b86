"""A row of the table of SIFs. The reader makes a `Sif` of it."""

import re
from collections.abc import Mapping
from typing import TYPE_CHECKING, Annotated, Any, Self

from pydantic import AfterValidator, BeforeValidator, Field, ValidationInfo, create_model, model_validator

from sil_docs.model.common_cause_text import read_common_causes
from sil_docs.model.entry import AddedColumn, Conversion, Row
from sil_docs.model.fields import (
    Date,
    FormerNames,
    Id,
    Method,
    Names,
    Rrf,
    SilField,
    Text,
    TextWithUnit,
    split_list,
)
from sil_docs.model.location import BadValue, quoted
from sil_docs.model.sif import CommonCause, Defaults, ModeField, Node, Routes
from sil_docs.model.srs import SRS_FIELDS
from sil_docs.model.structure_text import read_structure

TYPED_SRS_FIELDS = tuple(key for key, field in SRS_FIELDS.items() if not field.derived)
_GROUPED_AMOUNT = re.compile(r"[1-9]\d{0,2}\.\d{3} ?[a-z/]")  # 43.800 h
_SOUND_LIKE_PARAMETERS = {"proof_test": "proof_test_interval", "common_cause": "beta"}
# Such as "10%", "every 2 years" or "annual".
_ONLY_A_VALUE = re.compile(
    r"(?:every )?[\d.,]+[ -]?(?:%|\w+)?\.?|(?:bi|semi-?)?annual(?:ly)?|biennial|yearly", re.IGNORECASE
)


def _pairs(text: str) -> dict[str, str]:
    """`PT-1: 68 barg; PT-2: 70 barg`."""
    pairs = {}
    for item in split_list(text):
        name, colon, value = (part.strip() for part in item.partition(":"))
        if not (name and colon and value) or name in pairs:
            raise BadValue(f"{quoted(item)} is not a new name with its value", "Write it as name: value; name: value.")
        pairs[name] = value
    return pairs


IN_ONE_CELL = BeforeValidator(read_structure)
Structure = Annotated[Node, IN_ONE_CELL]
CommonCauses = Annotated[tuple[CommonCause, ...], BeforeValidator(read_common_causes)]


def _no_dot_for_thousands(values: Mapping[str, str], info: ValidationInfo) -> Mapping[str, str]:
    """The typical that takes the value is YAML, where the dot is a decimal point whatever this table's notation is."""
    how = info.context or Conversion()
    for value in values.values():
        if how.decimal_mark in ("comma", "unsure") and _GROUPED_AMOUNT.match(value):
            raise BadValue(f"in {quoted(value)}, the dot may mark thousands", "Write the number without it.")
    return values


Pairs = Annotated[Mapping[Id, Text], BeforeValidator(_pairs)]


class _SifColumns(Row, Defaults):
    id: Id = Field(title="ID")
    title: Text = ""
    unit: Text = ""
    typical: Id = ""
    with_: Annotated[Pairs, AfterValidator(_no_dot_for_thousands)] = Field(default_factory=dict, title="With")
    sensors: Structure | None = None
    logic_solver: Structure | None = None
    final_elements: Structure | None = None
    common_causes: Annotated[CommonCauses | None, AddedColumn()] = None
    target_sil: SilField | None = Field(default=None, title="Target SIL")
    target_rrf: Rrf | None = Field(default=None, title="Target RRF")
    mode: ModeField = "low demand"
    hazop: Names = Field(default=(), title="HAZOP")
    method: Method | None = None
    route: Routes | None = None
    actions: Pairs = Field(default_factory=dict)
    also_acts: Annotated[Names, AddedColumn()] = ()
    trip_points: Pairs = Field(default_factory=dict)
    formerly: FormerNames = ()
    in_service: Date | None = None
    joined: Annotated[Mapping[Id, Date], BeforeValidator(_pairs)] = Field(default_factory=dict)
    retired: Date | None = None

    @model_validator(mode="after")
    def _no_parameter_as_text(self) -> Self:
        for field, parameter in _SOUND_LIKE_PARAMETERS.items():
            cell = getattr(self, field, "")
            if _ONLY_A_VALUE.fullmatch(cell):
                message = (
                    f"{quoted(cell)} stands under {self.label(field)}, which is text for the SRS and changes no figure"
                )
                raise BadValue(message, f"Name the column {self.label(parameter)}.", field)
        return self


if TYPE_CHECKING:

    class SifRow(_SifColumns): ...

else:
    # One more column for each SRS field. A time or a rate may have its unit in the header.
    _SRS_COLUMNS: dict[str, Any] = {
        key: (TextWithUnit if SRS_FIELDS[key].quantity else Text, "") for key in TYPED_SRS_FIELDS
    }
    SifRow = create_model("SifRow", __base__=_SifColumns, __module__=__name__, **_SRS_COLUMNS)
