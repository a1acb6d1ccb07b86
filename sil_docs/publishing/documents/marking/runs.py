"""The words of two paragraphs, compared so that each keeps its style."""

import re
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby, islice
from typing import NamedTuple

from sil_docs.model.word_changes import Mark, word_changes
from sil_docs.publishing.documents.blocks import TextRun

_LINE = re.compile(r":\d+(?: \(.*\))?$")  # as in lopa.csv:12, or in a workbook lopa.xlsx:12 (C12)
_FIRST_STAND_IN = 0xF0000  # characters for private use, each of which counts as one word


class _Letter(NamedTuple):
    """One character, or a run that is compared as a whole."""

    text: str
    run: TextRun


def _is_indivisible(run: TextRun) -> bool:
    """An equation, the badge of a state, or a file and line."""
    return bool(run.mathml or run.tone or run.incidental)


def compared_text(run: TextRun) -> str:
    """Its text, without what moves when nobody has edited it."""
    if run.incidental == "occasion":
        return ""
    if run.incidental == "place":
        return _LINE.sub("", run.text)
    return run.text


def _look(run: TextRun) -> Hashable:
    """What a reader can take for meaning. The link of a file and line names the commit, and so does not count."""
    if run.incidental:
        return run.incidental
    return run.bold, run.italic, run.struck, run.code, run.tone, run.fill, run.url, run.mathml


def content_of_runs(runs: Iterable[TextRun]) -> Hashable:
    """Runs with equal content need no mark."""
    return tuple((compared_text(run), _look(run)) for run in runs)


def marked_runs(old: Sequence[TextRun], new: Sequence[TextRun]) -> list[TextRun]:
    """The old and the new runs in one line. A word whose style has changed is removed and added again."""
    olds = list(_letters(old))
    news = list(_letters(new))
    stand_ins: dict[Hashable, str] = {}
    stretches = word_changes(_spelling(olds, stand_ins), _spelling(news, stand_ins))
    old_letters = iter(olds)
    new_letters = iter(news)
    runs: list[TextRun] = []
    for stretch in stretches:
        length = len(stretch.text)
        if stretch.mark == "removed":
            runs += _runs(islice(old_letters, length), "removed")
        elif stretch.mark == "added":
            runs += _runs(islice(new_letters, length), "added")
        else:
            runs += _restyled(zip(islice(old_letters, length), islice(new_letters, length), strict=True))
    return runs


def _letters(runs: Iterable[TextRun]) -> Iterator[_Letter]:
    for run in runs:
        if _is_indivisible(run):
            yield _Letter(run.text, run)
        else:
            yield from (_Letter(character, run) for character in run.text)


def _spelling(letters: Iterable[_Letter], stand_ins: dict[Hashable, str]) -> str:
    """One character for each letter."""
    characters = []
    for text, run in letters:
        if _is_indivisible(run):
            unused = chr(_FIRST_STAND_IN + len(stand_ins))
            characters.append(stand_ins.setdefault(content_of_runs([run]), unused))
        else:
            characters.append(text)
    return "".join(characters)


def _restyled(pairs: Iterable[tuple[_Letter, _Letter]]) -> Iterator[TextRun]:
    """For old and new letters that are spelt alike."""

    def differs(pair: tuple[_Letter, _Letter]) -> bool:
        old, new = pair
        return _look(old.run) != _look(new.run)

    for is_restyled, group in groupby(pairs, differs):
        olds, news = zip(*group, strict=True)
        if is_restyled and any(letter.text.strip() for letter in news):
            yield from _runs(olds, "removed")
            yield from _runs(news, "added")
        else:
            yield from _runs(news, "")


def _runs(letters: Iterable[_Letter], mark: Mark) -> Iterator[TextRun]:
    for _, group in groupby(letters, lambda letter: id(letter.run)):
        of_run = list(group)
        yield replace(of_run[0].run, text="".join(letter.text for letter in of_run), mark=mark)
