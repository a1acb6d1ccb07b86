"""A row such as "Node 2: Feed drum", which holds for the rows under it."""

import re
from typing import NamedTuple

from sil_docs.model.entry import without_case

# By table and field: the words with which a banner starts, as a pattern.
_FIRST_WORDS = {
    "hazop": {
        "node": r"(?:study |hazop )?(?:node|knoten|nodo|noeud)",
        "design_intent": r"(?:design )?intent(?:ion)?",
        "drawings": r"drawings?|p&ids?",
        "deviation": r"deviation",
        "parameter": r"parameter",
    },
    "lopa": {"sif": r"sif"},
}
# What follows those words, as in "Node title: Feed drum".
_REST = r"(?: (?:title|name|description))?\b\s*(?P<colon>:?)\s*(?P<value>.+)"
_NODE_NUMBER = re.compile(r"\S*\d|[A-Z]\b|No\b")  # 2, N-2, B or No. 2
# The name of a sheet that is no name of a node: none, "Sheet1", "Tabelle 2" or "HAZOP worksheet".
_UNNAMED = re.compile(r"(?i)(sheet|tabelle|table|feuil|hoja|page)? ?\d*|.*\b(worksheet|hazop|pha)\b.*")
_OF_A_DOCUMENT = re.compile(
    r"(?i):|\b(project|report|study|analysis|review|rev|revision|date|client|company|confidential|appendix|page|table"
    r"|lopa|results?|ltd|inc|gmbh)\b"
)
_STARTS_A_REMARK = re.compile(r"(?i)(notes?|n\.?b\.?|remarks?|comments?|legend|key|source)\s*\d*\s*[:.)-]|\*+\s*\w")
_STARTS_A_SENTENCE = re.compile(r"(?i)(see|refer|compare|cf|same as|as for|continued|not? |the team|all other)\b")
_LONGEST_NODE = 20  # words
OUTLINE_NUMBER = re.compile(r"\d{1,3}(\.\d{1,3})*[.)] +|\d{1,3}(\.\d{1,3})+ +")  # "3. ", "3) " or "3.1 "
TITLE = "title"  # among a record's banners: the node, or the SIF, that the title of its table gives


class Banner(NamedTuple):
    field: str
    value: str


def read_banner(table: str, cells: list[str]) -> Banner | None:
    """What a row with these texts says, if it is a banner in that table."""
    text = " ".join(" ".join(cells).split())
    for field, words in _FIRST_WORDS.get(table, {}).items():
        match = re.match(f"(?:{words}){_REST}", text, re.IGNORECASE)
        if not match:
            continue
        is_pair = len(cells) == 2 and re.fullmatch(words, without_case(cells[0]))
        if match["colon"] or is_pair:
            return Banner(field, match["value"])
        if field == "node" and _NODE_NUMBER.match(match["value"]):
            return Banner(field, text)
    return None


def names_a_node(text: str) -> bool:
    """Whether the name of a sheet can be that of a node, as "Sheet1" and "HAZOP worksheet" cannot."""
    return not _UNNAMED.fullmatch(text)


def is_remark(text: str) -> bool:
    """Whether a line on its own starts as a note does."""
    return bool(_STARTS_A_REMARK.match(text))


def can_be_node(text: str) -> bool:
    """Whether a heading is worded like the name of a node, and not like a sentence."""
    return not (is_remark(text) or _STARTS_A_SENTENCE.match(text) or len(text.split()) > _LONGEST_NODE)


def node_in_title(text: str) -> str:
    """The node that a title above a table names. The title of the whole document names none."""
    name = " ".join(text.split())
    if number := OUTLINE_NUMBER.match(name):
        name = name[number.end() :]
    return name if can_be_node(name) and names_a_node(name) and not _OF_A_DOCUMENT.search(name) else ""
