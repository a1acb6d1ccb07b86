"""How one study stands, or all of them, at a glance: parts/dashboard.html.jinja."""

from collections import Counter
from dataclasses import dataclass

from markupsafe import Markup

from sil_docs.model.sil import Sil
from sil_docs.publishing.cells import badge, sil
from sil_docs.publishing.colours import LOOKS, WORST_FIRST, Tone
from sil_docs.publishing.standing import tallies
from sil_docs.publishing.standing.tallies import Tally, Topic
from sil_docs.publishing.views.columns import TableColumn, number_columns, text_columns
from sil_docs.publishing.views.latest_changes import LatestChangesView, latest_changes_view
from sil_docs.publishing.views.margins import MarginsView, margins_view
from sil_docs.publishing.views.scope import Scope

TILES: tuple[Topic, ...] = ("verdicts", "approvals", "tests", "bypasses", "findings")


@dataclass(frozen=True)
class Figure:
    """A count that leads to its list."""

    count: str
    words: str
    url: str
    tone: str
    sign: str  # blank for a count that is neither good nor bad


@dataclass(frozen=True)
class Note:
    """Stands where a count cannot be told."""

    text: str
    tone: str


@dataclass(frozen=True)
class Tile:
    title: str
    tone: str
    figures: list[Figure]
    notes: list[Note]


@dataclass(frozen=True)
class Headline:
    style: str
    state: Markup
    figures: list[Figure]
    notes: list[Note]
    as_of: str


@dataclass(frozen=True)
class SilLine:
    required: str
    figures: list[Figure | None]  # by verdict, and then of all verdicts


@dataclass(frozen=True)
class DashboardView:
    headline: Headline
    tiles: list[Tile]
    margins: MarginsView | None
    sil_columns: list[TableColumn]
    sils: list[SilLine]
    changes: LatestChangesView


def dashboard_view(scope: Scope) -> DashboardView:
    tiles = [tile(scope, topic) for topic in TILES]
    return DashboardView(
        headline=_headline(scope, tiles),
        tiles=tiles,
        margins=margins_view(scope),
        sil_columns=[*text_columns("Required"), *number_columns("Not met", "Incomplete", "Met", "All")],
        sils=[_sil_line(scope, required) for required, tally in tallies.BY_SIL.items() if scope.count(tally)],
        changes=latest_changes_view(scope),
    )


def _figure(scope: Scope, tally: Tally) -> Figure:
    count = scope.count(tally)
    tone = tally.tone if count else Tone.QUIET
    sign = "" if tone is Tone.QUIET else LOOKS[tone].sign
    return Figure(f"{count:,}", tally.words(count), scope.url(tally), tone, sign)


def notes(scope: Scope, topic: Topic) -> list[Note]:
    spots = Counter(spot for study in scope.studies for spot in study.context.report.standing.blind_spots)
    total = len(scope.studies)
    return [
        Note(f"{spot.text}." if studies == total else f"{spot.text}, in {studies} of {total} studies.", spot.tone)
        for spot, studies in spots.items()
        if spot.topic == topic
    ]


def tile(scope: Scope, topic: Topic, *, with_zeros: bool = True) -> Tile:
    """Without its zeros it is shorter, but it keeps them where it would otherwise say nothing."""
    shown = scope.shown(topic)
    if not with_zeros:
        shown = [tally for tally in shown if scope.count(tally)] or shown
    figures = [_figure(scope, tally) for tally in shown]
    its_notes = notes(scope, topic)
    tones = [*(figure.tone for figure in figures), *(note.tone for note in its_notes)]
    return Tile(tallies.TOPICS[topic], min(tones, key=WORST_FIRST.index, default=Tone.QUIET), figures, its_notes)


def _headline(scope: Scope, tiles: list[Tile]) -> Headline:
    """Only what is of the worst kind. The tiles have the rest."""
    figures = [figure for each in tiles for figure in each.figures]
    open_notes = [note for each in tiles for note in each.notes if note.tone == Tone.OPEN]
    bad = [figure for figure in figures if figure.tone == Tone.BAD]
    still_open = [figure for figure in figures if figure.tone == Tone.OPEN]
    as_of = as_of_sentence(scope)
    if bad:
        return Headline("not-met", badge(Tone.BAD, "Needs attention"), bad, [], as_of)
    if still_open or open_notes:
        return Headline("incomplete", badge(Tone.OPEN, "Still open"), still_open, open_notes, as_of)
    return Headline("met", badge(Tone.GOOD, "Nothing on record needs attention"), [], [], as_of)


def as_of_sentence(scope: Scope) -> str:
    """A pinned date can be long past, and then hides what has fallen due since."""
    contexts = [study.context for study in scope.studies]
    days = sorted({context.assessment.as_of for context in contexts})
    is_pinned = any(context.assessment.as_of == context.study.settings.as_of for context in contexts)
    if len(days) > 1:
        return f"Each study is judged as of its own date, from {days[0]} to {days[-1]}."
    judged = Markup('Judged as of <span class="as-of">{}</span>').format(days[0])  # it gets no revision mark
    if is_pinned:
        return judged + f", a date that {'a' if scope.has_several else 'the'} study pins."
    return judged + "."


def _sil_line(scope: Scope, required: Sil | None) -> SilLine:
    of_line = [tallies.BY_SIL_AND_VERDICT[required, verdict] for verdict in tallies.VERDICTS]
    of_line.append(tallies.BY_SIL[required])
    return SilLine(sil(required), [_figure(scope, tally) if scope.count(tally) else None for tally in of_line])
