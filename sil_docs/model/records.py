"""Evidence from the life cycle: the tables under records/, and waivers."""

import datetime
from typing import Annotated, ClassVar, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from sil_docs.model.entry import AddedColumn, Row, without_case
from sil_docs.model.equipment import Chain
from sil_docs.model.fields import Date, Flag, Id, Names, Text, choice, says_no, says_nothing
from sil_docs.model.location import BadValue
from sil_docs.model.srs import Statement

Result = Literal["pass", "fail"]
PassOrFail = Annotated[Result, choice(Result, passed="pass", ok="pass", failed="fail")]
FailureKind = Literal["dangerous undetected", "dangerous detected", "safe"]
TestKind = Literal["full", "partial", "extended"]
_TESTS_BY_DEPTH = ("partial", "full", "extended")
Stage = Literal["1", "2", "3", "4", "5"]
DocumentStep = Literal[
    "conceptual design",
    "detailed design",
    "installation planning",
    "installation and acceptance test",
    "validation planning",
    "maintenance planning",
    "decommissioning",
]


_NOT_IN_FORCE = (
    "rejected",
    "withdrawn",
    "cancelled",
    "revoked",
    "void",
    "expired",
    "superseded",
    "draft",
    "proposed",
    "pending",
    "requested",
    "not approved",
)
_ASKS_IF_IN_FORCE = ("approv", "accept", "agreed", "active", "valid", "in force")  # as the header "Approved" does
_NO = ("no", "n", "false", "not yet")
_MARKS = ("yes", "y", "true", "1", "x", "✓", "✔", "void", "voided")  # under Void, these give no reason
_STILL_COUNTS = (
    "valid",
    "ok",
    "active",
    "current",
    "keep",
    "counts",
    "not void",
    "not voided",
    "nein",
    "non",
    "nee",
    "nej",
)


class EvidenceRow(Row):
    """A row of any table under records/."""

    unique = False  # two demands may fall on one day
    remarks: ClassVar[tuple[str, ...]] = ()  # the fields of free text, which no result reads
    closed_by: ClassVar[str] = ""  # the field of a date that is filled in later, when the matter ends

    id: Annotated[Text, AddedColumn()] = Field(default="", title="ID")
    work_order: Annotated[Text, AddedColumn("WO")] = ""
    void: Annotated[Text, AddedColumn()] = ""  # the reason why it does not count

    @property
    def is_adverse(self) -> bool:
        """Whether the plant would look safer without this record."""
        return False

    @property
    def _is_marked_void(self) -> bool:
        return not (says_no(self.void) or without_case(self.void) in _STILL_COUNTS)

    @property
    def lacks_void_reason(self) -> bool:
        """Whether Void holds only a mark or a placeholder."""
        return self._is_marked_void and (without_case(self.void) in _MARKS or Statement.is_open(self.void))

    @property
    def is_void(self) -> bool:
        """A mark without a reason is taken against the plant: a pass no longer counts, and a failure still does."""
        return self._is_marked_void and not (self.lacks_void_reason and self.is_adverse)


class Record(EvidenceRow):
    date: Date

    @model_validator(mode="after")
    def _dates_in_order(self) -> Self:
        for name in ("repaired", "removed", "expires"):
            later = getattr(self, name, None)
            if later and later < self.date:
                raise BadValue(f"{self.label(name)} is before the record's date", "Check both dates.", name)
        return self


class TagOrSifRecord(Record):
    """About some tags, or else about every tag of a SIF."""

    identity = ("sif", "tag", "date")

    sif: Id = Field(default="", title="SIF")
    tag: Names = ()

    @property
    def key(self) -> str:
        return " ".join(part for part in (self.sif, *sorted(self.tag), str(self.date)) if part)

    @model_validator(mode="after")
    def _has_subject(self) -> Self:
        if not (self.sif or self.tag):
            raise BadValue("the record names no SIF and no tag", "Fill in the SIF or the Tag column.")
        return self


class Validation(Record):
    identity = ("sif", "date")
    remarks = ("by", "procedure", "notes")

    sif: Id = Field(title="SIF")
    by: Text = ""
    procedure: Text = ""
    result: PassOrFail
    notes: Text = ""

    @property
    def is_adverse(self) -> bool:
        return self.result == "fail"


class ProofTest(TagOrSifRecord):
    remarks = ("tester", "procedure", "notes")

    kind: Annotated[TestKind, choice(TestKind)] = "full"
    tester: Text = ""
    procedure: Text = ""
    as_found: PassOrFail
    as_left: PassOrFail | None = None
    notes: Text = ""

    def counts_as(self, kind: str) -> bool:
        """A deeper test also counts as a lesser one: an extended test as a full one, and that as a partial one."""
        return _TESTS_BY_DEPTH.index(self.kind) >= _TESTS_BY_DEPTH.index(kind)

    @property
    def left_working(self) -> bool:
        return (self.as_left or self.as_found) == "pass"

    @property
    def is_adverse(self) -> bool:
        return "fail" in (self.as_found, self.as_left)


class Demand(Record):
    identity = ("sif", "date")
    remarks = ("cause", "notes")

    sif: Id = Field(title="SIF")
    cause: Text = ""
    spurious: Flag = False
    result: PassOrFail
    notes: Text = ""

    @property
    def is_adverse(self) -> bool:
        return True


class Failure(Record):
    identity = ("tag", "date")
    remarks = ("description",)
    closed_by = "repaired"

    tag: Id
    device: Id = ""  # which device of the tag's chain; blank counts against each
    kind: Annotated[
        FailureKind, choice(FailureKind, du="dangerous undetected", dd="dangerous detected", sd="safe", su="safe")
    ]
    description: Text = ""
    repaired: Date | None = None

    @property
    def is_adverse(self) -> bool:
        return True


# The word "none" stands for no device, where one is only added or only taken out.
_Devices = Annotated[
    Chain, AfterValidator(lambda chain: tuple(link for link in chain if not says_nothing(link.device)))
]


class Replacement(Record):
    """Devices of a tag were taken out, and others, or new ones of the same model, were put in."""

    identity = ("tag", "date")
    remarks = ("notes",)

    tag: Id
    removed_device: _Devices
    installed_device: _Devices
    notes: Text = ""


class Bypass(TagOrSifRecord):
    remarks = ("reason", "authorised_by")
    closed_by = "removed"

    reason: Text = ""
    authorised_by: Text = ""
    expires: Date | None = None
    removed: Date | None = None

    @property
    def is_adverse(self) -> bool:
        return True

    def is_in_place_on(self, day: datetime.date) -> bool:
        return self.date <= day and not (self.removed and self.removed <= day)


class SafetyAssessment(Record):
    """A functional safety assessment, of the SIFs named or else of all."""

    identity = ("stage", "date")
    remarks = ("assessor", "report", "notes")

    stage: Annotated[Stage, choice(Stage, stage1="1", stage2="2", stage3="3", stage4="4", stage5="5")]
    sif: Names = Field(default=(), title="SIF")
    assessor: Text = ""
    report: Text = ""
    result: PassOrFail
    notes: Text = ""

    @property
    def is_adverse(self) -> bool:
        return self.result == "fail"


class Document(EvidenceRow):
    """A document kept elsewhere that is the evidence for a step, for the SIFs named or else for all."""

    identity = ("step", "document")
    remarks = ("title",)

    step: Annotated[DocumentStep, choice(DocumentStep)]
    sif: Names = Field(default=(), title="SIF")
    document: Id
    title: Text = ""
    date: Date | None = None


class Waiver(Row):
    """A finding that is accepted, with the reason and its owner."""

    identity = ("code", "subject")

    code: Id
    subject: Id
    reason: Id
    owner: Id
    expires: Date | None = None

    def applies_on(self, day: datetime.date) -> bool:
        return not self.withdrawn and (self.expires is None or self.expires >= day)

    @property
    def withdrawn(self) -> str:
        """The word by which a column of the user's own, such as Status, says that it is not in force."""
        for header, cell in self.extra.items():
            if cell.casefold() in _NOT_IN_FORCE:
                return cell
            if header.casefold().startswith(_ASKS_IF_IN_FORCE) and cell.casefold() in _NO:
                return f"{header}: {cell}"
        return ""

    @model_validator(mode="after")
    def _is_decided(self) -> Self:
        for name in ("reason", "owner"):
            if Statement.is_open(getattr(self, name)):
                raise BadValue(f"the waiver's {name} is a placeholder", "Fill it in, or remove the waiver.", name)
        return self


def names_in(row: object, column: str) -> tuple[str, ...]:
    """The tags or SIFs of a row. A table may lack the column, hold one name in it, or hold several."""
    cell: str | tuple[str, ...] = getattr(row, column, ())
    if isinstance(cell, tuple):
        return cell
    return (cell,) if cell else ()
