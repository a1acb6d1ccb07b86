"""The content of a safety requirements specification (IEC 61511-1:2016, 10.3.2), and what is typed for it."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Literal

from pydantic import Field

from sil_docs.model.entry import Entry
from sil_docs.model.fields import Id, Text
from sil_docs.model.location import Location
from sil_docs.model.quantities import Duration, Quantity, Rate

State = Literal["filled", "not applicable", "open"]


@dataclass(frozen=True)
class SrsField:
    """One thing that the SRS must state for each SIF."""

    key: str
    label: str
    section: str
    derived: bool = False  # the study gives it, so it need not be typed
    quantity: type[Quantity] | None = None  # what it holds, where a program compares it


_FUNCTION = "Function"
_INTEGRITY = "Integrity and timing"
_LOGIC = "Inputs, logic and outputs"
_OPERATION = "Operation"
_FAULTS = "Faults and maintenance"
_ENVIRONMENT = "Environment"

# The clause's 29 items. The response time item is two fields, so that a program can compare them.
_FIELDS = (
    SrsField("description", "What the function does", _FUNCTION),
    SrsField("safe_state", "Safe state", _FUNCTION),
    SrsField("hazardous_safe_states", "Safe states that are hazardous together", _FUNCTION),
    SrsField("demands", "Sources and rate of demand", _FUNCTION, derived=True),
    SrsField("plant_modes", "Plant modes in which it acts", _FUNCTION),
    SrsField("integrity", "Required SIL and demand mode", _INTEGRITY, derived=True),
    SrsField("process_safety_time", "Process safety time", _INTEGRITY, quantity=Duration),
    SrsField("response_time", "Response time", _INTEGRITY, quantity=Duration),
    SrsField("max_spurious_trip_rate", "Highest spurious trip rate", _INTEGRITY, quantity=Rate),
    SrsField("common_cause", "Defences against common cause", _INTEGRITY),
    SrsField("devices", "Devices by tag", _LOGIC, derived=True),
    SrsField("measurements", "Measurements and trip points", _LOGIC, derived=True),
    SrsField("logic", "Logic from inputs to outputs", _LOGIC, derived=True),
    SrsField("outputs", "Output actions and success criteria", _LOGIC, derived=True),
    SrsField("trip_principle", "Energise or de-energise to trip", _LOGIC),
    SrsField("dangerous_combinations", "Dangerous combinations of outputs", _LOGIC),
    SrsField("application_program", "Application program", _LOGIC),
    SrsField("manual_shutdown", "Manual shutdown", _OPERATION),
    SrsField("reset", "Reset", _OPERATION),
    SrsField("start_up", "Start-up and restart", _OPERATION),
    SrsField("bypasses", "Bypasses", _OPERATION),
    SrsField("interfaces", "Interfaces to the BPCS and the operator", _OPERATION),
    SrsField("procedures", "Normal and abnormal procedures", _OPERATION),
    SrsField("failure_modes", "Failure modes and responses", _FAULTS),
    SrsField("fault_action", "Action on a detected fault", _FAULTS),
    SrsField("repair_time", "Mean repair time", _FAULTS, derived=True),
    SrsField("test_interval", "Proof test interval", _FAULTS, derived=True),
    SrsField("proof_test", "How the proof test is done", _FAULTS),
    SrsField("environment", "Environmental extremes", _ENVIRONMENT),
    SrsField("major_accident", "Survival of a major accident", _ENVIRONMENT),
)
SRS_FIELDS: Mapping[str, SrsField] = {field.key: field for field in _FIELDS}

_OPEN = re.compile(
    r"""^\W*+(?:(?:unknown|pending|later|to\ follow|null|x{3,})\W*+)?$  # blank, or only such a word
    | \b(?:t\.?b\.?[dca]\b(?!-\d)                                      # TBD, TBC or TBA, but no tag such as TBA-1
         | to\ be\ (?:determined|confirmed|decided|defined|advised) | todo\b)
    | \?\? | \(\?\) | \?$                                              # a question""",
    re.IGNORECASE | re.VERBOSE,
)
_NOT_APPLICABLE = re.compile(
    r"""(?: not\ applicable | n/a | n\.a\.?
          | na(?=\.?$|\s*[:,(]|\s*-(?!\d))  # a bare NA, but no tag such as NA-1
    )(?!\w) \W* (?P<reason>.*)""",
    re.IGNORECASE | re.DOTALL | re.VERBOSE,
)


class Statement(Entry):
    """What is typed for one field, in Markdown."""

    shorthand = "text"

    text: Text = ""

    @staticmethod
    @lru_cache(maxsize=1024)  # inherited texts come up for every SIF
    def is_open(text: str) -> bool:
        """Whether the text is blank or holds a placeholder."""
        return bool(_OPEN.search(text))

    @property
    def state(self) -> State:
        """A placeholder anywhere in the text leaves the field open, and so does 'not applicable' with no reason."""
        if self.is_open(self.text):
            return "open"
        if match := _NOT_APPLICABLE.match(self.text):
            return "not applicable" if match["reason"] else "open"
        return "filled"


class Chapters(Entry):
    """The system-wide chapters. A requirement's key is its id, so ids never shift."""

    scope: Text = ""
    references: Mapping[Id, Text] = Field(default_factory=dict)
    general_requirements: Mapping[Id, Statement] = Field(default_factory=dict)
    application_program_requirements: Mapping[Id, Statement] = Field(default_factory=dict)
    assumptions: Mapping[Id, Statement] = Field(default_factory=dict)
    abbreviations: Mapping[Id, Text] = Field(default_factory=dict)


class Srs(Entry):
    """srs.yaml. Its other top-level keys are the fields that every SIF inherits, gathered here in `inherited`."""

    chapters: Chapters = Field(default_factory=Chapters)
    custom_fields: Mapping[Id, Text] = Field(default_factory=dict)
    inherited: Mapping[Id, Statement] = Field(default_factory=dict)

    @cached_property
    def fields(self) -> Mapping[str, SrsField]:
        custom = {key: SrsField(key, label or key, "Company fields") for key, label in self.custom_fields.items()}
        return {**SRS_FIELDS, **custom}


@dataclass(frozen=True)
class Note:
    """A prose chapter from notes/."""

    name: str
    title: str
    text: str
    location: Location
    has_heading: bool = False  # its title is its first line, without the #

    @property
    def printed_title(self) -> str:
        """The sign of "# of trips" is text. `title` lacks it, because approvals hold the title so."""
        return f"# {self.title}" if self.has_heading and self.title.casefold().startswith("of ") else self.title
