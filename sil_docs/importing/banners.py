"""A row such as "Node 2: Feed drum", which holds for the rows under it."""

import re
from typing import NamedTuple

from sil_docs.model.entry import without_case

TITLE = "title"  # among a record's banners: the node, or the SIF, that the title of its table gives
# By table and field: the words with which a banner starts, as a pattern.
_FIRST_WORDS = {
    "hazop": {
        "node": r"(?:study |hazop )?(?:node|knoten|nodo|noeud)",
        TITLE: r"part considered",  # as IEC 61882 calls a node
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
_PARAMETER = re.compile(r"(?i)flow|pressure|temperature|level|composition|concentration|phase|time|mixing|reaction")
_STARTS_A_DEVIATION = re.compile(r"(?i)(no|more|less|high(er)?|low(er)?|reverse|misdirected|loss of|as well as)\b")
# The labels in a row of a title block, such as: Node No. | 1 | Description | Feed line | Drawing | 100-01.
_NODE_LABEL = re.compile(r"(?i)(?:node(?: no\.?| number| ?#)?|(?:node )?(?:title|name|description))\s*(?::|$)")
_OTHER_LABEL = re.compile(r"(?i)[^:]{1,30}:|(?:drawing|p&id|date|rev|revision|sheet|page|session)s?(?: no\.?)?$")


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
        has_one_value = len(cells) == 2 or (field == "node" and len(cells) > 3 and _OTHER_LABEL.match(cells[2]))
        is_pair = has_one_value and re.fullmatch(words, without_case(cells[0]))
        if match["colon"] or is_pair:
            return Banner(field, match["value"])
        if field == "node" and _NODE_NUMBER.match(match["value"]):
            return Banner(field, text)
    return None


def node_among_others(cells: list[str]) -> str:
    """The number and the name of the node, where its row of a title block has further labels."""
    parts: list[str] = []
    for cell in cells:
        label = _NODE_LABEL.match(cell)
        if not label and parts and _OTHER_LABEL.match(cell):
            break
        parts.append(cell[label.end() :] if label else cell)
    has_more = len(parts) < len(cells) or any(map(_NODE_LABEL.match, cells[1:]))
    return " ".join(" ".join(parts).split()) if has_more else ""


def deviation_in_title(text: str) -> Banner | None:
    """What a heading such as "2.1 High level" or "Pressure" says."""
    words = re.sub(r"^[\W\d]+", "", text)  # without its number or its emoji
    if _PARAMETER.fullmatch(words):
        return Banner("parameter", words)
    return Banner("deviation", words) if _STARTS_A_DEVIATION.match(words) and len(words.split()) < 7 else None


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
