"""A SIF's safety requirements: each one derived from the study, inherited from srs.yaml, or typed on the SIF."""

from collections.abc import Mapping
from typing import Literal, NamedTuple

from sil_docs.assessment.derived_fields import DERIVED_FIELDS
from sil_docs.assessment.relied_on import RELIED_ON
from sil_docs.assessment.verification import Verification
from sil_docs.model.inputs import Input, in_srs
from sil_docs.model.location import Location
from sil_docs.model.quantities import Quantity
from sil_docs.model.sif import Sif
from sil_docs.model.srs import SrsField, State, Statement
from sil_docs.model.study import Study

Basis = Literal["derived", "inherited", "typed"]
# These chapters of srs.yaml apply to every SIF, so each SIF's approval covers them.
BINDING_CHAPTERS = ("general_requirements", "application_program_requirements", "assumptions")


class Requirement(NamedTuple):
    id: str  # such as 'SIF-1.demands'; it has no running number, so a new requirement does not change it
    field: SrsField
    basis: Basis | None
    state: State
    lines: tuple[str, ...]  # plain text where derived; else one piece of Markdown
    at: Location | None = None
    relied_on: tuple[str, ...] = ()  # plain text that the study adds to a typed field, such as a credited alarm


def statement_for(sif: Sif, study: Study, key: str) -> Statement | None:
    """What the SIF says of a field, or else srs.yaml."""
    return sif.srs.get(key) or study.srs.inherited.get(key)


def quantity_for(sif: Sif, study: Study, key: str) -> Quantity | None:
    """The value of a field that holds a quantity, such as the process safety time, once it is filled in."""
    statement = statement_for(sif, study, key)
    kind = study.srs.fields[key].quantity
    if kind is None or statement is None or statement.state != "filled":
        return None
    return kind.parse(statement.text)


def requirement_inputs(sif: Sif, study: Study) -> frozenset[Input]:
    """What the SRS says of this SIF, besides its own file and what is derived."""
    inherited = [in_srs(key) for key in study.srs.fields if key not in sif.srs]
    notes = [Input("notes", name) for name in study.notes]
    chapters = [in_srs("chapters", name) for name in BINDING_CHAPTERS]
    outputs = [Input("instruments", tag) for tag in sif.also_acts]  # those of the structure are inputs of the design
    return frozenset({in_srs("custom_fields"), *inherited, *chapters, *notes, *outputs})


def requirements_of(verification: Verification, study: Study) -> Mapping[str, Requirement]:
    """One for each SRS field, by its key."""
    return {key: _requirement(key, verification, study) for key in study.srs.fields}


def _requirement(key: str, verification: Verification, study: Study) -> Requirement:
    sif = verification.sif
    name = f"{sif.id}.{key}"
    field = study.srs.fields[key]
    if field.derived:
        text = DERIVED_FIELDS[key](verification, study)
        state: State = "filled" if text.lines and text.complete else "open"
        return Requirement(name, field, "derived", state, tuple(text.lines))
    statement = statement_for(sif, study, key)
    relied_on = tuple(RELIED_ON[key](verification)) if key in RELIED_ON else ()
    if statement is None:
        return Requirement(name, field, None, "open", (), relied_on=relied_on)
    basis: Basis = "typed" if key in sif.srs else "inherited"
    return Requirement(name, field, basis, statement.state, (statement.text,), statement.at(), relied_on)
