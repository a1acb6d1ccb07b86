"""A block diagram shows every tag, and fits on upright paper however large the SIF is."""

import pytest

from sil_docs import load
from sil_docs.assessment.assessment import assess
from sil_docs.publishing.drawings.blocks import block_diagram
from sil_docs.publishing.drawings.lettering import text_width, wrapped
from tests.drawings.reading import pictures
from tests.support import SMALL, appended

TAGS = [f"TT-{number}" for number in range(100, 150)]


def vote(m, members):
    return f"{{vote: {m}oo{len(members)}, of: [{', '.join(members)}]}}"


def series(members):
    return f"[{', '.join(members)}]"


def nested(tags):
    return vote(1, [tags[0], nested(tags[1:])]) if tags[1:] else tags[0]


@pytest.fixture
def drawn(make_study):
    def draw(sensors, final_elements="XV-1"):
        files = appended("instruments.csv", "".join(f"{tag},transmitter,,,,\n" for tag in TAGS), SMALL)
        sif = f"id: SIF-1\nsensors: {sensors}\nlogic_solver: SIS-1\nfinal_elements: {final_elements}\n"
        study = load(make_study({**files, "sifs/SIF-1.yaml": sif}))
        return pictures(block_diagram(assess(study).sifs["SIF-1"].verification, lambda tag: f"#{tag}"))

    return draw


@pytest.mark.parametrize(
    ("sensors", "count"),
    [
        (series(TAGS), 50),
        (vote(2, TAGS), 50),
        (vote(1, [series(TAGS[:12]), series(TAGS[12:24])]), 24),
        (nested(TAGS[:9]), 9),
    ],
    ids=["long", "high", "wide members", "deep"],
)
def test_every_tag_is_drawn_once_at_full_size(drawn, sensors, count):
    parts = drawn(sensors)
    shown = [box.text.split()[0] for picture in parts for box in picture.boxes]
    assert sorted(name for name in shown if name in TAGS) == TAGS[:count]
    for picture in parts:
        picture.assert_legible()


def test_a_line_ends_between_subsystems(drawn):
    [picture] = drawn(series(TAGS[:4]), series(TAGS[4:8]))
    assert len({picture.box(tag).top for tag in [*TAGS[:4], "SIS-1"]}) == 1
    assert len({picture.box(tag).top for tag in TAGS[4:8]}) == 1
    assert picture.box(TAGS[4]).top > picture.box("SIS-1").bottom


def test_a_drawing_with_links_is_no_image_to_a_screen_reader(drawn):
    [picture] = drawn("PT-1")
    assert picture.root.get("role") == "group"
    assert [link.get("href") for link in picture.all("a")] == ["#PT-1", "#SIS-1", "#XV-1"]


@pytest.mark.parametrize("text", ["10-AREA-PT-0001A fails", "ระดับในถังสูงเกินกำหนด" * 3, "储罐液位过高" * 5, "W" * 40])
def test_wrapping_loses_no_character(text):
    lines = wrapped(text, 80)
    assert "".join(lines).replace(" ", "") == text.replace(" ", "")
    assert max(map(text_width, lines)) <= 80
