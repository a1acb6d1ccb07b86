"""Links from the user's pages to a row or a heading of a study's page. MkDocs cannot see those."""

import logging
from collections.abc import Iterator
from functools import cache
from urllib.parse import unquote

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import Files

from sil_docs.publishing.for_mkdocs.files import is_ours
from sil_docs.publishing.page_kinds import Page
from sil_docs.publishing.site import Site, StudySite
from sil_docs.publishing.site_files import HOME
from sil_docs.reading.html import StartTag, html_tokens


def are_checked(config: MkDocsConfig) -> bool:
    """Only on request, because each page that such a link leads to must be rendered for it."""
    level: int = config.validation.links.anchors
    is_ignored = level <= logging.DEBUG
    return level >= logging.WARNING or (config.strict and not is_ignored)


def broken_links(files: Files, site: Site) -> Iterator[str]:
    """A sentence for each link to an anchor that does not exist."""
    anchors_of = cache(lambda address: _anchors(site, address))
    for file in files.documentation_pages():
        links = file.page.links_to_anchors if file.page else None
        for target, by_anchor in (links or {}).items():
            if not is_ours(target) or not target.dest_uri.endswith(".html"):
                continue
            for anchor, link in by_anchor.items():
                if unquote(anchor) not in anchors_of(target.dest_uri):
                    yield f"{file.src_uri} links to '{link}', but {target.dest_uri} has no anchor '#{anchor}'."


def _anchors(site: Site, address: str) -> set[str]:
    if address == HOME:
        return _ids(site.home())
    for path, study, page in site.pages():
        if path == address:
            return _ids(study.body(page)) | _rows_of_register(study, page)
    return _ids(site.home_list(site.home_files[address]))


def _ids(html: str) -> set[str]:
    tags = (token for token in html_tokens(html) if isinstance(token, StartTag))
    return {tag.attributes["id"] for tag in tags if "id" in tag.attributes}


def _rows_of_register(study: StudySite, page: Page) -> set[str]:
    """Each page of a long register leads on to a row that stands on another of its pages."""
    first_file = page.under or page.file
    is_of_register = page.rows_file or page.forwards or not page.under
    if not is_of_register:
        return set()
    parts = [part for part in study.pages.pages if part.rows_file and (part.under or part.file) == first_file]
    return {url.partition("#")[2] for part in parts for url in part.urls.values()}
