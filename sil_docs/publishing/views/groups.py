"""Named groups and typicals, each with the SIFs that use it: groups.html.jinja."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from markupsafe import Markup

from sil_docs.model.inputs import Ref
from sil_docs.model.location import Location
from sil_docs.model.sif import Sif
from sil_docs.model.structure_text import structure_text
from sil_docs.model.study import Study
from sil_docs.publishing.cells import BLANK, at, shown
from sil_docs.publishing.links import anchor
from sil_docs.publishing.paging import Listed, RegisterPart
from sil_docs.publishing.report import StudyReport
from sil_docs.publishing.views.columns import TableColumn, text_columns
from sil_docs.publishing.views.context import ViewContext


@dataclass(frozen=True)
class Shared:
    """A named group or a typical."""

    ref: Ref
    at: Location
    sifs: list[Sif]


@dataclass(frozen=True)
class SifUse:
    sif: Markup
    note: str


@dataclass(frozen=True)
class SharedLine:
    anchor: str
    name: str
    at: Markup
    structure: Markup
    uses: list[SifUse]


@dataclass(frozen=True)
class GroupsView:
    group_columns: list[TableColumn]
    groups: list[SharedLine]
    typical_columns: list[TableColumn]
    typicals: list[SharedLine]


def rows(report: StudyReport) -> list[Listed[Shared]]:
    return [Listed(shared, ref=shared.ref) for shared in _shared(report.study)]


def _shared(study: Study) -> Iterator[Shared]:
    of_group = defaultdict(list)
    of_typical = defaultdict(list)
    for sif in study.every_sif.values():
        for name in {*sif.made_from.groups, *sif.made_from.planned_groups}:
            of_group[name].append(sif)
        of_typical[sif.made_from.typical].append(sif)
    for name, group in study.groups.items():
        yield Shared(Ref("groups", name), group.at(), of_group[name])
    for name, where in study.typicals.items():
        yield Shared(Ref("typicals", name), where, of_typical[name])


def view(context: ViewContext, part: RegisterPart[Shared]) -> GroupsView:
    return GroupsView(
        group_columns=text_columns("Group", "Structure", "SIFs"),
        groups=[_line(context, shared) for shared in part.rows if shared.ref.kind == "groups"],
        typical_columns=text_columns("Typical", "SIFs and their values"),
        typicals=[_line(context, shared) for shared in part.rows if shared.ref.kind == "typicals"],
    )


def _line(context: ViewContext, shared: Shared) -> SharedLine:
    html = context.html
    kind, name = shared.ref
    structure = html.text(structure_text(context.study.groups[name].structure)) if kind == "groups" else BLANK
    uses = [SifUse(html.link("sifs", sif.id), _note(context.study, sif, shared.ref)) for sif in shared.sifs]
    return SharedLine(anchor(kind, name), name, at(shared.at), structure, uses)


def _note(study: Study, sif: Sif, ref: Ref) -> str:
    if sif.id in study.retired:
        return "retired"
    if ref.kind == "typicals":
        return shown(sif.made_from.values)
    return "" if ref.id in sif.made_from.groups else "in an alternative"
