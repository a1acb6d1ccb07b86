"""English words that say that a function needs energy to trip, and words that name a supply of that energy."""

import re
from functools import lru_cache
from typing import Literal

from sil_docs.linking.names import plain_form, with_hyphens

Supply = Literal["electric", "fluid"]  # a fluid is air or hydraulic oil


def _simple(text: str) -> str:
    """In lower case, with a space for each hyphen and for each mark of Markdown."""
    return " ".join(re.sub(r"[-_*`\"'\u00ad]", " ", with_hyphens(plain_form(text)).casefold()).split())


_RELEASED = re.compile(r"\b(?:de|un|non) ?energi[sz]\w*")  # becomes one word, in which "energise" is not seen
_ACTS = "(?:trip|open|clos|shut|activat|actuat|operat|act|releas|start|stop|fir|discharg|initiat|vent|dump|sound|alarm)"
_NEEDS_ENERGY = re.compile(
    rf"""\b(?:
        energi[sz]\w*\ (?:(?:for\ )?the\ (?:\w+\ ){{1,3}})? (?:in\ order\ )? to\ (?:{_ACTS}\w*|safe) \b(?!\ normally)
      | energi[sz]\w*\ (?:on|upon|for)\ (?:an?\ )? (?:trip|demand|shutdown|action|activation)
      | (?:power|energy)\ (?:is\ )?(?:needed|required)\ to\ trip
      | {_ACTS}\w*\ (?:when|if|by|on)\ (?:the\ \w+\ |it\ |they\ )? (?:is\ |are\ )? energi[sz]\w*
      | energi[sz]\w*\ trip
      | (?:^|(?<=:\ )) energi[sz]ed? (?=\W*$)  # the answer to "Energise or de-energise to trip"
      | energi[sz]e (?=\ and\ deenergised)      # both principles; with "or", it only repeats the question
      | e\.?t\.?t (?!\ ?\d)                    # but no tag such as ETT-1
      | normally\ deenergised | shunt\ trip | power\ to\ trip | (?:not|never)\ (?:deenergised\ to\ trip|dtt)
    )\b""",
    re.VERBOSE,
)
_DENIED_BEFORE = re.compile(
    r"""\b(?: not | \w+n\ t | no | non | none | never | neither | nor | without | rather\ than | instead\ of )
    (?:\ (?:an?|any|be|is|are|of|the|its|uses?|using|as|that|which|final|outputs?|elements?|valves?|circuits?|devices?
           |solenoids?|parts?|functions?|sifs?))*\ $""",
    re.VERBOSE,
)
_DENIED_AFTER = re.compile(
    r"""\)? (?:\ (?:outputs?|circuits?|elements?|designs?))?
    (?: \ ?[:=]\ (?:no|none|n/a)(?=\ ?(?:[.,;]|$))
      | :?\ (?:(?:is|are|shall|must|does)\ )? (?:not|never)\ (?:be\ )?(?:used|allowed|permitted|appl\w+)\b
      | \ (?:is|are)\ (?:forbidden|prohibited)\b )""",
    re.VERBOSE,
)
_EXCEPTION = re.compile(r"\b(?:except|apart from|other than|unless)\b")


@lru_cache(maxsize=1024)  # an inherited text comes up for every SIF
def says_energise_to_trip(text: str) -> bool:
    """Whether any part of the function needs energy to trip, by a text such as "ETT" or "energised to open"."""
    simple = _RELEASED.sub("deenergised", _simple(text))
    simple = re.sub(r"(?<=to trip) \(ett\)", "", simple)  # an abbreviation is denied along with its words
    for mention in _NEEDS_ENERGY.finditer(simple):
        is_denied = _DENIED_BEFORE.search(simple, 0, mention.start()) or _DENIED_AFTER.match(simple, mention.end())
        if not is_denied or _EXCEPTION.search(simple):
            return True
    return False


def names_a_fluid(text: str) -> bool:
    return bool(re.search(r"\b(?:air|pneumatic\w*|hydraulic\w*|nitrogen|accumulators?)\b", _simple(text)))


# What a name is about ends here: "solenoid, fed by the UPS" and "PLC with power supply" name no supply.
_END_OF_SUBJECT = re.compile(
    r"[,;:(]|\b(?:for|to|of|with|without|from|by|in|on|at|and|incl\w*|excl\w*|needs?|no|not|feeding|serving)\b"
)
# Words after the noun that do not change what it is: a rating, a number, a leg, or a word such as "unit".
_AFTER_THE_NOUN = r"(?:\d\w*)? (?:\ (?:\d[\w.]*|[a-d]\d*|a/b|v?[ad]c|v|ah|kva|(?:unit|module|system|bank|set)s?))*"
_SUPPLIES: dict[Supply, re.Pattern[str]] = {
    "fluid": re.compile(
        rf"""(?: \b(?:air|nitrogen|hydraulic)\ (?:supply|receiver|reservoir|bottle|power(?:\ supply)?)
               | \b(?:accumulator|hpu|volume\ tank|instrument\ air) ) {_AFTER_THE_NOUN}$""",
        re.VERBOSE,
    ),
    "electric": re.compile(
        rf"""(?: (?<![a-z]) (?:ups|psu|pwr|batt?|batter(?:y|ies)|charger|rectifier|power\ ?(?:suppl\w+|source|feed))
               | (?<![a-z]) (?:v|vdc|vac|dc|ac|volts?|electric\w*|mains|field|solenoid|trip|back\w+|emergency|standby)
                 \ (?:supply|power)
               | ^(?:supply|power) ) {_AFTER_THE_NOUN}$""",
        re.VERBOSE,
    ),
}


@lru_cache(maxsize=4096)
def supply_named_by(text: str) -> Supply | None:
    """The supply that a tag, a device's name or a description stands for, such as "UPS-1" or "24 V power supply".

    The supply must be the thing itself. "Battery room detector", "water supply" and "UPS fault relay" are none.
    """
    subject = _END_OF_SUBJECT.split(_simple(text[:200]))[0].strip(" .")
    for supply, pattern in _SUPPLIES.items():
        if pattern.search(subject):
            return supply
    return None
