"""The method `iec-61508-6`: Annex B for each element in series, added up."""

from dataclasses import replace
from functools import partial

from sil_docs.reliability.annex_b.elements import channel_rates, solve_1oo1, solve_1oo2d, solve_moon
from sil_docs.reliability.annex_b.working import working_1oo1, working_1oo2d, working_moon
from sil_docs.reliability.design import Block, Channel, Design, Figures, Result, describe, in_series
from sil_docs.reliability.simplified import SeriesTerm, add_up, like_channel


def annex_b(design: Design) -> Result:
    """PFDavg and PFH. Valid for like channels that are tested together, while rate x interval is below 0.1."""
    notes = []
    if any(part.detected for part in design.parts):
        notes.append("Its PFH assumes that a detected failure of the last working channel trips the plant.")
    return replace(add_up("iec-61508-6", design, annex_b_terms), left_out_of_pfh=tuple(notes))


def annex_b_terms(block: Block, mission: float | None) -> list[SeriesTerm]:
    return [_term(element, mission) for element in in_series(block)]


def _term(element: Block, mission: float | None) -> SeriesTerm:
    name = describe(element)
    if isinstance(element, Channel):
        single = solve_1oo1(channel_rates(element.parts, mission))
        return SeriesTerm(name, Figures(single.pfd_avg, single.pfh), partial(working_1oo1, single))
    channel = channel_rates(like_channel(element), mission)
    if element.is_1oo2d:
        pair = solve_1oo2d(element, channel)
        return SeriesTerm(name, Figures(pair.pfd_avg, pair.pfh), partial(working_1oo2d, pair))
    vote = solve_moon(element, channel)
    return SeriesTerm(name, Figures(vote.pfd_avg, vote.pfh), partial(working_moon, vote))
