"""What stands around a page's content: base.html.jinja and parts/provenance.html.jinja."""

from dataclasses import dataclass, replace
from datetime import date

from markupsafe import Markup

from sil_docs.change.trail import Trail
from sil_docs.publishing.cells import BLANK, badge
from sil_docs.publishing.colours import Tone
from sil_docs.publishing.report import StudyReport
from sil_docs.publishing.repository.marks import SHORT_ID, commit_id

# A study's own text cannot forge a blank, because its < is escaped.
_UNCOMMITTED = Markup("<!-- sil-docs: uncommitted -->")
_DRIFT = Markup("<!-- sil-docs: drift -->")
_SOURCE = Markup("<!-- sil-docs: source -->")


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


def with_blanks(frame: FrameView) -> FrameView:
    """Without what changes from one commit to the next."""
    return replace(frame, uncommitted=_UNCOMMITTED, drift=_DRIFT, source=_SOURCE)


def with_blanks_filled(html: str, frame: FrameView) -> str:
    for blank, words in ((_UNCOMMITTED, frame.uncommitted), (_DRIFT, frame.drift), (_SOURCE, frame.source)):
        html = html.replace(blank, words)
    return html


def source_sentence(trail: Trail) -> Markup:
    """What the pages were built from, with the commit marked."""
    sentence = Markup.escape(trail.source)
    if trail.commit is None:
        return sentence
    return sentence.replace(trail.commit.oid[:SHORT_ID], commit_id(trail.commit.oid))
