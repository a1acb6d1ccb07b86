"""What every view is built from."""

from collections.abc import Mapping
from dataclasses import dataclass

from markupsafe import Markup

from sil_docs.assessment.assessment import Assessment
from sil_docs.model.study import Study
from sil_docs.publishing.links import Hyperlinks
from sil_docs.publishing.report import StudyReport
from sil_docs.publishing.repository.marks import with_places


@dataclass(frozen=True)
class ViewContext:
    report: StudyReport
    html: Hyperlinks  # makes links, and text with its ids as links
    downloads: Mapping[str, str]  # the label of each file that is published beside the pages

    @property
    def assessment(self) -> Assessment:
        return self.report.assessment

    @property
    def study(self) -> Study:
        return self.report.study

    def message(self, text: str) -> Markup:
        """What sil-docs says of the study as it is published, with its ids and the places that it names as links."""
        return with_places(text, self.report.files, self.html.text)
