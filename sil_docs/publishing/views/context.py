"""What every view is built from."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import wraps
from typing import Any, TypeVar

from markupsafe import Markup

from sil_docs.assessment.assessment import Assessment, SifAssessment
from sil_docs.model.study import Study
from sil_docs.publishing.links import Hyperlinks
from sil_docs.publishing.report import StudyReport
from sil_docs.publishing.repository.marks import with_places

_Made = TypeVar("_Made")


@dataclass(frozen=True)
class ViewContext:
    report: StudyReport
    html: Hyperlinks  # makes links, and text with its ids as links
    downloads: Mapping[str, str]  # the label of each file that is published beside the pages
    # What `once_per_study` and `once_per_sif` keep. It ends with the context, and a changed copy starts without it.
    kept: dict[object, Any] = field(default_factory=dict, init=False, compare=False, repr=False)

    @property
    def assessment(self) -> Assessment:
        return self.report.assessment

    @property
    def study(self) -> Study:
        return self.report.study

    def message(self, text: str) -> Markup:
        """What sil-docs says of the study as it is published, with its ids and the places that it names as links."""
        return with_places(text, self.report.files, self.html.text)


def once_per_study(make: Callable[[ViewContext], _Made]) -> Callable[[ViewContext], _Made]:
    """For what each page of a register needs of the whole study. The pages share the result, so none may change it."""

    @wraps(make)
    def made_once(context: ViewContext) -> _Made:
        if make not in context.kept:
            context.kept[make] = make(context)
        made: _Made = context.kept[make]
        return made

    return made_once


def once_per_sif(make: Callable[[ViewContext, SifAssessment], _Made]) -> Callable[[ViewContext, SifAssessment], _Made]:
    """For what several pages show of one SIF. The pages share the result, so none may change it."""

    @wraps(make)
    def made_once(context: ViewContext, assessed: SifAssessment) -> _Made:
        key = (make, assessed.sif.id)
        if key not in context.kept:
            context.kept[key] = make(context, assessed)
        made: _Made = context.kept[key]
        return made

    return made_once
