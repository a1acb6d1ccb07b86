"""Engineering text is printed as it is typed, and real Markdown still works."""

import random

import pytest
from markdown_it import MarkdownIt

from sil_docs.cli.markdown_text import literal
from sil_docs.model.location import Location
from sil_docs.model.srs import Note
from sil_docs.publishing.documents.blocks import Heading, Items, Paragraph, text_of
from sil_docs.publishing.documents.markup import blocks_of, parse
from sil_docs.publishing.prose import Prose
from sil_docs.reading.files import parse_file
from sil_docs.reading.parsed import Conventions

prose = Prose(lambda name: None)
NOTE = Location("notes/a.md")

STARTS = [
    *("> 2 faults", ">= 5 bar", ">>10", "- 5 °C", "+ 24 V", "- 0.5 bar", "# of trips", "# 2 pump", "1986. Built"),
    *("2) Open", "007. Row", "[1]: http://example.com", "---", "===", "-", "+", "#", "___", "***", "~~~ 5", "``` 5"),
]
WORDS = [
    *("2*T1", "3*T2", "(a+b)*(c+d)", "T**2", "a * b", "*.csv", "PT-*", "FT_101_HH", "_PV", "SP_", "_SPARE_", "~5"),
    *("1~2", "a~~b", r"\\server\share\_old\*.pdf", "C:\\", r"\#", "<tag>", "</b>", "<2@5bar>", "&amp;", "&#65;"),
    *("[1]", "[a](b)", "[a]()", "a|b", "|x|", "5`", "6``", "5'", '6"', "--", "(c)", "+-", "...", "trip", "λ*T", "#"),
]


def printed(html):
    """The lines that a document has."""
    return [line.replace("\xa0", " ") for line in text_of(blocks_of([parse(html)])).split("\n")]


def engineering_line(chance):
    words = chance.choices(WORDS, k=chance.randint(0, 3))
    start = chance.choice(STARTS if chance.random() < 0.6 else WORDS)
    if start in ("-", "+", "#"):  # before a word, these are Markdown
        words = []
    return " " * chance.choice([0, 0, 0, 1, 3]) + " ".join([start, *words])


def test_no_character_of_engineering_text_is_lost_or_changed():
    chance = random.Random(61511)
    for _ in range(300):
        lines = [engineering_line(chance) for _ in range(chance.randint(1, 5))]
        text = "\n".join(lines)
        assert printed(prose(text)) == lines
        assert printed(prose.chapter(text, NOTE)) == lines


def numbers_in(blocks):
    for block in blocks:
        if isinstance(block, Items):
            for step, item in enumerate(block.items):
                if block.start is not None:
                    yield f"{block.start + step}."
                yield from numbers_in(item)
        elif isinstance(block, Paragraph | Heading):
            yield from (word for word in text_of([block]).split() if word[0].isdigit())


def test_no_step_gets_another_number():
    chance = random.Random(61508)
    marks = ["1.", "1.", "2.", "2.", "3.", "4.", "1)", "2)", "-", "*", "##", "#", "", None]
    for _ in range(500):
        chosen = chance.choices(marks, k=chance.randint(2, 7))
        text = "\n".join(
            "" if mark is None else f"{' ' * chance.choice([0, 0, 0, 2, 3, 5])}{mark} Step" for mark in chosen
        )
        typed = [word for word in text.split() if word[0].isdigit()]
        assert list(numbers_in(blocks_of([parse(prose(text))]))) == typed, text


@pytest.mark.parametrize(
    "text",
    [
        "- Close the valve\n- Stop the pump\n  - then wait\n- 2 operators attend",
        "* 2oo3 voting\n* 1oo2 valves",
        "Steps:\n1. Isolate\n   1. Upstream\n   2. Downstream\n2. Vent\n\n3. Test",
        "**Note:** *never* bypass, _ever_. ***Stop***, (**>5 bar**) or ~~wait~~.",
        "Run `a*b*c` and ``x`y``.",
        "```text\n> 2*a*b\n```",
        "See [the standard](https://example.com/a_b_c) or <https://example.com>.",
        "One.\n\n---\n\nTwo.",
    ],
)
def test_real_markdown_is_as_in_commonmark(text):
    expected = MarkdownIt("js-default").render(text)
    assert parse(prose(text)) == parse(expected)


@pytest.mark.parametrize(
    "text",
    [
        "- Heater on\n- 40 °C",
        "- Vent open\n- 500 millibar",
        "- 40 celsius\n- no wind",
        "Trip (*) or alarm (*), and vent (**) or drain (**)",
        "1. Open\n1. Close",
        "* only in winter",
        "# Trips: 3",
        "a | b\n--|--\n1 | 2 | 3",
        "|x|\n---",
        "Title\n~~~~~\ntext\n~~~~~",
        "Trip\n        far in",
        "Close XV-101 and XV-102 when the pressure in the drum passes the trip point\nStop P-1",
    ],
)
def test_what_is_in_doubt_is_printed(text):
    assert printed(prose(text)) == text.split("\n")


def test_an_address_is_printed_as_it_is_typed():
    assert printed(prose("<https://example.com/P%26ID%2001>")) == ["https://example.com/P%26ID%2001"]


def test_a_chapter_has_headings_and_tables_and_its_wrapped_sentences_flow():
    sentence = "The editor wrapped this sentence, which goes on for long enough, just before\nSIF-1 was named."
    html = prose.chapter(f"# 2 Design\n## Action #\n{sentence}\n\n| a | b |\n|---|---|\n| 1 | x\\|y |", NOTE)
    assert html.count("<h3>") == 2
    assert printed(html) == ["2 Design", "Action #", sentence.replace("\n", " "), "a", "b", "1", "x|y"]


def test_a_note_that_starts_with_a_number_sign_keeps_it():
    (note,) = parse_file(Note, "notes/a.md", b"# of trips: 3\nMore.", Conventions()).entries
    assert note.printed_title == "# of trips: 3"
    assert note.title == "of trips: 3"  # as earlier approvals hold it


@pytest.mark.parametrize("text", STARTS + WORDS)
def test_a_markdown_report_keeps_the_text(text):
    html = MarkdownIt("js-default").render(f"- {literal(text)}")
    assert parse(html).text.strip().replace("\u200b", "") == text
