"""What the names in a study refer to. Calculation, checks, trace, diff and pages read these, and search no text."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from enum import Enum
from typing import NamedTuple

from sil_docs.linking.categories import Category
from sil_docs.linking.likeness import ModifierKind
from sil_docs.linking.matcher import Match, contains_name
from sil_docs.linking.names import name_key
from sil_docs.linking.system_wording import System, names_the_bpcs
from sil_docs.linking.tags import equipment_keys, instrument_words
from sil_docs.model.fields import LayerTypeName
from sil_docs.model.inputs import Input, Ref
from sil_docs.model.location import Location
from sil_docs.model.lopa import Layer, Scenario
from sil_docs.model.sif import Sif


class NameLink(NamedTuple):
    """A SIF or a tag, and the cell that names it. A tag need not be in the instruments table."""

    id: str
    match: Match
    at: Location
    # `match` says how the name is spelt, and this says where it stands: in a column for such names, like Tags or IPLs.
    # A name that is picked out of prose, or is inferred from another name, is not listed.
    is_listed: bool = False
    through_sif: str = ""  # for a tag that a layer relies on only because the layer is this SIF, or may be

    @property
    def key(self) -> str:
        return name_key(self.id)

    @property
    def is_listed_alone(self) -> bool:
        """It is a whole item of its column."""
        return self.is_listed and self.match is Match.EXACT

    @property
    def is_listed_as_spelt(self) -> bool:
        """Its column holds the very id, alone or inside a phrase."""
        return self.is_listed and self.match.is_as_spelt

    @property
    def is_listed_by_id(self) -> bool:
        """Its column holds the id in any spelling, and not only a title."""
        return self.is_listed and self.match is not Match.TITLE


def shared_tags(links: Iterable[NameLink], tags: Iterable[str]) -> list[str]:
    """Those of `tags` that the links lead to, in any spelling or as a part of their loop. PIC-7 leads to PT-7."""
    linked_keys: set[str] = set()
    for link in links:
        linked_keys.update(equipment_keys(link.id))
    return [tag for tag in dict.fromkeys(tags) if linked_keys & equipment_keys(tag)]


@dataclass(frozen=True)
class FactorLink:
    """A layer, modifier or enabling condition, as one row names it."""

    name: str
    at: Location
    library_entry: str | None  # in the company's library
    sifs: tuple[NameLink, ...]  # the study's SIFs that it is, or may be
    exact_row: Layer | None = None  # the row of the layers table that has this very id
    table_rows: tuple[Layer, ...] = ()  # that row, or else each row that the name may mean
    type: LayerTypeName | None = None  # as stated, or else by its words
    further_types: frozenset[LayerTypeName] = frozenset()  # those that its words plainly give it as well
    tags: tuple[NameLink, ...] = ()  # what it relies on, with the tags of its SIFs and its own name
    is_outside_sif: bool = False  # it is numbered like the study's SIFs, as SIF-99 is, but is none of them
    resembles: str | None = None  # if it has no entry in the library: an entry that is spelt nearly like it
    modifier: ModifierKind | None = None
    is_layer: bool = True  # False for a modifier or an enabling condition, unless it is worded like a layer
    is_absent: bool = False  # its own words say that it is only proposed, or is gone
    is_the_cause: bool = False  # the text of the cause says that it fails
    is_good_practice: bool = False  # such as "Training", which is no protection layer
    is_bpcs_alarm: bool = False  # its words say that the BPCS gives the alarm
    follows_the_demand: bool = False  # it only decides what comes of a demand, as ignition or evacuation does

    @property
    def key(self) -> str:
        return name_key(self.name)

    @property
    def operator(self) -> str:
        """Whoever acts. It is blank where no one is named."""
        return self.table_rows[0].operator if self.table_rows else ""

    @property
    def tags_besides_its_name(self) -> list[NameLink]:
        """A layer's name counts as one of its tags, because it often is one, such as PSV-1."""
        return [tag for tag in self.tags if tag.key != self.key]

    @property
    def has_equipment(self) -> bool:
        """Whether anything but its own name says what it is made of."""
        if any(layer.tags for layer in self.table_rows):
            return True
        # A LOOP tag is only inferred, as PT-7 is from PAH-7.
        return any(tag.match is not Match.LOOP for tag in self.tags_besides_its_name)

    @property
    def is_tag(self) -> bool:
        """Whether its name holds a word that is written like a tag, such as PSV-1."""
        return bool(instrument_words(self.name))

    def counts_as(self, layer_type: LayerTypeName) -> bool:
        """Whether the limits of that type apply to it."""
        return self.type == layer_type or layer_type in self.further_types

    def is_sif(self, sif: str) -> bool:
        """Whether its name or its Tags give that SIF's id, in any spelling."""
        by_id = [link.id for link in self.sifs if link.is_listed_by_id]
        return sif in by_id


@dataclass(frozen=True)
class Cause:
    """What the cause of one row refers to."""

    failed: tuple[NameLink, ...] = ()  # the tags that fail in it, or may
    taken_to_work: tuple[NameLink, ...] = ()  # tags whose role its text leaves unclear, and that Cause tags leaves out
    event: str | None = None  # its entry among the library's initiating events
    is_bpcs: bool = False
    resembles: str | None = None  # if it has no such entry: an entry that is spelt nearly like it
    per: str = ""  # what that entry's frequency is per, such as "lift"
    failed_systems: frozenset[System] = frozenset()  # by its words alone, where Cause tags is blank
    failed_sifs: tuple[str, ...] = ()  # those that its text calls failed or bypassed

    def failed_tags_of(self, sif: Sif) -> list[str]:
        """The tags of a SIF that fail in this cause, or may."""
        if "SIS" in self.failed_systems or sif.id in self.failed_sifs:
            return list(sif.tags)
        failed = shared_tags(self.failed, sif.tags) + self._failed_with_the_bpcs(sif.tags)
        return list(dict.fromkeys(failed))

    def failed_tags_in(self, layer: FactorLink) -> list[str]:
        """The tags of this cause that a layer relies on."""
        equipment = [tag.id for tag in layer.tags_besides_its_name if tag.is_listed]
        failed = shared_tags(layer.tags, [tag.id for tag in self.failed]) + self._failed_with_the_bpcs(equipment)
        return list(dict.fromkeys(failed))

    def _failed_with_the_bpcs(self, tags: Iterable[str]) -> list[str]:
        """Tags such as DCS-1, if the whole BPCS fails."""
        if "BPCS" not in self.failed_systems:
            return []
        return [tag for tag in tags if names_the_bpcs(tag)]


class Tie(Enum):
    """Why a row that names no SIF of the study may still belong to one."""

    NAME = "its SIF column may mean that SIF"
    CREDIT = "it credits that SIF as a layer"
    HAZARD = "that SIF guards against its hazard"
    WORKSHEET = "its SIF column is blank or a ditto mark, among that SIF's rows"


@dataclass(frozen=True)
class RowLinks:
    """One row of a worksheet."""

    ref: Ref
    row: Scenario
    sif: str | None  # the SIF of the study that it sizes
    ties: Mapping[str, Tie]  # if it sizes no SIF of the study: those that it may belong to
    category: Category
    cause: Cause
    conditions: Mapping[str, FactorLink]  # modifiers and enabling conditions, by name
    layers: Mapping[str, FactorLink]  # by name
    alternative_layers: Mapping[str, FactorLink]
    inputs: frozenset[Input]  # the row, and all that its names lead to

    def is_own_sif(self, layer: FactorLink) -> bool:
        """Whether a layer gives the id of the SIF that this row sizes. That SIF need not be in the study yet."""
        if self.sif:
            return layer.is_sif(self.sif)
        sif_cell = self.row.sif
        if not sif_cell:
            return False
        texts = [layer.name]
        if layer.exact_row:
            texts += layer.exact_row.tags
        return any(contains_name(text, sif_cell) for text in texts)


class Safeguard(NamedTuple):
    """A safeguard of a HAZOP row, with the key of everything that it names."""

    text: str
    keys: frozenset[str]


@dataclass(frozen=True)
class ChangeLinks:
    """An MOC record."""

    sifs: tuple[str, ...]  # those in its scope
    tags: tuple[str, ...]  # the instruments that its scope or its texts name
    may_affect: tuple[str, ...]  # the SIFs that its scope may mean, also by a doubtful name or by a tag
