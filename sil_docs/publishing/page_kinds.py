"""The three kinds of line in the list of pages: a single page, a register, and a page for each SIF."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any, Generic

from sil_docs.assessment.assessment import SifAssessment
from sil_docs.model.addresses import file_slugs
from sil_docs.model.inputs import Ref
from sil_docs.model.renaming import to_present_names
from sil_docs.publishing.links import anchor
from sil_docs.publishing.paging import ROWS_PER_PAGE, Listed, RegisterPart, RowT, Whereabouts, by_unit, numbered
from sil_docs.publishing.report import StudyReport
from sil_docs.publishing.views import moved
from sil_docs.publishing.views.context import ViewContext
from sil_docs.publishing.views.pager import PagerView, forward_view, pager_view, units_view


@dataclass(frozen=True)
class Outline:
    """Of a page that shows some entries, and of the others only those that are linked to them. See `kept/keys.py`."""

    about: Sequence[Ref]
    layout: object = None  # what else it shows, as plain values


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
    outline: Callable[[], Outline] | None = None  # only a page that has one is kept between builds
    # For a page of a long register.
    label: str = ""  # which rows it holds, as in 'Unit 10, part 1 of 2'
    unit: str = ""  # the unit or node of its rows, if the register is split by unit
    row_count: int = 0
    rows_file: str = ""  # the script that holds its rows and those of the other pages
    forwards: bool = False  # it only leads on from an address of an earlier release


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
    """A table that may be long: NAME.html, which then leads to a page for each unit, such as NAME-in-Unit-10.html."""

    name: str
    title: str
    rows: Callable[[StudyReport], Iterable[Listed[RowT]]]
    view: Callable[[ViewContext, RegisterPart[RowT]], object]
    template: str = ""  # where it is not NAME
    size: int = ROWS_PER_PAGE
    keep_empty: Callable[[StudyReport], bool] = never  # whether it has a page even without rows
    was_numbered: bool = True  # whether a release has published it as NAME-2.html and so on
    # Whether its pages after the first are kept between builds. They must show nothing of rows on other pages.
    is_kept: bool = False

    @property
    def _first_file(self) -> str:
        return f"{self.name}.html"

    @property
    def _rows_file(self) -> str:
        return f"{self.name}.rows.js"

    def pages(self, report: StudyReport, section: str) -> Iterator[Page]:
        listed = list(self.rows(report))
        if not listed and not self.keep_empty(report):
            return
        in_sequence = numbered(self.name, listed, self.size)
        of_units = by_unit(self.name, listed, self.size, report.units) if len(in_sequence) > 1 else []
        if not of_units:
            yield from (self._page_of_rows(part, in_sequence, section) for part in in_sequence)
            return
        no_rows = RegisterPart[RowT](self._first_file)
        former_first, *former_pages = in_sequence if self.was_numbered else [no_rows]
        now = Whereabouts(of_units)
        pager = partial(units_view, former_first, now, self._rows_file)
        values = partial(self._values, no_rows, pager)
        yield Page(self._first_file, self.title, self.template or self.name, values, section)
        yield from (self._page_of_rows(part, of_units, section) for part in of_units)
        # An address that was published keeps leading to its rows.
        for former in former_pages:
            values = partial(self._forward_values, former, now)
            yield Page(former.file, self.title, "forward", values, section, under=self._first_file, forwards=True)

    def _page_of_rows(self, part: RegisterPart[RowT], parts: list[RegisterPart[RowT]], section: str) -> Page:
        is_first = part.file == self._first_file
        rows_file = self._rows_file if len(parts) > 1 else ""
        pager = partial(pager_view, part, parts, self._first_file, rows_file)
        return Page(
            file=part.file,
            title=self.title if is_first else f"{self.title}: {part.label}",
            template=self.template or self.name,
            values=partial(self._values, part, pager),
            section=section,
            under="" if is_first else self._first_file,
            urls=_anchored(part.file, [item.ref for item in part.listed if item.ref]),
            outline=partial(_outline_of_rows, part, pager) if self.is_kept and not is_first else None,
            label=part.label if len(parts) > 1 else "",
            unit=part.place.name if part.place else "",
            row_count=len(part.listed),
            rows_file=rows_file,
        )

    def _values(self, part: RegisterPart[RowT], pager: Callable[[], PagerView], context: ViewContext) -> dict[str, Any]:
        return {"view": self.view(context, part), "pager": pager()}

    def _forward_values(
        self, former: RegisterPart[RowT], now: Whereabouts[RowT], context: ViewContext
    ) -> dict[str, Any]:
        return {"view": forward_view(former, now, self._first_file, self._rows_file)}


def _outline_of_rows(part: RegisterPart[Any], pager: Callable[[], PagerView]) -> Outline:
    about = [ref for item in part.listed for ref in item.subjects]
    rows = [(item.group, item.ref, item.former_refs, item.subjects, item.name, item.state) for item in part.listed]
    is_about_every_row = all(item.subjects for item in part.listed)
    return Outline(about if is_about_every_row else [], (rows, pager()))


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
                section=section,
                under=self.under,
                urls={Ref(self.kind, key): file},
                outline=partial(Outline, [Ref("sifs", key)]),
            )
        # An address that was published keeps leading somewhere.
        for name in [name for name in slugs if name not in shown]:
            file = f"{self.name}-{slugs[name]}.html"
            present = former.get(name, name)
            kind = self.kind if present in shown else "sifs"
            values = partial(_moved_values, name, Ref(kind, present))
            # Every study has an SRS, also one whose SIFs are all retired.
            yield Page(file, f"{name} {self.title}", "moved", values, section, under="srs.html")

    def _values(self, assessed: SifAssessment, context: ViewContext) -> dict[str, Any]:
        return {"view": self.view(context, assessed), "sif": assessed.sif}


def _moved_values(name: str, present: Ref, context: ViewContext) -> dict[str, Any]:
    return {"view": moved.view(context, name, present)}
