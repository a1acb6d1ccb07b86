"""Runs MkDocs for the commands `build` and `serve`, with the user's mkdocs.yml or without one."""

import logging
import re
from collections.abc import Callable, Iterable, Sequence
from html import escape
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from jinja2 import TemplateError
from mkdocs.commands.build import build as build_with_mkdocs
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import MkDocsException
from mkdocs.livereload import LiveReloadServer
from mkdocs.utils.yaml import yaml_load

from sil_docs.model.location import Location, StudyError
from sil_docs.publishing.plugin import PLUGIN_NAME, SilDocsPlugin
from sil_docs.publishing.site import Site
from sil_docs.publishing.site_files import PageProgress
from sil_docs.reading.source import shown

# The theme's own search is slow on a large site and cannot find a tag. `offline` loads a script from elsewhere.
_REPLACED_PLUGINS = {"search", "material/search", "offline", "material/offline", PLUGIN_NAME}
# How MkDocs and the theme fail on a setting of the wrong shape.
_SIGNS_OF_A_BAD_SETTING = (AttributeError, TypeError, TemplateError)
# As in 'line 12', in a message of the YAML parser.
_LINE_NUMBER = re.compile(r"line (\d+)")


def build(site: Site, folder: Path, config_file: Path | None, progress: PageProgress = iter) -> Sequence[str]:
    """Writes the site into `folder`, and gives its warnings. A fault in the configuration is raised as a StudyError."""
    plugin = None
    with TemporaryDirectory() as temporary:
        try:
            config = _configure(site, folder, config_file, Path(temporary))
            plugin = config.plugins[PLUGIN_NAME]
            assert isinstance(plugin, SilDocsPlugin)
            plugin.given = site
            plugin.progress = progress
            _run(config)
            return plugin.warnings
        except (MkDocsException, *_SIGNS_OF_A_BAD_SETTING) as error:
            if isinstance(plugin, SilDocsPlugin) and plugin.own_failure:
                raise plugin.own_failure from None  # the configuration is not to blame
            if config_file is None and not isinstance(error, MkDocsException):
                raise
            raise _configuration_error(error, config_file) from None


def _run(config: MkDocsConfig) -> None:
    logging.getLogger("mkdocs.commands.build").addFilter(_is_no_error)
    config.plugins.on_startup(command="build", dirty=False)
    build_with_mkdocs(config)
    config.plugins.on_shutdown()


def _is_no_error(record: logging.LogRecord) -> bool:
    return record.levelno < logging.ERROR  # each error is raised too, and the command prints it


def _configure(site: Site, folder: Path, config_file: Path | None, scratch: Path) -> MkDocsConfig:
    """The user's settings, with those that the site cannot do without."""
    own: dict[str, Any] = {}
    if config_file:
        with config_file.open("rb") as stream:
            own = yaml_load(stream)
    theme = own.get("theme")
    if not isinstance(theme, dict):
        theme = {}
    settings = {"site_name": escape(site.name), **own}
    settings["site_dir"] = str(folder)
    settings["theme"] = {**theme, "name": "material"}
    plugins = _as_list(own.get("plugins") or [])
    settings["plugins"] = [*_other_plugins(plugins), {PLUGIN_NAME: _own_options(plugins)}]

    has_docs = config_file is not None and (config_file.parent / own.get("docs_dir", "docs")).is_dir()
    if not has_docs:  # MkDocs insists on such a folder
        (scratch / "docs").mkdir()
        settings["docs_dir"] = str(scratch / "docs")

    config = MkDocsConfig(config_file_path=str(config_file or scratch / "mkdocs.yml"))
    config.load_dict(settings)
    errors, _warnings = config.validate()
    if errors:
        raise MkDocsException("; ".join(f"{key}: {error}" for key, error in errors))
    return config


def _as_list(plugins: list[Any] | dict[str, Any]) -> list[Any]:
    """MkDocs takes a mapping or a list. An item of the list is a name, or a mapping from a name to its options."""
    if isinstance(plugins, dict):
        return [{name: options} for name, options in plugins.items()]
    return plugins


def _own_options(plugins: list[Any]) -> dict[str, Any]:
    """The user's options for this plugin, but for `studies`: the command line names those."""
    for plugin in plugins:
        if isinstance(plugin, dict) and isinstance(plugin.get(PLUGIN_NAME), dict):
            return {name: value for name, value in plugin[PLUGIN_NAME].items() if name != "studies"}
    return {}


def _other_plugins(plugins: list[Any]) -> list[Any]:
    kept = []
    for plugin in plugins:
        names = [plugin] if isinstance(plugin, str) else plugin
        if _REPLACED_PLUGINS.isdisjoint(names):
            kept.append(plugin)
    return kept


def _configuration_error(error: BaseException, config_file: Path | None) -> StudyError:
    while isinstance(error.__context__, MkDocsException):  # MkDocs wraps what a plugin raises
        error = error.__context__
    message = " ".join(str(error).split())
    lines = _LINE_NUMBER.findall(message)
    file = shown(config_file) if config_file else "mkdocs.yml"
    line = int(lines[-1]) if lines else 1
    return StudyError.at(Location(file, line), message, "Correct the MkDocs configuration.")


def serve(rebuild: Callable[[], None], folder: Path, watched: Iterable[Path], host: str, port: int) -> None:
    """Serves `folder` until Ctrl+C, and calls `rebuild` whenever something in `watched` changes."""
    server = LiveReloadServer(builder=rebuild, host=host, port=port, root=str(folder), mount_path="/")
    for path in watched:
        server.watch(str(path))
    try:
        server.serve()  # type: ignore[no-untyped-call]
    except KeyboardInterrupt:
        pass
    finally:
        server.shutdown()
