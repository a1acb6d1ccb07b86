"""Reasons why a target that can be calculated may still be too low. With one of them, a SIF is never met."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from difflib import SequenceMatcher
from functools import cached_property
from itertools import combinations

from sil_docs.assessment.trace import NAME, WORKSHEETS, layer_names
from sil_docs.assessment.verification import Verification, verify
from sil_docs.model.display import plain
from sil_docs.model.entry import Row, fold, squash
from sil_docs.model.lopa import Layer, LopaRow
from sil_docs.model.numbers import plain_signs
from sil_docs.model.study import Study
from sil_docs.risk.allocation import Allocation
from sil_docs.risk.lopa import LopaResult
from sil_docs.risk.target import set_target


def doubtful_names(study: Study, named: Iterable[str]) -> dict[str, list[str]]:
    """Per SIF, the unknown names that may mean it: a row for 'sif 1' must not drop out of SIF-01's target unseen."""

    def loosely(name: str) -> str:
        return re.sub(r"(?<!\d)0+(?=\d)", "", squash(name))

    doubts: dict[str, list[str]] = defaultdict(list)
    if unknown := [name for name in dict.fromkeys(named) if name and name not in study.sifs]:
        by_loose_id = {loosely(key): key for key in study.sifs}
        for name in unknown:
            for part in dict.fromkeys(map(loosely, (name, *re.split(r"[;,/&\s]+", name)))):
                if part in by_loose_id:
                    doubts[by_loose_id[part]].append(name)
    return doubts


def alike_categories(study: Study, results: Sequence[LopaResult]) -> Iterator[tuple[LopaRow, LopaRow]]:
    """Rows that would be summed, were the category of one not misspelt."""
    defined = set(map(fold, study.criteria.tolerable_frequencies))
    rows = {fold(result.row.category): result.row for result in results if result.row.category}
    for (one, first), (other, second) in combinations(list(rows.items())[:50], 2):
        if study.settings.lopa_rule == "cumulative" and not {one, other} <= defined and _one_misspelt(one, other):
            yield first, second


def _one_misspelt(*names: str) -> bool:
    # "Area 1" and "Area 2", or "Class A" and "Class B", are told apart on purpose.
    marks = [re.findall(r"\d+|\b\w\b", name) for name in names]
    one, other = (squash(plain_signs(name))[:100] for name in names)
    return marks[0] == marks[1] and SequenceMatcher(None, one, other).ratio() > 0.8


def _parts(study: Study, layer: str) -> list[str]:
    """A layer's name, the words of that name and its tags, any of which may be another SIF."""
    return list(
        dict.fromkeys((layer, *NAME.findall(layer), *(study.layers[layer].tags if layer in study.layers else ())))
    )


def credited_names(study: Study, row: object) -> list[str]:
    return [part for layer in layer_names(row) for part in _parts(study, layer)]


def layers_with_sif_tags(study: Study) -> dict[str, Layer]:
    """A layer that is another SIF of the study has that SIF's tags, and is no more independent than they are."""
    layers = dict(study.layers)
    for key in dict.fromkeys((*layers, *(item.name for row in study.lopa.values() for item in row.ipls))):
        if sifs := [study.sifs[part] for part in _parts(study, key) if part in study.sifs]:
            layer = layers.get(key) or Layer.model_construct(id=key, kind=key, type="SIF", origin=sifs[0].origin)
            tags = (*layer.tags, *(tag for sif in sifs for tag in sif.tags))
            layers[key] = layer.model_copy(update={"tags": tuple(dict.fromkeys(tags))})
    return layers


class Doubts:
    def __init__(self, study: Study) -> None:
        self.study = study
        self._verified: dict[str, Verification] = {}

    @cached_property
    def _names(self) -> Mapping[str, list[str]]:
        named = [row.sif for row in self.study.scenarios()] + [valve.sif for valve in self.study.valves.values()]
        return doubtful_names(self.study, named)

    @cached_property
    def _unread(self) -> list[str]:
        """Such as lopa.xls, where the study has no other LOPA."""
        absent = {squash(table) for table in WORKSHEETS if not getattr(self.study, table)}
        unread = (remark for remark in self.study.remarks if remark.code == "file-not-read")
        paths = (remark.subject for remark in unread if remark.message.endswith("is not read."))
        return [path for path in paths if squash(re.split("[./]", path)[0]) in absent]

    def about(self, sif: str, rows: Sequence[LopaResult], allocations: Sequence[Allocation]) -> Iterator[str]:
        yield from (f"a worksheet row names '{name}', which may mean this SIF" for name in self._names.get(sif, ()))
        yield from (f"{path} is not read, and may hold its target" for path in self._unread)
        for first, second in alike_categories(self.study, rows):
            yield f"the categories '{first.category}' and '{second.category}' may be one"
        yield from (text for _, text in self.overrated(rows, allocations))

    def overrated(self, rows: Sequence[LopaResult], allocations: Sequence[Allocation]) -> Iterator[tuple[Row, str]]:
        """Each row that credits another SIF with more than that one is shown to achieve."""
        for result, factor in ((row, layer) for row in rows for layer in row.layers):
            for other in self._sifs(factor.name) if not factor.left_out else ():
                achieved = None if other.absent else other.pfd_avg
                if factor.value and (achieved is None or achieved > factor.value):
                    claim, shown = plain(factor.value), plain(achieved, beside=factor.value)
                    yield result.row, f"{other.sif.id} is credited with {claim}, and its PFDavg is {shown}"
        for allocation, name in ((found, layer) for found in allocations for layer in found.credited):
            claimed = self.study.layers[name].sil if name in self.study.layers else None
            for other in self._sifs(name):
                if claimed and (other.achieved_sil is None or other.achieved_sil < claimed):
                    shown = str(other.achieved_sil or "unknown")
                    yield allocation.row, f"{other.sif.id} is credited as SIL {claimed}, and its SIL is {shown}"

    def _sifs(self, layer: str) -> Iterator[Verification]:
        """What a SIF achieves does not depend on its target, so two SIFs may credit each other."""
        study = self.study
        for name in _parts(study, layer):
            if sif := study.sifs.get(name):
                if name not in self._verified:
                    self._verified[name] = verify(sif, study, set_target(sif, (), (), "cumulative"))
                yield self._verified[name]
