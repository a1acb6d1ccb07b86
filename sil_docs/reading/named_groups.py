"""Puts the members of a named group wherever its name stands."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Any, TypeVar

from sil_docs.model.entry import Conversion, RawMapping, RawText
from sil_docs.model.location import BadValue, Fault, Origin, Remark, quoted
from sil_docs.model.reuse import NamedGroup
from sil_docs.model.sif import OPEN_LEG, Group, Sif, SifDesign, TagNode
from sil_docs.model.structure_text import read_structure
from sil_docs.reading import limits
from sil_docs.reading.ambiguity import remark_on
from sil_docs.reading.entries import convert
from sil_docs.reading.sif_values import placed

D = TypeVar("D", bound=SifDesign)
Node = TagNode | Group


class NamedGroups:
    """Those of one study."""

    def __init__(
        self,
        groups: Mapping[str, NamedGroup],
        tags: Collection[str],
        conversion: Conversion,
        remarks: list[Remark],
    ) -> None:
        self.groups = groups
        self.tags = tags
        self.conversion = conversion  # that of a YAML file
        self.faults = conversion.faults
        self.remarks = remarks
        self.used: dict[str, None] = {}  # the names in the design that is being written out, in their order
        self.size = 0  # how many names were followed for it

    def written_out(self) -> dict[str, NamedGroup]:
        """Each group, with no name of another left in it."""
        groups = {}
        for name, group in self.groups.items():
            if name in self.tags:
                message = f"{quoted(name)} is the name of a group and also a tag"
                self.faults.append(Fault(group.at(), message, "Give the group another name."))
            self.size = 0
            groups[name] = group.model_copy(update={"structure": self.node(group.structure, (name,))})
        return groups

    def sif(self, sif: Sif) -> Sif:
        """The SIF as if it had been written out."""
        self.used = {}
        alternatives = tuple(self.design(alternative) for alternative in sif.alternatives)
        planned = tuple(self.used)
        self.used = {}
        written_out = self.design(sif)
        if written_out is sif and alternatives == sif.alternatives:
            return sif
        # A remark on a line of a group concerns each SIF that uses it.
        lines: dict[str | int, Origin] = {f"group {name}": self.groups[name].origin for name in self.used}
        fields = {
            "alternatives": alternatives,
            "made_from": replace(sif.made_from, groups=tuple(self.used), planned_groups=planned),
            "origin": Origin(sif.origin.location, {**sif.origin.parts, **lines}),
        }
        return written_out.model_copy(update=fields)

    def design(self, design: D) -> D:
        self.size = 0
        changed: dict[str, Any] = {}
        for subsystem, node in design.nodes.items():
            written_out = self.node(node, ())
            if written_out is not node:
                changed[subsystem] = written_out
        return design.model_copy(update=changed) if changed else design

    def node(self, node: Node, inside: tuple[str, ...]) -> Node:
        """The same object where it holds no name. `inside` are the groups that lead to it."""
        if type(node) is Group:
            return self.with_members(node, inside)
        assert isinstance(node, TagNode)
        if node.tag in self.tags:
            return node
        if node.tag in self.groups:
            return self.group(node, inside)
        in_words = self.from_text(node)
        return node if in_words is None else self.node(in_words, inside)

    def with_members(self, group: Group, inside: tuple[str, ...]) -> Group:
        members: list[Node] = []
        is_changed = False
        for member in group.of:
            written_out = self.node(member, inside)
            is_changed = is_changed or written_out is not member
            is_named_list = type(member) is TagNode and type(written_out) is Group and written_out.vote is None
            if is_named_list and group.vote is None:
                members += written_out.of  # type: ignore[union-attr]  # a list in a list is one longer list
            else:
                members.append(written_out)
        return group.model_copy(update={"of": tuple(members)}) if is_changed else group

    def group(self, node: TagNode, inside: tuple[str, ...]) -> Node:
        name = node.tag
        self.size += 1
        if name in inside:
            return self.refuse(node, f"the group {quoted(name)} holds itself", "List tags, or other groups.")
        if len(inside) > limits.GROUP_DEPTH or self.size > limits.GROUPS_PER_DESIGN:
            return self.refuse(node, "the groups hold too many other groups", "Write the design with fewer groups.")
        if node.uses:
            return self.refuse(node, f"{quoted(name)} is a group, and only a tag takes `uses`", "Put it on each tag.")
        self.used[name] = None
        return self.node(self.groups[name].structure, (*inside, name))

    def from_text(self, node: TagNode) -> Node | None:
        """YAML may give a structure in the words of a cell. None where the text is only a name, right or wrong."""
        if "(" not in node.tag and ";" not in node.tag:
            return None
        try:
            structure = read_structure(node.tag)
        except BadValue as error:
            return self.refuse(node, str(error), f"{error.hint} Inside [ ] or {{ }}, put all of it in quotes.")
        if isinstance(structure, RawText) or node.uses:
            return None
        raw = RawMapping(name=node.tag, structure=structure)
        raw.origin = Origin(node.at())
        conversion = replace(self.conversion, ambiguous=[])
        group = convert(NamedGroup, raw, conversion)
        self.remarks += (remark_on(doubt, node.at(), node.tag) for doubt in conversion.ambiguous)
        return _open_leg(node) if group is None else placed(group.structure, raw.origin)

    def refuse(self, node: TagNode, message: str, hint: str) -> TagNode:
        self.faults.append(Fault(node.at(), message, hint))
        return _open_leg(node)


def _open_leg(node: TagNode) -> TagNode:
    """Stands in after a fault, so that the one mistake is not also reported as an unknown tag."""
    return TagNode(tag=OPEN_LEG, origin=node.origin)
