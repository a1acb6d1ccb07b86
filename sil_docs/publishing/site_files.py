"""The files that sil-docs itself adds to a site: its pages in the theme's frames, its scripts and its pictures."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from functools import partial
from html import escape
from pathlib import Path
from typing import Any, Self

from sil_docs.change.cache import forget_old_files
from sil_docs.publishing.all_rows import AllRows
from sil_docs.publishing.kept.pages import KeptPages
from sil_docs.publishing.page_kinds import Page
from sil_docs.publishing.repository.links import HomeLinks, StudyLinks, study_links
from sil_docs.publishing.repository.servers import Server
from sil_docs.publishing.search import Hit, search_index
from sil_docs.publishing.site import Site, StudySite
from sil_docs.publishing.standing.tallies import TOPICS, Topic

PageProgress = Callable[[list[Any]], Iterable[Any]]  # yields the pages that it is given, and may show a bar
Maker = Callable[[], bytes]

HOME = "index.html"
SEARCH_INDEX = "assets/search-index.js"
# What the theme gets in place of a page's title and body. They are replaced once the frame is finished.
TITLE = "sil-docs:title"
BODY = "<h1>sil-docs:body</h1>"


@dataclass(frozen=True)
class Theming:
    """What MkDocs and its settings give to the pages of the studies."""

    frames: Mapping[str, str]  # by its path, each page of the navigation with TITLE and BODY still in it
    other_hits: Sequence[Hit]  # the user's own pages, for the search
    server: Server | None  # where the links to files, lines and commits lead
    project: Path  # a folder in the repository that this server holds

    def framed(self, frame: str, title: str, body: str) -> bytes:
        head, _, foot = self.frames[frame].partition(BODY)
        page = head.replace(TITLE, escape(title)) + body + foot
        return page.encode("utf-8", "replace")


SiteWriter = Callable[[Site, Theming, Path], None]


class SiteFiles:
    """Makes each file when it is asked for. Use it in a `with` block, since links to the repository need git."""

    def __init__(self, site: Site, theming: Theming, *, keeps_pages: bool) -> None:
        self._site = site
        self._theming = theming
        self._drafts = {study: KeptPages(study).draft if keeps_pages else study.draft for study in site.studies}
        self._links: dict[StudySite, StudyLinks | None] = {}
        self._opened = ExitStack()
        self._bodies: dict[str, str] = {}  # of the pages of a long register, until the script with its rows is made
        self.makers: dict[str, Maker] = dict(self._in_order())  # by the path of each file

    def __enter__(self) -> Self:
        for study in self._site.studies:
            links = study_links(study.report, self._theming.server, self._theming.project)
            self._links[study] = self._opened.enter_context(links)
        return self

    def __exit__(self, *error: object) -> None:
        self._opened.close()

    def _in_order(self) -> Iterator[tuple[str, Maker]]:
        """The pages that can be kept come last, so that a second process has time to render some of them."""
        yield HOME, self._home
        for path, topic in self._site.home_files.items():
            yield path, partial(self._home_list, topic)
        yield SEARCH_INDEX, self._search_index
        for study in self._site.studies:
            for name, file in study.downloads.items():
                yield f"{study.pages.folder}/{name}", file.read_bytes
            for name, picture in study.pictures.items():
                yield f"{study.pages.folder}/{name}", partial(bytes, picture.data)

        pages = sorted(self._site.pages(), key=lambda listed: listed[2].outline is not None)
        last_pages = {(study, page.rows_file): page for _path, study, page in pages}
        for path, study, page in pages:
            yield path, partial(self._page, study, page)
            if page.rows_file and page is last_pages[study, page.rows_file]:
                yield f"{study.pages.folder}/{page.rows_file}", partial(self._all_rows, study, page.rows_file)

    def _home(self) -> bytes:
        links = HomeLinks([(study.report.trail, self._links[study]) for study in self._site.studies])
        return self._theming.framed(HOME, "Summary", self._site.home(links))

    def _home_list(self, topic: Topic) -> bytes:
        return self._theming.framed(HOME, TOPICS[topic], self._site.home_list(topic, self._links))

    def _search_index(self) -> bytes:
        return search_index([study.pages for study in self._site.studies], self._theming.other_hits).encode()

    def _page(self, study: StudySite, page: Page) -> bytes:
        body = self._body(study, page)
        if page.rows_file:
            self._bodies[f"{study.pages.folder}/{page.file}"] = body
        return self._theming.framed(f"{study.pages.folder}/{page.under or page.file}", page.title, body)

    def _body(self, study: StudySite, page: Page) -> str:
        return study.finished(self._drafts[study](page), self._links[study])

    def _all_rows(self, study: StudySite, rows_file: str) -> bytes:
        all_rows = AllRows()
        for page in study.pages.pages:
            if page.rows_file == rows_file:
                body = self._bodies.pop(f"{study.pages.folder}/{page.file}", "") or self._body(study, page)
                all_rows.add(study.pages.folder, page, body)
        [(_path, script)] = all_rows.files()
        return script


def write_site(site: Site, theming: Theming, folder: Path, progress: PageProgress = iter) -> None:
    """Adds to what MkDocs has written in `folder`."""
    with SiteFiles(site, theming, keeps_pages=True) as files:
        for path, make in progress(list(files.makers.items())):
            (folder / path).write_bytes(make())
    forget_old_files()
