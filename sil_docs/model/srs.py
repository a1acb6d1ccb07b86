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
    key: str
    label: str
    section: str
    derived: bool = False
    quantity: type[Quantity] | None = None


def _section(name: str, *fields: tuple[str, str] | tuple[str, str, type[Quantity]]) -> list[SrsField]:
    # A leading "=" marks a field that is derived from the study.
    return [SrsField(f[0].lstrip("="), f[1], name, f[0][0] == "=", f[2] if len(f) == 3 else None) for f in fields]


# The clause's 29 items. The response time item is two fields, so that a program can compare them.
SRS_FIELDS: Mapping[str, SrsField] = {
    field.key: field
    for field in (
        *_section(
            "Function",
            ("description", "What the function does"),
            ("safe_state", "Safe state"),
            ("hazardous_safe_states", "Safe states that are hazardous together"),
            ("=demands", "Sources and rate of demand"),
            ("plant_modes", "Plant modes in which it acts"),
        ),
        *_section(
            "Integrity and timing",
            ("=integrity", "Required SIL and demand mode"),
            ("process_safety_time", "Process safety time", Duration),
            ("response_time", "Response time", Duration),
            ("max_spurious_trip_rate", "Highest spurious trip rate", Rate),
            ("common_cause", "Defences against common cause"),
        ),
        *_section(
            "Inputs, logic and outputs",
            ("=devices", "Devices by tag"),
            ("=measurements", "Measurements and trip points"),
            ("=logic", "Logic from inputs to outputs"),
            ("=outputs", "Output actions and success criteria"),
            ("trip_principle", "Energise or de-energise to trip"),
            ("dangerous_combinations", "Dangerous combinations of outputs"),
            ("application_program", "Application program"),
        ),
        *_section(
            "Operation",
            ("manual_shutdown", "Manual shutdown"),
            ("reset", "Reset"),
            ("start_up", "Start-up and restart"),
            ("bypasses", "Bypasses"),
            ("interfaces", "Interfaces to the BPCS and the operator"),
            ("procedures", "Normal and abnormal procedures"),
        ),
        *_section(
            "Faults and maintenance",
            ("failure_modes", "Failure modes and responses"),
            ("fault_action", "Action on a detected fault"),
            ("=repair_time", "Mean repair time"),
            ("=test_interval", "Proof test interval"),
            ("proof_test", "How the proof test is done"),
        ),
        *_section(
            "Environment",
            ("environment", "Environmental extremes"),
            ("major_accident", "Survival of a major accident"),
        ),
    )
}

_OPEN = re.compile(
    r"""^\W*+(?:(?:unknown|pending|later|to\ follow|null|x{3,})\W*+)?$
    | \b(?:t\.?b\.?[dca]\b(?!-\d)|to\ be\ (?:determined|confirmed|decided|defined|advised)|todo\b)
    | \?\? | \(\?\) | \?$""",
    re.IGNORECASE | re.VERBOSE,
)
_NOT_APPLICABLE = re.compile(
    r"(?:not applicable|n/a|n\.a\.?|na(?=\.?$|\s*[:,(]|\s*-(?!\d)))(?!\w)\W*(?P<reason>.*)", re.IGNORECASE | re.DOTALL
)


class Statement(Entry):
    """What is typed for one field, in Markdown."""

    shorthand = "text"

    text: Text = ""

    @staticmethod
    @lru_cache(maxsize=1024)  # inherited texts come up for every SIF
    def is_open(text: str) -> bool:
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
