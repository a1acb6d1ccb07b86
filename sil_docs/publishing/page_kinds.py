"""The three kinds of line in the list of pages: a single page, a register, and a page for each SIF."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Any, Generic

from sil_docs.assessment.assessment import SifAssessment
from sil_docs.model.addresses import file_slugs
from sil_docs.model.inputs import Ref
from sil_docs.model.renaming import to_present_names
from sil_docs.publishing.links import anchor
from sil_docs.publishing.paging import ROWS_PER_PAGE, Listed, RegisterPart, RowT, split
from sil_docs.publishing.report import StudyReport
from sil_docs.publishing.views import moved
from sil_docs.publishing.views.context import ViewContext
from sil_docs.publishing.views.frame import pager_view


@dataclass(frozen=True)
class Page:
    """One file of the site."""

    file: str
    title: str
    template: str
    values: Callable[[ViewContext], Mapping[str, Any]]  # builds what the template sees, just before it is rendered
    section: str = ""  # of the navigation
    under: str = ""  # for a page that is not in the navigation: the one that stays marked there
    urls: Mapping[Ref, str] = field(default_factory=dict)  # the address of each id that it shows


def always(report: StudyReport) -> bool:
    return True


def never(report: StudyReport) -> bool:
    return False


def _anchored(file: str, refs: Iterable[Ref]) -> dict[Ref, str]:
    return {ref: f"{file}#{anchor(ref.kind, ref.id)}" for ref in refs}


@dataclass(frozen=True)
class SinglePage:
    """The page NAME.html, from the template NAME.html.jinja."""

    name: str
    title: str
    view: Callable[[ViewContext], object]
    refs: Callable[[StudyReport], Iterable[Ref]] | None = None  # the ids whose links lead to this page
    template: str = ""  # where it is not NAME
    under: str = ""  # for a page that is not in the navigation: the one that stays marked there

    def pages(self, report: StudyReport, section: str) -> Iterator[Page]:
        file = f"{self.name}.html"
        refs = self.refs(report) if self.refs else ()
        yield Page(
            file, self.title, self.template or self.name, self._values, section, self.under, _anchored(file, refs)
        )

    def _values(self, context: ViewContext) -> dict[str, Any]:
        return {"view": self.view(context)}


@dataclass(frozen=True)
class Register(Generic[RowT]):
    """A table that may be long: the pages NAME.html, NAME-2.html and so on."""

    name: str
    title: str
    rows: Callable[[StudyReport], Iterable[Listed[RowT]]]
    view: Callable[[ViewContext, RegisterPart[RowT]], object]
    template: str = ""  # where it is not NAME
    size: int = ROWS_PER_PAGE
    keep_empty: Callable[[StudyReport], bool] = never  # whether it has a page even without rows

    def pages(self, report: StudyReport, section: str) -> Iterator[Page]:
        parts = split(self.name, self.rows(report), self.size)
        first = parts[0]
        if not first.listed and not self.keep_empty(report):
            return
        for number, part in enumerate(parts, start=1):
            yield Page(
                file=part.file,
                title=self.title if part is first else f"{self.title}, page {number}",
                template=self.template or self.name,
                values=partial(self._values, part, parts),
                section=section,
                under="" if part is first else first.file,
                urls=_anchored(part.file, [item.ref for item in part.listed if item.ref]),
            )

    def _values(
        self, part: RegisterPart[RowT], parts: list[RegisterPart[RowT]], context: ViewContext
    ) -> dict[str, Any]:
        return {"view": self.view(context, part), "pager": pager_view(part, parts)}


@dataclass(frozen=True)
class PagePerSif:
    """The pages NAME-ID.html, which are not in the navigation."""

    name: str
    title: str  # follows the SIF's id
    view: Callable[[ViewContext, SifAssessment], object]
    kind: str  # `link(kind, id)` leads to the page
    under: str  # the page that stays marked in the navigation
    keeps_retired: bool = False  # otherwise the address of a retired SIF leads to its datasheet

    def pages(self, report: StudyReport, section: str) -> Iterator[Page]:
        assessment = report.assessment
        shown = {**assessment.sifs, **assessment.retired} if self.keeps_retired else assessment.sifs
        former = to_present_names(report.study).sifs
        slugs = {**file_slugs([*former, *report.study.every_sif]), **file_slugs(report.study.every_sif)}
        for key, assessed in shown.items():
            file = f"{self.name}-{slugs[key]}.html"
            yield Page(
                file=file,
                title=f"{key} {self.title}",
                template=self.name,
                values=partial(self._values, assessed),
                under=self.under,
                urls={Ref(self.kind, key): file},
            )
        # An address that was published keeps leading somewhere.
        for name in [name for name in slugs if name not in shown]:
            present = former.get(name, name)
            kind = self.kind if present in shown else "sifs"
            values = partial(_moved_values, name, Ref(kind, present))
            # Every study has an SRS, also one whose SIFs are all retired.
            yield Page(f"{self.name}-{slugs[name]}.html", f"{name} {self.title}", "moved", values, under="srs.html")

    def _values(self, assessed: SifAssessment, context: ViewContext) -> dict[str, Any]:
        return {"view": self.view(context, assessed), "sif": assessed.sif}


def _moved_values(name: str, present: Ref, context: ViewContext) -> dict[str, Any]:
    return {"view": moved.view(context, name, present)}
