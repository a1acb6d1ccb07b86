"""What a merge does by itself. All that it only brings in is listed with the commits that made it."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import date

from sil_docs.change import wording
from sil_docs.change.basis import Basis
from sil_docs.change.changes import Change, Place, changes_between
from sil_docs.change.diff import Difference, Impact, compare
from sil_docs.change.renames import under_names_of
from sil_docs.change.signatures import signatures_of

# For two parents, by their numbers: the study where their branches parted. Empty where it was not there yet.
Forks = Callable[[int, int], Sequence[Basis]]


def own_difference(parents: Sequence[Basis], forks: Forks, merged: Basis, day: date) -> Difference:
    """A value that no parent has, one that was chosen in a conflict, and one of a branch that was thrown away.

    A SIF is among the impacts also where the branches together give a result that none of them had.
    """
    differences = [compare(parent, merged, otherwise=day) for parent in parents]
    differing = [{change.place for change in difference.changes} for difference in differences]
    keeps_every_signature = _signatures(merged) == set().union(*map(_signatures, parents))
    changes: dict[Place, Change] = {}
    impacts: dict[str, Impact] = {}
    for number, difference in enumerate(differences):
        brought_in: set[Place] = set()
        for other in range(len(parents)):
            if other != number:
                # The other parent has the merged value, and this one had left the field alone.
                edited_here = _edited_since(forks(number, other), parents[number], merged)
                brought_in |= differing[number] - differing[other] - edited_here
        own = differing[number] - brought_in - changes.keys()
        if keeps_every_signature:  # their order may differ, and that is no change
            own = {place for place in own if place[0].kind != "approval"}
        changes.update({change.place: change for change in difference.changes if change.place in own})
        for impact in difference.impacts:
            reaching = tuple(change for change in impact.changes if change.place in own)
            if reaching:
                earlier = impacts.get(impact.sif, replace(impact, changes=()))
                impacts[impact.sif] = replace(earlier, changes=earlier.changes + reaching)
    for impact in differences[0].impacts:
        if impact.sif not in impacts and all(_has_other_result(each, impact.sif) for each in differences):
            impacts[impact.sif] = replace(impact, changes=(), gained=(), lost=())
    return replace(differences[0], changes=list(changes.values()), impacts=list(impacts.values()))


def _signatures(basis: Basis) -> set[str]:
    return {signature.key for signature in signatures_of(basis.study)}


def _edited_since(forks: Sequence[Basis], parent: Basis, merged: Basis) -> set[Place]:
    """The fields in which a parent differs from the fork. Of several forks, it must differ from all."""
    now = under_names_of(merged, parent)
    olds: Sequence[Basis | None] = [under_names_of(merged, fork) for fork in forks] or [None]
    return set.intersection(*({change.place for change in changes_between(old, now)} for old in olds))


def _has_other_result(difference: Difference, sif: str) -> bool:
    for impact in difference.impacts:
        if impact.sif == sif:
            before = (wording.figure(impact.old), wording.target(impact.old))
            after = (wording.figure(impact.new), wording.target(impact.new))
            return impact.flipped or before != after
    return False
