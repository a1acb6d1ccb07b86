"""When a SIF went into service, and the dates that follow from that."""

from calendar import monthrange
from datetime import date, timedelta
from functools import lru_cache

from sil_docs.model.inputs import Input, in_settings
from sil_docs.model.quantities import MONTH, YEAR
from sil_docs.model.sif import Sif
from sil_docs.model.study import Study

_LONGEST_TIME = 1000 * YEAR  # a date cannot go beyond the year 9999


@lru_cache(maxsize=4096)  # the tags of a plant are tested on few days, and at few intervals
def after(start: date, hours: float) -> date:
    """The date that is so many hours after `start`.

    Whole months go by the calendar, so that a yearly test does not creep over a leap day. Other times go by whole days.
    """
    hours = min(hours, _LONGEST_TIME)
    if hours % MONTH == 0:
        return _months_after(start, int(hours // MONTH))
    return start + timedelta(days=hours // 24)


def _months_after(start: date, months: int) -> date:
    """The same day of the month, or the last day of a shorter month. A month after 31 March is 30 April."""
    months_from_january = start.month - 1 + months
    year = start.year + months_from_january // 12
    month = months_from_january % 12 + 1
    _first_weekday, days_in_month = monthrange(year, month)
    return date(year, month, min(start.day, days_in_month))


def in_service_since(sif: Sif, study: Study) -> date | None:
    """The date that the SIF or the study states, or else that of the first validation which the SIF passed."""
    stated = sif.in_service or study.settings.in_service
    if stated:
        return stated
    validations = study.validations_by_sif.get(sif.id, {}).values()
    return min((record.date for record in validations if record.result == "pass"), default=None)


def sifs_in_service(study: Study, as_of: date) -> dict[str, date]:
    """Per SIF that is in service, since when."""
    dates = {}
    for key, sif in study.sifs.items():
        since = in_service_since(sif, study)
        if since and since < as_of:
            dates[key] = since
    return dates


def service_inputs(sif: Sif, study: Study) -> frozenset[Input]:
    """What `in_service_since` reads, besides the SIF's own file."""
    validations = [Input("validations", key) for key in study.validations_by_sif.get(sif.id, {})]
    return frozenset({in_settings("in_service"), *validations})
