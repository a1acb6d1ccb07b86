"""The files of the templates, and what a user's own ones read."""

from collections.abc import Callable, Sequence
from functools import cached_property
from pathlib import Path

import jinja2
from jinja2 import meta, nodes

_SUFFIX = ".jinja"
# The names under which a template gets a whole study.
_WHOLE_STUDY = {"study", "assessment", "trail"}

_Source = tuple[str, str, Callable[[], bool]]  # the text, the file, and Jinja's test whether it is up to date


class TemplateFiles(jinja2.FileSystemLoader):
    """Reads each file once, so that a build uses one version of it even if it is saved meanwhile."""

    def __init__(self, own: Path | None, shipped: Path) -> None:
        super().__init__([own, shipped] if own else [shipped], encoding="utf-8-sig")
        self._own = own
        self._shipped = shipped
        self._read: dict[str, _Source] = {}

    def get_source(self, environment: jinja2.Environment, template: str) -> _Source:
        if template not in self._read:
            self._read[template] = super().get_source(environment, template)
        return self._read[template]

    def texts(self) -> dict[str, str]:
        """Of all the templates in use, by their names."""
        environment = jinja2.Environment()
        names = [*_names_in(self._own), *_names_in(self._shipped)]
        return {name: self.get_source(environment, name)[0] for name in names}

    @cached_property
    def names_in_own(self) -> set[str]:
        """The variables that the user's own templates read. Where that cannot be told, they may read any."""
        environment = jinja2.Environment()
        names: set[str] = set()
        if self._own is None:
            return names
        try:
            texts = self.texts()
            # A search does not follow a linked folder, so each shipped name is looked for too.
            for name in [name for name in texts if (self._own / name).is_file()]:
                parsed = environment.parse(texts[name])
                names |= {variable.name for variable in parsed.find_all(nodes.Name)}
                if not all(other in texts for other in meta.find_referenced_templates(parsed)):
                    return {"frame", *_WHOLE_STUDY}
        except (jinja2.TemplateError, OSError, UnicodeError):  # it is reported when a page needs that template
            return {"frame", *_WHOLE_STUDY}
        return names

    @property
    def may_read_anything(self) -> bool:
        """Whether any page may show any part of its study."""
        return not self.names_in_own.isdisjoint(_WHOLE_STUDY)


def _names_in(folder: Path | None) -> Sequence[str]:
    if folder is None:
        return []
    return sorted(file.relative_to(folder).as_posix() for file in folder.rglob(f"*{_SUFFIX}") if file.is_file())
