"""The working of the chosen method, typeset: a part of parts/working.html.jinja."""

from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from markupsafe import Markup

from sil_docs.assessment.verification import Verification, words
from sil_docs.model.display import listed, plain, scientific
from sil_docs.publishing.mathml import numbers_markup, symbols_markup
from sil_docs.publishing.views.columns import TableColumn, number_columns, text_columns
from sil_docs.reliability.working import symbols
from sil_docs.reliability.working.averages import MethodWorking, Period
from sil_docs.reliability.working.expression import (
    SIGMA,
    Equation,
    Expression,
    Form,
    Quantity,
    Step,
    Symbol,
    form_of,
    in_symbols,
    symbols_in,
)

_DIGITS = 4
_MOST_SYMBOLS_IF_SHORT = 3
_CLOSED = "Each element in series has its own equation, and their results add."
_UNLIKE_MEMBERS = (
    "Where the members of a group differ, the rate behind its common cause is the geometric mean of the highest "
    "rates that can defeat the vote."
)
_INTRODUCTIONS = {
    "exact": (
        "The method finds the probability of each event at a time, combines these by the votes, and averages the "
        "result over time. It does the same at every time, so one time is worked here in full. "
        f"Events under one heading are alike, and independent of each other. {_UNLIKE_MEMBERS}"
    ),
    "cut-sets": (
        "The method takes the probability of each event as its rates times their times at risk, and adds the mean "
        f"probabilities of the minimal cut sets. Like cut sets are one term. {_UNLIKE_MEMBERS}"
    ),
    "iec-61508-6": f"These are the equations of IEC 61508-6 Annex B. {_CLOSED}",
    "isa-tr84": f"These are the equations of ISA-TR84.00.02, in the symbols of IEC 61508-6. {_CLOSED}",
}


@dataclass(frozen=True)
class TermLine:
    symbol: Markup
    definition: Markup  # any of these three may be blank
    formula: Markup
    numbers: Markup
    value: str
    unit: str
    note: str
    is_short: bool  # so that its numbers need no line of their own


@dataclass(frozen=True)
class KeyLine:
    symbol: Markup
    meaning: str


@dataclass(frozen=True)
class EquationsView:
    method: str
    introduction: str
    left_out: str  # the subsystems that the equations cannot represent
    refusals: str  # and why
    key: list[KeyLine]
    columns: list[TableColumn]
    elements: dict[str, list[TermLine]]
    averaged: str  # what the periods hold the mean of
    period_columns: list[TableColumn]
    periods: list[list[str]]
    averages: dict[str, list[TermLine]]


class _InSymbols(NamedTuple):
    """What all lines of one form share."""

    symbol: Markup
    definition: Markup
    formula: Markup
    is_short: bool
    used: frozenset[Symbol]


def equations_view(verification: Verification, working: MethodWorking) -> EquationsView:
    result = verification.result
    names = [words(name).capitalize() for name in verification.resolved.design.subsystems]
    lines = [line for step in (*working.steps, *working.averages) for line in step.lines]
    used = frozenset[Symbol]().union(*(_typeset(line)[1] for line in lines))
    return EquationsView(
        method=result.method,
        introduction=_INTRODUCTIONS[result.method],
        left_out=listed([words(name) for name in verification.resolved.structure if name not in result.subsystems]),
        refusals="; ".join(result.refusals),
        key=_key(used),
        columns=[*text_columns("Term", "Equation"), *number_columns("Value")],
        elements=_by_heading(working.steps),
        averaged="probability of failure" if verification.sif.low_demand else "frequency of failing, per hour,",
        period_columns=number_columns("From (h)", "To (h)", *names, "SIF"),
        periods=[_period_cells(period) for period in working.periods],
        averages=_by_heading(working.averages),
    )


def _by_heading(steps: list[Step]) -> dict[str, list[TermLine]]:
    """Two steps may have the same heading, as a group that is written twice has."""
    lines: dict[str, list[TermLine]] = {}
    for step in steps:
        lines.setdefault(step.heading, []).extend(_typeset(line)[0] for line in step.lines)
    return lines


_hours = lru_cache(maxsize=1024)(plain)


def _period_cells(period: Period) -> list[str]:
    return [_hours(period.start), _hours(period.end), *(scientific(mean, _DIGITS) for mean in period.means.values())]


@lru_cache(maxsize=4096)
def _typeset(line: Equation) -> tuple[TermLine, frozenset[Symbol]]:
    """The line, and the symbols that it needs in the key."""
    form, quantities = (None, []) if line.formula is None else form_of(line.formula)
    wording = _in_symbols(line.symbol, line.definition, form)
    numbers = Markup()
    if form and quantities and not isinstance(line.formula, Quantity):  # one number would only repeat the value
        numbers = numbers_markup(form, quantities)
    value = plain(line.value, line.symbol.digits)
    term = TermLine(
        wording.symbol,
        wording.definition,
        wording.formula,
        numbers,
        value,
        line.symbol.unit,
        line.note,
        wording.is_short,
    )
    return term, wording.used


@lru_cache(maxsize=4096)
def _in_symbols(symbol: Symbol, definition: Expression | None, form: Form | None) -> _InSymbols:
    formula = None if form is None else in_symbols(form.example)
    written = [inner for side in (definition, formula) if side for inner in symbols_in(side)]
    return _InSymbols(
        symbol=symbols_markup(symbol),
        definition=symbols_markup(definition) if definition else Markup(),
        formula=symbols_markup(formula) if formula else Markup(),
        is_short=definition is None and len(written) <= _MOST_SYMBOLS_IF_SHORT and SIGMA not in written,
        used=frozenset(inner.numbered("") for inner in (symbol, *written) if inner.meaning),  # q1 and q2 are both q
    )


@lru_cache(maxsize=256)
def _key(used: frozenset[Symbol]) -> list[KeyLine]:
    in_order = sorted(used, key=lambda symbol: (symbols.place_in_key(symbol), symbol != symbols.T_GE, symbol.subscript))
    return [KeyLine(symbols_markup(symbol), symbol.meaning) for symbol in in_order]
