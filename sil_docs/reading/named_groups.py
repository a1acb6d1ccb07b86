"""Puts the members of a named group wherever its name stands."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from sil_docs.model.entry import Conversion, RawMapping, RawText
from sil_docs.model.location import BadValue, Fault, Location, Origin, Remark, quoted
from sil_docs.model.reuse import NamedGroup
from sil_docs.model.sif import OPEN_LEG, Group, Sif, SifDesign, TagNode, tags_of
from sil_docs.model.structure_text import read_structure
from sil_docs.reading import limits
from sil_docs.reading.ambiguity import remark_on
from sil_docs.reading.entries import convert
from sil_docs.reading.sif_values import placed

Node = TagNode | Group


@dataclass(frozen=True)
class NamedGroups:
    """Those of one study."""

    groups: Mapping[str, NamedGroup]
    tags: Collection[str]  # former ones too
    conversion: Conversion  # that of a YAML file; it gathers the faults
    remarks: list[Remark]

    def written_out(self) -> dict[str, NamedGroup]:
        """Each group, with no name of another left in it."""
        groups = {}
        for name, group in self.groups.items():
            if name in self.tags:
                message = f"{quoted(name)} is the name of a group and also a tag"
                self.conversion.faults.append(Fault(group.at(), message, "Give the group another name."))
            groups[name] = group.model_copy(update={"structure": _Writer(self).node(group.structure, (name,))})
        return groups

    def sif(self, sif: Sif) -> Sif:
        """The SIF as if it had been written out."""
        design = _Writer(self)
        plans = _Writer(self)
        written_out = design.design(sif)
        if sif.also_acts:
            written_out["also_acts"] = design.tags(sif.also_acts, sif.at("also_acts"))
        alternatives = tuple(other.model_copy(update=plans.design(other)) for other in sif.alternatives)
        # A remark on a line of a group concerns each SIF that uses it.
        lines: dict[str | int, Origin] = {f"group {name}": self.groups[name].origin for name in design.names}
        fields = {
            **written_out,
            "alternatives": alternatives,
            "made_from": replace(sif.made_from, groups=design.names, planned_groups=plans.names),
            "origin": Origin(sif.origin.location, {**sif.origin.parts, **lines}),
        }
        return sif.model_copy(update=fields)


class _Writer:
    """Writes out one design, and notes the names in it."""

    def __init__(self, known: NamedGroups) -> None:
        self.known = known
        self.followed: list[str] = []

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(self.followed))

    def design(self, design: SifDesign) -> dict[str, Any]:
        fields: dict[str, Any] = {subsystem: self.node(node, ()) for subsystem, node in design.nodes.items()}
        if causes := design.common_causes:
            fields["common_causes"] = tuple(
                cause.model_copy(update={"tags": self.tags(cause.tags, cause.at("tags"))}) for cause in causes
            )
        return fields

    def tags(self, names: Sequence[str], where: Location) -> tuple[str, ...]:
        """In a list of tags, the name of a group stands for all of its tags."""
        tags: list[str] = []
        for name in names:
            if name in self.known.groups and name not in self.known.tags:
                tags += tags_of(self.group(TagNode(tag=name, origin=Origin(where)), ()))
            else:
                tags.append(name)
        return tuple(dict.fromkeys(tags))

    def node(self, node: Node, inside: tuple[str, ...]) -> Node:
        """`inside` are the groups that lead to it."""
        if isinstance(node, Group):
            return self.with_members(node, inside)
        if node.tag in self.known.tags:
            return node
        if node.tag in self.known.groups:
            return self.group(node, inside)
        in_words = self.from_text(node)
        return node if in_words is None else self.node(in_words, inside)

    def with_members(self, group: Group, inside: tuple[str, ...]) -> Group:
        members: list[Node] = []
        for member in group.of:
            written_out = self.node(member, inside)
            is_name_in_a_list = isinstance(member, TagNode) and group.vote is None
            if is_name_in_a_list and isinstance(written_out, Group) and written_out.vote is None:
                members += written_out.of  # a named list in a list makes one longer list
            else:
                members.append(written_out)
        return group.model_copy(update={"of": tuple(members)})

    def group(self, node: TagNode, inside: tuple[str, ...]) -> Node:
        name = node.tag
        if name in inside:
            return self.refuse(node, f"the group {quoted(name)} holds itself", "List tags, or other groups.")
        if len(inside) > limits.GROUP_DEPTH or len(self.followed) > limits.GROUPS_PER_DESIGN:
            return self.refuse(node, "the groups hold too many other groups", "Write the design with fewer groups.")
        if node.uses:
            return self.refuse(node, f"{quoted(name)} is a group, and only a tag takes `uses`", "Put it on each tag.")
        self.followed.append(name)
        return self.node(self.known.groups[name].structure, (*inside, name))

    def from_text(self, node: TagNode) -> Node | None:
        """YAML may give a structure in the words of a cell. None where the text is only a name, right or wrong."""
        if node.uses or not any(sign in node.tag for sign in ("(", ";", " with ")):
            return None
        try:
            structure = read_structure(node.tag)
        except BadValue as error:
            return self.refuse(node, str(error), f"{error.hint} Inside [ ] or {{ }}, put all of it in quotes.")
        if isinstance(structure, RawText):
            return None
        raw = RawMapping(name="the design", structure=structure)
        raw.origin = Origin(node.at())
        conversion = replace(self.known.conversion, ambiguous=[])
        group = convert(NamedGroup, raw, conversion)
        self.known.remarks.extend(remark_on(doubt, node.at(), node.tag) for doubt in conversion.ambiguous)
        return _open_leg(node) if group is None else placed(group.structure, raw.origin)

    def refuse(self, node: TagNode, message: str, hint: str) -> TagNode:
        self.known.conversion.faults.append(Fault(node.at(), message, hint))
        return _open_leg(node)


def _open_leg(node: TagNode) -> TagNode:
    """Stands in after a fault, so that the one mistake is not also reported as an unknown tag."""
    return TagNode(tag=OPEN_LEG, origin=node.origin)
