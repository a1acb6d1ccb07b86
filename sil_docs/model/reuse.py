"""What SIFs share: named groups and typicals, as their files give them."""

from dataclasses import dataclass

from sil_docs.model.entry import Conversion, Entry, RawMapping
from sil_docs.model.fields import Id
from sil_docs.model.sif import Node


class NamedGroup(Entry):
    """One key of groups.yaml. Its members may be the names of other groups."""

    name: Id
    structure: Node


@dataclass(frozen=True)
class Typical:
    """A file in typicals/. It stays raw text, because any value may hold a name that each SIF fills in."""

    name: str
    raw: RawMapping
    conversion: Conversion  # how its numbers and dates are written
