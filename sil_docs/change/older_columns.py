"""An approval of release 0.3.0 or earlier, and the columns of a design that those releases kept as text.

Such an approval covers the cell as text, and stays current while the text is the same. There are two exceptions:

- A fixed PFD or a common cause makes the figure worse, so the figure that was approved was wrong.
- A column that `text_columns` listed then, and does not list now, counts because of an edit.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from sil_docs.assessment.caveats import AssumptionCode
from sil_docs.change.facts import Fact, Facts
from sil_docs.change.items import STUDY, Key
from sil_docs.model.design_columns import ADD_FAILURES, DESIGN_COLUMNS, EARN_CREDIT
from sil_docs.model.display import listed
from sil_docs.model.entry import Row, without_case
from sil_docs.model.equipment import Device
from sil_docs.model.location import NOWHERE, Location, quoted
from sil_docs.model.moc import Approval
from sil_docs.model.renaming import Renaming
from sil_docs.model.sif import Sif
from sil_docs.model.sif_row import SifRow
from sil_docs.model.study import Study
from sil_docs.reading.added_headers import design_field_near

_EARLIER_RELEASES = ("", "0.1.0", "0.2.0", "0.3.0")
_UNUSED = f"{AssumptionCode.COLUMN_NOT_USED} "  # how the id of a remark on such a column begins


class CellNowRead(NamedTuple):
    item: str  # as the approval calls it
    header: str
    field: str
    at: Location
    is_as_approved: bool


class OlderColumns:
    """For one approval."""

    def __init__(self, approval: Approval, to_present: Renaming, study: Study) -> None:
        self.approval = approval
        self.is_older = approval.release in _EARLIER_RELEASES
        self.cells: list[CellNowRead] = []
        for item in approval.basis if self.is_older else ():
            kind, _, name = item.partition(" ")
            rows: dict[str, Row | Sif | None] = {
                "sif": study.sifs.get(to_present.sif(name)),
                "instrument": study.instruments.get(to_present.tag(name)),
                "device": study.devices.get(name),
            }
            if row := rows.get(kind):
                self.cells += self._cells_of(item, row)

    def _cells_of(self, item: str, row: Row | Sif) -> Iterator[CellNowRead]:
        for header, field in row.added_cells.fields.items():
            if field not in DESIGN_COLUMNS or not is_approved_as_text(self.approval, item, header):
                continue
            value = getattr(row, field)
            is_corrected = field in ADD_FAILURES and (field == "common_causes" or value.exact > 0)
            has_remark = f"remark {_UNUSED}{without_case(header)}" in self.approval.basis
            was_listed = self.approval.scheme > 1 and header in row.added_cells.of_numbers and not has_remark
            if not was_listed:
                yield CellNowRead(item, header, field, row.at(field), is_as_approved=not is_corrected)

    def stays_text(self, item: str, header: str) -> bool:
        return any(cell.is_as_approved and (cell.item, cell.header) == (item, header) for cell in self.cells)

    def credits(self) -> list[CellNowRead]:
        """The cells that may make the figure better than it was when it was approved."""
        return [cell for cell in self.cells if cell.field in EARN_CREDIT]

    def corrections(self) -> Iterator[str]:
        """Why the approval is stale although nothing may have been edited."""
        for header, at in {cell.header: cell.at for cell in self.cells if not cell.is_as_approved}.items():
            yield (
                f"The cause may be the upgrade, and not an edit: {quoted(header)} at {at} was only text "
                "when it was approved, so the figure left it out."
            )

    def completed(self, facts: Mapping[Key, Facts]) -> dict[Key, Facts]:
        """With the items that came or went only because this release knows the columns."""
        if not self.is_older:
            return dict(facts)
        completed = {key: own for key, own in facts.items() if not self._is_new(key)}
        if settings := {
            path: fact for path, fact in completed.pop(STUDY, {}).items() if not self._is_new_setting(path)
        }:
            completed[STUDY] = settings
        for item in self.approval.basis:
            key = Key("remark", item.removeprefix("remark "))
            if _is_on_a_design_column(key):
                fact = Fact(AssumptionCode.COLUMN_NOT_USED, AssumptionCode.COLUMN_NOT_USED, NOWHERE.location)
                completed.setdefault(key, {("finding",): fact})
        return completed

    def _is_new_setting(self, path: tuple[str, ...]) -> bool:
        return path == ("text_columns",) and "text_columns" not in self.approval.basis.get("study", ())

    def _is_new(self, key: Key) -> bool:
        if f"{key.kind} {key.id}" in self.approval.basis:
            return False
        if key.kind == "remark":  # on a header, or on how one of these cells is written
            return _is_on_a_design_column(key) or (bool(self.cells) and not key.id.startswith(_UNUSED))
        return key.kind in ("instrument", "device") and any(cell.field == "also_acts" for cell in self.cells)


def new_credit_notes(credits: Sequence[CellNowRead]) -> Iterator[str]:
    if credits:
        headers = listed(list(dict.fromkeys(quoted(cell.header) for cell in credits)))
        yield f"It was given while {headers} counted for nothing. The figure now takes credit for that."


def is_approved_as_text(approval: Approval, item: str, header: str) -> bool:
    approved = {field.replace('"', "") for field in approval.basis.get(item, ())}
    return f"extra.{without_case(header)}" in approved


def _is_on_a_design_column(key: Key) -> bool:
    header = key.id.removeprefix(_UNUSED)
    return key.id.startswith(_UNUSED) and any(design_field_near(kind, header) for kind in (Device, SifRow))
