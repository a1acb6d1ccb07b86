"""The words down the side of a LOPA form and over its columns, and what each of them means."""

import re
from enum import Enum, auto
from functools import lru_cache

from sil_docs.importing.vocabulary import CATEGORIES


class Kind(Enum):
    """What a row of a form gives."""

    ID = auto()
    TITLE = auto()
    SIF = auto()
    HAZOP = auto()
    CONSEQUENCE = auto()
    SEVERITY = auto()
    TOLERABLE = auto()
    EVENT = auto()
    FREQUENCY = auto()
    COUNT = auto()
    ENABLING = auto()
    MODIFIER = auto()
    LAYER = auto()
    SAFEGUARD = auto()  # listed, and not credited
    PROPOSAL = auto()  # a recommendation, or a layer that is not there yet
    UNMITIGATED = auto()
    MITIGATED = auto()
    RRF = auto()
    SIL = auto()
    OTHER = auto()  # known to be no input, as a total or a note is


class Column(Enum):
    """What a column of a form holds."""

    DESCRIPTION = auto()
    VALUE = auto()
    PROBABILITY = auto()
    FREQUENCY = auto()
    RRF = auto()
    QUESTION = auto()  # whether the layer takes credit
    REMARK = auto()


FACTORS = (Kind.ENABLING, Kind.MODIFIER, Kind.LAYER)

_HOW_OFTEN = r"(?:freq(?:uency)?|likelihood|rate)"
_EVENT = r"(?:initiat(?:ing|ion|or)(?: event| cause)?s?|causes?|ie)"
_LAYERS = r"(?:ipls?|(?:independent )?(?:protection|protective) layers?|(?:independent )?layers? of protection)"
_NUMBERED = r"(?: ?(?:no )?\d+[a-z]?)?"
# Each pattern is matched at the start of a label in lower case, without signs. The first that fits decides.
_LABELS = (
    (Kind.SAFEGUARD, r"(?:(?:other|additional|existing) )?(?:safeguards? )?(?:non ?ipl|(?:not|non|un) ?credited)"),
    (Kind.SAFEGUARD, r"(?:\w+ ){0,2}(?:layers|ipls|measures|barriers) (?:that are )?(?:not|without|with no)\b"),
    (Kind.SAFEGUARD, r"non independent|rejected|(?:potential|candidate) (?:ipl|layer)"),
    (Kind.PROPOSAL, rf"actions?\b|recommend(?!ed sil)|proposed|(?:additional|new) {_LAYERS}"),
    (Kind.OTHER, r"(?:notes?|comments?|remarks?|references?|justification|source|basis)\b"),
    (Kind.OTHER, r"(?:is|are|date|equipment|analyst|team|prepared|approved|revision|lopa analyst|node|deviation)\b"),
    (Kind.OTHER, r".*\b(?:met|satisfied|achieved)$"),
    (Kind.OTHER, rf"(?:{_EVENT}|{_LAYERS}){_NUMBERED} (?:type|category|source|basis|justification|comments?|tags?)$"),
    (Kind.OTHER, rf"{_LAYERS} ?\d+ (?:credited|claimed|independent|valid|(?:proof )?test interval|response time)$"),
    (Kind.TOLERABLE, r"(?:max(?:imum)? |target |risk |corporate )*(?:tolera|acceptable|tmel|tmef|tef\b|rtc\b)"),
    (Kind.TOLERABLE, rf"target (?:mitigated|risk$|(?:event )?{_HOW_OFTEN})|risk (?:target|criteri|acceptance)"),
    (Kind.UNMITIGATED, r"(?:frequency of |total )?unmitigated (?!sever)|ue[fl]$"),
    (Kind.OTHER, r".*\b(?:with|after|including) (?:the )?(?:sif|sis)\b"),
    (Kind.MITIGATED, r"(?:frequency of |total )?(?:mitigated|intermediate)|(?:me[fl]|iel)$|residual (?:risk|freq)"),
    (Kind.MITIGATED, r"(?:risk|frequency) (?:without|before) (?:the )?(?:sif|sis)"),
    (Kind.RRF, r"(?:required|target) (?:sif |sis )?(?:rrf|risk reduction)"),
    (Kind.RRF, r"(?:rrf|risk reduction(?: factor)?)(?: required| needed| gap|$)"),
    (Kind.SIL, r"(?:(?:required|target|assigned|selected|recommended) )?(?:sif )?sil(?: required| target| level)?$"),
    (Kind.OTHER, r"(?:sub ?)?total|combined|overall|product|sum\b|required|target|(?:risk |lopa )?(?:gap|ratio)\b"),
    (Kind.OTHER, r"(?:cumulative|aggregated?|net|resulting|all (?:ipls|layers)|ipl ?\d (?:x |and )?ipl ?\d)\b"),
    (Kind.OTHER, r"(?:results?|conclusions?|calculations?|margin)\b"),
    (Kind.OTHER, r".*\b(?:total|product|combined|required|needed)$|(?:pfd|probability) (?:of|for) all"),
    (Kind.FREQUENCY, rf"{_EVENT}{_NUMBERED} {_HOW_OFTEN}|(?:ief|icf|icl)$|{_HOW_OFTEN}(?: of (?:the )?{_EVENT})?$"),
    (Kind.EVENT, rf"initiating (?:event|cause)|{_EVENT}{_NUMBERED}(?: description)?$"),
    (Kind.COUNT, r"(?:(?:number|no) of )?(?:opportunities|operations)\b"),
    (Kind.ENABLING, rf"enabl(?:ing|ers?)\b|e[ec]{_NUMBERED}$"),
    (Kind.MODIFIER, rf"(?:conditional |frequency )?modifiers?|cm{_NUMBERED}\b"),
    (Kind.LAYER, rf"(?:credited |existing |other |safeguards? (?:and )?|pfd (?:of )?)?{_LAYERS}(?![a-z])|layer \d"),
    (Kind.SAFEGUARD, r"(?:(?:other|additional|existing) )?safeguards?\b"),
    (Kind.ID, r"(?:lopa )?(?:scenario|lopa|case|worksheet) (?:id|no|nr|number|ref|reference)$|id$"),
    (Kind.TITLE, r"(?:lopa |hazard )?scenario(?: title| name| description)?$|(?:title|description)$"),
    (Kind.SIF, r"(?:sif|safety (?:instrumented )?function)(?: id| no| number| tag| ref)?$"),
    (Kind.HAZOP, r"(?:hazop|pha)(?: id| no| ref| reference| scenario)?$"),
    (Kind.SEVERITY, r"(?:consequence |impact )?(?:severity|category|class|level)(?: category| level| rating)?$"),
    (Kind.CONSEQUENCE, r"(?:consequences?|impact(?: event)?|hazardous event)(?: description)?(?: category)?$"),
)
# These name a factor only where no heading above them says otherwise.
_TYPICAL_FACTORS = (
    (Kind.ENABLING, r"time at risk"),
    (Kind.LAYER, r".*\b(?:bpcs|alarms?|relief|psv|prv|rupture dis[ck]|dike|bund|operator (?:response|action))\b"),
    (Kind.LAYER, r"(?:general )?process design|additional mitigation|(?:sif|sis)\b"),
    (Kind.MODIFIER, r"(?:conditional )?probability of (?!failure on)|.*\b(?:ignition|occupancy|vulnerability)\b"),
)
_COLUMNS = (
    (Column.QUESTION, r"(?:ipl )?(?:credited|claimed|independent|valid|qualifies|is ipl|credit taken)"),
    (Column.RRF, r"rrf|risk reduction(?: factor)?"),
    (
        Column.VALUE,
        r"(?:values?|data|result|entry|input)|(?:prob|pfd|value|freq)\w* (?:or )?(?:prob|pfd|value|freq)\w*",
    ),
    (Column.PROBABILITY, r"(?:ipl |claimed )?(?:probability|prob|pfd ?(?:avg)?)(?: value| claimed| of failure.*)?"),
    (Column.FREQUENCY, r"(?:running |cumulative )?(?:frequency|freq|likelihood)"),
    (Column.DESCRIPTION, r"description.{0,40}|details?|name"),
    (Column.REMARK, r"(?:ipl )?credits?(?: type)?|comments?|notes?|remarks?|(?:data )?source|basis|justification|type"),
    (Column.REMARK, r"references?|ref|sil|test interval"),
)
_ASIDE = re.compile(r"\([^()]*\)|\[[^\[\]]*\]|\b(?:events? )?per (?:year|yr|hour)\b|/ ?(?:yr|year|h)\b")
_STEP = re.compile(r"^(?:step )?\d+(?: \d+)* ")  # the 3 of "3. Initiating event"
_LONGEST_LABEL = 300


def words_of(label: str) -> str:
    """In lower case, without signs, numbering and what stands in brackets."""
    bare = _ASIDE.sub(" ", label[:_LONGEST_LABEL].casefold()).replace("#", " no ")
    return _STEP.sub("", " ".join(re.findall(r"[^\W_]+", bare)))


@lru_cache(maxsize=4096)
def kind_of(label: str) -> Kind | None:
    words = words_of(label)
    return next((kind for kind, pattern in _LABELS if re.match(pattern, words)), None)


def typical_factor(label: str) -> Kind | None:
    words = words_of(label)
    return next((kind for kind, pattern in _TYPICAL_FACTORS if re.match(pattern, words)), None)


@lru_cache(maxsize=4096)
def column_of(heading: str) -> Column | None:
    words = words_of(heading)
    return next((column for column, pattern in _COLUMNS if re.fullmatch(pattern, words)), None)


def is_category(text: str) -> bool:
    """Whether it says who is harmed, as "People" does. "Category 4" is a severity."""
    return bool(CATEGORIES.fullmatch(text))
