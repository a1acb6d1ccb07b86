"""The sensors, the logic solver or the final elements of one SIF, from the cells that name and vote them."""

import re
from collections.abc import Collection
from dataclasses import dataclass, field

from sil_docs.importing.plant.known_tags import KnownNames
from sil_docs.importing.plant.sif_draft import SubsystemDraft
from sil_docs.importing.plant.tag_lists import TagList, is_tag, read_tags
from sil_docs.importing.plant.values import row_with
from sil_docs.importing.plant.votes import VOTE, Voted, read_votes, structure_of, votes_among
from sil_docs.model.location import BadValue
from sil_docs.model.sif import Group, TagNode, Vote, tags_of, walk
from sil_docs.model.sif_row import SifRow
from sil_docs.model.srs import Statement

_PLAIN_NAME = re.compile(r"[^\W_][\w .-]{0,39}")


@dataclass
class SubsystemReader:
    part: str
    known: KnownNames
    groups: Collection[str]  # the names of the study's groups
    draft: SubsystemDraft
    is_our_table: bool = False  # so that `A; B` is known to mean that both must work
    actions: dict[str, str] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)

    def read(self, cells: list[tuple[str, str]]) -> None:
        """Each item has the tags and the vote of one row."""
        if len(cells) == 1 and not cells[0][1] and self.read_verbatim(cells[0][0]):
            return
        lists = [(self.tag_list(tags), vote) for cell in cells for tags, vote in _with_own_votes(*cell)]
        self.draft.tags = list(dict.fromkeys(tag for tag_list, _ in lists for tag in tag_list.tags))
        try:
            for tag_list, _ in lists:
                if tag_list.problem:
                    raise BadValue(tag_list.problem, "")
            structure = structure_of([(tag_list.tags, vote) for tag_list, vote in lists])
            for tags, vote in cells:
                _check_votes_agree(tags, vote)
        except BadValue as error:
            self.warnings.append(f"{error}, so the subsystem is left blank and the SIF is incomplete")
            return
        self.draft.groups = structure.groups
        self.warnings += structure.guesses

    def add_in_series(self, text: str) -> bool:
        """Returns whether the text is a plain list of tags, and there is a structure to add them to."""
        tag_list = self.tag_list(text)
        if tag_list.problem or not self.draft.groups:
            return False
        for tag in tag_list.tags:
            if tag not in self.draft.tags:
                self.draft.tags.append(tag)
                self.draft.groups.append(Voted(Vote(1, 1), [tag]))
        return True

    def tag_list(self, text: str) -> TagList:
        tag_list = names_in(text, may_be_a_name=self.part == "logic_solver")
        self.warnings += tag_list.guesses
        for index, written in enumerate(tag_list.tags):
            tag = self.known.adopt(written)
            tag_list.tags[index] = tag
            if tag != written:
                self.warnings.append(f"{written} is read as the tag {tag}")
            if written in tag_list.actions:
                self.actions[tag] = tag_list.actions[written]
        return tag_list

    def read_verbatim(self, text: str) -> bool:
        """Takes a cell that is written as the table of SIFs has it, with nothing abridged."""
        row, faults = row_with(SifRow, "sensors", text)
        if row is None or faults:
            return False
        names = tags_of(row.sensors)
        tags = [name for name in names if name not in self.groups]
        has_vote = any(isinstance(node, Group) and node.vote for node in walk(row.sensors))
        devices = [link.device for node in walk(row.sensors) if isinstance(node, TagNode) for link in node.uses]
        is_in_series = self.is_our_table and re.search(r"[;\n]| with |^all of", text)
        is_ours = has_vote or len(tags) < len(names) or (devices and " x " in text) or is_in_series
        if not is_ours or not all(is_tag(tag) and read_tags(tag).tags == [self.known.adopt(tag)] for tag in tags):
            return False
        self.draft.verbatim = text
        self.draft.devices = devices
        self.draft.tags = tags
        return True


def names_in(text: str, *, may_be_a_name: bool) -> TagList:
    """A logic solver often has a name and no tag, as in "ESD PLC"."""
    text = text.strip()
    name = re.sub(r" ?\([A-Za-z ]+\)$", "", text)  # without a remark such as (TMR)
    is_name = _PLAIN_NAME.fullmatch(name) and " with " not in name and not Statement.is_open(text)
    tag_list = read_tags(text)
    is_one_tag = len(tag_list.tags) == 1 and "-" in tag_list.tags[0]
    if may_be_a_name and is_name and len(tag_list.tags) < 2 and not is_one_tag and not VOTE.search(text):
        return TagList([" ".join(name.split())])
    return tag_list


def _with_own_votes(tags: str, vote: str) -> list[tuple[str, str]]:
    """A vote may stand among the tags, as in `PT-1A/B/C (2oo3)`, once or in each line."""
    count = len(VOTE.findall(tags))
    if count == 0:
        return [(tags, vote)]
    entries = []
    for text in re.split(r"[;\n+]", tags) if count > 1 or ";" in tags else [tags]:
        votes = " of ".join(match[0] for match in VOTE.finditer(text))  # two in one line are then refused
        rest = re.sub(r"^\s*(?:of\b|:)?\s*\((.*)\)\s*$", r"\1", VOTE.sub("", text))
        if text.strip():
            entries.append((rest, votes or "1oo1"))
    return entries


def _check_votes_agree(tags: str, vote: str) -> None:
    among_tags = votes_among(tags)
    if among_tags and vote and read_votes(among_tags, []) != read_votes(vote, []):
        raise BadValue("the vote among the tags is not the one in the column of votes", "")
