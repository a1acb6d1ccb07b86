"""Each SIF against each SRS field: completeness.html.jinja."""

from dataclasses import dataclass

from markupsafe import Markup

from sil_docs.assessment.assessment import SifAssessment
from sil_docs.assessment.requirements import Requirement
from sil_docs.publishing.links import Hyperlinks, anchor
from sil_docs.publishing.paging import RegisterPart
from sil_docs.publishing.views.context import ViewContext

_MARK_OF_BASIS = {"derived": "D", "inherited": "I", "typed": "T"}
_WORDS = {mark: basis for basis, mark in _MARK_OF_BASIS.items()} | {"?": "open", "n/a": "not applicable"}


@dataclass(frozen=True)
class FieldMark:
    mark: str
    url: str
    is_open: bool

    @property
    def words(self) -> str:
        return _WORDS[self.mark]


@dataclass(frozen=True)
class CompletenessLine:
    sif: Markup
    open_count: int
    marks: list[FieldMark]


@dataclass(frozen=True)
class CompletenessView:
    fields: list[str]
    rows: list[CompletenessLine]


def view(context: ViewContext, part: RegisterPart[SifAssessment]) -> CompletenessView:
    return CompletenessView(
        fields=[field.label for field in context.study.srs.fields.values()],
        rows=[_line(context.html, assessed) for assessed in part.rows],
    )


def _line(html: Hyperlinks, assessed: SifAssessment) -> CompletenessLine:
    datasheet = html.url("sifs", assessed.sif.id)
    marks = [
        FieldMark(_mark(requirement), f"{datasheet}#{anchor('requirement', key)}", requirement.state == "open")
        for key, requirement in assessed.requirements.items()
    ]
    return CompletenessLine(html.link("sifs", assessed.sif.id), len(assessed.open_fields), marks)


def _mark(requirement: Requirement) -> str:
    if requirement.state == "open" or requirement.basis is None:
        return "?"
    if requirement.state == "not applicable":
        return "n/a"
    return _MARK_OF_BASIS[requirement.basis]
