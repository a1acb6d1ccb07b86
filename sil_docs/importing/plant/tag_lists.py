"""Lists of tags as engineers abridge them: `20-PT-310A, B, C`, `PT-101A/B/C` or `Shut XV-410,411`."""

import re
from dataclasses import dataclass, field

from sil_docs.model.fields import says_nothing
from sil_docs.model.location import quoted

ACTION_WORDS: tuple[str, ...] = (
    "close",
    "closes",
    "shut",
    "shuts",
    "open",
    "opens",
    "stop",
    "stops",
    "trip",
    "trips",
    "start",
    "vent",
)
ACTION_WORDS += ("shutdown", "isolate", "de-energize", "de-energise")
_VERB_APART = re.compile(rf"\b({'|'.join(ACTION_WORDS)})(?::? *\n\s*|:)", re.IGNORECASE)  # on a line of its own
_VERB_JOINED = re.compile(r"\b(Shut|Close|Open|Stop|Trip) ?- ?(?=(?:\d+-)?[A-Z]+-?\d)")  # Shut-XV-1, but not STOP-PB-1
_AFTER_A_TAG = re.compile(r"(?i)(high|low|hh|ll)([ -](high|low))?|close|shut|open|stop|trip")  # PT-1A/B high
_NOT_APPLICABLE = re.compile(r"(?<![^\s,;])N/A(?![^\s,;])", re.IGNORECASE)
_LONGEST_RANGE = 16
_PLAIN_SIGNS = str.maketrans("‐‑–—−\\", "-----/")
# Letters and then a number, with any unit's number before them and any suffix after them.
_TAG = re.compile(
    r"(?!\d+oo\d)(?:\d\d+ (?=[A-Z]+ \d))?(?:[A-Z0-9]+[-_.])*\d*[A-Z]+[-_ ]?\d[A-Z0-9]*(?:[-_.][A-Z0-9]+)*",
    re.IGNORECASE,
)
_SEPARATOR = re.compile(r"[,;/&+\n，；、]|\b(?:and|or|AND|OR)\b")
_SPACED_DASH = re.compile(r"(?<=[A-Z0-9]) ?- ?(?=\d)|(?<=\d) - (?=[A-Z]{2,5} ?-)")  # PT - 101
_DASH_OF_A_RANGE = re.compile(r"(?<=[A-Z]-)(\d\d+)\d - \1\d\b")  # XV-410 - 412, but FT-100-101 is a usual tag
_RUN_TOGETHER = re.compile(r"\dAB(?:CD?)?$|-(\d\d+)\d-\1\d$")  # PT-310ABC or XV-410-412
_LEGS_IN_BRACKETS = re.compile(r"(?<=\d) ?\(([A-Z](?: ?[,/&~-] ?[A-Z])*)\)")  # PT-101 (A/B/C)
_SPACED_LEG = re.compile(r"(?<=\d) (?=[A-Z](?: *(?:[,;/&~\n-]|to\b|and\b)|$))")  # PT-101 A/B
_REMARK = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")
_NO_DEVICE = re.compile(r"(?:\d+-)?(?:[DETV]|TK|[AFLPT]D?[AZ][HL]{1,3})-?\d")  # a vessel, or a trip such as PAHH-1
_NO_CREDIT = re.compile(r"(?i)\b(future|spare|standby|proposed|deleted|removed|bypassed|bpcs|dcs|not|no credit)\b(?!-)")
_BULLET = re.compile(r"^ *(?:\d{1,2}[.)]|[-•*]) +", re.MULTILINE)
_WORD = re.compile(r"(?:\d+[- ])?[A-Z]{2,5} \d[\w.-]*|[^\s:]+")  # "PT 101" is one word
_LETTER_RANGE = re.compile(r"(?<=\d)([A-Z]) ?(?:-|~|\.{2,3}|…| to | thru ) ?([A-Z])\b(?!-)")
_NUMBER_RANGE = re.compile(r"(?<=[A-Z]-)(\d+) ?(?:~|\.{2,3}|…| to | thru ) ?(\d+)\b(?!-)")
_STEM_AGAIN = re.compile(r"(?<![\w-])([\w-]*[A-Z]-)(\d+(?: to | thru | ?~ ?))\1")  # PT-1 to PT-3
_NUMBER_AGAIN = re.compile(r"(?<![\w-])([\w-]*\d)([A-Z](?: to | thru | ?~ ?))\1(?=[A-Z]\b)")  # PT-1A to PT-1C
# Each short form, with the end of the tag before it that it replaces.
_SHORT_FORMS = (
    (re.compile(r"[A-Za-z]"), re.compile(r"(?:(?<=\d)|(?<=\d[-_]))[A-Za-z]$")),  # PT-1A, B
    (re.compile(r"[A-Z]\d"), re.compile(r"(?<=\d)[A-Z]\d$")),  # PT-1A1, A2
)
_MORE_TAGS = re.compile(
    r"[x×]\d?|\d+[A-Zx]?|[A-Z]|ABC?D?|=\w+|\?+|to|thru|etc|[Ss]ame|[Ss]ee|.*(?:\.\.|[~…]).*"
)  # 3 x PT-1, or PT-1 to PT-4
_SHORT_NUMBER = re.compile(r"-?(?P<number>\d+)(?P<leg>-?[A-Z]?)")  # XV-410, 411
_LAST_NUMBER = re.compile(r"(?P<stem>.*?)(?P<number>\d+)(?P<leg>-?[A-Z]?)")


@dataclass
class TagList:
    tags: list[str] = field(default_factory=list)
    actions: dict[str, str] = field(default_factory=dict)  # by tag: the verb that stands before it
    guesses: list[str] = field(default_factory=list)
    problem: str = ""  # why the tags may not be all that the cell names


def is_tag(text: str) -> bool:
    return len(text) <= 40 and bool(_TAG.fullmatch(text))


def read_tags(text: str) -> TagList:
    """Every tag in full. Words beside a tag are passed over, but an item that is only words is a problem."""
    result = TagList()
    action = ""
    for item in _SEPARATOR.split(_prepared(text, result)):
        item = item.strip(" .")
        if says_nothing(item):
            continue
        short, _, rest = item.partition(" ")
        if in_full := _in_full(item, result):
            tags = [in_full]
        elif _AFTER_A_TAG.fullmatch(rest) and (in_full := _in_full(short, result)):
            action, tags = _tags_among_words(f"{in_full} {rest}", action, result)
        else:
            action, tags = _tags_among_words(item, action, result)
        for tag in tags:
            result.tags.append(tag)
            if _RUN_TOGETHER.search(tag):
                result.guesses.append(f"{tag} is read as one tag. If it stands for several, write them out")
            if action:
                result.actions[tag] = action
    return result


def _prepared(text: str, result: TagList) -> str:
    """The text with its ranges written out, and without remarks and bullets."""
    text = _BULLET.sub("", text.translate(_PLAIN_SIGNS))
    text = _NOT_APPLICABLE.sub("", text)
    text = _VERB_APART.sub(r"\1 ", text)
    text = _VERB_JOINED.sub(r"\1 ", text)
    if dash := _DASH_OF_A_RANGE.search(text):
        result.problem = f"{quoted(dash[0])} may be a range of tags"
    text = _SPACED_DASH.sub("-", text)
    text = _LEGS_IN_BRACKETS.sub(r"\1", text)
    text = _SPACED_LEG.sub("", text)
    if word := _NO_CREDIT.search(text):
        result.problem = f"the word {quoted(word[0])} may mean that a tag takes no credit"
    for remark in _REMARK.findall(text):
        if any(is_tag(word) and not _NO_DEVICE.match(word) for word in re.split(r"[^\w-]+", remark)):
            result.problem = f"it is not plain whether {quoted(remark)} names a part of the SIF"
    text = _REMARK.sub(" ", text)
    text = _NUMBER_AGAIN.sub(r"\1\2", text)
    text = _STEM_AGAIN.sub(r"\1\2", text)
    written_out = _NUMBER_RANGE.sub(_numbers_between, _LETTER_RANGE.sub(_letters_between, text))
    if written_out != text:
        result.guesses.append("a range of tags is read as every tag from the first to the last")
    return written_out


def _letters_between(match: re.Match[str]) -> str:
    letters = [chr(code) for code in range(ord(match[1]), ord(match[2]) + 1)]
    return "/".join(letters) if 1 < len(letters) <= _LONGEST_RANGE else match[0]


def _numbers_between(match: re.Match[str]) -> str:
    first, last = match[1], match[2]
    if len(first) != len(last) or len(first) > 9 or not 0 < int(last) - int(first) < _LONGEST_RANGE:
        return match[0]
    return "/".join(str(number).zfill(len(first)) for number in range(int(first), int(last) + 1))


def _in_full(item: str, result: TagList) -> str:
    """The tag that a short form stands for, or blank."""
    if not result.tags:
        return ""
    before = result.tags[-1]
    for short_form, ending in _SHORT_FORMS:
        if short_form.fullmatch(item) and ending.search(before):
            return ending.sub(item, before)
    short = _SHORT_NUMBER.fullmatch(item)
    last = _LAST_NUMBER.fullmatch(before)
    if not (short and last) or len(item) > 12:
        return ""
    missing = len(last["number"]) - len(short["number"])
    number = last["number"][: max(missing, 0)] + short["number"]
    if missing > 0:
        if number <= last["number"]:  # PT-101/1 is no second tag
            return ""
        result.guesses.append("a short number is read as the last digits of the tag before it")
    return f"{last['stem']}{number}{short['leg']}"


def _tags_among_words(item: str, action: str, result: TagList) -> tuple[str, list[str]]:
    """The verb that holds from here on, and the tags of one item."""
    first, _, rest = re.sub(r"^[Tt]o +(?=[A-Za-z]+ )", "", item).partition(" ")  # "To close XV-1"
    if first.casefold().rstrip(":") in ACTION_WORDS:
        action, item = first.rstrip(":").capitalize(), rest
    elif not is_tag(first) and not is_tag(item):
        action = ""  # other words may be another verb
    words = _WORD.findall(item)
    places = [index for index, word in enumerate(words) if is_tag(word)]
    if not places:
        result.problem = f"{quoted(item or first)} is not a tag"
        return action, []
    if places[-1] - places[0] >= len(places):
        result.problem = f"{quoted(item)} has words between its tags, so it may also name other equipment"
    if any(_MORE_TAGS.fullmatch(word) for word in words):
        result.problem = f"{quoted(item)} may stand for more tags than it names"
    for word in words[places[-1] + 1 :]:
        if word.casefold() in ACTION_WORDS:  # XV-1 closes
            action = word.capitalize()
    return action, [words[index] for index in places]
