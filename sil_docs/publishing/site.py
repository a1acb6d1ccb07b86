"""A whole site as page bodies, before any generator has dressed them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from pathlib import Path

from jinja2 import Environment

from sil_docs.model.addresses import file_slugs
from sil_docs.publishing.links import Hyperlinks
from sil_docs.publishing.page_kinds import Page
from sil_docs.publishing.pages import DOCUMENT_OF_SECTION, StudyPages
from sil_docs.publishing.pictures import picture_files
from sil_docs.publishing.rendering import Templates
from sil_docs.publishing.report import StudyReport
from sil_docs.publishing.repository.marks import Addresses, resolved
from sil_docs.publishing.standing.tallies import TOPICS, Topic, file_of
from sil_docs.publishing.views.context import ViewContext
from sil_docs.publishing.views.frame import frame_view, with_blanks, with_blanks_filled
from sil_docs.publishing.views.home import home_view
from sil_docs.publishing.views.lists import lists_view
from sil_docs.publishing.views.scope import Scope, SummedStudy

Sections = dict[str, list[tuple[str, str]]]  # per section of the navigation, each page's title and path


class StudySite:
    """One study's part of the site."""

    def __init__(self, report: StudyReport, folder: str, templates: Templates) -> None:
        self.report = report
        self.templates = templates
        self.pages = StudyPages(report, folder)
        self.downloads: dict[str, Path] = {}  # by their names beside the pages
        self._download_labels: dict[str, str] = {}
        self.pictures = picture_files(report.study)  # by their names beside the pages
        html = Hyperlinks(self.pages.urls, report.study.pictures)
        self.context = ViewContext(report, html, self._download_labels)
        self._whole_frame = frame_view(report)
        # A user's template may test or alter what the frame says, so it gets no blanks.
        self.frame = self._whole_frame if "frame" in templates.files.names_in_own else with_blanks(self._whole_frame)
        self._environment = templates.environment(
            frame=self.frame,
            # The rest is for a user's own templates.
            study=report.study,
            assessment=report.assessment,
            trail=report.trail,
            link=html.link,
            text=html.text,
            prose=html.prose,
        )

    def offer(self, file: Path, label: str) -> None:
        """A file to publish beside the pages. It must stay where it is until the site is written."""
        self._download_labels[file.name] = label
        self.downloads[file.name] = file

    def seen_from_home(self) -> SummedStudy:
        folder = f"{self.pages.folder}/"
        urls = {ref: folder + url for ref, url in self.pages.urls.items()}
        return SummedStudy(replace(self.context, html=Hyperlinks(urls)), folder)

    def body(self, page: Page, addresses: Addresses | None = None) -> str:
        """The page's HTML. With `addresses`, its files, lines and commits are links to the repository."""
        return self.finished(self.draft(page), addresses)

    def draft(self, page: Page) -> str:
        """The page's HTML without what changes with every commit, so that it can be kept for the next build."""
        # The view is built first, so that an error in it is not blamed on the template.
        values = page.values(self.context)
        frame = replace(self.frame, document=DOCUMENT_OF_SECTION.get(page.section, "srs"))
        return self.templates.render(self._environment, page.template, {"page": page, "frame": frame, **values})

    def finished(self, draft: str, addresses: Addresses | None) -> str:
        return resolved(with_blanks_filled(draft, self._whole_frame), addresses)


class Site:
    def __init__(self, reports: Sequence[StudyReport], own_templates: Path | None = None) -> None:
        self.reports = reports
        self.templates = Templates(own_templates)
        folders = file_slugs(report.study.id for report in reports)
        self.studies = [StudySite(report, folders[report.study.id], self.templates) for report in reports]

    @property
    def name(self) -> str:
        return self.reports[0].study.title if len(self.reports) == 1 else "Process safety studies"

    @property
    def warnings(self) -> list[str]:
        """What git could not answer. The pages say so too."""
        return [warning for report in self.reports for warning in report.trail.warnings]

    @cached_property
    def _all_studies(self) -> Scope:
        return Scope([study.seen_from_home() for study in self.studies])

    def home(self, addresses: Addresses | None = None) -> str:
        """The HTML of the page that sums up all studies."""
        view = home_view(self._all_studies)
        return resolved(self.templates.render(self._home_environment, "home", {"view": view}), addresses)

    @property
    def home_files(self) -> dict[str, Topic]:
        """The pages of lists across studies. A single study needs none, because it has its own."""
        return {file_of(topic): topic for topic in TOPICS} if len(self.studies) > 1 else {}

    def home_list(self, topic: Topic, addresses: Mapping[StudySite, Addresses | None] | None = None) -> str:
        """The HTML of one of `home_files`."""
        studies = zip(self.studies, self._all_studies.studies, strict=True)
        scope = Scope([replace(summed, addresses=(addresses or {}).get(study)) for study, summed in studies])
        return self.templates.render(self._home_environment, "home-lists", {"view": lists_view(scope, topic)})

    @cached_property
    def _home_environment(self) -> Environment:
        return self.templates.environment()

    def pages(self) -> Iterator[tuple[str, StudySite, Page]]:
        """Each study's pages, with their paths in the site."""
        for study in self.studies:
            for page in study.pages.pages:
                yield f"{study.pages.folder}/{page.file}", study, page

    def navigation(self) -> list[tuple[str, Sections]]:
        """Per study, its title and its sections. The section '' has no heading."""
        navigation = []
        for study in self.studies:
            sections: Sections = {}
            for page in study.pages.in_navigation:
                sections.setdefault(page.section, []).append((page.title, f"{study.pages.folder}/{page.file}"))
            navigation.append((study.report.study.title, sections))
        return navigation
