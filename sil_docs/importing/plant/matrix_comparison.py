"""The differences between a file's cause-and-effect matrix and the one that the study derives."""

import re
from collections.abc import Iterator

from sil_docs.assessment.assessment import assess
from sil_docs.assessment.derived_fields import trip_point_of
from sil_docs.assessment.registers import CauseAndEffects, causes
from sil_docs.importing.draft import ImportReport
from sil_docs.importing.plant.known_tags import known_sifs, known_tags
from sil_docs.importing.plant.matrix import Cause, Matrix
from sil_docs.importing.plant.votes import read_votes
from sil_docs.importing.source_sheet import source_of
from sil_docs.model.display import counted, listed
from sil_docs.model.entry import letters_and_digits
from sil_docs.model.location import BadValue, quoted
from sil_docs.model.numbers import read_number
from sil_docs.model.study import Study

_TRIPS = re.compile(r"x\d?|x\b.*|[^\w\s?]|1|y|yes", re.IGNORECASE)  # a mark that names no action
_ACTIONS = {
    "close": "c|cl|clo|fc|(fail)?close[sd]?|shuts?",
    "open": "o|op|ope|fo|(fail)?opens?",
    "stop": "s|sto|stp|stops?|stopped",
}
_ANY_ACTION = re.compile(r"t|tri|trips?|deenergi[sz]e|shutdown|sd")  # it does not say which way
_NUMBER = re.compile(r"[-+]?\d.*")


def compare_matrices(matrices: list[Matrix], report: ImportReport, study: Study) -> None:
    """The sheets of one file are one matrix."""
    source = listed([source_of(matrix.sheet) for matrix in matrices])
    rows = sum(len(matrix.causes) for matrix in matrices)
    report.mapped.append(f"{source} -> a cause-and-effect matrix of {counted(rows, 'cause')}, which is only compared")
    if not study.sifs:
        report.compared.append("The study has no SIF yet. Import the SIF register, and then this matrix again.")
        return
    comparison = _Comparison(assess(study).study)
    differences = list(dict.fromkeys(comparison.differences(matrices)))
    if differences:
        report.compared.append(f"The matrix and the study have {counted(len(differences), 'difference')}:")
        report.compared += differences
    else:
        report.compared.append(f"The matrix agrees with the study in all {counted(len(comparison.ours), 'SIF')}.")
    for what, names in comparison.not_compared.items():
        report.compared.append(f"Not compared, since {what}: {listed(list(dict.fromkeys(names)))}")


class _Comparison:
    def __init__(self, study: Study) -> None:
        self.study = study
        self.tags = known_tags(study)
        self.sifs = known_sifs(study)
        self.ours = {row.sif.id: row for row in causes(study)}
        self.not_compared: dict[str, list[str]] = {}

    def differences(self, matrices: list[Matrix]) -> Iterator[str]:
        by_sif: dict[str, list[tuple[Cause, dict[str, str]]]] = {}
        only_theirs = []
        for matrix in matrices:
            for header in matrix.untagged.values():
                self.not_compared.setdefault("the effect has no tag", []).append(quoted(header))
            above: dict[str, str] = {}
            owners_above: list[CauseAndEffects] = []
            for cause in matrix.causes:
                cause.sensors = [self.tags.find(tag) or tag for tag in cause.sensors]
                marks = self.marks(matrix, cause)
                owners = self.owners(cause, marks)
                # A further leg of a vote may have only its tag, and leave the rest to the row above.
                if not (marks or cause.vote) and owners == owners_above:
                    marks = above
                above, owners_above = marks, owners
                for ours in owners:
                    of_others = {tag for other in owners for tag in other.effects} - set(ours.effects)
                    own = {tag: mark for tag, mark in marks.items() if tag not in of_others}
                    by_sif.setdefault(ours.sif.id, []).append((cause, own))
                if not owners:
                    effects = listed(list(marks), 20) or "no tag"
                    only_theirs.append(f"Only in the matrix: {cause.where}, {quoted(cause.text)}, acts on {effects}")
        for key, ours in self.ours.items():
            if key in by_sif:
                yield from (f"{key}: {difference}" for difference in self.of_sif(ours, by_sif[key]))
            else:
                sensors, effects = listed(ours.sensors, 20) or "no sensor", listed(list(ours.effects), 20) or "no tag"
                yield f"Only in the study: {key}, from {sensors} to {effects}"
        yield from only_theirs

    def marks(self, matrix: Matrix, cause: Cause) -> dict[str, str]:
        """By tag: its action, which is blank where the matrix has only a mark."""
        marks = {}
        for index, mark in cause.marks.items():
            if effect := matrix.effects.get(index):
                is_bare = _TRIPS.fullmatch(mark) or _ANY_ACTION.fullmatch(mark.casefold())
                for tag in effect.tags:
                    marks[self.tags.find(tag) or tag] = effect.action if is_bare else mark
        return marks

    def owners(self, cause: Cause, marks: dict[str, str]) -> list[CauseAndEffects]:
        """The SIFs that a row is about: the one that it names, or else those that have its sensors."""
        if cause.sif:
            key = self.sifs.find(cause.sif) or self.sifs.find(f"SIF-{cause.sif}")
            return [self.ours[key]] if key in self.ours else []
        sharing = [ours for ours in self.ours.values() if set(ours.sensors) & set(cause.sensors)]
        at_its_point = [ours for ours in sharing if _same_point(cause.trip_point, ours.trip_point)] or sharing
        covered = [ours for ours in at_its_point if ours.effects and set(ours.effects) <= set(marks)]
        return covered or sorted(at_its_point, key=lambda ours: -len(set(ours.effects) & set(marks)))[:1]

    def of_sif(self, ours: CauseAndEffects, rows: list[tuple[Cause, dict[str, str]]]) -> Iterator[str]:
        marks_of: dict[str, dict[str, str]] = {}  # by sensor
        sensors = [""]
        for cause, marks in rows:
            sensors = cause.sensors or sensors
            for sensor in sensors:
                marks_of.setdefault(sensor, {}).update(marks)
        theirs = [sensor for sensor in marks_of if sensor]
        if not theirs:
            self.not_compared.setdefault("the matrix names no sensor", []).append(ours.sif.id)
        elif set(theirs) != set(ours.sensors):
            in_study = listed(ours.sensors, 20) or "none"
            yield f"the sensors are {listed(theirs, 20)} in the matrix, and {in_study} in the study"
        for tag in ours.effects:
            lacking = [sensor for sensor, marks in marks_of.items() if tag not in marks]
            if lacking:
                which = f" for {listed(lacking)}" if len(lacking) < len(marks_of) else ""
                yield f"the study acts on {tag}, and the matrix has no mark there{which}"
        for cause, marks in rows:
            for tag, action in marks.items():
                if tag not in ours.effects:
                    yield f"the matrix marks {tag}, and the study does not act on it"
                else:
                    yield from self.of_action(tag, action, ours.effects[tag])
            yield from self.of_trip_point(ours, cause)
        yield from self.of_votes(ours, [cause.vote for cause, _ in rows if cause.vote])

    def of_action(self, tag: str, theirs: str, ours: str) -> Iterator[str]:
        is_known = _action(theirs) in _ACTIONS
        if theirs and not is_known and len(theirs) <= 3 and not ours.casefold().startswith(theirs.casefold()):
            yield f"the mark {quoted(theirs)} of {tag} is not known as a trip"
        elif not theirs or _ANY_ACTION.fullmatch(_action(theirs)) or _ANY_ACTION.fullmatch(_action(ours)):
            return
        elif not ours:
            self.not_compared.setdefault("the study gives no action", []).append(tag)
        elif _action(theirs) != _action(ours) and (is_known or len(theirs) > 3):
            yield f"the action of {tag} is {quoted(theirs)} in the matrix, and {quoted(ours)} in the study"

    def of_trip_point(self, ours: CauseAndEffects, cause: Cause) -> Iterator[str]:
        if not cause.trip_point:
            return
        tags = [tag for tag in cause.sensors if tag in ours.sensors] or ours.sensors
        points = list(dict.fromkeys(trip_point_of(ours.sif, self.study.instruments[tag]) for tag in tags))
        if not any(points):
            self.not_compared.setdefault("the study gives no trip point", []).append(ours.sif.id)
        elif not _same_point(cause.trip_point, "; ".join(filter(None, points))):
            in_study = listed([quoted(point) for point in points if point])
            yield f"the trip point is {quoted(cause.trip_point)} in the matrix, and {in_study} in the study"

    def of_votes(self, ours: CauseAndEffects, written: list[str]) -> Iterator[str]:
        votes = [_vote(text) for text in written]
        our_votes = ours.vote.split(" + ")
        # One row for each sensor repeats the vote, and one row for each group gives a part of it.
        if votes and set(votes) != {ours.vote} and set(votes) != set(our_votes):
            in_matrix = listed(list(dict.fromkeys(written)))
            yield f"the vote is {in_matrix} in the matrix, and {ours.vote or 'none'} in the study"


def _vote(text: str) -> str:
    try:
        return " + ".join(map(str, read_votes(text, [])))
    except BadValue:
        return text


def _action(text: str) -> str:
    """One word for each of the usual actions, by the first word or by all of them."""
    for words in (letters_and_digits(text), letters_and_digits(text.partition(" ")[0])):
        for action, spellings in _ACTIONS.items():
            if re.fullmatch(spellings, words):
                return action
    return letters_and_digits(text)


def _same_point(theirs: str, ours: str) -> bool:
    """`68.0 barg` is `68 bar(g)`. A bare number is compared as a number, and no unit is converted."""
    if theirs.casefold().split() == ours.casefold().split():
        return True
    signs = [set(re.findall("[<>]", text.replace("≥", ">").replace("≤", "<"))) for text in (theirs, ours)]
    starts = [_NUMBER.search(text.replace("−", "-")) for text in (theirs, ours)]
    if not all(starts) or (all(signs) and signs[0] != signs[1]):
        return False
    try:
        their, our = (read_number(start[0]) for start in starts if start)
    except BadValue:
        return False
    units = [re.sub(r"[\s()°]|deg", "", number.unit.casefold()) for number in (their, our)]
    return their.value == our.value and (units[0] == units[1] or "" in units)
