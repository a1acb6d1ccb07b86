"""The page that sums up all studies: home.html.jinja."""

from dataclasses import dataclass

from markupsafe import Markup

from sil_docs.publishing.standing.tallies import TOPICS
from sil_docs.publishing.views.columns import TableColumn, text_columns
from sil_docs.publishing.views.dashboard import TILES, DashboardView, Tile, as_of_sentence, dashboard_view, tile
from sil_docs.publishing.views.frame import frame_view
from sil_docs.publishing.views.scope import Scope, SummedStudy


@dataclass(frozen=True)
class StudyLine:
    title: str
    folder: str  # with a closing slash
    revision: str
    uncommitted: Markup
    drift: Markup  # that it has changed since that revision
    source: Markup
    as_of: str
    tiles: list[Tile]


@dataclass(frozen=True)
class HomeView:
    heading: str
    dashboard: DashboardView
    only_study: StudyLine | None
    columns: list[TableColumn]
    studies: list[StudyLine]  # none where there is only one
    sources: list[Markup]


def home_view(scope: Scope) -> HomeView:
    lines = [_line(study) for study in scope.studies]
    return HomeView(
        heading="Studies" if scope.has_several else "Summary",
        dashboard=dashboard_view(scope),
        only_study=None if scope.has_several else lines[0],
        columns=text_columns("Study", *(TOPICS[topic] for topic in TILES)),
        studies=lines if scope.has_several else [],
        sources=list(dict.fromkeys(line.source for line in lines)),
    )


def _line(study: SummedStudy) -> StudyLine:
    report = study.context.report
    alone = Scope([study])
    frame = frame_view(report)
    return StudyLine(
        title=report.study.title,
        folder=study.folder,
        revision=report.study.settings.revision,
        uncommitted=frame.uncommitted,
        drift=frame.drift,
        source=frame.source,
        as_of=as_of_sentence(alone),
        tiles=[tile(alone, topic, with_zeros=False) for topic in TILES],
    )
