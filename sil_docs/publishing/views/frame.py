"""What stands around a page's content: base.html.jinja and parts/provenance.html.jinja."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import date

from markupsafe import Markup

from sil_docs.change.trail import Trail
from sil_docs.model.study import DocumentControl, Study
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
    references: Mapping[str, str]  # by document: the study's title, that document's number, and the revision
    uncommitted: Markup
    drift: Markup
    edition: str  # at the foot: the study's title and revision
    source: Markup
    as_of: date
    date_is_pinned: bool
    document: str = "srs"  # that the page belongs to

    @property
    def reference(self) -> str:
        """It stands above the heading."""
        return self.references[self.document]


@dataclass(frozen=True)
class NavigationLink:
    url: str
    label: str
    is_current: bool


def document_numbers(control: DocumentControl) -> dict[str, str]:
    """By the name of each document. A number that is not given is blank."""
    return {
        "srs": control.number,
        "verification": control.report_number or control.number,
        "hazop": control.hazop_number,
    }


def frame_view(report: StudyReport) -> FrameView:
    settings = report.study.settings
    numbers = document_numbers(settings.document)
    edition = report.study.title
    if settings.revision:
        edition += f", revision {settings.revision}"
    return FrameView(
        references={document: _reference(report.study, number) for document, number in numbers.items()},
        uncommitted=badge(Tone.OPEN, "uncommitted changes") if report.trail.uncommitted else BLANK,
        drift=badge(Tone.OPEN, report.trail.drift.label.lower()) if report.trail.drift else BLANK,
        edition=edition,
        source=source_sentence(report.trail),
        as_of=report.assessment.as_of,
        date_is_pinned=report.assessment.as_of == settings.as_of,
    )


def _reference(study: Study, number: str) -> str:
    reference = study.title
    if number:
        reference += f" · {number}"
    if study.settings.revision:
        reference += f" · Revision {study.settings.revision}"
    return reference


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
