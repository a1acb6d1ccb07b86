"""The result of `what-if` as text or Markdown. Both are made from the JSON result, so all three say the same."""

from collections.abc import Iterator, Sequence
from math import floor
from typing import NamedTuple

from sil_docs.assessment.results import Json
from sil_docs.assessment.verification import words
from sil_docs.cli.markdown_text import literal
from sil_docs.cli.options import print_table
from sil_docs.model.display import UNKNOWN, counted, duration, listed, plain, scientific
from sil_docs.model.location import one_line


class _Heading(NamedTuple):
    level: int
    text: str


class _Table(NamedTuple):
    header: Sequence[str]
    rows: Sequence[Sequence[str]]


_Block = _Heading | _Table | list[str] | str  # a list has bullets, and a string is a paragraph
_OUTCOMES = {
    "kept": "target kept",
    "kept on average": "target kept on average only",
    "missed": "target missed",
    "beyond the SRS": "longer than the time that the SRS names",
    "unknown": "not known to keep the target",
}


def print_answers(result: Json, *, as_markdown: bool) -> None:
    blocks = [block for study in result["studies"] for block in _study(study)]
    for block in [*blocks, result["disclaimer"]]:
        is_empty = not block.rows if isinstance(block, _Table) else not block
        if is_empty:
            continue
        if as_markdown:
            _print_markdown(block)
        else:
            _print_text(block)
        print()


def _print_text(block: _Block) -> None:
    if isinstance(block, _Heading):
        print(one_line(block.text))
        print(("=" if block.level == 1 else "-") * min(len(block.text), 100))
    elif isinstance(block, _Table):
        print_table(block.header, block.rows)
    elif isinstance(block, list):
        print("\n".join(f"- {one_line(item)}" for item in block))
    else:
        print(one_line(block))


def _print_markdown(block: _Block) -> None:
    if isinstance(block, _Heading):
        print("#" * block.level, literal(block.text))
    elif isinstance(block, _Table):
        for cells in (map(literal, block.header), ["---"] * len(block.header), *(map(literal, r) for r in block.rows)):
            print(f"| {' | '.join(cells)} |")
    elif isinstance(block, list):
        print("\n".join(f"- {literal(item)}" for item in block))
    else:
        print(literal(block))


def _time(hours: float) -> str:
    """Rounded down, so that a permit never gets more time than was calculated."""
    minutes = floor(round(hours * 60, 6))
    if minutes < 600 and minutes % 60:
        return f"{minutes} min"
    if hours < 72:
        return f"{minutes // 60} h"
    days, rest = divmod(minutes // 60, 24)
    return f"{counted(days, 'day')} {rest} h" if rest and days < 30 else counted(days, "day")


def _study(study: Json) -> Iterator[_Block]:
    yield _Heading(1, f"What if: {study['title']} ({study['id']}), as of {study['as_of']}")
    asked = [f"Bypass {each['tag']} for {plain(each['hours'], 6)} h." for each in study["bypasses"]]
    for each in study["deferrals"]:
        due = f"is due on {each['due']}" if each["due"] else "is assumed to be due today"
        asked.append(f"Defer the proof test of {each['tag']}, which {due}, until {each['until']}.")
    yield asked
    yield f"Outcome: {_OUTCOMES[study['outcome']]}."
    if len(study["sifs"]) > 1:
        summary = [(sif["id"], _OUTCOMES[sif["outcome"]], "; ".join(_longest(sif, study))) for sif in study["sifs"]]
        yield _Table(("SIF", "Outcome", "Longest time that keeps the target"), summary)
    yield study["notes"]
    for sif in study["sifs"]:
        yield from _sif(sif, study)
    for row in study["rows_without_sif"]:
        yield _Heading(2, f"{row['id']}, a row without a SIF: {_OUTCOMES[row['outcome']]}")
        yield from _rows([row])


def _sif(sif: Json, study: Json) -> Iterator[_Block]:
    yield _Heading(2, f"{sif['id']} {sif['title']}".strip() + f": {_OUTCOMES[sif['outcome']]}")
    yield f"{sif['why']} It is affected because {listed(sif['affected_because'])}."
    yield f"Longest time that keeps the target: {'; '.join(_longest(sif, study))}."
    if srs := sif["srs_on_bypasses"]:
        yield f"The SRS holds whatever the figures say. Check the permit against it ({srs['at']}): {srs['text']}"
    yield _Table(("Subsystem", "Designed", "Left", "Fault tolerance"), [_vote(vote) for vote in sif["votes"]])
    yield _figures(sif)
    yield from _rows(sif["rows"])
    shares = []
    for each in sif["categories"]:
        multiples = (plain(each[key], beside=1) for key in ("times_tolerable_during", "times_tolerable_averaged"))
        shares.append((each["name"] or "all", *multiples))
    yield _Table(("Category, in times the tolerable", "During", "Averaged"), shares)
    if sif["notes"]:
        yield "Taken into account and assumed:"
        yield sif["notes"]


def _longest(sif: Json, study: Json) -> Iterator[str]:
    for asked, key, kind in (("bypasses", "longest_bypass", "bypass"), ("deferrals", "longest_deferral", "deferral")):
        longest = sif[key]
        if not study[asked]:
            continue
        if longest is None:
            yield f"{UNKNOWN} for a {kind}"
        elif not longest["hours"]:
            yield f"no {kind}{_why_no_longer(longest)}"
        elif kind == "deferral":
            yield f"a deferral until {longest['until']}{_why_no_longer(longest)}"
        else:
            srs = sif["srs_on_bypasses"]
            is_srs_shorter = srs and srs["time"] and srs["hours"] < longest["hours"]
            but = f', but the SRS names "{srs["time"]}"' if is_srs_shorter else ""
            yield f"a bypass of {_time(longest['hours'])}{_why_no_longer(longest)}{but}"


def _why_no_longer(longest: Json) -> str:
    if longest["limited_by"]:
        return f", because of {longest['limited_by']}"
    return ", where the search ends" if longest["or_longer"] else ""


def _vote(vote: Json) -> tuple[str, ...]:
    before, left = (vote[key] for key in ("fault_tolerance_designed", "fault_tolerance_left"))
    tolerance = UNKNOWN if before is None or left is None else f"{before} falls to {left}"
    if before is not None and before == left:
        tolerance = f"stays {before}"
    if vote["left"] is None:
        return words(vote["subsystem"]), vote["designed"], "cannot act", "none"
    return words(vote["subsystem"]), vote["designed"], vote["left"], tolerance


def _figures(sif: Json) -> _Table:
    is_pfd = "pfd" in sif
    figures = sif["pfd" if is_pfd else "pfh"]
    intervals = listed([f"{each['tag']} every {_time(each['hours'])}" for each in sif["longer_intervals"]])
    is_interval_known = sif["averaged_over_hours"] and not sif["longer_intervals"]
    interval = duration(sif["averaged_over_hours"]) if is_interval_known else "the interval"
    labels = {
        "as_designed": "As designed",
        "design_of_vote_left": "As a design with the vote that is left",
        "design_at_longer_interval": f"As a design with {intervals}",
        "longer_interval_at_real_ages": "Over the longer interval, at the ages of the tests",
        "during": "During that time",
        "averaged": f"Averaged over {interval}",
    }
    rows = []
    for key, label in labels.items():
        if figures[key] is not None:
            rows.append((label, scientific(figures[key], beside=figures["limit"])))
        elif key in ("as_designed", "during", "averaged"):
            rows.append((label, "cannot act" if key == "during" and not sif["can_act"] else UNKNOWN))
    rows.append(_limit("The target allows", sif["required_sil"], figures["limit"]))
    if figures["limit_during"] != figures["limit"]:
        rows.append(
            _limit("With the layers that remain, it allows", sif["required_sil_during"], figures["limit_during"])
        )
    return _Table(("Figure", "PFD" if is_pfd else "PFH (per hour)"), rows)


def _limit(label: str, sil: str | None, limit: float | None) -> tuple[str, str]:
    if sil is None:
        return label, UNKNOWN
    return label, f"{'any' if limit is None else scientific(limit)} (SIL {sil})"


def _rows(rows: Sequence[Json]) -> Iterator[_Table]:
    frequencies = []
    others = []
    for row in rows:
        layers = "; ".join(_layer(layer) for layer in row["layers"]) or "none"
        if row["table"] == "lopa":
            keys = ("frequency_as_designed", "frequency_during", "frequency_averaged")
            numbers = [scientific(row[key], beside=row["tolerable_frequency"]) for key in keys]
            frequencies.append((row["id"], *numbers, scientific(row["tolerable_frequency"]), layers))
        else:
            others.append((row["id"], row["required_sil_during"] or UNKNOWN, layers))
    yield _Table(("Hazard per year", "As designed", "During", "Averaged", "Tolerable", "Other layers"), frequencies)
    yield _Table(("Row without a frequency", "SIL required during that time", "Other layers"), others)


def _layer(layer: Json) -> str:
    credited = plain(layer["pfd_credited"])
    if layer["pfd_during"] == layer["pfd_credited"]:
        return f"{layer['name']} remains ({credited})"
    if layer["pfd_during"] == 1:
        return f"{layer['name']} is lost (was {credited})"
    return f"{layer['name']} is weaker ({plain(layer['pfd_during'])}, was {credited})"
