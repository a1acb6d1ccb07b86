"""Templates: the user's own first, then those that are shipped."""

import re
import traceback
from collections.abc import Mapping
from importlib.metadata import version
from pathlib import Path
from typing import Any

import jinja2

from sil_docs.model import display
from sil_docs.model.location import Location, StudyError
from sil_docs.publishing import cells
from sil_docs.publishing.compiled_templates import CompiledTemplates
from sil_docs.publishing.drawings.risk_graph import risk_graph_drawing
from sil_docs.publishing.template_files import TemplateFiles
from sil_docs.reading.source import shown

_PACKAGE = Path(__file__).resolve().parent.parent
# In a wheel the templates are inside the package; in a checkout, beside it.
SHIPPED = _PACKAGE / "_templates" if (_PACKAGE / "_templates").is_dir() else _PACKAGE.parent / "templates"

_COMPILED = CompiledTemplates()

_FUNCTIONS = {
    # For a user's own templates. docs/custom-templates.md lists them.
    "scientific": display.scientific,
    "plain": display.plain,
    "percent": display.percent,
    "duration": display.duration,
    "status": cells.status,
    # For templates/methods/. A method's view is made in `risk`, which knows no HTML.
    "at": cells.at,
    "shown": cells.shown,
    "risk_graph_drawing": risk_graph_drawing,
}

# An element whose spaces and line breaks are part of its content.
_VERBATIM = re.compile(r"(<(?:pre|textarea|script)\b.*?</(?:pre|textarea|script)>)", re.DOTALL)
# A line break, and the indentation and blank lines after it.
_INDENTATION = re.compile(r"\n[ \n]+")


def _without_indentation(html: str) -> str:
    """The same page in fewer bytes. Each line break stays, so no two words are joined."""
    pieces = _VERBATIM.split(html)  # every second piece is a verbatim element
    pieces[::2] = [_INDENTATION.sub("\n", piece) for piece in pieces[::2]]
    return "".join(pieces)


class Templates:
    def __init__(self, own: Path | None = None) -> None:
        self.folders = [own.resolve(), SHIPPED] if own else [SHIPPED]
        self.files = TemplateFiles(own.resolve() if own else None, SHIPPED)

    def environment(self, **shared: Any) -> jinja2.Environment:
        """`shared` is visible in every template, imported ones too."""
        environment = jinja2.Environment(
            loader=self.files,
            autoescape=True,
            undefined=jinja2.StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            auto_reload=False,
            bytecode_cache=_COMPILED,
        )
        environment.globals.update(_FUNCTIONS)
        environment.globals.update(shared)
        environment.globals["version"] = version("sil-docs")
        return environment

    def file(self, name: str) -> Path:
        """The user's own file of that name, or else the shipped one."""
        for folder in self.folders:
            if (folder / name).is_file():
                return folder / name
        return SHIPPED / name

    def assets(self) -> dict[str, Path]:
        """By their path in the site."""
        assets = {}
        for folder in reversed(self.folders):  # the user's own come last, and replace the shipped ones
            for file in sorted((folder / "assets").rglob("*")):
                if file.is_file():
                    assets[file.relative_to(folder).as_posix()] = file
        return assets

    def render(self, environment: jinja2.Environment, name: str, values: Mapping[str, Any]) -> str:
        """The HTML from NAME.html.jinja. Whatever fails in here is reported as the template's mistake."""
        template = f"{name}.html.jinja"
        try:
            html = environment.get_template(template).render(values)
        except jinja2.TemplateSyntaxError as error:
            where = Location(shown(Path(error.filename or template)), error.lineno)
            raise StudyError.at(where, f"template syntax: {error.message}", "See the Jinja documentation.") from None
        except Exception as error:  # a template can fail in any way that Python can
            where = _failing_line(error) or Location(shown(self.file(template)))
            hint = "Compare it with the shipped template of that name."
            raise StudyError.at(where, f"the template failed: {type(error).__name__}: {error}", hint) from None
        return _without_indentation(html)


def _failing_line(error: Exception) -> Location | None:
    """The innermost line of a template that was running. One of the user's own is the likelier cause."""
    frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename.endswith(".jinja")]
    own = [frame for frame in frames if not Path(frame.filename).is_relative_to(SHIPPED)]
    suspects = own or frames
    if not suspects:
        return None
    return Location(shown(Path(suspects[-1].filename)), suspects[-1].lineno or 1)
