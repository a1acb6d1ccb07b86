"""The files that sil-docs itself adds to a site: its pages in the theme's frames, its scripts and its pictures."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from html import escape
from pathlib import Path
from typing import Any

from sil_docs.publishing.all_rows import AllRows
from sil_docs.publishing.repository.links import HomeLinks, StudyLinks, study_links
from sil_docs.publishing.repository.servers import Server
from sil_docs.publishing.search import Hit, search_index
from sil_docs.publishing.site import Site, StudySite

PageProgress = Callable[[list[Any]], Iterable[Any]]  # yields the pages that it is given, and may show a bar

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


def write_site(site: Site, theming: Theming, folder: Path, progress: PageProgress = iter) -> None:
    """Adds to what MkDocs has written in `folder`."""
    all_rows = AllRows()
    with _repository_links(site, theming) as links:
        home_links = HomeLinks([(study.report.trail, links[study]) for study in site.studies])
        (folder / HOME).write_bytes(theming.framed(HOME, "Summary", site.home(home_links)))
        for path, title, body in site.home_lists(links):
            (folder / path).write_bytes(theming.framed(HOME, title, body))
        for path, study, page in progress(list(site.pages())):
            body = study.body(page, links[study])
            frame = f"{study.pages.folder}/{page.under or page.file}"
            (folder / path).write_bytes(theming.framed(frame, page.title, body))
            all_rows.add(study.pages.folder, page, body)
    index = search_index([study.pages for study in site.studies], theming.other_hits)
    (folder / SEARCH_INDEX).write_bytes(index.encode())
    for path, script in all_rows.files():
        (folder / path).write_bytes(script)
    for study in site.studies:
        for name, content in study.downloads.items():
            (folder / study.pages.folder / name).write_bytes(content)
        for name, picture in study.pictures.items():
            (folder / study.pages.folder / name).write_bytes(picture.data)


@contextmanager
def _repository_links(site: Site, theming: Theming) -> Iterator[dict[StudySite, StudyLinks | None]]:
    with ExitStack() as opened:
        yield {
            study: opened.enter_context(study_links(study.report, theming.server, theming.project))
            for study in site.studies
        }
