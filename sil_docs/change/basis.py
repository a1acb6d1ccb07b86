"""What each SIF rests on: the facts of the inputs that its result read."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from datetime import date, timedelta
from functools import cached_property

from sil_docs.assessment.assessment import Assessment
from sil_docs.change.assessor import Assessor
from sil_docs.change.facts import Fact, Facts, Path
from sil_docs.change.items import Key, StudyItem, items_of, tells_the_past
from sil_docs.model.inputs import Input
from sil_docs.model.location import NOWHERE
from sil_docs.model.study import Study


def inputs_holding(item: StudyItem, path: Path) -> Iterator[Input]:
    """Each input that includes the item's fact at `path`. An alternative is no part of what is verified."""
    if path[0] != "alternatives":
        yield item.input
    for length in range(1, len(path) + 1):
        yield Input(item.input.source, item.input.id, path[:length])


# Gives an item as it is to be compared, perhaps under another key.
Restate = Callable[[Key, StudyItem], tuple[Key, StudyItem]]


class Basis:
    """The facts that each SIF of a study rests on.

    They are the same on every day, so that the calendar alone makes no approval stale.
    """

    def __init__(self, study: Study, assessment: Assessment | None = None, assessor: Assessor | None = None) -> None:
        """`study` is as it is written. An `assessment` of it saves work, as does the `assessor` of other versions."""
        self.study = study
        self._given = assessment
        self._assessor = assessor or Assessor()
        if assessment:
            self._assessor.in_hand = assessment
        self._facts: dict[Key, Facts] = {}
        self._last_days: dict[date, Assessment] = {}

    @cached_property
    def items(self) -> Mapping[Key, StudyItem]:
        return items_of(self.study)

    @cached_property
    def assessment(self) -> Assessment:
        """With all that can expire, retire or be removed taken as gone, which is when a result reads the most."""
        study = self.study
        ends = [waiver.expires for waiver in study.waivers.values()]
        ends += [sif.retired for sif in study.sifs.values()]
        ends += [instrument.removed for instrument in study.instruments.values()]
        if any(ends):
            return self._assessor.assess(study, date.max)
        return self._given or self._assessor.assess(study)

    def inputs(self, sif: str) -> frozenset[Input]:
        """What the SIF's result read, on its last day if it retires. A SIF that the study lacks reads nothing."""
        if sif not in self.study.sifs:
            return frozenset()
        retired = self.study.sifs[sif].retired
        if retired is None:
            return self.assessment.sifs[sif].inputs
        last_day = retired - timedelta(days=1)
        if last_day not in self._last_days:
            self._last_days[last_day] = self.assessment.on(last_day)
        return self._last_days[last_day].sifs[sif].inputs

    def facts(self, key: Key) -> Facts:
        if key not in self._facts:
            self._facts[key] = self.items[key].facts() if key in self.items else {}
        return self._facts[key]

    def items_read_by(self, sif: str) -> dict[Key, StudyItem]:
        """Those of which the SIF rests on any part, in the order of their kinds and ids."""
        wholes = {Input(read.source, read.id) if read.path else read for read in self.inputs(sif)}
        return {key: self.items[key] for key in sorted(self._keys[whole] for whole in wholes if whole in self._keys)}

    def of(self, sif: str, restate: Restate | None = None) -> dict[Key, Facts]:
        """The facts that the SIF rests on, by item, in the order of the items' kinds and ids."""
        inputs = self.inputs(sif)
        basis: dict[Key, Facts] = defaultdict(dict)
        for key, item in self.items_read_by(sif).items():
            stated_key, stated = restate(key, item) if restate else (key, item)
            facts = self.facts(key) if stated.content is item.content else stated.facts()
            for path, fact in facts.items():
                if not inputs.isdisjoint(inputs_holding(item, path)) and not tells_the_past(key, path):
                    basis[stated_key][path] = fact
        # A name has no entry of its own. It comes and goes with an edit elsewhere.
        for name in sorted(read.id for read in inputs if read.source == "names"):
            basis[Key("name", name)] = {("known",): Fact("yes", "yes", NOWHERE.location)}
        return dict(basis)

    @cached_property
    def _keys(self) -> Mapping[Input, Key]:
        return {item.input: key for key, item in self.items.items()}
