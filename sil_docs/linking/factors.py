"""What a layer or a modifier in a row is: its entry, its type, its tags, and the SIFs that it may be.

In this module, `table_rows` are the rows of the layers table that a name means, or may mean. `exact_row` is the one
whose id is that very name. A `kind` is an entry of the company's library of layers, such as "Dike".
`layers` is the part of the layers table that the names in the row lead to.
"""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from sil_docs.linking.absence import (
    denies_the_credit,
    names_no_layer,
    says_it_is_a_spare,
    says_it_is_not_in_place,
    says_it_is_only_proposed,
)
from sil_docs.linking.cause_wording import Role, roles_in_cause
from sil_docs.linking.causes import cause_text
from sil_docs.linking.layer_type import further_types, type_of_layer
from sil_docs.linking.layer_wording import relied_on
from sil_docs.linking.likeness import entry_to_compare, modifier_kind, synonyms_of
from sil_docs.linking.links import FactorLink, NameLink
from sil_docs.linking.matcher import Match, names_of
from sil_docs.linking.names import library_name, name_key
from sil_docs.linking.system_wording import names_the_bpcs, tells_of_a_missed_alarm
from sil_docs.linking.tags import transmitter_behind
from sil_docs.linking.vocabulary import Vocabulary
from sil_docs.linking.words import is_an_outcome, is_mitigation, tells_of_a_response
from sil_docs.model.fields import LayerTypeName, says_nothing
from sil_docs.model.location import Location
from sil_docs.model.lopa import Layer, LibraryLayer, Scenario


def bind_condition(
    name: str, at: Location, row: Scenario, layers: Mapping[str, Layer], vocabulary: Vocabulary
) -> FactorLink:
    """A modifier or an enabling condition, such as "Occupancy".

    "High level alarm" or "SIF-2" takes credit in those columns just as well, so it is bound as a layer.
    """
    modifiers = vocabulary.criteria.modifiers
    library_entry = library_name(modifiers, name)
    resembles = None if library_entry else entry_to_compare(modifiers, name)
    modifier = modifier_kind(name)

    # Try it as a layer. The library of layers is not asked, because its value comes from the library of modifiers.
    as_layer = bind_layer(name, at, library={}, row=row, layers=layers, vocabulary=vocabulary)
    if _is_layer_in_disguise(as_layer, is_known_modifier=bool(modifier or library_entry)):
        return replace(as_layer, library_entry=library_entry, resembles=resembles, modifier=modifier)
    return FactorLink(
        name,
        at,
        library_entry,
        sifs=(),
        resembles=resembles,
        modifier=modifier,
        is_layer=False,
        is_absent=says_it_is_only_proposed(name),
        follows_the_demand=is_mitigation(name) or is_an_outcome(name),
    )


def _is_layer_in_disguise(as_layer: FactorLink, *, is_known_modifier: bool) -> bool:
    """Whether an item among the modifiers is really a layer. A known modifier needs clearer signs of that."""
    if as_layer.sifs:
        return True
    if is_known_modifier:
        # "Operator present" is only occupancy. "Operator present and responds to the alarm" is a layer too.
        return as_layer.has_equipment or tells_of_a_response(as_layer.name)
    return bool(as_layer.table_rows) or as_layer.type is not None


def bind_layer(
    name: str,
    at: Location,
    library: Mapping[str, object],
    row: Scenario,
    layers: Mapping[str, Layer],
    vocabulary: Vocabulary,
) -> FactorLink:
    """A layer, such as "LAH-100 and operator action". `library` holds the kinds of layer of the row's method."""
    exact_row = layers.get(name)
    table_rows = _layers_meant_by(name, layers, vocabulary)
    kind = _kind_in_library(name, exact_row, table_rows, library)
    layer_type = type_of_layer(name, kind, table_rows, vocabulary.criteria)
    other_types = further_types(layer_type, name, kind, table_rows)
    is_alarm = layer_type == "alarm" or "alarm" in other_types
    texts = [name, *_descriptions(table_rows)]

    own_tags = list(_own_tags(name, at, table_rows, vocabulary))
    transmitters = list(_transmitters(own_tags, table_rows, vocabulary))
    sifs = list(_named_sifs(name, at, table_rows, vocabulary))
    may_be_a_trip = layer_type in ("SIF", None)
    if may_be_a_trip and not sifs:
        sifs = list(_other_sifs_with_these_sensors(own_tags + transmitters, row, vocabulary))
    if sifs and not layer_type:
        layer_type = "SIF"
    tags = [*own_tags, *transmitters, *_tags_of_sifs(sifs, vocabulary)]
    for tag in own_tags:
        tags += vocabulary.instruments_of_loop(tag)
    is_the_missed_alarm = is_alarm and tells_of_a_missed_alarm(cause_text(row))

    return FactorLink(
        name=name,
        at=at,
        library_entry=kind,
        sifs=tuple(dict.fromkeys(sifs)),
        exact_row=exact_row,
        table_rows=table_rows,
        type=layer_type,
        further_types=other_types,
        tags=tuple(dict.fromkeys(tags)),
        is_outside_sif=not sifs and vocabulary.is_numbered_like_a_sif(name),
        resembles=None if kind else _entry_to_compare(name, layer_type, library),
        modifier=None if layer_type else modifier_kind(name),  # "Occupancy" may be listed among the layers
        is_absent=_is_absent(name, layer_type, table_rows, row),
        is_the_cause=is_the_missed_alarm or _fails_in_cause(name, table_rows, row),
        is_good_practice=names_no_layer(name) and not kind,
        is_bpcs_alarm=is_alarm and any(names_the_bpcs(text) for text in texts),
        follows_the_demand=any(is_mitigation(text) for text in texts),
    )


def _layers_meant_by(name: str, layers: Mapping[str, Layer], vocabulary: Vocabulary) -> tuple[Layer, ...]:
    mentions = relied_on(name, vocabulary.layers.find(name))
    ids = dict.fromkeys(mention.id for mention in mentions)
    return tuple(layers[id] for id in ids)


def _descriptions(table_rows: tuple[Layer, ...]) -> list[str]:
    return [layer.description for layer in table_rows if layer.description]


def _kind_in_library(
    name: str, exact_row: Layer | None, table_rows: tuple[Layer, ...], library: Mapping[str, object]
) -> str | None:
    """For the id of a layer, only its Kind counts. Any other name may itself be a kind, such as "Dike"."""
    if exact_row:
        return library_name(library, exact_row.kind)
    kinds_of_layers = [layer.kind for layer in table_rows]
    for text in [name, *kinds_of_layers]:
        if kind := library_name(library, text):
            return kind
    return None


def _is_absent(name: str, layer_type: LayerTypeName | None, table_rows: tuple[Layer, ...], row: Scenario) -> bool:
    """Whether the layer's own words say that it is not there, or that it earns nothing."""
    if says_nothing(name) or (layer_type == "relief" and says_it_is_a_spare(name)):
        return True
    row_text = f"{cause_text(row)}; {name}; {layer_type or ''}"
    if any(says_it_is_not_in_place(text, row_text) for text in [name, *_descriptions(table_rows)]):
        return True
    for layer in table_rows:
        remarks = [layer.justification, *layer.extra.values()]  # `extra` holds the user's own columns
        if any(denies_the_credit(text, row_text) for text in remarks):
            return True
    return False


def _entry_to_compare(name: str, layer_type: LayerTypeName | None, library: Mapping[str, object]) -> str | None:
    """For a layer that names no entry of the library: the entry that its PFD should be no better than."""
    if entry := entry_to_compare(library, name):
        return entry
    if layer_type != "relief":
        return None  # the layers of any other type differ too much, as a dike and a blast wall do
    reliefs = []
    for kind, known in library.items():
        if isinstance(known, LibraryLayer) and known.type == "relief":
            reliefs.append((known.pfd.exact, kind))
    if not reliefs:
        return None
    _, best = min(reliefs)
    return best


def _own_tags(name: str, at: Location, table_rows: tuple[Layer, ...], vocabulary: Vocabulary) -> Iterator[NameLink]:
    """The tags in the name, and in the columns Tags, Description and Operator."""
    yield NameLink(name, Match.EXACT, at, is_listed=True)  # the name itself is often a tag, such as PSV-1
    for mention in relied_on(name, vocabulary.tags_in(name)):
        yield NameLink(mention.id, mention.match, at)
    for layer in table_rows:
        is_surely_meant = layer.id == name
        for link in vocabulary.listed_tags(layer.tags, layer.at("tags")):
            yield NameLink(link.id, link.match, link.at, is_listed=is_surely_meant)
        for mention in relied_on(layer.description, vocabulary.instruments_in(layer.description)):
            yield NameLink(mention.id, mention.match, layer.at("description"))
        for mention in vocabulary.instruments.find(layer.operator):
            yield NameLink(mention.id, mention.match, layer.at("operator"))


def _named_sifs(name: str, at: Location, table_rows: tuple[Layer, ...], vocabulary: Vocabulary) -> Iterator[NameLink]:
    """The SIFs in the name, and in the columns Tags and Description."""
    for mention in vocabulary.sifs_in(name):
        yield NameLink(mention.id, mention.match, at, is_listed=True)
    for layer in table_rows:
        is_surely_meant = layer.id == name
        for tag in layer.tags:
            for mention in vocabulary.sifs_in(tag):
                yield NameLink(mention.id, mention.match, layer.at("tags"), is_listed=is_surely_meant)
        for mention in relied_on(layer.description, vocabulary.sifs_in(layer.description)):
            yield NameLink(mention.id, mention.match, layer.at("description"))


def _other_sifs_with_these_sensors(tags: list[NameLink], row: Scenario, vocabulary: Vocabulary) -> Iterator[NameLink]:
    """A trip is often called by its sensor: "PT-2 trip" or "PSHH-2" for the SIF that uses PT-2."""
    for tag in tags:
        for sif in vocabulary.sifs_by_sensor.get(tag.id, ()):
            if sif != row.sif:
                yield NameLink(sif, Match.LOOP, tag.at)


def _transmitters(tags: list[NameLink], table_rows: tuple[Layer, ...], vocabulary: Vocabulary) -> Iterator[NameLink]:
    """The transmitter behind each alarm or trip, as PT-7 is behind PAH-7."""
    listed_keys: set[str] = set()
    for layer in table_rows:
        listed_keys.update(name_key(tag) for tag in layer.tags)
    for tag in tags:
        is_a_device_of_its_own = tag.id in vocabulary.instrument_tags
        # Where Tags is filled in, the engineer has said what the layer is made of.
        is_left_out_of_tags = bool(listed_keys) and tag.key not in listed_keys
        if is_a_device_of_its_own or is_left_out_of_tags:
            continue
        transmitter = transmitter_behind(tag.id)
        if not transmitter:
            continue
        in_the_study = vocabulary.instruments.find(transmitter)  # such as the legs PT-7A and PT-7B
        for mention in in_the_study:
            yield NameLink(mention.id, Match.LOOP, tag.at)
        if not in_the_study:
            yield NameLink(transmitter, Match.LOOP, tag.at)


def _tags_of_sifs(sifs: list[NameLink], vocabulary: Vocabulary) -> Iterator[NameLink]:
    """A layer that is a SIF is no more independent than that SIF's tags are."""
    for link in sifs:
        for tag in vocabulary.every_sif[link.id].tags:
            yield NameLink(tag, link.match, link.at, is_listed=link.is_listed_as_spelt, through_sif=link.id)


def _fails_in_cause(name: str, table_rows: tuple[Layer, ...], row: Scenario) -> bool:
    """As the layer "Check valve" does in the cause "Check valve fails". Listed tags tell two such things apart."""
    text = cause_text(row)
    if not text or any(layer.tags for layer in table_rows):
        return False
    mentions = names_of(name, *synonyms_of(name), *_descriptions(table_rows)).find(text)
    return any(role is Role.FAILED for _, role in roles_in_cause(text, mentions))
