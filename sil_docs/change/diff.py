"""The SIFs that the changes between two versions of a study reach, and what becomes of them."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property

from sil_docs.assessment.assessment import Assessment, today
from sil_docs.assessment.caveats import Assumption, Doubt
from sil_docs.assessment.limits import every_limit, weakest_known_limit
from sil_docs.assessment.verification import Verification, figure_at_least
from sil_docs.change.basis import Basis, inputs_holding
from sil_docs.change.changes import Change, changes_between
from sil_docs.change.deleted_sifs import links_with_deleted, still_needed
from sil_docs.change.facts import Facts
from sil_docs.change.items import RECORD_KINDS, Key
from sil_docs.change.possible_renames import PossibleRename, possible_renames
from sil_docs.change.renames import renames_between, under_names_of
from sil_docs.linking.binding import Links
from sil_docs.model.inputs import Input
from sil_docs.model.renaming import Renaming
from sil_docs.model.sif import Sif
from sil_docs.model.study import Study

_ROUNDING = 1 + 1e-9


@dataclass(frozen=True)
class Impact:
    """What the changes do to one SIF. `old` is None for a new SIF, and `new` for a deleted or retired one."""

    sif: str  # as the newer version calls it
    old: Verification | None
    new: Verification | None
    changes: tuple[Change, ...]
    # Items that did not change, and that it has come to rest on or no longer does, as when a name finds another SIF.
    gained: tuple[Key, ...] = ()
    lost: tuple[Key, ...] = ()
    is_retired: bool = False
    still_needed: bool = False  # it is deleted or retired, and a worksheet row still needs it

    @property
    def flipped(self) -> bool:
        """Its verdict has changed, or the SIF is new or deleted."""
        before = self.old.verdict if self.old else None
        after = self.new.verdict if self.new else None
        return before != after

    @property
    def needs_a_record(self) -> bool:
        """Evidence may start or end an assumption, as a replacement does, and adding it is no modification."""
        if not self.changes:
            return bool(self.gained or self.lost)
        return any(change.key.kind not in RECORD_KINDS for change in self.changes)

    @property
    def is_regression(self) -> bool:
        """Worse than its target allows: no longer met, newly short or in doubt, further short, or now unknown."""
        old = self.old
        new = self.new
        if new is None:
            return self.still_needed
        if new.verdict == "met":
            return False
        if _deciding_doubts(new) - _deciding_doubts(old):
            return True
        if old is None:
            return new.verdict == "not met"
        if old.verdict == "met" or _kinds_of_shortfall(new) - _kinds_of_shortfall(old):
            return True
        if old.verdict == "not met" and set(new.unknowns) - set(old.unknowns):
            return True
        is_further = any(now > was * _ROUNDING for now, was in zip(_gaps(new), _gaps(old), strict=True))
        return bool(new.shortfalls) and is_further


def _kinds_of_shortfall(verification: Verification) -> set[str]:
    return {reason.about for reason in verification.shortfalls}


def _deciding_doubts(verification: Verification | None) -> set[str]:
    return {doubt.waiver_key for doubt in verification.judgement.decisive} if verification else set()


def _gaps(verification: Verification) -> list[float]:
    """How far past each limit it is: its figure as a multiple of the limit, then the SILs that it lacks.

    Where a part is unknown, the known parts are measured, so that a blank cell cannot hide that they grow worse.
    """
    target = verification.target
    figure = figure_at_least(verification)
    ratio = 1.0
    if figure and target.limit:
        ratio = max(1.0, figure / target.limit)
    gaps = [ratio]
    for limits in (verification.architecture, verification.capability):
        limit = weakest_known_limit(every_limit(limits))
        if limit is None or limit.sil is None:
            gaps.append(0)
        else:
            gaps.append(max(0, target.at_least - limit.sil))
    return gaps


@dataclass(frozen=True)
class Difference:
    """Two versions of one study. A side is None where the study does not exist there."""

    before: Assessment | None
    after: Assessment | None
    changes: Sequence[Change]
    impacts: Sequence[Impact]  # the most serious first

    @property
    def old(self) -> Study | None:
        return self.before.written if self.before else None

    @property
    def new(self) -> Study | None:
        return self.after.written if self.after else None

    @property
    def study(self) -> Study:
        """The newer version, or the older one where the study is deleted."""
        study = self.new or self.old
        assert study is not None
        return study

    @cached_property
    def other_changes(self) -> list[Change]:
        """Those that are among the changes of no SIF."""
        reaching = {change.place for impact in self.impacts for change in impact.changes}
        return [change for change in self.changes if change.place not in reaching]

    @cached_property
    def renames(self) -> Renaming:
        return renames_between(self.old, self.new) if self.old and self.new else Renaming()

    def old_sif(self, key: str) -> Sif | None:
        """The SIF as it was, under the names of the newer version. `key` is its id there."""
        sif = self._old_sifs.get(key)
        return self.renames.entry(sif) if sif else None

    @cached_property
    def _old_sifs(self) -> Mapping[str, Sif]:
        return {self.renames.sif(name): sif for name, sif in self.old.sifs.items()} if self.old else {}

    @cached_property
    def tags_by_device(self) -> Mapping[str, list[str]]:
        """In the newer version."""
        tags = defaultdict(list)
        for tag, instrument in self.study.instruments.items():
            for device in dict.fromkeys(link.device for link in instrument.device):
                tags[device].append(tag)
        return dict(tags)

    @cached_property
    def possible_renames(self) -> list[PossibleRename]:
        return possible_renames(self.changes, self.old, self.new) if self.old and self.new else []

    @cached_property
    def links(self) -> Links:
        """Those of the newer version, in which a name still finds a SIF that the change deletes."""
        newest = self.after or self.before
        assert newest is not None
        return links_with_deleted(self.old, newest)


class _Side:
    """One version of the study, with the changes by the inputs that hold them there."""

    def __init__(self, basis: Basis, changes: Sequence[Change], day: date, renames: Renaming) -> None:
        self.basis = basis
        # These come first, so that the other day and the other version can borrow the work. A change needs them all.
        in_force = [key for key, sif in basis.study.sifs.items() if not sif.is_retired_on(day)]
        self._inputs = {renames.sif(key): basis.inputs(key) for key in in_force} if changes else {}
        self.assessment = basis.assessment.on(day)
        # The SIFs that are not retired, by the ids of the newer version.
        self.sifs = {renames.sif(key): result for key, result in self.assessment.sifs.items()}
        self._changes: dict[Input, list[int]] = defaultdict(list)
        for number, change in enumerate(changes):
            if change.key in basis.items:
                for holder in inputs_holding(basis.items[change.key], change.path):
                    self._changes[holder].append(number)
        self._changed = frozenset(self._changes)

    def changes_in(self, inputs: frozenset[Input]) -> set[int]:
        """By their place among all the changes."""
        return {number for read in self._changed & inputs for number in self._changes[read]}

    def inputs(self, sif: str) -> frozenset[Input]:
        return self._inputs.get(sif, frozenset())

    def facts(self, sif: str) -> Mapping[Key, Facts]:
        return self.basis.of(self.sifs[sif].sif.id)

    def verification(self, sif: str) -> Verification | None:
        return self.sifs[sif].verification if sif in self.sifs else None

    def caveats(self, sif: str) -> set[tuple[str, str]]:
        """The code and subject of each doubt and assumption."""
        verification = self.sifs[sif].verification
        caveats: list[Doubt | Assumption] = [*verification.judgement.all, *verification.assumptions]
        return {(caveat.code, caveat.subject) for caveat in caveats}


def compare(
    old: Basis | None, new: Basis | None, *, as_of: date | None = None, otherwise: date | None = None
) -> Difference:
    """Each side is judged as of `as_of`, or else the date that it pins, or else `otherwise`, or else today.

    Only the SIFs that a change reaches are verified, so that a long history stays cheap.
    """
    renames = renames_between(old.study, new.study) if old and new else Renaming()
    if old and new:
        old = under_names_of(new, old)
    changes = list(changes_between(old, new))

    def side(basis: Basis | None, renames: Renaming) -> _Side | None:
        if basis is None:
            return None
        return _Side(basis, changes, as_of or basis.study.settings.as_of or otherwise or today(), renames)

    before = side(old, renames)
    after = side(new, Renaming())
    old_assessment = before.assessment if before else None
    new_assessment = after.assessment if after else None
    impacts = _impacts(before, after, changes) if changes else []
    if before and any(impact.new is None for impact in impacts):
        needed = still_needed(before.basis.study, new_assessment)
        for number, impact in enumerate(impacts):
            if impact.new is None and impact.sif in needed:
                impacts[number] = replace(impact, still_needed=True)
    return Difference(old_assessment, new_assessment, changes, most_serious_first(impacts))


def most_serious_first(impacts: Sequence[Impact]) -> list[Impact]:
    return sorted(impacts, key=lambda impact: (not impact.is_regression, not impact.flipped))


def _impacts(before: _Side | None, after: _Side | None, changes: Sequence[Change]) -> list[Impact]:
    sifs: list[str] = []
    for side in (after, before):
        if side:
            sifs.extend(side.sifs)
    impacts = []
    for sif in dict.fromkeys(sifs):
        if impact := _impact(sif, before, after, changes):
            impacts.append(impact)
    return impacts


def _impact(sif: str, before: _Side | None, after: _Side | None, changes: Sequence[Change]) -> Impact | None:
    """None where no change reaches the SIF."""
    reaching: set[int] = set()
    for side in (before, after):
        if side:
            reaching |= side.changes_in(side.inputs(sif))
    gained: Collection[Key] = ()
    lost: Collection[Key] = ()
    if before and after and sif in before.sifs and sif in after.sifs:
        reaching |= _changes_of_date(sif, before, after)
        if before.inputs(sif) != after.inputs(sif):
            edited = {changes[number].key for number in reaching}
            olds = before.facts(sif)
            news = after.facts(sif)
            gained = _only_in(news, olds, edited)
            lost = _only_in(olds, news, edited)
    if not (reaching or gained or lost):
        return None
    old = before.verification(sif) if before else None
    new = after.verification(sif) if after else None
    own_changes = tuple(changes[number] for number in sorted(reaching))
    is_retired = after is not None and sif in after.assessment.retired
    return Impact(sif, old, new, own_changes, tuple(gained), tuple(lost), is_retired)


def _changes_of_date(sif: str, before: _Side, after: _Side) -> set[int]:
    """A date or a record reaches a SIF only where it starts or ends a caveat, such as a mission that is over."""
    dated: set[int] = set()
    for side in (before, after):
        dated |= side.changes_in(side.sifs[sif].calendar_inputs)
    if not dated:
        return dated
    return set() if before.caveats(sif) == after.caveats(sif) else dated


def _only_in(one: Mapping[Key, Facts], other: Mapping[Key, Facts], edited: Collection[Key]) -> list[Key]:
    """The items, other than the edited ones, of which `one` has a fact that `other` lacks."""
    return [key for key, facts in one.items() if key not in edited and facts.keys() - other.get(key, {}).keys()]
