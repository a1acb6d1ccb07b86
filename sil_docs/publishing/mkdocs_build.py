"""Runs MkDocs for the commands `build` and `serve`, with the user's mkdocs.yml or without one."""

import logging
import re
import traceback
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from html import escape
from pathlib import Path
from tempfile import TemporaryDirectory

from jinja2 import TemplateSyntaxError
from mkdocs.commands.build import build as build_with_mkdocs
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import MkDocsException

from sil_docs.model.location import StudyError
from sil_docs.publishing.disk import is_disk_full, is_too_long
from sil_docs.publishing.for_mkdocs import PLUGIN_NAME
from sil_docs.publishing.for_mkdocs.overrides import not_followed
from sil_docs.publishing.for_mkdocs.settings import read_settings, settings_error
from sil_docs.publishing.plugin import SilDocsPlugin
from sil_docs.publishing.site import Site
from sil_docs.publishing.site_files import PageProgress, SiteWriter, Theming, write_site
from sil_docs.publishing.theme import THEME
from sil_docs.reading.source import shown

_COLOUR_CODE = re.compile(r"\x1b\[[0-9;]*m")  # some plugins colour their messages for a terminal


def build(site: Site, folder: Path, config_file: Path | None, progress: PageProgress = iter) -> Sequence[str]:
    """Writes the site into `folder`, and gives its warnings. A fault in the configuration is raised as a StudyError."""
    _theming, warnings = _build(site, folder, config_file, partial(write_site, progress=progress))
    return warnings


def build_around_pages(site: Site, folder: Path, config_file: Path | None) -> tuple[Theming, Sequence[str]]:
    """As `build`, but leaves out the files of `SiteFiles`, and gives what is needed to make them later."""
    return _build(site, folder, config_file, lambda site, theming, folder: None)


def _build(site: Site, folder: Path, config_file: Path | None, write: SiteWriter) -> tuple[Theming, Sequence[str]]:
    plugin = None
    with TemporaryDirectory() as temporary, _warnings_of_mkdocs() as warnings:
        try:
            config = _configure(site, folder, config_file, Path(temporary), warnings)
            plugin = config.plugins[PLUGIN_NAME]
            assert isinstance(plugin, SilDocsPlugin)
            plugin.given = site
            plugin.write = write
            _run(config)
            return plugin.theming, [*plugin.warnings, *warnings]
        except StudyError:
            raise
        except (Exception, SystemExit) as error:  # a plugin or a hook may fail in any way
            if isinstance(plugin, SilDocsPlugin) and plugin.own_failure:
                raise plugin.own_failure from None  # the configuration is not to blame
            if is_disk_full(error) or is_too_long(error):
                raise
            if config_file is None and not isinstance(error, MkDocsException):
                raise
            raise _with_warnings(settings_error(_described(error), config_file), warnings) from None


def _run(config: MkDocsConfig) -> None:
    config.plugins.on_startup(command="build", dirty=False)
    try:
        build_with_mkdocs(config)
    finally:
        config.plugins.on_shutdown()


class _Collector(logging.Handler):
    def __init__(self) -> None:
        super().__init__(logging.WARNING)
        self.sentences: list[str] = []

    def emit(self, record: logging.LogRecord) -> None:
        is_raised_too = record.name == "mkdocs.commands.build" and record.levelno >= logging.ERROR
        if not is_raised_too:
            message = _COLOUR_CODE.sub("", record.getMessage()).removeprefix(f"{PLUGIN_NAME}: ")
            self.sentences.append(" ".join(message.split()))


@contextmanager
def _warnings_of_mkdocs() -> Iterator[list[str]]:
    """A list that fills with what MkDocs and its plugins warn of."""
    collector = _Collector()
    logging.getLogger("mkdocs").addHandler(collector)
    try:
        yield collector.sentences
    finally:
        logging.getLogger("mkdocs").removeHandler(collector)


def _configure(site: Site, folder: Path, config_file: Path | None, scratch: Path, warnings: list[str]) -> MkDocsConfig:
    """The user's settings, with those that the site cannot do without. Adds to `warnings`."""
    config = MkDocsConfig(config_file_path=str(config_file or scratch / "mkdocs.yml"))
    settings = read_settings(config_file, config)
    options = settings.own_options
    if not options.pop("enabled", True):
        warnings.append(not_followed(f"`enabled: false` of the plugin {PLUGIN_NAME}", "this command needs the plugin"))
    values = {"site_name": escape(site.name), **settings.values}
    values["site_dir"] = str(folder)
    values["theme"] = {**settings.theme, "name": THEME}
    values["plugins"] = settings.plugins_with_own(options)

    if not (settings.docs_folder and settings.docs_folder.is_dir()):  # MkDocs insists on such a folder
        if written := settings.values.get("docs_dir"):
            warnings.append(not_followed("docs_dir", f"there is no folder {written}"))
        (scratch / "docs").mkdir()
        values["docs_dir"] = str(scratch / "docs")

    config.load_dict(values)
    errors, doubts = config.validate()
    if errors:
        raise MkDocsException("; ".join(f"{key}: {error}" for key, error in errors))
    warnings += [f"In mkdocs.yml, {key}: {doubt}" for key, doubt in doubts]
    if doubts and config.strict:
        raise MkDocsException("With `strict`, a warning stops the build.")
    return config


def _with_warnings(error: StudyError, warnings: Sequence[str]) -> StudyError:
    """Under `strict`, the warnings are what the user must correct. Each gets a line of its own."""
    if not warnings:
        return error
    fault = error.faults[0]
    message = "\n  - ".join([fault.message, *warnings])
    return StudyError.at(fault.location, message, "Correct what is listed, in mkdocs.yml or in your own pages.")


def _described(error: BaseException) -> str:
    while isinstance(error.__context__, MkDocsException):  # MkDocs wraps what a plugin raises
        error = error.__context__
    if isinstance(error, MkDocsException):
        return str(error)
    if isinstance(error, SyntaxError | TemplateSyntaxError):
        file, line = error.filename, error.lineno
    else:
        raised_at = traceback.extract_tb(error.__traceback__)[-1]
        file, line = raised_at.filename, raised_at.lineno
    return f"MkDocs stopped at {shown(Path(file or ''))}:{line} with {type(error).__name__}: {error}"
