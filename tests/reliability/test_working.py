"""Each line of working, as it is printed, is worked out again here, and must give the value that it states."""

import re
from dataclasses import replace
from decimal import Decimal
from random import Random

import pytest
from pytest import approx

from sil_docs.publishing.mathml import numbers_markup, symbols_markup
from sil_docs.reading.html import html_tree
from sil_docs.reliability.design import BypassForTest, Design
from sil_docs.reliability.methods import METHODS, calculate
from sil_docs.reliability.working.cut_sets import cut_set_working
from sil_docs.reliability.working.exact import exact_working
from sil_docs.reliability.working.expression import form_of, in_symbols
from sil_docs.reliability.working.plain_text import plain_text
from sil_docs.reliability.working.totals import closed_working
from tests.reliability.designs import YEAR, group, part, tag
from tests.reliability.generated import MISSION, any_design
from tests.reliability.test_plant_properties import SEEDS, like_vote

ARITHMETIC = {"__builtins__": {}, "D": Decimal, "exp": Decimal.exp, "ln": Decimal.ln}


def as_python(element):
    """MathML, read as a person with a calculator would."""
    if isinstance(element, str):
        return element.replace("−", "-").replace("×", "*")
    parts = [as_python(child) for child in element.children]
    if element.tag == "mfrac":
        return f"(({parts[0]})/({parts[1]}))"
    return f"{parts[0]}**({parts[1]})" if element.tag == "msup" else "".join(parts)


def worked_out(source):
    """In decimals, since a float loses 1 - (1 - q) where q is very small."""
    return float(eval(re.sub(r"[\d.]+(e-?\d+)?", r"D('\g<0>')", source), ARITHMETIC))


def steps_of(design, method, low_demand=True):
    result = calculate(design, method)
    if method == "exact":
        working = exact_working(design, result.total, low_demand=low_demand)
        return working.steps + working.averages
    return cut_set_working(design) if method == "cut-sets" else closed_working(design, result, low_demand=low_demand)


def lines_of(design, method, low_demand=True):
    """By symbol, as in tCE. Of several lines with one symbol, the last."""
    return {plain_text(line.symbol): line for step in steps_of(design, method, low_demand) for line in step.lines}


def formula(line):
    return plain_text(in_symbols(line.formula))


def varied(seed, method):
    chance = Random(seed)
    design = (like_vote if seed % 2 or method in ("iec-61508-6", "isa-tr84") else any_design)(chance)
    if method == "isa-tr84":
        perfect = {"coverage": 1.0, "partial_interval": None, "extended_interval": None, "interval": YEAR}
        design = design.with_parts(lambda p: replace(p, **perfect))
    first = next(iter(design.channels.values()))
    logic_solver = chance.choice([tag(part(du=2e-8, dd=1e-6, mttr=8.0), part(du=1e-7, interval=2 * YEAR)), first])
    design = replace(design, subsystems={**design.subsystems, "logic_solver": logic_solver})
    bypasses = [BypassForTest(chance.choice(["sensors", None]), frozenset([first.tag]), hours) for hours in (2.0, 5.0)]
    return replace(design, bypasses=tuple(bypasses[: seed % 3]))


@pytest.mark.parametrize(
    ("method", "low_demand"), [*((method, True) for method in METHODS), ("exact", False), ("iec-61508-6", False)]
)
def test_the_printed_numbers_give_the_stated_value_and_the_last_line_is_the_result(method, low_demand):
    whole_sifs = 0
    for seed in SEEDS[: len(SEEDS) // 2]:
        design = varied(seed, method)
        lines = [line for step in steps_of(design, method, low_demand) for line in step.lines]
        for line in lines:
            if line.formula is not None:
                markup = html_tree(numbers_markup(*form_of(line.formula))).children[0]
                assert worked_out(as_python(markup)) == approx(line.value, rel=4e-3, abs=0), (seed, formula(line))
                text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda m: f"**{''.join(str('⁰¹²³⁴⁵⁶⁷⁸⁹'.index(c)) for c in m[0])}",
                              markup.attributes["alttext"])  # fmt: skip
                assert worked_out(as_python(text)) == approx(line.value, rel=4e-3, abs=0), (seed, text)
        result = calculate(design, method)
        if result.total:
            whole_sifs += 1
            figure = result.total.pfd_avg if low_demand else result.total.pfh
            assert min(lines[-1].value, 1) == approx(figure, rel=1e-9, abs=0), seed
        for name, figures in result.subsystems.items():
            *_, last = (line for line in lines if line.symbol.index == {"sensors": "S"}.get(name, "L"))
            assert min(last.value, 1) == approx(figures.pfd_avg if low_demand else figures.pfh, rel=1e-9, abs=0), seed
    assert whole_sifs >= 3


def two_of_three(**device):
    one = part(**{"du": 1e-6, "dd": 2e-6, "mttr": 8.0, "mrt": 8.0, **device})
    return Design({"sensors": group(2, tag(one), tag(one), tag(one), beta=0.1)}, MISSION)


def test_annex_b_is_written_as_the_standard_writes_it():
    """IEC 61508-6:2010 Annex B for 2oo3, as docs/validation.md has it from secondary sources."""
    lines = lines_of(two_of_three(), "iec-61508-6")
    assert formula(lines["tCE"]) == "(λDU/λD) (T1/2 + MRT) + (λDD/λD) MTTR"
    assert formula(lines["tGE"]) == "(λDU/λD) (T1/3 + MRT) + (λDD/λD) MTTR"
    independent = "6 ((1 − βD) λDD + (1 − β) λDU)² tCE tGE"
    assert formula(lines["PFDG"]) == f"{independent} + βD λDD MTTR + β λDU (T1/2 + MRT)"
    assert "(λDU (1 − PTC)/λD) (T2/2 + MRT)" in formula(lines_of(two_of_three(coverage=0.9), "iec-61508-6")["tCE"])


def test_each_method_shows_its_own_formula():
    design = two_of_three(dd=0.0)
    assert formula(lines_of(design, "isa-tr84")["PFDG"]) == "3 ((λDU T1)²/3) + β (λDU T1/2)"
    assert formula(lines_of(design, "cut-sets")["PFDS"]) == "qavg,1 + 3 κ1 qavg,2²"
    exact = lines_of(design, "exact")
    assert [formula(exact[name]) for name in ("H1", "H2", "Q1")] == [
        "β λDU τ1",
        "(1 − β) λDU τ1",
        "3 q2² (1 − q2) + q2³",
    ]


def test_two_events_that_age_together_have_the_factor_four_thirds():
    """The mean of t² is T²/3, and the square of the mean of t is T²/4."""
    assert lines_of(two_of_three(dd=0.0, mrt=0.0), "cut-sets")["κ1"].value == approx(4 / 3)


@pytest.mark.parametrize("du", [5e-5, 1e3])
def test_the_pfh_of_a_sif_that_is_often_down_ends_in_the_result(du):
    design = Design({"sensors": tag(part(du=du))})
    last = steps_of(design, "exact", low_demand=False)[-1].lines[-1]
    assert last.note and last.value == approx(calculate(design, "exact").total.pfh)


def test_a_sum_above_one_says_that_it_counts_as_one():
    last = lines_of(Design({"sensors": tag(part(du=1e-3))}), "iec-61508-6")["PFDSYS"]
    assert last.value == approx(4.38) and "counts as 1" in last.note


def test_a_vote_with_too_many_combinations_says_so_and_keeps_its_value():
    members = [tag(part(du=1e-6 * (n + 1))) for n in range(9)]
    line = lines_of(Design({"sensors": group(5, *members, beta=0.0)}), "exact")["QS"]
    assert line.formula is None and line.value > 0 and "too many" in line.note


def test_a_long_line_may_break_before_each_plus():
    line = lines_of(two_of_three(), "iec-61508-6")["PFDG"]
    math = html_tree(symbols_markup(in_symbols(line.formula))).children[0]
    assert [piece.text[0] for piece in math.children].count("+") >= 2
