"""Assesses several versions of one study, and works out only once what they have in common."""

from datetime import date

from sil_docs.assessment.assessment import Assessment, assess, today
from sil_docs.model.study import Study


class Assessor:
    """Each version borrows from the one that was assessed before it. That changes no result."""

    def __init__(self) -> None:
        self.in_hand: Assessment | None = None  # one that the caller has. It lends what is worked out by then
        self._latest: Assessment | None = None

    def assess(self, study: Study, as_of: date | None = None) -> Assessment:
        """As of `as_of`, or else the date that the study pins, or else today."""
        as_of = as_of or study.settings.as_of or today()
        lenders = [each for each in (self._latest, self.in_hand) if each]
        # The results of a SIF hold for one day. An assessment of another day lends only its links and its rows.
        of_that_day = [each for each in lenders if each.as_of == as_of and not each.inquiry.forced_method]
        for each in of_that_day:
            if each.written is study:
                return each
        earlier = next(iter(of_that_day or lenders), None)
        self._latest = assess(study, as_of=as_of, earlier=earlier)
        return self._latest
