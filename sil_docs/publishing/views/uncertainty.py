"""The spread of a SIF's figure over the bounds of its rates: parts/uncertainty.html.jinja."""

from dataclasses import dataclass

from markupsafe import Markup

from sil_docs.assessment.uncertainty import BoundedDevice, cautions_of, summary_of, uncertainty_of
from sil_docs.assessment.verification import Verification
from sil_docs.model.display import plain, scientific
from sil_docs.publishing.cells import BLANK, at
from sil_docs.publishing.drawings.histogram import histogram
from sil_docs.publishing.views.columns import TableColumn, number_columns, text_columns


@dataclass(frozen=True)
class BoundsLine:
    device: str
    at: Markup
    stated: str
    lower: str
    median: str
    upper: str
    remark: str


@dataclass(frozen=True)
class UncertaintyView:
    summary: str
    cautions: list[str]
    chart: Markup
    columns: list[TableColumn]
    devices: list[BoundsLine]


def uncertainty_view(verification: Verification) -> UncertaintyView | None:
    """None for a SIF in which no device has a bound."""
    uncertainty = uncertainty_of(verification)
    if uncertainty is None:
        return None
    return UncertaintyView(
        summary=summary_of(uncertainty),
        cautions=cautions_of(uncertainty),
        chart=histogram(verification, uncertainty.spread) if uncertainty.spread else BLANK,
        columns=[
            *text_columns("Device"),
            *number_columns("λDU /h", "5% point", "Median", "95% point"),
            *text_columns("Remark"),
        ],
        devices=[_bounds_line(bounded) for bounded in uncertainty.bounded],
    )


def _bounds_line(bounded: BoundedDevice) -> BoundsLine:
    return BoundsLine(
        device=bounded.device.device,
        at=at(bounded.device.at()),
        stated=scientific(bounded.stated),
        lower=scientific(bounded.points.lower),
        median=scientific(bounded.points.median),
        upper=scientific(bounded.points.upper),
        remark=_remark(bounded),
    )


def _remark(bounded: BoundedDevice) -> str:
    """Where the points are not simply the two bounds of the row, or do not centre on its λDU."""
    median = bounded.points.median
    lower = bounded.device.lambda_du_lower
    if not bounded.points.has_spread:
        if bounded.is_less_favourable:
            return "A λDU of 0 cannot be a median, so the rate is held at its bound."
        return "The bounds give no spread, so the rate stays fixed."
    if lower is None:
        return "No lower bound is given, so λDU is taken as the median."
    if lower.value == 0:
        return "A lognormal has no lower bound of 0, so λDU is taken as the median."
    if bounded.device.lambda_du_upper is None:
        return "No upper bound is given, so λDU is taken as the median."
    if bounded.is_more_favourable:
        return f"More favourable than stated: λDU is {plain(bounded.stated / median, 2)} times the median."
    if bounded.is_less_favourable:
        return "Less favourable than stated: λDU is below the median."
    return ""
