"""Reads a drawing as a person does: by its boxes, the words in them and the lines between them."""

import re
from itertools import combinations, pairwise
from typing import NamedTuple
from xml.etree import ElementTree

from sil_docs.publishing.drawings.lettering import text_width
from sil_docs.publishing.drawings.svg import PAGE_HEIGHT, PAGE_WIDTH


class Box(NamedTuple):
    left: int
    top: int
    right: int
    bottom: int
    text: str
    dashed: bool

    @property
    def middle(self):
        return (self.left + self.right) // 2


class Picture:
    def __init__(self, svg):
        self.root = ElementTree.fromstring(svg)
        self.label = self.root.get("aria-label")
        self.texts = [(int(text.get("x")), int(text.get("y")), text) for text in self.all("text")]
        self.boxes = [self._box(rect) for rect in self.all("rect")]
        self.segments = []
        for line in self.all("polyline"):
            self.segments += pairwise(tuple(map(int, point.split(","))) for point in line.get("points").split())

    def all(self, tag):
        return self.root.iterfind(f".//{{*}}{tag}")

    def inside(self, left, top, right, bottom):
        return [text for x, y, text in self.texts if left < x < right and top < y < bottom]

    def _box(self, rect):
        x, y, width, height = (int(rect.get(name)) for name in ("x", "y", "width", "height"))
        words = " ".join(text.text for text in self.inside(x, y, x + width, y + height)).replace("\xa0", " ")
        return Box(x, y, x + width, y + height, words, "stroke-dasharray" in rect.attrib)

    def box(self, words):
        [found] = [box for box in self.boxes if words in box.text]
        return found

    def ends_reached_from(self, point):
        """The ends of all the lines that are joined to this point."""
        joined = [segment for segment in self.segments if _touches(point, segment)]
        for known in joined:
            for other in self.segments:
                meets = any(_touches(end, known) for end in other) or any(_touches(end, other) for end in known)
                if meets and other not in joined:
                    joined.append(other)
        return {end for segment in joined for end in segment}

    def assert_legible(self):
        width = int(self.root.get("width"))
        height = int(self.root.get("height"))
        assert width <= PAGE_WIDTH
        assert height <= PAGE_HEIGHT + 2
        for box in self.boxes:
            assert 0 <= box.left < box.right <= width
            assert 0 <= box.top < box.bottom <= height
            for text in self.inside(*box[:4]):
                assert text_width(text.text, "font-weight" in text.attrib) <= box.right - box.left
        for one, other in combinations(self.boxes, 2):
            side_by_side = one.right <= other.left or other.right <= one.left
            assert side_by_side or one.bottom <= other.top or other.bottom <= one.top


def _touches(point, segment):
    x, y = point
    (x1, y1), (x2, y2) = segment
    return min(x1, x2) <= x <= max(x1, x2) and min(y1, y2) <= y <= max(y1, y2)


def pictures(html):
    return [Picture(svg) for svg in re.findall("<svg.*?</svg>", str(html))]
