"""A whole study, and study.yaml."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Annotated, Literal

from pydantic import Field

from sil_docs.model.criteria import Criteria
from sil_docs.model.encodings import codec_name
from sil_docs.model.entry import Conversion, Entry, Row
from sil_docs.model.equipment import Device, Instrument
from sil_docs.model.fields import Date, FromText, Id, Interval, Method, Names, Text, choice
from sil_docs.model.hazop import HazopNode, HazopRow, Workshop
from sil_docs.model.inputs import Ref, in_settings
from sil_docs.model.location import BadValue, Location, Remark, quoted, with_forward_slashes
from sil_docs.model.lopa import Layer, LopaRow, Scenario
from sil_docs.model.moc import Approval, MocRecord
from sil_docs.model.pictures import NoPicture, Picture, PictureUse
from sil_docs.model.policy import AllowedSigners
from sil_docs.model.records import (
    Bypass,
    Demand,
    Document,
    Failure,
    ProofTest,
    Replacement,
    SafetyAssessment,
    Validation,
    Waiver,
)
from sil_docs.model.reuse import NamedGroup
from sil_docs.model.sif import Defaults, Routes, Sif
from sil_docs.model.srs import Note, Srs

FORMAT = 1
LOGO = in_settings("document", "logo")
LopaRule = Literal["cumulative", "worst row"]
_Mark = Literal["point", "comma"]
_Order = Literal["day first", "month first"]


def _format(text: str, _: Conversion) -> int:
    if text != str(FORMAT):
        raise BadValue(
            f"this release reads format {FORMAT}, not {quoted(text)}",
            f"Write `format: {FORMAT}`, or upgrade sil-docs if a later release wrote the study.",
        )
    return FORMAT


def _encoding(text: str, _: Conversion) -> str:
    name = codec_name(text)
    if name is None:
        raise BadValue(f"{quoted(text)} is not an encoding", "Name a code page, such as cp1252 or cp874.")
    return name


# "Draft", "Draft 2" or "Working draft". "Issued, replaces the draft" and "Approved draft" are no drafts.
_DRAFT = re.compile(
    r"(?!issued|approved|released|not? |non|replaces|supersedes)(?:\w+[ -])?draft(?![a-z]).*"
    r"|working copy|(?:work )?in (?:work|progress|preparation)|wip|(?:un|not (?:yet )?)issued"
    r"|entwurf|brouillon|borrador|ร่าง",
    re.IGNORECASE,
)


class Revision(Entry):
    revision: Id
    date: Date | None = None
    description: Text = ""
    by: Text = ""


class DocumentControl(Entry):
    number: Text = ""
    report_number: Text = ""  # of the verification report, where it has one of its own
    hazop_number: Text = ""  # of the HAZOP and LOPA report
    status: Text = ""
    date: Date | None = None
    prepared: Text = ""
    checked: Text = ""
    approved: Text = ""
    logo: Text = ""  # the path of a picture, from the study's folder
    history: tuple[Revision, ...] = ()

    @property
    def is_issued(self) -> bool:
        """Whether it has a status, and that status is not one of a draft."""
        return bool(self.status) and not _DRAFT.fullmatch(self.status.strip())


class Settings(Entry):
    """study.yaml"""

    format: Annotated[int, FromText(_format)]
    title: Text = ""
    revision: Text = ""
    description: Text = ""
    document: DocumentControl = Field(default_factory=DocumentControl)
    method: Method = "exact"
    route: Routes = Field(default_factory=Routes)
    lopa_rule: Annotated[LopaRule, choice(LopaRule)] = Field(default="cumulative", title="LOPA rule")
    defaults: Defaults = Field(default_factory=Defaults)
    turnaround: Interval | None = None
    in_service: Date | None = None
    as_of: Date | None = None
    hazop: Workshop = Field(default_factory=Workshop, title="HAZOP")
    criteria: Text = ""
    devices: Text = ""
    groups: Text = ""
    typicals: Text = ""
    encoding: Annotated[str, FromText(_encoding)] = ""
    decimal_mark: Annotated[_Mark, choice(_Mark)] | None = None
    date_order: Annotated[_Order, choice(_Order)] | None = None
    text_columns: Names = ()

    @property
    def libraries(self) -> dict[str, str]:
        """The paths of the company's files."""
        written = {name: getattr(self, name) for name in ("criteria", "devices", "groups", "typicals")}
        return {name: with_forward_slashes(path) for name, path in written.items() if path}


# Each table's path in the study folder. Its last part is the attribute of Study that holds the rows.
# The tables of the allocation methods stand between these two groups. See TABLES in reading/study_format.py.
ANALYSIS_TABLES: Mapping[str, type[Row]] = {
    "nodes": HazopNode,
    "hazop": HazopRow,
    "layers": Layer,
    "lopa": LopaRow,
}
DESIGN_AND_RECORD_TABLES: Mapping[str, type[Row]] = {
    "devices": Device,
    "instruments": Instrument,
    "waivers": Waiver,
    "records/validations": Validation,
    "records/proof_tests": ProofTest,
    "records/demands": Demand,
    "records/failures": Failure,
    "records/replacements": Replacement,
    "records/bypasses": Bypass,
    "records/assessments": SafetyAssessment,
    "records/documents": Document,
}


def attribute_of(path: str) -> str:
    """The attribute of Study that holds a table: "demands" for "records/demands"."""
    return path.rpartition("/")[2]


RECORDS = tuple(attribute_of(path) for path in DESIGN_AND_RECORD_TABLES if path.startswith("records/"))


@dataclass(frozen=True)
class Study:
    """Everything in one study folder. Each mapping is by id, in the order of the files."""

    id: str
    folder: str  # as the user would type it; locations are relative to it
    settings: Settings
    criteria: Criteria
    srs: Srs
    sifs: Mapping[str, Sif]
    notes: Mapping[str, Note]
    changes: Mapping[str, MocRecord]
    approvals: Mapping[str, Approval]
    nodes: Mapping[str, HazopNode]
    hazop: Mapping[str, HazopRow]
    layers: Mapping[str, Layer]
    lopa: Mapping[str, LopaRow]
    method_tables: Mapping[str, Mapping[str, Row]]  # the rows of each allocation method, by the name of its table
    devices: Mapping[str, Device]
    instruments: Mapping[str, Instrument]
    waivers: Mapping[str, Waiver]
    validations: Mapping[str, Validation]
    proof_tests: Mapping[str, ProofTest]
    demands: Mapping[str, Demand]
    failures: Mapping[str, Failure]
    replacements: Mapping[str, Replacement]
    bypasses: Mapping[str, Bypass]
    assessments: Mapping[str, SafetyAssessment]
    documents: Mapping[str, Document]
    remarks: tuple[Remark, ...] = field(default=(), compare=False)
    signers: AllowedSigners | None = None
    # Each SIF holds what it takes from these two, so no result reads them.
    groups: Mapping[str, NamedGroup] = field(default_factory=dict, compare=False)
    typicals: Mapping[str, Location] = field(default_factory=dict, compare=False)
    # As a study is read, `sifs` has them all. `assessment/in_force.py` moves here those that are retired on its date.
    retired: Mapping[str, Sif] = field(default_factory=dict)
    # The tables of `RECORDS` that have a file. One without rows says "none happened", and no file says nothing.
    records_kept: frozenset[str] = field(default=frozenset(), compare=False)
    pictures: tuple[PictureUse, ...] = ()  # those that its texts name, and the logo

    @property
    def logo(self) -> Picture | NoPicture | None:
        """None where study.yaml names none."""
        return next((use.picture for use in self.pictures if use.item == LOGO), None)

    @property
    def title(self) -> str:
        return self.settings.title or self.id

    @cached_property
    def every_sif(self) -> Mapping[str, Sif]:
        """The retired ones too."""
        return {**self.sifs, **self.retired}

    @cached_property
    def validations_by_sif(self) -> Mapping[str, Mapping[str, Validation]]:
        by_sif: dict[str, dict[str, Validation]] = {}
        for key, record in self.validations.items():
            by_sif.setdefault(record.sif, {})[key] = record
        return by_sif

    if not TYPE_CHECKING:  # hidden from mypy, which would otherwise accept any misspelt attribute

        def __getattr__(self, name):
            """A method's table is an attribute like any other table, as in `study.valves`."""
            method_tables = vars(self).get("method_tables", {})
            if name not in method_tables:
                raise AttributeError(f"'Study' object has no attribute '{name}'")
            return method_tables[name]

    def tables(self) -> Iterator[tuple[str, Mapping[str, Row]]]:
        """Every table, with the name of its attribute."""
        for path in (*ANALYSIS_TABLES, *self.method_tables, *DESIGN_AND_RECORD_TABLES):
            name = attribute_of(path)
            yield name, getattr(self, name)

    def scenarios(self) -> Iterable[Scenario]:
        return self.scenarios_by_ref().values()

    def scenarios_by_ref(self) -> dict[Ref, Scenario]:
        """The rows of the LOPA and of the allocation methods that lead from a hazard to a SIF."""
        scenarios = {}
        for table, rows in {"lopa": self.lopa, **self.method_tables}.items():
            for key, row in rows.items():
                if isinstance(row, Scenario):
                    scenarios[Ref(table, key)] = row
        return scenarios
