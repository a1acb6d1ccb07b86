"""Management-of-change records and approvals."""

import datetime
from collections.abc import Mapping
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from sil_docs.model.entry import Entry
from sil_docs.model.fields import Count, Date, Id, Names, Text, choice
from sil_docs.model.location import BadValue

MocStatus = Literal["proposed", "approved", "implemented", "closed", "rejected"]


class MocRecord(Entry):
    """changes/ID.yaml"""

    id: Id = Field(title="ID")
    title: Text = ""
    reason: Text = ""
    scope: Names = ()  # the SIFs that the change affects
    impact_analysis: Text = ""
    requester: Text = ""
    approver: Text = ""
    requested: Date | None = None
    approved: Date | None = None
    implemented: Date | None = None
    expires: Date | None = None  # this makes the change a temporary one
    restored: Date | None = None
    status: Annotated[MocStatus, choice(MocStatus, draft="proposed")] = "proposed"

    @property
    def is_approved(self) -> bool:
        """It stays approved when it is implemented and closed."""
        return self.status not in ("proposed", "rejected")

    @property
    def start(self) -> datetime.date | None:
        """The first day on which the plant may have had the change."""
        return self.implemented or self.approved

    def is_temporary_on(self, day: datetime.date) -> bool:
        """Whether it is a temporary change that is in force. Only `restored` ends it, and not `expires` or a status."""
        if self.expires is None or not (self.is_approved or self.implemented):
            return False
        has_begun = self.start is None or self.start <= day or self.start > self.expires  # the last is a slip
        is_restored = self.restored is not None and self.restored <= day
        return has_begun and not is_restored

    @model_validator(mode="after")
    def _restored_last(self) -> Self:
        if self.restored and self.implemented and self.restored < self.implemented:
            raise BadValue("the date lies before `implemented`", "Check both dates.", "restored")
        return self


class Signature(Entry):
    by: Id
    role: Id
    date: Date
    moc: Id = Field(default="", title="MOC")
    scheme: Count = 1  # of its fingerprint
    fingerprint: Id

    @property
    def key(self) -> str:
        """All that it says, by which it is known in any file and at any commit."""
        return "\n".join([self.by, self.role, str(self.date), self.moc, str(self.scheme), self.fingerprint])


class Approval(Entry):
    """approvals/SIF.yaml: every signature for a SIF, and the facts behind the latest one."""

    sif: Id = Field(title="SIF")
    scheme: Count  # of `basis`
    signatures: tuple[Signature, ...] = Field(min_length=1)
    release: Text = ""  # of sil-docs, at the latest signature
    study_digest: Text = ""  # of the whole study, at the latest signature
    basis: Mapping[Text, Mapping[Text, Text]] = Field(default_factory=dict)
