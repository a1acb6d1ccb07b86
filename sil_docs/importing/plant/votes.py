"""Tags and their votes as the structure of a subsystem. What the two do not settle stays open."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from sil_docs.model.display import counted
from sil_docs.model.location import BadValue, quoted
from sil_docs.model.sif import OPEN_LEG, Vote

_MOST_LEGS = 64
# A vote, and what a contractor adds to it, as in 1oo2D_R.
VOTE = re.compile(
    r"(?<![\w-])(?P<m>\d{1,2})[ -]?(?:oo|o0|0o|out[ -]of)[ -]?(?P<n>\d{1,2})(?!\d)(?P<d>D(?![a-z]))?(?P<suffix>\w*)",
    re.IGNORECASE,
)
_WITH_ZEROS = re.compile(r"([1-4])(?:00|v)([1-4])")  # 2003 is typed for 2oo3, and 2v3 is German
_LOOSE_SUFFIX = re.compile(r"(?<=[\dD])(?:[ -]+([A-Z]{1,3})| ?\(([A-Z]{1,3})\))$")  # 1oo2-R or 1oo1 (PST)
_SOLENOID = re.compile(r"(?<![A-Z])(?:SOV|X?SV|[A-Z]{1,3}Y)[-_ ]?(?P<loop>\d+)")
_VALVE = re.compile(r"(?<![A-Z])(?!SOV|X?SV)[A-Z]{1,3}V[-_ ]?(?P<loop>\d+)")
_IN_SERIES = re.compile(r"[+;&\n]|\band\b")


@dataclass
class Voted:
    """Some tags with their vote. It may have fewer tags than legs."""

    vote: Vote
    tags: list[str]

    @property
    def open_legs(self) -> int:
        return self.vote.n - len(self.tags)


@dataclass
class Structure:
    groups: list[Voted] = field(default_factory=list)  # all of them must work
    guesses: list[str] = field(default_factory=list)


def read_votes(text: str, guesses: list[str]) -> list[Vote]:
    """`2oo3`, or votes in series such as `1oo2 + 1oo1`. Raises BadValue."""
    return [_vote(part.strip(), guesses) for part in _IN_SERIES.split(text) if part.strip()]


def votes_among(text: str) -> str:
    """The votes that stand among tags or words, as `read_votes` takes them."""
    return " + ".join(match[0] for match in VOTE.finditer(text))


def _vote(text: str, guesses: list[str]) -> Vote:
    match = VOTE.fullmatch(_LOOSE_SUFFIX.sub(r"_\1\2", text.removesuffix(" voting")))
    if other := _WITH_ZEROS.fullmatch(text):
        vote = Vote.parse(f"{other[1]}oo{other[2]}")
        guesses.append(f"the vote {quoted(text)} is read as {vote}")
        return vote
    if match is None:
        vote = Vote.parse("1oo1" if text.casefold() in ("single", "simplex") else text)
    else:
        vote = Vote.parse(f"{match['m']}oo{match['n']}")
        if match["d"] and (vote.m, vote.n) == (1, 2):
            vote = Vote(1, 2, diagnostic=True)
        if re.search(r"\d", match["suffix"]):  # 1oo2x2 is more than one vote
            raise BadValue(f"{quoted(text)} is not a vote", "Write MooN.")
        if match["suffix"] or (match["d"] and not vote.diagnostic):
            guesses.append(f"the vote {quoted(text)} is read as {vote}, and the rest of it has no effect")
    if vote.n > _MOST_LEGS:
        raise BadValue(f"{quoted(text)} has too many legs", "Write MooN.")
    return vote


def structure_of(entries: Sequence[tuple[list[str], str]]) -> Structure:
    """Each entry has the tags and the vote of one row or cell. Raises BadValue where they do not fit together."""
    structure = Structure()
    lists: list[tuple[list[str], list[Vote]]] = []
    for tags, text in entries:
        votes = read_votes(text, structure.guesses)
        if lists and _continues(*lists[-1], votes):
            lists[-1][0].extend(tags)
        else:
            lists.append((list(tags), votes))
    for tags, votes in lists:
        structure.groups += _groups(tags, votes)
    if len(lists) > 1:
        structure.guesses.append("votes in several rows or cells are read as in series, so that all of them must work")
    return structure


def _continues(tags_before: list[str], votes_before: list[Vote], votes: list[Vote]) -> bool:
    """One row for each leg has the vote in its first row, or in all of them."""
    return not votes or (votes == votes_before and len(tags_before) < sum(vote.n for vote in votes))


def _groups(tags: list[str], votes: list[Vote]) -> list[Voted]:
    if not votes and len(tags) > 1:
        raise BadValue("several tags have no vote", "")
    votes = votes or [Vote(1, 1)]
    legs = sum(vote.n for vote in votes)
    if len(tags) > legs or (len(votes) > 1 and len(tags) < legs):
        written = " + ".join(map(str, votes))
        raise BadValue(f"the vote {written} has {counted(legs, 'leg')} for {counted(len(tags), 'tag')}", "")
    groups = []
    for vote in votes:
        members, tags = tags[: vote.n], tags[vote.n :]
        if len(set(members)) < len(members):
            raise BadValue("one tag stands twice in a vote", "")
        if vote.is_redundant:
            _check_no_solenoid_is_a_leg(members)
        groups.append(Voted(vote, members))
    return groups


def _check_no_solenoid_is_a_leg(tags: list[str]) -> None:
    """XV-1 and XY-1 under 1oo2 are a valve and what drives it, and one is no backup for the other."""
    valves = {match["loop"]: tag for tag in tags if (match := _VALVE.search(tag))}
    for tag in tags:
        if (match := _SOLENOID.search(tag)) and match["loop"] in valves:
            raise BadValue(f"{tag} may be the solenoid of {valves[match['loop']]}, and no leg of its own", "")


def structure_text(groups: Sequence[Voted], parameters: Mapping[str, str], uses: Mapping[str, list[str]]) -> str:
    """As the table of SIFs holds it. `uses` has, by tag, the devices that only this SIF adds."""
    settings = [f"{name}: {value}" for name, value in parameters.items()]
    parts = []
    for group in groups:
        legs = [f"{tag} with {' + '.join(uses[tag])}" if uses.get(tag) else tag for tag in group.tags]
        legs += [OPEN_LEG] * group.open_legs
        if group.vote.n == 1 and not settings:
            parts.append(legs[0])
        else:
            parts.append(f"{group.vote} ({', '.join([*legs, *settings])})")
    return "; ".join(parts)
