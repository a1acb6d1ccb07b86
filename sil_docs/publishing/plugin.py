"""The MkDocs plugin. It and mkdocs_build.py are the only modules that know MkDocs.

MkDocs dresses the few pages that are in the navigation. Every other page takes the finished frame of the one it
belongs under, which costs nothing, where the theme would cost 6 ms a page.
"""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from html import escape
from pathlib import Path
from typing import Any

from jinja2 import Environment
from mkdocs.config import config_options
from mkdocs.config.base import Config
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import PluginError
from mkdocs.livereload import LiveReloadServer
from mkdocs.plugins import BasePlugin, get_plugin_logger
from mkdocs.structure.files import File, Files, InclusionLevel
from mkdocs.structure.pages import Page

from sil_docs.model.location import StudyError, UsageError
from sil_docs.publishing import colours
from sil_docs.publishing.all_rows import TABLE_SCRIPTS
from sil_docs.publishing.compiled_templates import CompiledTemplates
from sil_docs.publishing.output import files_in, write_manifest
from sil_docs.publishing.project import site_for
from sil_docs.publishing.repository.servers import (
    SERVER_TYPES,
    Server,
    host_of,
    server_at,
    web_address,
    without_credentials,
)
from sil_docs.publishing.search import Hit
from sil_docs.publishing.site import Site
from sil_docs.publishing.site_files import BODY, HOME, TITLE, PageProgress, Theming, write_site
from sil_docs.reading.html import html_words

_COMPILED_THEME = CompiledTemplates()
PLUGIN_NAME = "sil-docs"

_NO_LINKS = "none"  # as `repo_type`
_HOME_SOURCE = "sil-docs-home.md"
_UNUSED_ASSETS = re.compile(
    r"""
      assets/javascripts/(lunr|workers)/   # the theme's search
    | assets/.*\.map$                      # source maps
    | sitemap\.xml$
    | 404\.html$
    """,
    re.VERBOSE,
)
_NOT_IN_A_FRAME = re.compile(
    r"""
      \n\s+                        # indentation
    | <link\ rel="canonical".*?>   # it names one page, and the frame serves many
    """,
    re.VERBOSE,
)
_FEATURES = ("navigation.tabs", "navigation.sections", "navigation.prune")
_PALETTE = [
    {
        "media": "(prefers-color-scheme: light)",
        "scheme": "default",
        "primary": "custom",
        "accent": "blue",
        "toggle": {"icon": "material/weather-night", "name": "Dark page"},
    },
    {
        "media": "(prefers-color-scheme: dark)",
        "scheme": "slate",
        "primary": "custom",
        "accent": "blue",
        "toggle": {"icon": "material/weather-sunny", "name": "Light page"},
    },
]


class _PluginOptions(Config):  # type: ignore[no-untyped-call]
    studies = config_options.Type(str, default="studies")
    repo_type = config_options.Optional(config_options.Choice((*SERVER_TYPES, _NO_LINKS)))


class SilDocsPlugin(BasePlugin[_PluginOptions]):  # type: ignore[no-untyped-call]
    """MkDocs calls the methods `on_...` in the order in which they stand here."""

    given: Site | None = None  # set by `sil-docs build`; under `mkdocs build` the plugin loads the studies itself
    progress: PageProgress = staticmethod(iter)
    own_failure: Exception | None = None  # what sil-docs itself raised, before MkDocs wrapped it
    warnings: Sequence[str] = ()  # for `sil-docs build`; a warning of MkDocs would fail `mkdocs build --strict`

    def on_config(self, config: MkDocsConfig) -> MkDocsConfig:
        if config.theme.name != "material":
            raise PluginError("sil-docs needs `theme: {name: material}` in mkdocs.yml")
        self.path = Path(config.config_file_path).parent / self.config.studies
        with self._own_work():
            self.site = self.given or site_for(self.path)
        self.frames: dict[str, str] = {}
        self.other_hits: list[Hit] = []
        _set_up_theme(config)
        _drop_credentials(config)
        self.server = self._server(config.repo_url)
        return config

    def on_files(self, files: Files, /, *, config: MkDocsConfig) -> Files:
        files = Files(file for file in files if not _UNUSED_ASSETS.match(file.src_uri))
        _check_own_files(files, taken={path for path, _study, _page in self.site.pages()} | self.site.home_files)
        own_pages = files.documentation_pages()
        for file in own_pages:
            if file.dest_uri == HOME:
                _move(file, "about.html")

        home = _generated(config, _HOME_SOURCE)
        _move(home, HOME)
        files.append(home)
        for path, _study, page in self.site.pages():
            if not page.under:
                files.append(_generated(config, _source(path)))
        for path, source in self.site.templates.assets().items():
            if path not in files.src_uris:
                files.append(File.generated(config, path, abs_src_path=str(source)))
        if colours.STYLE_SHEET not in files.src_uris:
            files.append(File.generated(config, colours.STYLE_SHEET, content=colours.style_sheet()))

        navigation = _navigation(self.site)
        if config.nav:
            navigation += config.nav
        elif own_pages:
            navigation.append({"Documents": [file.src_uri for file in own_pages]})
        config.nav = navigation
        return files

    def on_env(self, env: Environment, /, *, config: MkDocsConfig, files: Files) -> Environment:
        env.bytecode_cache = env.bytecode_cache or _COMPILED_THEME
        return env

    def on_page_content(self, html: str, /, *, page: Page, config: MkDocsConfig, files: Files) -> str:
        if page.file.generated_by != PLUGIN_NAME:
            self.other_hits.append(Hit("Page", str(page.title), html_words(html), page.file.url))
            return html
        hidden = ["toc", "navigation"] if page.file.dest_uri == HOME else ["toc"]
        page.meta = {"title": TITLE, "hide": hidden}
        return BODY

    def on_post_page(self, output: str, /, *, page: Page, config: MkDocsConfig) -> str:
        output = output.replace(' data-md-component="source"', "")  # it would ask GitHub for the repository's stars
        if page.file.generated_by == PLUGIN_NAME:
            self.frames[page.file.dest_uri] = _NOT_IN_A_FRAME.sub("\n", output)
        return output

    def on_post_build(self, *, config: MkDocsConfig) -> None:
        folder = Path(config.site_dir)
        theming = Theming(self.frames, self.other_hits, self.server, Path(config.config_file_path).parent)
        with self._own_work():
            write_site(self.site, theming, folder, self.progress)
        write_manifest(folder, files_in(folder))

    def on_serve(self, server: LiveReloadServer, /, *, config: MkDocsConfig, builder: Any) -> LiveReloadServer:
        for folder in (self.path, *self.site.templates.folders):
            server.watch(str(folder))
        return server

    def _server(self, repo_url: str | None) -> Server | None:
        """Where the links to files, lines and commits lead."""
        if not repo_url or self.config.repo_type == _NO_LINKS:
            return None
        server = server_at(repo_url, self.config.repo_type or "")
        if server is None:
            self.warnings = [
                f"Files and commits are not linked, because sil-docs does not know the form of addresses at {repo_url}."
                " In mkdocs.yml, give the repository's web address as repo_url, and give the plugin sil-docs a"
                f" repo_type: {', '.join(SERVER_TYPES)} or {_NO_LINKS}."
            ]
            get_plugin_logger(PLUGIN_NAME).info(self.warnings[0])
        return server

    @contextmanager
    def _own_work(self) -> Iterator[None]:
        """Keeps whatever fails. MkDocs prints only a PluginError without a traceback, so bad input becomes one."""
        try:
            yield
        except Exception as error:
            self.own_failure = error
            if isinstance(error, StudyError | UsageError):
                raise PluginError(str(error)) from error
            raise


def _set_up_theme(config: MkDocsConfig) -> None:
    theme = config.theme
    # These two are needed for a site that works from a file share and asks nothing of the internet.
    config.use_directory_urls = False
    theme["font"] = False
    theme["palette"] = theme.get("palette") or _PALETTE
    own_features = theme.get("features") or ()
    theme["features"] = [name for name in dict.fromkeys([*_FEATURES, *own_features]) if "instant" not in name]
    theme.static_templates.clear()  # a sitemap would miss most pages, and 404.html needs a fixed address
    config.extra.setdefault("generator", False)
    config.extra.setdefault("homepage", HOME)
    config.extra_css = ["assets/sil-docs.css", *config.extra_css]
    config.extra_javascript = ["assets/search.js", "assets/scrolling.js", *TABLE_SCRIPTS, *config.extra_javascript]


def _drop_credentials(config: MkDocsConfig) -> None:
    """The theme prints the repository's address and name on every page. MkDocs makes that name from the address."""
    if config.edit_uri:
        config.edit_uri = without_credentials(config.edit_uri)
    if not config.repo_url:
        return
    written = config.repo_url
    config.repo_url = web_address(written)
    is_made_from_address = f"://{config.repo_name}".lower() in written.lower()
    if is_made_from_address and without_credentials(written) != written:
        config.repo_name = host_of(config.repo_url)


def _check_own_files(files: Files, taken: set[str]) -> None:
    for file in files:
        if file.dest_uri in taken:
            raise PluginError(f"{file.src_uri} in the docs folder has the address of a study's page; rename it")
        try:
            if file.is_documentation_page():
                file.content_bytes.decode("utf-8")
        except UnicodeError:
            raise PluginError(f"{file.src_uri} in the docs folder is not UTF-8; save it as that") from None


def _navigation(site: Site) -> list[Any]:
    """The home page and the studies, as `nav` in mkdocs.yml would list them."""
    home = "Studies" if len(site.studies) > 1 else "Summary"
    navigation: list[Any] = [{home: _HOME_SOURCE}]
    for title, sections in site.navigation():
        items: list[Any] = []
        for section, pages in sections.items():
            entries = [{escape(name): _source(path)} for name, path in pages]
            if section:
                items.append({section: entries})
            else:
                items.extend(entries)
        navigation.append({escape(title): items})
    return navigation


def _source(path: str) -> str:
    return path.removesuffix(".html") + ".md"


def _generated(config: MkDocsConfig, source: str) -> File:
    return File.generated(config, source, content="", inclusion=InclusionLevel.INCLUDED)


def _move(file: File, address: str) -> None:
    file.dest_uri = address
    file.url = address
