"""What SIFs share: named groups and typicals, as their files give them."""

from dataclasses import dataclass
from typing import Self

from pydantic import model_validator

from sil_docs.model.entry import Entry, RawMapping
from sil_docs.model.fields import Id
from sil_docs.model.location import BadValue, quoted
from sil_docs.model.sif import Node
from sil_docs.model.structure_text import is_plain_name


class NamedGroup(Entry):
    """One key of groups.yaml. Its members may be the names of other groups."""

    name: Id
    structure: Node

    @model_validator(mode="after")
    def _name_fits_in_a_cell(self) -> Self:
        if not is_plain_name(self.name):
            hint = "Choose a name with no vote, no comma or semicolon, and without the word 'with'."
            raise BadValue(f"in a table of SIFs, {quoted(self.name)} would not be read as a name", hint)
        return self


@dataclass(frozen=True)
class Typical:
    """A file in typicals/. It stays raw text, because any value may hold a name that each SIF fills in."""

    name: str
    raw: RawMapping
