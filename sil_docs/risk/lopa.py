"""One LOPA row, in exact arithmetic: in floating point 0.1 x 0.1 x 0.1 / 1e-5 exceeds 100, and with it SIL 1."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

from sil_docs.model.criteria import Criteria
from sil_docs.model.entry import fold
from sil_docs.model.fields import Item, lookup
from sil_docs.model.location import Location
from sil_docs.model.lopa import Layer, LopaRow
from sil_docs.model.numbers import read_number
from sil_docs.model.quantities import Probability
from sil_docs.model.sil import Sil, sil_for_rrf

_WORD = re.compile(r"\d+|[^\W\d_]+")
# These layers act before the SIF is called on, so they lower its demand rate. Relief and containment act after it.
_BEFORE_THE_SIF = ("BPCS", "alarm", "procedure")
_YEARLY = re.compile(r"\s*(?:/|\bper |\ba )\s*(?:y|yr|year|a|annum)$")


@dataclass(frozen=True)
class Factor:
    """A number in a row's product, with where it was set."""

    name: str
    value: Fraction | None
    at: Location
    source: str = ""
    library: Fraction | None = None  # the company's value, where there is one
    type: str | None = None
    layer: Layer | None = None
    left_out: str = ""  # why it takes no credit


def product(factors: Iterable[Factor]) -> Fraction | None:
    total = Fraction(1)
    for factor in factors:
        if not factor.left_out:
            if factor.value is None:
                return None
            total *= factor.value
    return total


@dataclass(frozen=True)
class LopaResult:
    """Frequencies are per year."""

    row: LopaRow
    initiation: tuple[Factor, ...]  # the frequency, then any count and enabling conditions
    modifiers: tuple[Factor, ...]
    layers: tuple[Factor, ...]
    tolerable: Factor
    alternatives: Mapping[str, "LopaResult"]

    @cached_property
    def unmitigated(self) -> Fraction | None:
        return product(self.initiation + self.modifiers)

    @cached_property
    def mitigated(self) -> Fraction | None:
        return product(self.initiation + self.modifiers + self.layers)

    @cached_property
    def rrf(self) -> Fraction | None:
        return None if self.mitigated is None or self.tolerable.value is None else self.mitigated / self.tolerable.value

    @property
    def sil(self) -> Sil | None:
        return None if self.rrf is None else sil_for_rrf(self.rrf)

    @property
    def demand_rate(self) -> Fraction | None:
        return product((*self.initiation, *(layer for layer in self.layers if layer.type in _BEFORE_THE_SIF)))

    @property
    def factors(self) -> tuple[Factor, ...]:
        return (*self.initiation, *self.modifiers, *self.layers, self.tolerable)

    @property
    def missing(self) -> list[str]:
        return [factor.name for factor in self.factors if factor.value is None and not factor.left_out]


def assess_row(row: LopaRow, criteria: Criteria, layers: Mapping[str, Layer]) -> LopaResult:
    initiation, tolerable = _initiation(row, criteria), _tolerable(row, criteria)
    conditions = _modifiers(row, "enabling_conditions", criteria), _modifiers(row, "modifiers", criteria)

    def with_layers(field: str, ipls: Iterable[Item[Probability]]) -> LopaResult:
        enabling, modifiers, credited = _once_each(*conditions, _layers(row, field, ipls, criteria, layers))
        return LopaResult(row, (*initiation, *enabling), modifiers, credited, tolerable, {})

    result = with_layers("ipls", row.ipls)
    others = {other.name: with_layers("alternatives", other.ipls) for other in row.alternatives}
    return replace(result, alternatives=others) if others else result


def _initiation(row: LopaRow, criteria: Criteria) -> list[Factor]:
    event = lookup(criteria.initiating_events, row.initiating_event)
    library, kind = (event.frequency.exact, event.type) if event else (None, None)
    if event and row.frequency is None:
        factors = [Factor("frequency", library, event.at("frequency"), event.source or criteria.source, library, kind)]
    else:
        typed = row.frequency.exact if row.frequency else None
        factors = [Factor("frequency", typed, row.at("frequency"), row.source, library, kind)]
    per = event.per if event else ""
    if row.count or (per and row.frequency is None):
        factors.append(Factor(f"count (per {per})" if per else "count", _count(row, per), row.at("count"), row.source))
    return factors


def _count(row: LopaRow, per: str) -> Fraction | None:
    """How many times `per` the row has: 250 m is 2.5 times 100 m. A length in another unit, or in none, is unknown."""
    if row.count is None:
        return None
    try:
        base = read_number(per, "point")
    except ValueError:
        # "12 lifts a year" is 12. "12 a month", or "2 km" of a rate per m, is not.
        word = fold(per)
        units = ("", word, f"{word}s", f"{word}es", f"{word.removesuffix('y')}ies")
        return row.count.exact if _YEARLY.sub("", row.count.unit) in units else None
    return row.count.exact / base.value if base.value > 0 and row.count.unit == base.unit.casefold() else None


def _modifiers(row: LopaRow, field: str, criteria: Criteria) -> tuple[Factor, ...]:
    factors: list[Factor] = []
    for item in getattr(row, field):
        known = lookup(criteria.modifiers, item.name)
        library = known.probability.exact if known else None
        if known and item.value is None:
            factor = Factor(item.name, library, known.at("probability"), known.source or criteria.source, library)
        else:
            factor = Factor(item.name, item.value.exact, row.at(field), row.source, library)
        if known and known.categories and fold(row.category) not in map(fold, known.categories):
            factor = replace(factor, left_out=f"applies to {', '.join(known.categories)} only")
        factors.append(factor)
    return tuple(factors)


def _layers(
    row: LopaRow, field: str, ipls: Iterable[Item[Probability]], criteria: Criteria, layers: Mapping[str, Layer]
) -> tuple[Factor, ...]:
    factors: list[Factor] = []
    for item in ipls:
        layer = layers.get(item.name)
        known = lookup(criteria.layers, layer.kind if layer else item.name)
        library = known.pfd.exact if known else None
        if item.value:
            value, at, source = item.value.exact, row.at(field), row.source
        elif layer and layer.pfd:
            value, at, source = layer.pfd.exact, layer.at("pfd"), layer.source
        elif known:
            value, at, source = known.pfd.exact, known.at("pfd"), known.source or criteria.source
        else:
            value, at, source = None, (layer or row).at("pfd"), ""
        kind = (layer.type if layer else None) or (known.type if known else None)
        is_own_sif = any(_names(text, row.sif) for text in (item.name, *(layer.tags if layer else ())))
        left_out = "it is the SIF that this row sizes" if is_own_sif else ""
        factors.append(Factor(item.name, value, at, source, library, kind, layer, left_out))
    return tuple(factors)


def _names(text: str, sif: str) -> bool:
    """Whether a text such as 'SIF 1 high level trip' names SIF-01. It does not name SIF-10, SIF-1A or SIF-1.2."""
    if not (any(map(str.isdigit, sif)) and any(map(str.isalpha, sif))):
        return bool(sif) and fold(text) == fold(sif)
    wanted = [word.lstrip("0") for word in _WORD.findall(fold(sif))]
    words = list(_WORD.finditer(folded := fold(text)))
    return any(
        [word[0].lstrip("0") for word in words[start : start + len(wanted)]] == wanted
        and not re.match(r"\w|[-.]\d", folded[words[start + len(wanted) - 1].end() :])
        for start in range(len(words))
    )


def _once_each(*columns: tuple[Factor, ...]) -> list[tuple[Factor, ...]]:
    """Of two factors with one name, in one column or in two, only the less favourable counts."""
    factors = [factor for column in columns for factor in column]
    if len({fold(factor.name) for factor in factors}) == len(factors):
        return list(columns)
    ranked = sorted(factors, key=lambda factor: 2 if factor.left_out or factor.value is None else factor.value)
    worst = {fold(factor.name): factor for factor in ranked}
    return [
        tuple(f if worst[fold(f.name)] is f else replace(f, left_out="it is listed twice") for f in column)
        for column in columns
    ]


def _tolerable(row: LopaRow, criteria: Criteria) -> Factor:
    name = "tolerable frequency"
    known = lookup(lookup(criteria.tolerable_frequencies, row.category) or {}, row.severity)
    library = known.frequency.exact if known else None
    if row.public and library is not None:
        library = library / criteria.public_factor.exact if criteria.public_factor else None
    if row.tolerable_frequency:
        divisor = criteria.public_factor.exact if row.public and criteria.public_factor else 1
        return Factor(name, row.tolerable_frequency.exact / divisor, row.at("tolerable_frequency"), row.source, library)
    if known and library is None:
        name = "public_factor in the criteria"
    return Factor(name, library, known.at("frequency") if known else row.at("severity"), criteria.source, library)
