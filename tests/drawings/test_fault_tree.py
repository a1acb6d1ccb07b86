"""The fault tree that a reader sees is the one that is calculated."""

from random import Random

import pytest

from sil_docs.publishing.drawings.fault_tree import fault_tree_drawing
from sil_docs.reliability.bdd import AtLeast
from sil_docs.reliability.design import Channel, Design
from sil_docs.reliability.fault_tree import fault_tree
from tests.drawings.reading import pictures
from tests.reliability.designs import group, moon, part, tag
from tests.reliability.generated import any_design

STEM, SYMBOL = 6, 36


def parts_of(tree):
    return [picture for picture in pictures(fault_tree_drawing(tree)) if picture.label.startswith("Fault tree")]


def read(parts, number=1):
    """The gates and events of a part, found by following its lines and its transfers."""
    picture = parts[number - 1]
    return read_under(parts, picture, min(picture.boxes, key=lambda box: box.top))


def read_under(parts, picture, box):
    foot = box.bottom + STEM + SYMBOL
    label = "".join(text.text for text in picture.inside(box.left, box.bottom, box.right, foot))
    if label.startswith("E"):
        return [int(label[1:]) - 1]
    if label.isdigit():
        return read(parts, int(label))
    ends = picture.ends_reached_from((box.middle, foot))
    under = [other for other in picture.boxes if other.top > foot and (other.middle, other.top) in ends]
    under.sort(key=lambda other: (other.top, other.left))
    inputs = tuple(gate for other in under for gate in read_under(parts, picture, other))
    if not label:  # further inputs of the gate that led here
        return list(inputs)
    if label in ("OR", "AND"):
        return [AtLeast(1 if label == "OR" else len(inputs), inputs)]
    k, n = map(int, label.split("/"))
    assert n == len(inputs)
    return [AtLeast(k, inputs)]


def deep(levels):
    return group(1, tag(), deep(levels - 1), beta=0.05) if levels else tag()


LARGE = {
    "a vote of 60": lambda: Design({"sensors": moon("3oo60", beta=0.1), "logic_solver": tag()}),
    "votes of votes": lambda: Design({"sensors": group(2, *(moon("2oo4", beta=0.1) for _ in range(9)), beta=0.1)}),
    "deep": lambda: Design({"final_elements": deep(9)}),
}


@pytest.mark.parametrize("case", [*LARGE, *range(15)])
def test_the_drawing_is_the_tree_that_is_calculated_and_fits_the_page(case):
    tree = fault_tree(LARGE[case]() if case in LARGE else any_design(Random(case)))
    parts = parts_of(tree)
    assert read(parts) == [AtLeast(1, tuple(tree.gates.values()))]
    assert len(parts) > 1 or case not in LARGE
    for picture in parts:
        picture.assert_legible()


def test_a_usual_sif_is_one_drawing():
    design = Design(
        {"sensors": moon("2oo3", beta=0.1), "logic_solver": tag(), "final_elements": moon("1oo2", beta=0.1)}
    )
    assert len(parts_of(fault_tree(design))) == 1


def test_a_voting_gate_counts_failures_and_says_so():
    [picture] = parts_of(fault_tree(Design({"sensors": moon("2oo4")})))
    box = picture.box("The 2oo4 vote fails by at least 3 of these 4 failures")
    assert [text.text for text in picture.inside(box.left, box.bottom, box.right, box.bottom + SYMBOL)] == ["3/4"]


def test_only_a_repeated_event_has_a_second_ring():
    shared = Channel("PT-1", (part(),))
    [picture] = parts_of(fault_tree(Design({"sensors": group(2, group(1, shared, tag()), group(1, shared, tag()))})))
    repeated = [box for box in picture.boxes if box.text.startswith("PT-1 fails")]
    inner_rings = [path.get("d").partition("a")[0] for path in picture.all("path") if "a15,15" in path.get("d")]
    assert len(repeated) == 2
    assert inner_rings == [f"M{box.middle - 15},{box.bottom + STEM + SYMBOL // 2}" for box in repeated]


def test_long_names_that_start_alike_stay_apart_and_stay_text():
    names = ["<b>" + "x" * 150 + end for end in "AB"]
    html = fault_tree_drawing(fault_tree(Design({"sensors": group(1, *(Channel(name, (part(),)) for name in names))})))
    assert "<b>" not in html
    assert pictures(html)[0].box("(note 1)") != pictures(html)[0].box("(note 2)")
    assert f"Note 2: &lt;b&gt;{'x' * 150}B fails" in html
