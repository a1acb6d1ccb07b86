"""Whether two names for a category of consequence may mean one."""

import re
from dataclasses import dataclass
from difflib import SequenceMatcher
from enum import Enum

from sil_docs.linking.likeness import LONGEST_COMPARED
from sil_docs.linking.names import library_name, name_key, numbers_in, plain_form
from sil_docs.model.criteria import Criteria
from sil_docs.model.entry import without_case

# A receptor is what is harmed. Each has the beginnings of the words that studies use for it.
_RECEPTORS = {
    "people": "people person safety health worker employee staff human life injur fatal occupational onsite "
    "mensch sicherheit gesundheit seguridad salud sécurité santé",
    "the public": "public communit offsite neighbo societ third",
    "the environment": "env ecolog pollut umwelt ambient medio milieu",
    "assets": "asset propert equipment financ econom commerc business cost loss money damage sach anlage",
    "production": "production downtime financ econom commerc business",
    "reputation": "reputation image media",
}
_ALIKE_ABOVE = 0.8  # the share of their characters that two names have in common
_MARK = re.compile(
    r"""
      \d+           # the 1 of "Area 1"
    | (?<=\s) \w $  # the A of "Class A": a last word of one character
    """,
    re.VERBOSE,
)


class Likeness(Enum):
    DIFFERENT = "they are told apart"
    ALIKE = "one looks misspelt, or both words mean the same"
    UNKNOWN = "nothing tells them apart"


@dataclass(frozen=True)
class Category:
    """The category of consequence that a row gives, such as People."""

    name: str  # as written; blank where the row gives none
    defined: str | None  # its name under `tolerable_frequencies` in the criteria

    @property
    def key(self) -> str:
        """Rows with one key are summed."""
        return without_case(self.name)


def bind_category(name: str, criteria: Criteria) -> Category:
    return Category(name, library_name(criteria.tolerable_frequencies, name))


def receptors_of(name: str) -> set[str]:
    """What a category is about. "Safety/Environment" is about people and the environment."""
    words = plain_form(name).casefold().replace("/", " ").split()
    words.append(name_key(name))  # so that "Off-site" is read as "offsite"
    receptors = set()
    for receptor, text in _RECEPTORS.items():
        beginnings = tuple(text.split())
        if any(word.startswith(beginnings) for word in words):
            receptors.add(receptor)
    return receptors


def _marks(name: str) -> list[str]:
    """The numbers, and the last letter, that tell the categories of a series apart."""
    return _MARK.findall(plain_form(name).casefold())


def _are_spelt_alike(one: str, other: str) -> bool:
    key = name_key(one)[:LONGEST_COMPARED]
    other_key = name_key(other)[:LONGEST_COMPARED]
    return SequenceMatcher(None, key, other_key).ratio() > _ALIKE_ABOVE


def likeness_of_names(one: str, other: str) -> Likeness:
    """People and Safety are alike. People and Assets are different. Of People and Major, it is unknown."""
    marks = _marks(one)
    other_marks = _marks(other)
    if marks and other_marks and marks != other_marks:
        return Likeness.DIFFERENT  # as "Area 1" and "Area 2" are
    if _are_spelt_alike(one, other):
        return Likeness.ALIKE
    receptors = receptors_of(one)
    other_receptors = receptors_of(other)
    if not receptors or not other_receptors:
        return Likeness.UNKNOWN
    return Likeness.ALIKE if receptors & other_receptors else Likeness.DIFFERENT


def likeness(one: Category, other: Category) -> Likeness:
    """Two categories that the criteria define are different, whatever their names."""
    if one.defined and other.defined:
        return Likeness.ALIKE if one.defined == other.defined else Likeness.DIFFERENT
    return likeness_of_names(one.name, other.name)


def tolerable_entries_meant_by(category: Category, severity: str, criteria: Criteria) -> list[tuple[str, str]]:
    """The category and severity of each tolerable frequency in the criteria that a row may mean.

    Safety with the severity S3 may mean People with the severity 3.
    """
    entries = []
    for name, scale in criteria.tolerable_frequencies.items():
        if likeness(category, bind_category(name, criteria)) is not Likeness.ALIKE:
            continue
        for other in scale:
            has_the_same_number = bool(numbers_in(other)) and numbers_in(other) == numbers_in(severity)
            if has_the_same_number or name_key(other) == name_key(severity):
                entries.append((name, other))
    return entries


def matrix_categories_meant_by(name: str, criteria: Criteria) -> list[str]:
    """The categories of the risk matrix that a HAZOP's category may mean, as Safety may mean People.

    The list is empty if the matrix has cells for that very category.
    """
    if not name or not criteria.risk_matrix:
        return []
    category = bind_category(name, criteria)
    in_matrix = [bind_category(other, criteria) for other in criteria.risk_matrix.categories]
    if any(other.key == category.key for other in in_matrix):
        return []
    return [other.name for other in in_matrix if likeness(category, other) is not Likeness.DIFFERENT]
