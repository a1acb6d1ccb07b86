"""The results of all SIFs: sil.html.jinja."""

from dataclasses import dataclass

from markupsafe import Markup

from sil_docs.assessment.assessment import SifAssessment
from sil_docs.assessment.part_results import at_most
from sil_docs.model.display import plain
from sil_docs.publishing.cells import sil
from sil_docs.publishing.paging import RegisterPart
from sil_docs.publishing.views.columns import TableColumn, number_columns, text_columns
from sil_docs.publishing.views.context import ViewContext
from sil_docs.publishing.views.sif import NOT_APPLICABLE, figure_with_unit, required_sil, verdict_link


@dataclass(frozen=True)
class SilSummaryLine:
    sif: Markup
    verdict: Markup
    title: Markup
    required: str
    required_rrf: str
    figure: str
    rrf: str
    by_probability: str
    by_architecture: str
    by_capability: str
    achieved: str
    trips_per_year: str
    method: str


@dataclass(frozen=True)
class SilSummaryView:
    columns: list[TableColumn]
    rows: list[SilSummaryLine]


def view(context: ViewContext, part: RegisterPart[SifAssessment]) -> SilSummaryView:
    return SilSummaryView(
        columns=[
            *text_columns("SIF", "Verdict", "Function", "Required"),
            *number_columns("Required RRF", "PFDavg or PFH", "RRF"),
            *text_columns("Probability", "Architecture", "Capability", "Achieved"),
            *number_columns("Trips /yr"),
            *text_columns("Method"),
        ],
        rows=[_line(context, assessed) for assessed in part.rows],
    )


def _line(context: ViewContext, assessed: SifAssessment) -> SilSummaryLine:
    sif = assessed.sif
    verification = assessed.verification
    target = verification.target
    return SilSummaryLine(
        sif=context.html.link("verification", sif.id),
        verdict=verdict_link(context, assessed),
        title=context.html.text(sif.title),
        required=required_sil(target),
        required_rrf=plain(target.rrf, beside=verification.rrf) if target.has_rrf else NOT_APPLICABLE,
        figure=figure_with_unit(verification),
        rrf=at_most(verification, plain(verification.rrf, beside=target.rrf)) if sif.low_demand else NOT_APPLICABLE,
        by_probability=at_most(verification, sil(verification.sil_by_probability)),
        by_architecture=at_most(verification, sil(verification.sil_by_architecture)),
        by_capability=at_most(verification, sil(verification.sil_by_capability)),
        achieved=sil(verification.achieved_sil),
        trips_per_year=plain(verification.trips_per_year),
        method=verification.method,
    )
