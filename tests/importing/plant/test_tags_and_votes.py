import random

import pytest

from sil_docs.importing.plant.tag_lists import read_tags
from sil_docs.importing.plant.votes import structure_of, structure_text
from sil_docs.model.location import BadValue


@pytest.mark.parametrize(
    ("text", "tags"),
    [
        ("20-PT-310A, B, C", "20-PT-310A 20-PT-310B 20-PT-310C"),
        ("PT-101A/B/C", "PT-101A PT-101B PT-101C"),
        ("PT-101 A/B/C", "PT-101A PT-101B PT-101C"),
        ("PT-101 (A, B & C)", "PT-101A PT-101B PT-101C"),
        ("PT-101A-C", "PT-101A PT-101B PT-101C"),
        ("PT-101-A/B", "PT-101-A PT-101-B"),
        ("PT-101 to 103", "PT-101 PT-102 PT-103"),
        ("PT-201A1/2/3", "PT-201A1 PT-201A2 PT-201A3"),
        ("Shut XV-410,411", "XV-410 XV-411"),
        ("XV-410A/B, 411A/B", "XV-410A XV-410B XV-411A XV-411B"),
        ("XV-410/11", "XV-410 XV-411"),
        ("1. XV-1\n2. XV-2 (inlet)", "XV-1 XV-2"),
        ("20PZT0310A and B", "20PZT0310A 20PZT0310B"),
        ("PT–1 PT–2", "PT-1 PT-2"),
        ("Trip pump P-101A & B", "P-101A P-101B"),
        ("TRIP P-101A", "P-101A"),
    ],
)
def test_an_abridged_list_is_written_out(text, tags):
    read = read_tags(text)
    assert (read.tags, read.problem) == (tags.split(), "")


@pytest.mark.parametrize(
    "text",
    ["PT-101, B", "PT/TT-101", "PT-101/1", "XV-1 and stop the pump", "XV-1 on V-100", "PT-1 x3", "3 x PT-1", "TBD"],
)
def test_a_list_that_may_name_more_or_other_tags_has_a_problem(text):
    assert read_tags(text).problem


def test_a_verb_holds_until_the_next():
    assert read_tags("Shut XV-1,2; open BDV-3").actions == {"XV-1": "Shut", "XV-2": "Shut", "BDV-3": "Open"}


def test_any_abridged_list_gives_back_its_tags():
    chance = random.Random(14)
    for _ in range(300):
        stem = chance.choice(["", "20-", "U1-"]) + chance.choice(["PT-", "LZT", "XV-"])
        number = chance.randrange(100, 990)
        by_letter = chance.random() < 0.5
        endings = list("ABCD") if by_letter else [str(number + step) for step in range(4)]
        endings = endings[: chance.randint(1, 4)]
        stem += str(number) if by_letter else ""
        text = stem + chance.choice([",", ", ", "/", " / ", " & ", " and ", "\n"]).join(endings)
        assert read_tags(text).tags == [stem + ending for ending in endings], text


@pytest.mark.parametrize(
    ("entries", "text"),
    [
        ([("A B C", "1oo2 + 1oo1")], "1oo2 (A, B); C"),
        ([("A", "2oo3")], "2oo3 (A, ?, ?)"),
        ([("A B", "1oo2D_R")], "1oo2D (A, B)"),
        ([("A B C", "2 out of 3")], "2oo3 (A, B, C)"),
        ([("A", "")], "A"),
        ([("A", "1oo2"), ("B", "")], "1oo2 (A, B)"),
        ([("A", "1oo2"), ("B", "1oo2"), ("C", "1oo1")], "1oo2 (A, B); C"),
    ],
)
def test_tags_fill_the_legs_in_order(entries, text):
    structure = structure_of([(tags.split(), vote) for tags, vote in entries])
    assert structure_text(structure.groups, {}, {}) == text


@pytest.mark.parametrize(
    ("tags", "vote"),
    [("A B", ""), ("A B C", "1oo2"), ("A B", "1oo2 + 1oo1"), ("A A", "1oo2"), ("A B", "3oo2"), ("A B", "1oo2x2")],
)
def test_tags_that_do_not_fit_their_vote_give_no_structure(tags, vote):
    with pytest.raises(BadValue):
        structure_of([(tags.split(), vote)])
