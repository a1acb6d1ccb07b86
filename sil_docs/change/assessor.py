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
        # One of the same day lends the most.
        lenders.sort(key=lambda each: (each.as_of != as_of, each.written is not study))
        if not lenders:
            self._latest = assess(study, as_of=as_of)
        elif lenders[0].written is study and not lenders[0].inquiry.forced_method:
            self._latest = lenders[0].on(as_of)
        else:
            self._latest = assess(study, as_of=lenders[0].as_of, earlier=lenders[0]).on(as_of)
        return self._latest
