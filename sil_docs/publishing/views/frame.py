"""What stands around a page's content: base.html.jinja, parts/provenance.html.jinja and register.html.jinja."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

from markupsafe import Markup

from sil_docs.change.trail import Trail
from sil_docs.publishing.cells import BLANK, badge
from sil_docs.publishing.colours import Tone
from sil_docs.publishing.paging import RegisterPart
from sil_docs.publishing.report import StudyReport
from sil_docs.publishing.repository.marks import SHORT_ID, commit_id


@dataclass(frozen=True)
class FrameView:
    reference: str  # above the heading: the study's title, number and revision
    uncommitted: Markup
    drift: Markup
    edition: str  # at the foot: the study's title and revision
    source: Markup
    as_of: date
    date_is_pinned: bool


@dataclass(frozen=True)
class NavigationLink:
    url: str
    label: str
    is_current: bool


@dataclass(frozen=True)
class PagerView:
    is_first: bool
    has_rows: bool
    links: list[NavigationLink]  # none where the register has only one page


def frame_view(report: StudyReport) -> FrameView:
    settings = report.study.settings
    reference = report.study.title
    edition = report.study.title
    if settings.document.number:
        reference += f" · {settings.document.number}"
    if settings.revision:
        reference += f" · Revision {settings.revision}"
        edition += f", revision {settings.revision}"
    return FrameView(
        reference=reference,
        uncommitted=badge(Tone.OPEN, "uncommitted changes") if report.trail.uncommitted else BLANK,
        drift=badge(Tone.OPEN, report.trail.drift.label.lower()) if report.trail.drift else BLANK,
        edition=edition,
        source=source_sentence(report.trail),
        as_of=report.assessment.as_of,
        date_is_pinned=report.assessment.as_of == settings.as_of,
    )


def source_sentence(trail: Trail) -> Markup:
    """What the pages were built from, with the commit marked."""
    sentence = Markup.escape(trail.source)
    if trail.commit is None:
        return sentence
    return sentence.replace(trail.commit.oid[:SHORT_ID], commit_id(trail.commit.oid))


def pager_view(part: RegisterPart[Any], parts: Sequence[RegisterPart[Any]]) -> PagerView:
    links = []
    if len(parts) > 1:
        links = [NavigationLink(other.file, other.label, is_current=other is part) for other in parts]
    return PagerView(is_first=part is parts[0], has_rows=bool(part.listed), links=links)
