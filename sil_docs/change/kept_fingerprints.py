"""The fingerprints of one version of a study, kept for judging the approvals of another."""

from collections.abc import Callable, Container, Mapping
from typing import NamedTuple

from sil_docs.change.as_approved import AsApproved
from sil_docs.change.assessor import Assessor
from sil_docs.change.basis import Basis
from sil_docs.change.items import Key, StudyItem
from sil_docs.change.older_columns import CellNowRead
from sil_docs.model.identical import is_identical
from sil_docs.model.inputs import Input
from sil_docs.model.moc import Approval
from sil_docs.model.renaming import Renaming


class _MadeFrom(NamedTuple):
    """All that a fingerprint of scheme 2 depends on."""

    approval: Approval
    former_names: Renaming
    older_cells: list[CellNowRead]
    study_has_pictures: bool
    inputs: frozenset[Input]
    items: Mapping[Key, StudyItem]

    def is_as(self, other: "_MadeFrom") -> bool:
        # `==` would take 25 m for 25 km, and it is all that the other parts need.
        return (
            self == other
            and is_identical(self.approval, other.approval)
            and all(is_identical(item.content, other.items[key].content) for key, item in self.items.items())
        )


class KeptFingerprints:
    """One for each approved SIF. It is made again if anything that it was made from differs."""

    def __init__(self) -> None:
        self.assessor = Assessor()  # for what each SIF rests on once all that can expire has expired
        self._kept: dict[str, tuple[_MadeFrom, str]] = {}

    def of(self, approval: Approval, as_approved: AsApproved, basis: Basis, make: Callable[[], str]) -> str:
        made_from = _MadeFrom(
            approval,
            as_approved.renaming,
            as_approved.older_columns.cells,
            bool(basis.study.pictures),
            basis.inputs(approval.sif),
            basis.items_read_by(approval.sif),
        )
        kept = self._kept.get(approval.sif)
        if kept is None or not made_from.is_as(kept[0]):
            kept = (made_from, make())
            self._kept[approval.sif] = kept
        return kept[1]

    def keep_only(self, sifs: Container[str]) -> None:
        self._kept = {sif: kept for sif, kept in self._kept.items() if sif in sifs}
