"""The names that a study defines, ready to be looked for."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import cached_property

from sil_docs.linking.links import NameLink
from sil_docs.linking.matcher import Match, Mention, Names
from sil_docs.linking.names import has_digit, has_letter, is_mistyped, name_key
from sil_docs.linking.tags import devices_of_loop, equipment_keys, instrument_words, other_spellings
from sil_docs.linking.terms import Terms
from sil_docs.model.criteria import Criteria
from sil_docs.model.location import Location
from sil_docs.model.renaming import Renaming

_NUMBERED_WORD = re.compile(
    r"""
    [A-Za-z]+ [-_ ]?    # the "SIF-" of SIF-12 or SIF-A12
    [A-Za-z]? \d+       # the number, which may begin with a letter
    """,
    re.VERBOSE,
)
_DIGIT = re.compile(r"\d")


class Vocabulary:
    """A matcher for each kind of name in a study. Each is built when it is first asked for.

    It knows nothing of the study but these two arguments, so it serves every study that has the same.
    """

    def __init__(self, terms: Terms, criteria: Criteria) -> None:
        self.terms = terms
        self.criteria = criteria
        self.every_sif = dict(terms.every_sif)
        self.sifs_in_force = frozenset(terms.sifs_in_force)
        self.instrument_tags = frozenset(terms.instruments)
        self._renaming = Renaming(dict(terms.former_sifs), dict(terms.former_tags))

    @cached_property
    def sifs(self) -> Names:
        """The retired ones too, so that a row which still credits one is found."""
        sifs = self.every_sif
        former = self._renaming.sifs
        titles = {id: sif.title for id, sif in sifs.items() if sif.title}
        # A text says "SIF 101" for the id 101.
        aliases = [(f"SIF {id}", id) for id in (*sifs, *former) if id[0].isdecimal()]
        return Names(sifs, titles, aliases, former)

    @cached_property
    def instruments(self) -> Names:
        tags = self.terms.instruments
        former = self._renaming.tags
        return Names(tags, aliases=other_spellings([*tags, *former]), former=former)

    @cached_property
    def layers(self) -> Names:
        """The description of a layer serves as its title."""
        descriptions = dict(self.terms.layers)
        titles = {id: description for id, description in descriptions.items() if description}
        return Names(descriptions, titles)

    @cached_property
    def other_tags(self) -> Names:
        """Tags that are not in the instruments table: the id of a layer, its Tags, and Cause tags."""
        names = [*dict(self.terms.layers), *self.terms.listed_tags]
        return Names(
            name for name in names if _is_like_a_tag(name) and self._renaming.tag(name) not in self.instrument_tags
        )

    @cached_property
    def _sif_prefixes(self) -> set[str]:
        ids = [*self.every_sif, *self._renaming.sifs]
        prefixes = {_prefix(id) for id in ids if _is_like_a_tag(id)}
        prefixes.discard("")  # of an id that begins with a digit
        return prefixes

    @cached_property
    def sifs_by_sensor(self) -> Mapping[str, list[str]]:
        sifs = defaultdict(list)
        for id, sif in self.every_sif.items():
            for tag in sif.sensors:
                sifs[tag].append(id)
        return dict(sifs)

    def sifs_in(self, text: str) -> list[Mention]:
        """The SIFs that a text names, by id or by title.

        Several SIFs may have the title "High level trip". If SIF-2 is one, "High level trip SIF-2" names only SIF-2.
        """
        mentions = self.sifs.find(text)
        if len(mentions) < 2:
            return list(mentions)
        sifs = self.every_sif
        titles_named_by_id = {sifs[mention.id].title for mention in mentions if mention.match is not Match.TITLE}
        meant = []
        for mention in mentions:
            only_repeats_a_title = mention.match is Match.TITLE and sifs[mention.id].title in titles_named_by_id
            if not only_repeats_a_title:
                meant.append(mention)
        return meant

    def sifs_meant_by(self, cell: str) -> list[str]:
        """The SIFs that a cell of a SIF column may mean: by id or title, or else by a mistyped id or by a tag."""
        parts = [part.strip() for part in cell.replace(";", ",").split(",")]
        ids = []
        for text in [*parts, cell]:  # the whole cell too, since a title may hold a comma
            ids += [mention.id for mention in self.sifs_in(text)]
        if cell and not ids:
            return self._sifs_by_mistyped_id_or_tag(cell)
        return list(dict.fromkeys(ids))

    def _sifs_by_mistyped_id_or_tag(self, cell: str) -> list[str]:
        tags = {mention.id for mention in self.instruments.find(cell)}
        ids = []
        for id in self.terms.sifs_in_force:
            sif = self.every_sif[id]
            if any(is_mistyped(cell, name) for name in (id, *sif.formerly)) or tags.intersection(sif.tags):
                ids.append(id)
        return ids

    def is_numbered_like_a_sif(self, text: str) -> bool:
        """Whether the text holds a word such as SIF-12, in a study whose SIFs are numbered that way."""
        return any(_prefix(word) in self._sif_prefixes for word in _NUMBERED_WORD.findall(text))

    def instruments_in(self, text: str) -> list[Mention]:
        """The study's instruments, and other words that are written like an instrument's tag."""
        of_the_study = self.instruments.find(text)
        mentions = list(of_the_study)
        for word in instrument_words(text):
            if not any(_overlap(word, instrument) for instrument in of_the_study):
                mentions.append(word)
        return mentions

    def tags_in(self, text: str) -> list[Mention]:
        return [*self.instruments_in(text), *self.other_tags.find(text)]

    @cached_property
    def _renamed_by_key(self) -> Mapping[str, list[str]]:
        """A renamed instrument stays in the loop of its former tag."""
        tags = defaultdict(list)
        for former, present in self._renaming.tags.items():
            for key in equipment_keys(former):
                tags[key].append(present)
        return dict(tags)

    def instruments_of_loop(self, link: NameLink) -> list[NameLink]:
        """The instruments of a loop that have a leg letter or a unit's number, as PT-7A and 10-PT-7 are of PIC-7.

        A plain PT-7 is not among them, because `shared_tags` tells from the letters alone that it belongs to PIC-7.
        """
        ids = []
        for name in devices_of_loop(link.id):
            ids += [mention.id for mention in self.instruments.find(name)]
        own_keys = equipment_keys(link.id)
        for key in sorted(own_keys):
            ids += self._renamed_by_key.get(key, ())
        return [NameLink(id, Match.LOOP, link.at) for id in dict.fromkeys(ids) if not own_keys & equipment_keys(id)]

    def listed_tags(self, items: Iterable[str], at: Location) -> list[NameLink]:
        """The tags in a column of tags. An item such as "PT-1, PT-2" or "PT-1 and PT-2" must not hide one."""
        links = []
        for item in items:
            if self._renaming.tag(item) in self.instrument_tags:
                links.append(NameLink(self._renaming.tag(item), Match.EXACT, at, is_listed=True))
                continue
            for part in item.split(","):
                if name_key(part):  # it is not blank, nor only punctuation
                    links.append(NameLink(part.strip(), Match.EXACT, at, is_listed=True))
            for mention in self.tags_in(item):
                links.append(NameLink(mention.id, mention.match, at, is_listed=True))
        return links


def _is_like_a_tag(name: str) -> bool:
    return has_letter(name) and has_digit(name)


def _prefix(id: str) -> str:
    """The key up to its first digit: "sif" for both SIF-1 and SIF-12."""
    return _DIGIT.split(name_key(id))[0]


def _overlap(one: Mention, other: Mention) -> bool:
    return one.start < other.end and other.start < one.end
