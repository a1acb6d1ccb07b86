"""The user's mkdocs.yml as it is written. Once MkDocs has filled in its defaults, that can no longer be seen."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO, Any

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import MkDocsException
from mkdocs.utils.yaml import ConfigDirPlaceholder, get_yaml_loader, yaml_load

from sil_docs.model.location import Location, StudyError
from sil_docs.publishing.for_mkdocs import PLUGIN_NAME
from sil_docs.reading.source import shown

Plugin = tuple[str, Any]  # its name and its options

_GROUPS = ("group", "material/group")  # the theme's plugin that holds other plugins
# As in 'in "mkdocs.yml", line 12', in a message of the YAML parser.
_PLACE = re.compile(r'in "(?P<file>[^"]+)", line (?P<line>\d+)')


@dataclass(frozen=True)
class Settings:
    file: Path | None = None
    values: Mapping[str, Any] = field(default_factory=dict)
    files_read: tuple[Path, ...] = ()  # the file, and those from which it inherits

    @property
    def theme(self) -> dict[str, Any]:
        theme = self.values.get("theme")
        return dict(theme) if isinstance(theme, dict) else {"name": theme}

    @property
    def plugins(self) -> list[Plugin]:
        """Also those within a group."""
        return list(_at_any_depth(self.values.get("plugins")))

    @property
    def own_options(self) -> dict[str, Any]:
        """Those of the plugin sil-docs."""
        for name, options in self.plugins:
            if name == PLUGIN_NAME and isinstance(options, dict):
                return dict(options)
        return {}

    def plugins_with_own(self, options: Mapping[str, Any]) -> list[Any]:
        """The list `plugins`, with sil-docs in it once: where the user put it, or else last."""
        names = [name for name, _options in _listed(self.values.get("plugins"))]
        place = names.index(PLUGIN_NAME) if PLUGIN_NAME in names else len(names)
        plugins = _without_own(self.values.get("plugins"))
        plugins.insert(place, {PLUGIN_NAME: options})
        return plugins

    def path(self, written: object) -> Path | None:
        """A path in mkdocs.yml starts at the folder of that file."""
        return self.file.parent / written if self.file and isinstance(written, str | ConfigDirPlaceholder) else None

    @property
    def docs_folder(self) -> Path | None:
        return self.path(self.values.get("docs_dir") or "docs")

    @property
    def theme_folder(self) -> Path | None:
        return self.path(self.theme.get("custom_dir"))


def read_settings(file: Path | None, config: MkDocsConfig | None = None) -> Settings:
    """The tag `!relative` will take its folders from `config`."""
    if file is None:
        return Settings()
    files_read = []

    class Loader(get_yaml_loader(config=config or MkDocsConfig(str(file.absolute())))):  # type: ignore[misc]
        def __init__(self, stream: IO[bytes]) -> None:
            super().__init__(stream)
            files_read.append(Path(stream.name))

    try:
        with file.open("rb") as stream:
            values = yaml_load(stream, Loader)
    except RecursionError:
        raise settings_error("INHERIT leads in a circle.", file) from None
    except MkDocsException as error:
        raise settings_error(str(error), file) from None
    except (AttributeError, TypeError, ValueError) as error:
        raise settings_error(f"The settings cannot be read: {error}", file) from None
    if not isinstance(values, dict):
        raise settings_error("The file must hold settings, such as `site_name: North site`.", file)
    if not isinstance(values.get("plugins") or [], list | dict):
        raise settings_error("plugins must be a list.", file)
    return Settings(file, values, tuple(files_read))


def settings_error(message: str, file: Path | None) -> StudyError:
    location = Location(shown(file) if file else "mkdocs.yml", 1)
    if places := _PLACE.findall(message):
        name, line = places[-1]
        location = Location(shown(Path(name)), int(line))
    return StudyError.at(location, " ".join(message.split()), "Correct the MkDocs configuration.")


def _listed(plugins: Any) -> Iterator[Plugin]:
    """MkDocs takes a mapping or a list. An item of the list is a name, or a mapping from a name to its options."""
    items = plugins if isinstance(plugins, list) else [plugins or {}]
    for item in items:
        if isinstance(item, dict):
            yield from item.items()
        else:
            yield str(item), None


def _at_any_depth(plugins: Any) -> Iterator[Plugin]:
    for name, options in _listed(plugins):
        yield name, options
        if name in _GROUPS and isinstance(options, dict):
            yield from _at_any_depth(options.get("plugins"))


def _without_own(plugins: Any) -> list[Any]:
    others = []
    for name, options in _listed(plugins):
        if name in _GROUPS and isinstance(options, dict):
            options = {**options, "plugins": _without_own(options.get("plugins"))}
        if name != PLUGIN_NAME:
            others.append({name: options})
    return others
