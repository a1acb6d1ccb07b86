"""The studies that a page sums up: one for an overview, and all of them for the home page."""

from collections.abc import Sequence
from dataclasses import dataclass

from sil_docs.publishing.repository.marks import Addresses
from sil_docs.publishing.standing.members import Member
from sil_docs.publishing.standing.tallies import TALLIES, Tally, Topic
from sil_docs.publishing.views.context import ViewContext


@dataclass(frozen=True)
class SummedStudy:
    context: ViewContext  # its links start from the page that sums up
    folder: str = ""  # from that page to the study's pages, with a closing slash
    addresses: Addresses | None = None  # of its files, on a page that is about several studies


@dataclass(frozen=True)
class Scope:
    studies: Sequence[SummedStudy]

    @property
    def has_several(self) -> bool:
        return len(self.studies) > 1

    def url(self, tally: Tally) -> str:
        """The lists of several studies together are beside the home page."""
        return tally.url if self.has_several else self.studies[0].folder + tally.url

    def members(self, tally: Tally) -> list[tuple[SummedStudy, Member]]:
        return [(study, member) for study in self.studies for member in study.context.report.standing.members(tally)]

    def count(self, tally: Tally) -> int:
        return sum(len(study.context.report.standing.members(tally)) for study in self.studies)

    def shown(self, topic: Topic) -> list[Tally]:
        standings = [study.context.report.standing for study in self.studies]
        of_topic = [tally for tally in TALLIES if tally.topic == topic]
        return [tally for tally in of_topic if any(standing.shows(tally) for standing in standings)]


def scope_of(context: ViewContext) -> Scope:
    """For a page of the study itself."""
    return Scope([SummedStudy(context)])
