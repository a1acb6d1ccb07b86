"""The words by which a worksheet says that a number is no credit: a total, the SIF itself, or a layer not yet there."""

import re

from sil_docs.linking.absence import says_it_is_not_in_place
from sil_docs.model.entry import without_case

SIF_ID = re.compile(r"\b(?:\w+-)?SIF[-_ ]?[A-Z]{0,3}-?\d(?:[\w.-]*\w)?")
NAMES_A_SIF = re.compile(r"(?<![Nn]on-)(?<![Nn]on )(?:\bSI[FS]\b|\bSIL ?[1-4]\b|(?i:safety instrumented))")
_APART_FROM_THE_SIF = re.compile(r"(?i:independent|separate) (?:of|from) (?:the )?SI[FS]\b")
_DISCLAIMED = re.compile(
    r"(?i)\bnon[- ]?(?:ipl|credit)|\bnot (?:an? )?(?:ipl|independent|claimed|credit)|\b(?:no |un)credit|[✗✘❌]"
)
_NOT_YET_THERE = re.compile(r"(?i)suggest|propos|recommend|future|\bnew\b|additional (?:ipl|layer|safeguard)")
_HEADS_A_LIST = re.compile(r"(?i)(?::|\b(?:ipls|layers|safeguards|recommendations)\)?)$")
_STATUS_WITHOUT_CREDIT = ("new", "pending", "rejected", "cancelled", "bypassed", "tbc", "tbd")
# The label of a result has one of the first words, and no word that is in neither list. "Total flooding" is a layer.
_RESULT_WORDS = re.compile(
    r"(?:sub|grand)?totals?|sum|summe|gesamt|overall|combined|cumulative|product|all|required|target|gap|me[fl]"
    r"|(?:un)?mitigated"
)
_OTHER_WORDS_OF_RESULTS = re.compile(
    r"sub|grand|of|for|the|ipls?|pfds?|pfdavg|avg|rrf|si[fls]|layers?|protection|cms?|conditional|modifiers?|credits?"
    r"|probability|frequency|likelihood|event|risk|reduction|factor|per|year|yr"
)
_IN_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_WORD = re.compile(r"[^\W_]+")
_NAME_WORD = re.compile(r"[^\W\d_][\w-]{2,}")  # a word or a whole tag
_SAY_NOTHING = {
    "the",
    "and",
    "for",
    "with",
    "not",
    "ipl",
    "ipls",
    "pfd",
    "layer",
    "independent",
    "credit",
    "high",
    "low",
}


def disclaims_credit(text: str) -> bool:
    """As "not credited" and "non-IPL" do."""
    return bool(_DISCLAIMED.search(text))


def is_about(remark: str, layer: str) -> bool:
    """Whether the remark has a tag or a word of the layer's name."""
    words = set(_NAME_WORD.findall(layer.casefold())) - _SAY_NOTHING
    return not words.isdisjoint(_NAME_WORD.findall(remark.casefold()))


def heads_no_credit(header: str) -> bool:
    """Whether what stands under the header is not claimed, or is not there yet."""
    return disclaims_credit(header) or bool(_NOT_YET_THERE.search(header))


def heads_unclaimed_layers(text: str) -> bool:
    """As a line with only "Proposed IPLs" or "Not credited:" does."""
    return heads_no_credit(text) and bool(_HEADS_A_LIST.search(text))


def status_denies_credit(status: str) -> bool:
    """As "Proposed", "Removed" and "Non-IPL" do."""
    is_not_there = without_case(status) in _STATUS_WITHOUT_CREDIT or says_it_is_not_in_place(status, "")
    return is_not_there or disclaims_credit(status)


def names_an_absent_layer(name: str) -> bool:
    """As "New relief valve", "Dike (proposed)" and "Trip (bypassed)" do."""
    has_status = any(without_case(remark) in _STATUS_WITHOUT_CREDIT for remark in _IN_BRACKETS.findall(name))
    return has_status or without_case(name).startswith("new ") or says_it_is_not_in_place(name, "")


def names_a_total(text: str) -> bool:
    """As "Total PFD", "Product of all IPLs" and "RRF required" do."""
    words = _WORD.findall(text.casefold())
    others = [word for word in words if not _RESULT_WORDS.fullmatch(word)]
    return len(others) < len(words) and all(map(_OTHER_WORDS_OF_RESULTS.fullmatch, others))


def is_unnamed_sif(text: str) -> bool:
    """Whether it speaks of a SIF and gives no id. Only an id tells another SIF from the one that the row is for."""
    return bool(NAMES_A_SIF.search(_APART_FROM_THE_SIF.sub("", text))) and not SIF_ID.search(text)
