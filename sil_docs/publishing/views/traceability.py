"""From each hazard to the verification of its SIF: traceability.html.jinja."""

from collections.abc import Iterator
from dataclasses import dataclass

from markupsafe import Markup

from sil_docs.model.inputs import Ref
from sil_docs.model.sil import Sil
from sil_docs.publishing.cells import BLANK, badge, sil
from sil_docs.publishing.colours import Tone
from sil_docs.publishing.paging import Listed, RegisterPart
from sil_docs.publishing.report import StudyReport
from sil_docs.publishing.views.columns import TableColumn, text_columns
from sil_docs.publishing.views.context import ViewContext
from sil_docs.publishing.views.kinds import KINDS
from sil_docs.publishing.views.sif import requirements_link, retired_badge, tag_links, verdict_link
from sil_docs.risk.methods import SCENARIO_TABLES


@dataclass(frozen=True)
class SifTrace:
    """The end of a chain. Where it breaks at the SIF, the later fields are blank."""

    sif: Markup
    requirements: Markup = BLANK
    tags: Markup = BLANK
    verdict: Markup = BLANK


@dataclass(frozen=True)
class TraceLine:
    hazard: Markup
    consequence: Markup
    row: Markup
    method_and_sil: str
    onward: SifTrace


@dataclass(frozen=True)
class TraceabilityView:
    columns: list[TableColumn]
    rows: list[TraceLine]


def rows(report: StudyReport) -> Iterator[Listed[Ref]]:
    """Each chain starts at a hazard, or at a worksheet row that lacks one."""
    trace = report.assessment.trace
    unanalysed = set(report.assessment.alignment.unanalysed)
    for key in report.study.hazop:
        if key in unanalysed or trace.linked("hazop", key, *SCENARIO_TABLES, "sifs"):
            yield Listed(Ref("hazop", key), about=[Ref("hazop", key)])
    for kind in SCENARIO_TABLES:
        for key in getattr(report.study, kind):
            if not any(trace.exists(ref) for ref in trace.linked(kind, key, "hazop")):
                yield Listed(Ref(kind, key), about=[Ref(kind, key)])


def view(context: ViewContext, part: RegisterPart[Ref]) -> TraceabilityView:
    lines: list[TraceLine] = []
    for start in part.rows:
        if start.kind == "hazop":
            lines.extend(_from_hazard(context, start.id))
        else:
            named = context.html.refs(context.assessment.trace.linked(start.kind, start.id, "hazop"))
            lines.append(_through_row(context, named or badge(Tone.BAD, "no hazard"), BLANK, start))
    columns = text_columns("Hazard", "Consequence", "Worksheet row", "SIF", "Requirements", "Tags", "Verification")
    return TraceabilityView(columns, lines)


def _from_hazard(context: ViewContext, key: str) -> Iterator[TraceLine]:
    """A line for each of its worksheet rows, and for each SIF that names it."""
    hazard = context.assessment.alignment.hazards[key]
    link = context.html.link("hazop", key)
    consequence = context.html.text(context.study.hazop[key].consequence)
    for row in hazard.scenarios:
        yield _through_row(context, link, consequence, row)

    no_row = badge(Tone.BAD, "needs a LOPA") if hazard.unanalysed else Markup("named on the SIF")
    sifs = context.assessment.trace.linked("hazop", key, "sifs")
    for sif in sifs:
        yield TraceLine(link, consequence, no_row, "", _sif_trace(context, sif.id))
    if not hazard.scenarios and not sifs:
        yield TraceLine(link, consequence, no_row, "", SifTrace(BLANK))


def _through_row(context: ViewContext, hazard: Markup, consequence: Markup, ref: Ref) -> TraceLine:
    assessment = context.assessment
    result = assessment.lopa[ref.id] if ref.kind == "lopa" else assessment.allocations[ref]
    if result.row.sif:
        onward = _sif_trace(context, result.row.sif)
    elif result.sil is Sil.NONE:
        onward = SifTrace(Markup("none needed"))
    else:
        onward = SifTrace(badge(Tone.BAD, "no SIF"))
    row = context.html.link(ref.kind, ref.id)
    return TraceLine(hazard, consequence, row, f"{KINDS[ref.kind]}, {sil(result.sil)}", onward)


def _sif_trace(context: ViewContext, key: str) -> SifTrace:
    link = context.html.link("sifs", key)
    assessed = context.assessment.sifs.get(key)
    if assessed is None:
        retired = context.study.retired.get(key)
        return SifTrace(link, verdict=retired_badge(retired) if retired else BLANK)
    return SifTrace(
        sif=link,
        requirements=requirements_link(context, assessed),
        tags=tag_links(context, assessed.sif),
        verdict=verdict_link(context, assessed),
    )
