"""The home page and the studies come first. The user's navigation follows, whichever plugin made it."""

from collections.abc import Iterator, Mapping, Sequence
from html import escape
from itertools import pairwise

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure import StructureItem
from mkdocs.structure.files import Files
from mkdocs.structure.nav import Link, Navigation, Section
from mkdocs.structure.pages import Page

from sil_docs.publishing.for_mkdocs.files import HOME_SOURCE, is_ours, source_of
from sil_docs.publishing.site import Site
from sil_docs.publishing.site_files import HOME


def put_studies_first(navigation: Navigation, site: Site, files: Files, config: MkDocsConfig) -> None:
    """Changes `navigation` in place, because a plugin may check that it is still the one that it made."""
    titles = {path: escape(page.title) for path, _study, page in site.pages()}
    titles[HOME] = "Studies" if len(site.studies) > 1 else "Summary"

    def page_at(address: str) -> Page:
        source = HOME_SOURCE if address == HOME else source_of(address)
        return Page(titles[address], files.src_uris[source], config)

    items: list[StructureItem] = [page_at(HOME)]
    for title, sections in site.navigation():
        children: list[StructureItem] = []
        for section, pages in sections.items():
            entries: list[StructureItem] = [page_at(path) for _title, path in pages]
            children += [Section(section, entries)] if section else entries
        items.append(Section(escape(title), children))

    own_items = [_as_link_if_ours(item, titles) for item in navigation.items if not _only_repeats(item, files)]
    if own_items and not config.nav:
        own_items = [Section("Documents", own_items)]
    navigation.items = items + own_items
    _join(navigation)


def _only_repeats(item: StructureItem, files: Files) -> bool:
    """A plugin that lists every page also lists those that the studies' navigation has."""
    if not isinstance(item, Page) or item.title or item.children:
        return False
    return is_ours(item.file) and item.file.src_uri in files.src_uris


def _as_link_if_ours(item: StructureItem, titles: Mapping[str, str]) -> StructureItem:
    """A page can stand in one place only. Where the user names a study's page again, a link keeps their title."""
    children = getattr(item, "children", None) or []
    children[:] = [_as_link_if_ours(child, titles) for child in children]
    if not (isinstance(item, Page) and is_ours(item.file)):
        return item
    title = titles.get(item.file.dest_uri, item.file.name)
    if children:  # a plugin has made the page the head of a section
        return Section(item.title or title, [Link(title, item.file.url), *children])
    return Link(item.title or title, item.file.url)


def _join(navigation: Navigation) -> None:
    """Tells each item what holds it, and each page its neighbours."""
    pages = []
    for parent, item in _with_parents(navigation.items, None):
        item.parent = parent  # type: ignore[assignment]
        if isinstance(item, Page):
            pages.append(item)
    for before, after in pairwise(pages):
        before.next_page = after
        after.previous_page = before
    pages[-1].next_page = None
    navigation.pages = pages


def _with_parents(
    items: Sequence[StructureItem], parent: StructureItem | None
) -> Iterator[tuple[StructureItem | None, StructureItem]]:
    for item in items:
        yield parent, item
        yield from _with_parents(getattr(item, "children", None) or [], item)
