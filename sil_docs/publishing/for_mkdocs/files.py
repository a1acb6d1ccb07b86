"""The studies' pages and assets among the files of the user and of the theme."""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import PluginError
from mkdocs.structure.files import File, Files, InclusionLevel

from sil_docs.publishing import colours
from sil_docs.publishing.for_mkdocs import PLUGIN_NAME
from sil_docs.publishing.site import Site
from sil_docs.publishing.site_files import HOME

HOME_SOURCE = "sil-docs-home.md"

_UNUSED_BY_THE_THEME = re.compile(
    r"""
      assets/javascripts/(lunr|workers)/   # the theme's search
    | assets/.*\.map$                      # source maps
    | sitemap\.xml$
    """,
    re.VERBOSE,
)


class FilesWithLinkTargets(Files):
    """Also finds what sil-docs writes by itself, so that a link may lead there, as NAME.md or as NAME.html."""

    def __init__(self, files: Iterable[File], site: Site, config: MkDocsConfig) -> None:
        super().__init__(files)
        self._addresses = _addresses(site)
        self._site_dir = config.site_dir

    def get_file_from_path(self, path: str) -> File | None:
        if file := super().get_file_from_path(path):
            return file
        address = re.sub(r"\.md$", ".html", path)
        if address not in self._addresses:
            return None
        # It is not one of the files, so MkDocs neither renders nor copies it.
        target = File(path, None, self._site_dir, False, dest_uri=address, inclusion=InclusionLevel.NOT_IN_NAV)
        target.generated_by = PLUGIN_NAME
        return target


def is_ours(file: File) -> bool:
    return file.generated_by == PLUGIN_NAME


def source_of(address: str) -> str:
    return address.removesuffix(".html") + ".md"


def add_studies(files: Files, site: Site, config: MkDocsConfig) -> None:
    """Adds an empty page for each frame, and the assets. It may be called again on the same files."""
    for file in list(files):
        if is_ours(file) or _is_unused(file, config):
            files.remove(file)
    published = [file for file in files if file.inclusion.is_included()]  # type: ignore[no-untyped-call]
    _make_room_for_home(published)
    _check(published, _addresses(site))

    ours = [_frame(config, HOME_SOURCE, HOME)]
    ours += [_frame(config, source_of(path), path) for path, _study, page in site.pages() if not page.under]
    ours += _assets(site, config, replaced={file.src_uri for file in published})
    for file in ours:
        if excluded := files.src_uris.get(file.src_uri):
            files.remove(excluded)
        files.append(file)


def _addresses(site: Site) -> set[str]:
    addresses = {HOME, *site.home_files, *(path for path, _study, _page in site.pages())}
    for study in site.studies:
        addresses.update(f"{study.pages.folder}/{name}" for name in (*study.downloads, *study.pictures))
    return addresses


def _is_unused(file: File, config: MkDocsConfig) -> bool:
    is_the_users = file.src_dir in (config.docs_dir, config.theme.custom_dir, None)
    return not is_the_users and bool(_UNUSED_BY_THE_THEME.match(file.src_uri))


def _make_room_for_home(files: Sequence[File]) -> None:
    """The user's own first page becomes about.html, or about-2.html if they have such a page too."""
    taken = {file.dest_uri.casefold() for file in files}
    for file in files:
        if file.dest_uri.casefold() != HOME:
            continue
        address = "about.html"
        number = 1
        while address in taken:
            number += 1
            address = f"about-{number}.html"
        taken.add(address)
        _move(file, address)


def _check(files: Sequence[File], addresses: set[str]) -> None:
    taken = {address.casefold() for address in addresses}  # to Windows, SRS.html is srs.html
    for file in files:
        if file.dest_uri.casefold() in taken or file.src_uri == HOME_SOURCE:
            raise PluginError(f"{file.src_uri} in the docs folder has the address of a study's page; rename it")
        try:
            if file.is_documentation_page():
                file.content_bytes.decode("utf-8")
        except UnicodeError:
            raise PluginError(f"{file.src_uri} in the docs folder is not UTF-8; save it as that") from None


def _frame(config: MkDocsConfig, source: str, address: str) -> File:
    """It is kept out of the navigation that MkDocs or a plugin makes, because navigation.py adds it later."""
    file = File.generated(config, source, content="", inclusion=InclusionLevel.NOT_IN_NAV)
    if file.dest_uri != address:
        _move(file, address)
    return file


def _assets(site: Site, config: MkDocsConfig, replaced: set[str]) -> list[File]:
    assets = {colours.STYLE_SHEET: File.generated(config, colours.STYLE_SHEET, content=colours.style_sheet())}
    for path, source in site.templates.assets().items():
        assets[path] = File.generated(config, path, abs_src_path=str(source))
    for file in assets.values():
        file.inclusion = InclusionLevel.INCLUDED  # whatever `exclude_docs` says
    return [file for path, file in assets.items() if path not in replaced]


def _move(file: File, address: str) -> None:
    file.dest_uri = address
    file.url = address
    file.abs_dest_path = str(Path(file.dest_dir) / address)
