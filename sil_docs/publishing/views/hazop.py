"""The HAZOP worksheet: hazop.html.jinja."""

from collections.abc import Sequence
from dataclasses import dataclass

from markupsafe import Markup

from sil_docs.model.hazop import HazopRow, RiskMatrix
from sil_docs.model.inputs import Ref
from sil_docs.publishing.cells import at, badge, extra_columns, shown
from sil_docs.publishing.colours import Tone
from sil_docs.publishing.links import anchor
from sil_docs.publishing.paging import Listed, RegisterPart
from sil_docs.publishing.report import StudyReport
from sil_docs.publishing.views.bow_ties import link_from_hazard
from sil_docs.publishing.views.columns import TableColumn, extra_cells, text_columns
from sil_docs.publishing.views.context import ViewContext
from sil_docs.publishing.views.risk_matrix import RankView, RiskMatrixView, rank_view, risk_matrix_view
from sil_docs.risk.matrix import Rating


@dataclass(frozen=True)
class RatingView:
    """One likelihood, and a severity and a rank for each category."""

    severities: list[str]
    likelihood: str
    ranks: list[RankView | None]


@dataclass(frozen=True)
class HazopLine:
    anchor: str
    id: str
    at: Markup
    deviation: Markup
    cause: Markup
    consequence: Markup
    before: RatingView
    safeguards: Markup
    after: RatingView
    recommendations: Markup
    follow_up: str  # the owners and statuses of the recommendations
    sil_study: Markup
    bow_tie: Markup
    extras: list[Markup]


@dataclass(frozen=True)
class HazopView:
    columns: list[TableColumn]
    rates_before: bool  # whether any row is also rated without its safeguards
    nodes: dict[str, list[HazopLine]]
    risk_matrix: RiskMatrixView | None
    team: list[Markup]
    assumptions: list[Markup]


def rows(report: StudyReport) -> list[Listed[HazopRow]]:
    return [Listed(row, group=row.node, ref=Ref("hazop", row.id)) for row in report.study.hazop.values()]


def view(context: ViewContext, part: RegisterPart[HazopRow]) -> HazopView:
    extra = extra_columns(part.rows)
    rates_before = any(row.likelihood_before or row.severity_before for row in part.rows)
    columns = text_columns("ID", "Deviation", "Cause", "Consequence")
    if rates_before:
        columns += text_columns("S before", "L before", "Rank before")
    columns += text_columns("Safeguards", "S", "L", "Rank", "Recommendation", "SIL study", *extra)

    nodes = {}
    for node, members in part.groups.items():
        nodes[node] = [_line(context, row, extra) for row in members]
    workshop = context.study.settings.hazop
    return HazopView(
        columns=columns,
        rates_before=rates_before,
        nodes=nodes,
        risk_matrix=risk_matrix_view(context.study.criteria.risk_matrix),
        team=[context.html.text(member) for member in workshop.team],
        assumptions=[context.html.text(assumption) for assumption in workshop.assumptions],
    )


def _line(context: ViewContext, row: HazopRow, extra: Sequence[str]) -> HazopLine:
    html = context.html
    risk = context.assessment.hazop[row.id]
    matrix = context.study.criteria.risk_matrix
    return HazopLine(
        anchor=anchor("hazop", row.id),
        id=row.id,
        at=at(row.at()),
        deviation=html.text(row.deviation),
        cause=html.text(row.cause),
        consequence=html.text(row.consequence),
        before=_rating(matrix, risk.before, row.likelihood_before),
        safeguards=html.lines(row.safeguards),
        after=_rating(matrix, risk.after, row.likelihood),
        recommendations=html.lines(row.recommendation),
        follow_up=shown(row.owner + row.status),
        sil_study=_sil_study(context, row),
        bow_tie=link_from_hazard(html, row.id),
        extras=extra_cells(context, row, extra),
    )


def _rating(matrix: RiskMatrix | None, ratings: Sequence[Rating], likelihood: str) -> RatingView:
    severities = []
    ranks = []
    for rating in ratings:
        severities.append(f"{rating.category} {rating.severity}")
        ranks.append(rank_view(matrix, rating.rank) if matrix and rating.rank else None)
    return RatingView(severities, likelihood, ranks)


def _sil_study(context: ViewContext, row: HazopRow) -> Markup:
    hazard = context.assessment.alignment.hazards[row.id]
    if hazard.unanalysed:
        return badge(Tone.BAD, "needs a LOPA")
    return context.html.refs([*hazard.scenarios, *context.assessment.trace.sifs_of(row.id)])
