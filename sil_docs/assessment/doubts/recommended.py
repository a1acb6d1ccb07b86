"""A layer that takes credit while the HAZOP still only recommends it."""

from collections.abc import Iterable, Iterator, Sequence

from sil_docs.assessment.caveats import Doubt, DoubtCode
from sil_docs.assessment.doubts.claims import Claim, no_credit
from sil_docs.assessment.recommendations import Recommendation, recommendations_of
from sil_docs.linking.absence import asks_to_install
from sil_docs.linking.links import RowLinks
from sil_docs.model.entry import letters_and_digits
from sil_docs.model.hazop import HazopRow
from sil_docs.model.inputs import Input


def only_recommended(claims: Sequence[Claim], links: RowLinks, hazards: Sequence[HazopRow]) -> Iterator[Doubt]:
    """For example, a row credits PSV-1, and its HAZOP row says "Install PSV-1" with the status Open or Rejected."""
    for recommendation in _not_carried_out(hazards):
        for claim in claims:
            name = claim.link.name
            if asks_to_install(recommendation.text, name):
                text = f"{name} is credited, and recommendation {recommendation.id} to install it is not carried out"
                yield no_credit(DoubtCode.LAYER_NOT_IN_PLACE, links, text, claim)


class RecommendationRegister:
    """The HAZOP rows that are only a recommendation. No worksheet row names them, so each may concern any."""

    def __init__(self, rows: Iterable[HazopRow]) -> None:
        bare = [row for row in rows if row.recommendation and not (row.cause or row.deviation or row.consequence)]
        self.rows = [(letters_and_digits(" ".join(row.recommendation)), row) for row in bare]

    def doubts(self, claims: Sequence[Claim], links: RowLinks, read: set[Input]) -> Iterator[Doubt]:
        for claim in claims:
            name = letters_and_digits(claim.link.name)
            for text, row in self.rows:
                if name in text and (doubts := list(only_recommended([claim], links, [row]))):
                    read.add(Input("hazop", row.id))
                    yield from doubts


def _not_carried_out(hazards: Sequence[HazopRow]) -> Iterator[Recommendation]:
    for hazard in hazards:
        for recommendation in recommendations_of(hazard):
            if not recommendation.is_carried_out:
                yield recommendation
