"""A study's first page, with its worst SIFs on top: overview.html.jinja."""

from collections.abc import Iterator
from dataclasses import dataclass

from markupsafe import Markup

from sil_docs.assessment.assessment import SifAssessment
from sil_docs.model.inputs import Ref
from sil_docs.publishing.cells import sil
from sil_docs.publishing.paging import Listed, RegisterPart
from sil_docs.publishing.report import StudyReport
from sil_docs.publishing.views.columns import TableColumn, number_columns, text_columns
from sil_docs.publishing.views.context import ViewContext
from sil_docs.publishing.views.dashboard import DashboardView, dashboard_view
from sil_docs.publishing.views.scope import scope_of
from sil_docs.publishing.views.sif import errors_link, figure_with_unit, required_sil, verdict_link


@dataclass(frozen=True)
class OverviewLine:
    sif: Markup
    verdict: Markup
    title: Markup
    required: str
    achieved: str
    measure: str
    figure: str
    why: Markup
    errors: Markup


@dataclass(frozen=True)
class OverviewView:
    title: str
    dashboard: DashboardView | None  # only on the first page
    columns: list[TableColumn]
    rows: list[OverviewLine]
    retired: Markup
    downloads: Markup
    description: Markup


def rows(report: StudyReport) -> Iterator[Listed[SifAssessment]]:
    for sifs in report.sifs_by_verdict.values():
        for assessed in sifs:
            yield Listed(assessed, about=[Ref("sifs", assessed.sif.id)], state=assessed.verification.verdict)


def view(context: ViewContext, part: RegisterPart[SifAssessment]) -> OverviewView:
    link = Markup('<a href="{}" download>{}</a>')
    return OverviewView(
        title=context.study.title,
        dashboard=dashboard_view(scope_of(context)) if part.file == "index.html" else None,
        columns=[
            *text_columns("SIF", "Verdict", "Function", "Required", "Achieved"),
            *number_columns("PFDavg or PFH"),
            *text_columns("Why"),
        ],
        rows=[_line(context, assessed) for assessed in part.rows],
        retired=context.html.links("sifs", context.study.retired),
        downloads=Markup(" · ").join(link.format(file, label) for file, label in context.downloads.items()),
        description=context.html.prose(context.study.settings.description, context.study.settings.at()),
    )


def _line(context: ViewContext, assessed: SifAssessment) -> OverviewLine:
    html = context.html
    verification = assessed.verification
    return OverviewLine(
        sif=html.link("sifs", assessed.sif.id),
        verdict=verdict_link(context, assessed),
        title=html.text(assessed.sif.title),
        required=required_sil(verification.target),
        achieved=sil(verification.achieved_sil),
        measure=verification.measure,
        figure=figure_with_unit(verification),
        why=html.text(verification.why),
        errors=errors_link(context, verification),
    )
