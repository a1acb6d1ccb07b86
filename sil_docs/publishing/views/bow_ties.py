"""A bow-tie for each hazard that has a LOPA: bow-ties.html.jinja."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction

from markupsafe import Markup

from sil_docs.model.display import percent
from sil_docs.model.hazop import HazopRow
from sil_docs.model.inputs import Ref
from sil_docs.model.lopa import LopaRow
from sil_docs.publishing.cells import BLANK, at, badge, status
from sil_docs.publishing.colours import Tone
from sil_docs.publishing.drawings.bow_tie import Card, bow_tie_drawings, bow_tie_key
from sil_docs.publishing.drawings.lettering import LongTexts, Words
from sil_docs.publishing.links import Hyperlinks, anchor
from sil_docs.publishing.paging import Listed, RegisterPart
from sil_docs.publishing.report import StudyReport
from sil_docs.publishing.views.bow_tie_paths import is_too_frequent, path_of
from sil_docs.publishing.views.context import ViewContext
from sil_docs.publishing.views.judged_row import JudgedRow
from sil_docs.publishing.views.sif import lapse_notice, lapse_notices

_OF_HAZARD = "bow-tie"
_OF_ROW = "row-bow-tie"  # of a LOPA row that names no hazard


@dataclass(frozen=True)
class Hazard:
    ref: Ref  # of its bow-tie
    hazop: HazopRow | None
    rows: list[LopaRow]


@dataclass(frozen=True)
class BowTieView:
    anchor: str
    heading: str
    hazard: Markup  # blank for a row that names none
    node: str
    consequence: Markup
    rows: Markup
    drawings: list[Markup]
    notes: list[Markup]


@dataclass(frozen=True)
class BowTiesView:
    key: Markup
    bow_ties: list[BowTieView]


def _refs_of(row: LopaRow) -> list[Ref]:
    """A row with several hazards is in the bow-tie of each."""
    return [Ref(_OF_HAZARD, hazard) for hazard in dict.fromkeys(row.hazop)] or [Ref(_OF_ROW, row.id)]


def rows(report: StudyReport) -> list[Listed[Hazard]]:
    """In the order of the HAZOP. Hazards that are not in it come last."""
    study = report.study
    rows_of: dict[Ref, list[LopaRow]] = {Ref(_OF_HAZARD, key): [] for key in study.hazop}
    for row in study.lopa.values():
        for ref in _refs_of(row):
            rows_of.setdefault(ref, []).append(row)
    listed = []
    for ref, members in rows_of.items():
        hazop = study.hazop.get(ref.id) if ref.kind == _OF_HAZARD else None
        if members:
            about = [Ref("hazop", hazop.id)] if hazop else [Ref("lopa", row.id) for row in members]
            listed.append(Listed(Hazard(ref, hazop, members), group=hazop.node if hazop else "", ref=ref, about=about))
    return listed


def link_from_hazard(html: Hyperlinks, hazard: str) -> Markup:
    """Blank if the hazard has no LOPA."""
    return html.link(_OF_HAZARD, hazard, "Bow-tie") if html.url(_OF_HAZARD, hazard) else BLANK


def links_from_rows(html: Hyperlinks, lopa_rows: Iterable[LopaRow]) -> Markup:
    """To each bow-tie that shows one of these rows."""
    refs = dict.fromkeys(ref for row in lopa_rows for ref in _refs_of(row))
    labels = {ref: f"Bow-tie {ref.id}" if len(refs) > 1 else "Bow-tie" for ref in refs}
    return Markup(", ").join(html.link(ref.kind, ref.id, label) for ref, label in labels.items())


def view(context: ViewContext, part: RegisterPart[Hazard]) -> BowTiesView:
    return BowTiesView(bow_tie_key(), [_bow_tie(context, hazard) for hazard in part.rows])


def _bow_tie(context: ViewContext, hazard: Hazard) -> BowTieView:
    html = context.html
    ref = hazard.ref
    hazop = hazard.hazop
    names_a_hazard = ref.kind == _OF_HAZARD
    name = f"HAZOP {ref.id}" if names_a_hazard else f"LOPA {ref.id}"
    deviation = hazop.deviation if hazop else ""

    long_texts = LongTexts()
    event_texts = (Words(name, bold=True), long_texts.words(deviation or "Event not described"))
    event = Card(event_texts, "failed", html.url("hazop", hazop.id) if hazop else None)
    judged_rows = [JudgedRow(context, context.assessment.lopa[row.id]) for row in hazard.rows]
    sums = _sums_too_frequent(judged_rows) if context.study.settings.lopa_rule == "cumulative" else []
    in_a_sum = {key for total in sums for key in total.rows}
    paths = [path_of(row, long_texts, sum_is_too_frequent=row.result.row.id in in_a_sum) for row in judged_rows]

    notes = [Markup("Note {}: {}").format(number, html.text(text)) for text, number in long_texts.numbers.items()]
    notes += [_note_of_sum(html, total) for total in sums]
    notes += _notes_of_sifs(context, judged_rows) + _notes_of_rows(context, judged_rows)
    return BowTieView(
        anchor=anchor(ref.kind, ref.id),
        heading=f"{name}: {event_texts[1].text}" if deviation else name,
        hazard=html.link("hazop", ref.id) if names_a_hazard else BLANK,
        node=hazop.node if hazop else "",
        consequence=html.text(hazop.consequence) if hazop else BLANK,
        rows=html.links("lopa", [row.id for row in hazard.rows]),
        drawings=bow_tie_drawings(event, paths, f"Bow-tie of {name}"),
        notes=list(dict.fromkeys(notes)),
    )


@dataclass(frozen=True)
class _Sum:
    rows: list[str]
    share_of_tolerable: Fraction


def _sums_too_frequent(judged_rows: Sequence[JudgedRow]) -> list[_Sum]:
    """Each category whose known rows together are too frequent. A row without a category counts in each."""
    known = [(row.result, share) for row in judged_rows if (share := row.share_of_tolerable)]
    categories = dict.fromkeys(result.category.key for result, _ in known if result.category.key)
    sums = []
    for category in categories or [""]:
        shares = {result.row.id: share for result, share in known if result.category.key in (category, "")}
        total = sum(shares.values(), Fraction(0))
        if len(shares) > 1 and is_too_frequent(total):
            sums.append(_Sum(list(shares), total))
    return sums


def _note_of_sum(html: Hyperlinks, total: _Sum) -> Markup:
    return Markup("{} {} together come to {} of the tolerable frequency.").format(
        badge(Tone.BAD, "gap"), html.links("lopa", total.rows), percent(total.share_of_tolerable)
    )


def _notes_of_sifs(context: ViewContext, judged_rows: Sequence[JudgedRow]) -> list[Markup]:
    """Why a SIF is not met, what is bypassed, and what has failed or is overdue."""
    html = context.html
    verifications = {row.assessed.sif.id: row.assessed.verification for row in judged_rows if row.assessed}
    notes = [
        Markup("{} {}: {}").format(status(result.verdict), html.link("verification", key), html.text(result.why))
        for key, result in verifications.items()
        if result.verdict != "met"
    ]
    for notice in dict.fromkeys(notice for row in judged_rows for notice in row.bypasses):
        notes.append(Markup("{} {}").format(badge(Tone.OPEN, "bypassed"), html.text(notice)))
    notes += [notice for row in judged_rows if row.assessed for notice in lapse_notices(context, row.assessed)]
    return notes


def _notes_of_rows(context: ViewContext, judged_rows: Sequence[JudgedRow]) -> list[Markup]:
    """The layers that are bypassed or have a lapse, and the doubts."""
    notes = []
    for row in judged_rows:
        for name, bypass in row.bypassed_layers.items():
            text = context.html.text(f"{name}, since {bypass.date}")
            notes.append(Markup("{} {} {}").format(badge(Tone.OPEN, "bypassed"), text, at(bypass.at())))
        notes += [lapse_notice(context, lapse) for lapses in row.lapsed_layers.values() for lapse in lapses]
        for doubt in row.doubts:
            mark = badge(Tone.OPEN, "in doubt") if doubt in row.open_doubts else status("waived")
            notes.append(Markup("{} {} {}").format(mark, context.html.text(doubt.statement), at(doubt.at)))
    return notes
