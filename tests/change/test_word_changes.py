"""The comparison of words that every marked output uses."""

import random

import pytest

from sil_docs.model.word_changes import word_changes


def marked(old, new):
    signs = {"": "{}", "removed": "[{}]", "added": "<{}>"}
    return "".join(signs[mark].format(text) for text, mark in word_changes(old, new))


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("Close XV-1 in 5 s.", "Close XV-1 in 8 s.", "Close XV-1 in [5]<8> s."),
        ("Close XV-1.", "Close XV-12.", "Close [XV-1]<XV-12>."),
        ("PFD 1.5e-3, met", "PFD 1.5e-2, met", "PFD [1.5e-3]<1.5e-2>, met"),
        ("Trip at -5 °C", "Trip at 5 °C", "Trip at [-5]<5> °C"),
        ("0,15 bar", "0,25 bar", "[0,15]<0,25> bar"),
        ("It is bypassed", "It is not bypassed", "It is <not >bypassed"),
        ("Stop the feed pump now", "Stop both spare fans now", "Stop [the feed pump]<both spare fans> now"),
        ("关闭阀门", "打开阀门", "[关闭]<打开>阀门"),
        ("1 a. Dip it. Log the level 2", "3 a. Log the level 4", "[1]<3> a. [Dip it. ]Log the level [2]<4>"),
        ("", "New", "<New>"),
        ("Same", "Same", "Same"),
    ],
)
def test_the_changed_words_are_marked_whole(old, new, expected):
    assert marked(old, new) == expected


def test_both_texts_can_be_had_back():
    chance = random.Random(1)
    words = ["XV-1", "1.5", "-", " ", " ", "\n", "a", "trip", ",", "é", "ปิด", "阀", "ᄀ", "㈱"]
    for _ in range(500):
        old, new = ("".join(chance.choices(words, k=chance.randrange(12))) for _ in range(2))
        stretches = word_changes(old, new)
        assert "".join(text for text, mark in stretches if mark != "added") == old
        assert "".join(text for text, mark in stretches if mark != "removed") == new
