"""The MkDocs plugin. Its parts are in for_mkdocs/.

MkDocs dresses the few pages that are in the navigation. Every other page takes the finished frame of the one it
belongs under, which costs nothing, where the theme would cost 6 ms a page.
"""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from jinja2 import Environment
from mkdocs.config import config_options
from mkdocs.config.base import Config
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import PluginError
from mkdocs.livereload import LiveReloadServer
from mkdocs.plugins import BasePlugin, CombinedEvent, event_priority, get_plugin_logger
from mkdocs.structure.files import Files
from mkdocs.structure.nav import Navigation
from mkdocs.structure.pages import Page
from mkdocs.utils.yaml import ConfigDirPlaceholder

from sil_docs.model.location import StudyError, UsageError
from sil_docs.publishing.compiled_templates import CompiledTemplates
from sil_docs.publishing.disk import every_file
from sil_docs.publishing.for_mkdocs import PLUGIN_NAME, anchors, frames, overrides
from sil_docs.publishing.for_mkdocs.files import FilesWithLinkTargets, add_studies, is_ours
from sil_docs.publishing.for_mkdocs.navigation import put_studies_first
from sil_docs.publishing.for_mkdocs.settings import read_settings
from sil_docs.publishing.output import write_manifest
from sil_docs.publishing.project import site_for
from sil_docs.publishing.repository.servers import SERVER_TYPES, Server, server_at
from sil_docs.publishing.search import Hit
from sil_docs.publishing.site import Site
from sil_docs.publishing.site_files import BODY, SiteWriter, Theming, write_site
from sil_docs.reading.html import html_words

_COMPILED_THEME = CompiledTemplates()
_LOG = get_plugin_logger(PLUGIN_NAME)
_NO_LINKS = "none"  # as `repo_type`
# With this attribute, quoted or not, the theme would ask GitHub for the repository's stars.
_ASKS_FOR_STARS = re.compile(r' data-md-component=("source"|source(?=[ >]))')

# When a method is called, among those of other plugins. MkDocs advises them to stay between 100 and -100.
_FIRST = 120  # but after the theme's `group` has loaded the plugins in it
_BEFORE_NAVIGATION = -99  # a plugin that makes the navigation from the files comes at -100
_LAST = -1000


class _PluginOptions(Config):  # type: ignore[no-untyped-call]
    studies = config_options.Type((str, ConfigDirPlaceholder), default="studies")  # as from `!relative $config_dir`
    repo_type = config_options.Optional(config_options.Choice((*SERVER_TYPES, _NO_LINKS)))


class SilDocsPlugin(BasePlugin[_PluginOptions]):  # type: ignore[no-untyped-call]
    """MkDocs calls the methods `on_...` in the order in which they stand here."""

    given: Site | None = None  # set by `sil-docs build`; under `mkdocs build` the plugin loads the studies itself
    write: SiteWriter = staticmethod(write_site)
    own_failure: Exception | None = None  # what sil-docs itself raised, before MkDocs wrapped it
    warnings: Sequence[str] = ()  # for `sil-docs build`; a warning of MkDocs would fail `mkdocs build --strict`

    @event_priority(_FIRST)
    def _read_studies(self, config: MkDocsConfig) -> None:
        file = Path(config.config_file_path)
        self.path = file.parent / str(self.config.studies)
        with self._own_work():
            self.settings = read_settings(file if file.is_file() else None)
            self.site = self.given or site_for(self.path)
        self.frames: dict[str, str] = {}
        for sentence in overrides.overridden(self.settings):
            self._tell(sentence)
        overrides.replace_theme_and_plugins(config, self.settings)

    @event_priority(_LAST)
    def _set_up_theme(self, config: MkDocsConfig) -> None:
        overrides.set_up_theme(config)
        overrides.drop_credentials(config)
        self.server = self._server(config.repo_url)

    on_config = CombinedEvent(_read_studies, _set_up_theme)

    @event_priority(_FIRST)
    def _show_files_to_others(self, files: Files, /, *, config: MkDocsConfig) -> None:
        """So that a plugin can name a study's page, as the target of a redirect."""
        add_studies(files, self.site, config)

    @event_priority(_BEFORE_NAVIGATION)
    def _add_link_targets(self, files: Files, /, *, config: MkDocsConfig) -> Files:
        """Our files leave again for now, because a plugin for translations fails on a file that is not on disk."""
        return FilesWithLinkTargets([file for file in files if not is_ours(file)], self.site, config)

    @event_priority(_LAST)
    def _settle_files(self, files: Files, /, *, config: MkDocsConfig) -> Files:
        """For good, now that other plugins have added and removed their files."""
        if not isinstance(files, FilesWithLinkTargets):  # a plugin has made a collection of its own
            files = FilesWithLinkTargets(files, self.site, config)
        add_studies(files, self.site, config)
        return files

    on_files = CombinedEvent(_show_files_to_others, _add_link_targets, _settle_files)

    @event_priority(_LAST)
    def on_nav(self, nav: Navigation, /, *, config: MkDocsConfig, files: Files) -> Navigation:
        put_studies_first(nav, self.site, files, config)
        return nav

    @event_priority(_FIRST)
    def on_page_markdown(self, markdown: str, /, *, page: Page, config: MkDocsConfig, files: Files) -> str:
        if is_ours(page.file):
            frames.set_options(page)
        return markdown

    @event_priority(_FIRST)
    def on_page_content(self, html: str, /, *, page: Page, config: MkDocsConfig, files: Files) -> str:
        if not is_ours(page.file):
            return html
        frames.set_options(page)  # again, to drop what others have added, such as a date of the last change
        page.present_anchor_ids = None  # MkDocs then leaves the check of anchors to `on_env`
        return BODY

    @event_priority(_LAST)
    def on_env(self, env: Environment, /, *, config: MkDocsConfig, files: Files) -> Environment:
        """By now MkDocs has read every page."""
        env.bytecode_cache = env.bytecode_cache or _COMPILED_THEME
        own_pages = [file.page for file in files.documentation_pages() if file.page and not is_ours(file)]
        self.other_hits = [_hit(page) for page in own_pages if _is_searched(page)]
        if anchors.are_checked(config):
            with self._own_work():
                for sentence in anchors.broken_links(files, self.site):
                    _LOG.warning(sentence)
        return env

    @event_priority(_LAST)
    def on_post_template(self, output: str, /, *, template_name: str, config: MkDocsConfig) -> str:
        """MkDocs writes no empty file. The template is still rendered, because some plugins wait for that."""
        return "" if overrides.is_unused(template_name, self.settings) else output

    @event_priority(_LAST)
    def on_page_context(self, context: Any, /, *, page: Page, config: MkDocsConfig, nav: Navigation) -> None:
        if is_ours(page.file):
            frames.mark_title(page)

    @event_priority(_LAST)
    def on_post_page(self, output: str, /, *, page: Page, config: MkDocsConfig) -> str:
        output = _ASKS_FOR_STARS.sub("", output)
        if is_ours(page.file):
            self.frames[page.file.dest_uri] = frames.frame_from(output, page)
        return output

    @event_priority(_FIRST)  # so that a plugin that reads the finished site finds whole pages
    def _write_pages(self, *, config: MkDocsConfig) -> None:
        folder = Path(config.site_dir)
        self.theming = Theming(self.frames, self.other_hits, self.server, Path(config.config_file_path).parent)
        with self._own_work():
            self.write(self.site, self.theming, folder)

    @event_priority(_LAST)
    def _list_files(self, *, config: MkDocsConfig) -> None:
        """With those that other plugins have added, so that `sil-docs build` may replace them later."""
        folder = Path(config.site_dir)
        # `mkdocs build` leaves the hidden files that were there before, so those may be the user's.
        write_manifest(folder, sorted(path for path in every_file(folder) if not path.startswith(".")))

    on_post_build = CombinedEvent(_write_pages, _list_files)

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
            self._tell(
                f"Files and commits are not linked, because sil-docs does not know the form of addresses at {repo_url}."
                " In mkdocs.yml, give the repository's web address as repo_url, and give the plugin sil-docs a"
                f" repo_type: {', '.join(SERVER_TYPES)} or {_NO_LINKS}."
            )
        return server

    def _tell(self, sentence: str) -> None:
        self.warnings = [*self.warnings, sentence]
        _LOG.info(sentence)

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


def _hit(page: Page) -> Hit:
    return Hit("Page", str(page.title), html_words(page.content or ""), page.file.url)


def _is_searched(page: Page) -> bool:
    """A page can ask to be left out in its front matter, as it would ask the theme's search."""
    search = page.meta.get("search")
    return not (isinstance(search, dict) and search.get("exclude"))
