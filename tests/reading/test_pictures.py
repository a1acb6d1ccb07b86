"""Which picture files are shown, and where a text finds them. All data is illustrative."""

import struct
from base64 import b64encode

import pytest

from sil_docs.model.pictures import NoPicture, Picture
from sil_docs.reading import limits
from sil_docs.reading.loader import load_study
from sil_docs.reading.picture_files import read_picture
from sil_docs.reading.source import FolderSource
from tests.pictures import DRAW_IO, VISIO, png, svg
from tests.support import SMALL, appended, link

EXIF = b"Exif\0\0MM\0*\0\0\0\x08\0\1" + struct.pack(">HHIHH", 0x0112, 3, 1, 6, 0)  # turned by a quarter
# Only the segments that tell the size: 40 across and 30 down.
JPEG = b"\xff\xd8\xff\xe1" + struct.pack(">H", len(EXIF) + 2) + EXIF
JPEG += b"\xff\xc0" + struct.pack(">HBHH", 7, 8, 30, 40) + b"\xff\xda\0\2\xff\xd9"


def read(make_study, content):
    return read_picture(FolderSource(make_study({"a.bin": content})), "a.bin")


def embedded(content):
    return svg(f'<image href="data:image/svg+xml;base64,{b64encode(content.encode()).decode()}"/>')


@pytest.mark.parametrize(
    ("content", "expected"),
    [(png(3, 2), ("png", 3, 2)), (JPEG, ("jpeg", 30, 40)), (VISIO, ("svg", 384, 96))],  # an inch is 96 pixels
    ids=["png", "jpeg", "svg"],
)
def test_a_picture_is_known_by_its_content(make_study, content, expected):
    picture = read(make_study, content)
    assert (picture.kind, picture.width, picture.height) == expected


def test_an_editors_export_keeps_its_labels_and_nothing_else(make_study):
    assert b">XV-101 closes</text>" in read(make_study, VISIO).data
    drawn = read(make_study, DRAW_IO).data.decode()
    assert ">Logic solver</text>" in drawn and "fill: #dae8fc;" in drawn
    assert not any(word in drawn for word in ("foreignObject", "DOCTYPE", "example.com", "not SVG", "mxfile"))


REFUSED = {
    "not PNG, JPEG or SVG": b"GIF89a",
    "damaged or cut short": png(3, 2)[:-20],
    "is damaged": png(rows=b"\x09\x00"),  # there is no filter 9
    "file is damaged": png(colour_type=3),  # without its palette
    "the file is damaged": png(4, 4, is_interlaced=True),  # that takes 7 rows, and it has 4
    "cut short": JPEG[:-2],
    "holds a script": svg("<script>0</script>"),
    "script (onload)": svg('<g onload="0"/>'),
    "refers to 'javascript:0'": svg('<a href="javascript:0"/>'),
    "refers to 'b.png'": svg('<image href="b.png"/>'),
    "'url(b.svg#c'": svg('<rect fill="url(b.svg#c)"/>'),
    "'url(c.svg#d'": svg('<rect fill="light-dark(ur,x)l(c.svg#d)"/>'),
    "@import": svg("<style>@import 'b.css';</style>"),
    "style sheet": '<?xml-stylesheet href="b.css"?>' + svg(""),
    "entities": '<!DOCTYPE svg [<!ENTITY a "b">]>' + svg("&a;"),
    "animation": svg('<set attributeName="href" to="b"/>'),
    "the label 'Logic solver' would be lost": DRAW_IO.replace(">Logic solver</text>", ">Logic s...</text>"),
    "the label 'Drum' is flowed text": svg("<flowRoot><flowPara>Drum</flowPara></flowRoot>"),
    "inside it is refused: it holds a script": embedded(svg("<script/>")),
    "would lose its text": embedded(svg("<text>Drum</text>")),
    "nested": svg("<g>" * 2000 + "</g>" * 2000),
    "no size": '<svg xmlns="http://www.w3.org/2000/svg"/>',
    "git lfs pull": f"version https://git-lfs.github.com/spec/v1\noid sha256:{'0' * 64}\nsize 9\n",
}


@pytest.mark.parametrize("reason", REFUSED)
def test_a_refused_file_says_why(make_study, reason):
    assert reason in read(make_study, REFUSED[reason]).reason


@pytest.mark.parametrize(("limit", "width"), [("PICTURE_BYTES", 21), ("PICTURE_PIXELS", 22)])
def test_a_picture_has_limits(make_study, monkeypatch, limit, width):
    monkeypatch.setattr(limits, limit, 20)
    assert "the limit" in read(make_study, png(width, 1)).reason


def test_nothing_comes_from_outside_the_study_but_the_logo(make_study, tmp_path):
    outside = tmp_path / "a.png"
    outside.write_bytes(png())
    addresses = ["../../a.png", "..%2F..%2Fa.png", r"..\..\a.png", str(outside), "https://example.com/a.png", "b.png"]
    files = appended("study.yaml", "document: {logo: ../a.png}\n")
    folder = make_study({**files, "notes/a.md": "\n".join(f"![a]({address})" for address in addresses)})
    link(folder / "notes/b.png", outside)
    study = load_study(FolderSource(folder))
    assert [type(use.picture) for use in study.pictures] == [*[NoPicture] * 6, Picture]
    assert [use.at.line for use in study.pictures[:6]] == [1, 2, 3, 4, 5, 6]
    (folder / ".git").mkdir()
    assert "outside the git repository" in load_study(FolderSource(folder)).logo.reason


def test_a_picture_may_have_its_path_on_a_line_of_its_own(make_study):
    note = "![Loop][Fig] if ![A][B]\n\n[fig]: a.png\n"
    (use,) = load_study(FolderSource(make_study({"notes/a.md": note, "notes/a.png": png()}))).pictures
    assert (use.picture.kind, use.at.line) == ("png", 3)


def test_each_kind_of_field_finds_its_picture(make_study):
    files = {
        **appended("sifs/SIF-1.yaml", "typical: trip\nsrs:\n  reset: |\n    Press.\n    ![a](own one.png)\n"),
        "srs.yaml": "bypasses: See ![b](pictures/b%20c.png) but not `![c](c.png)`\n",
        "typicals/trip.yaml": "srs:\n  start_up: See ![c](../pictures/b c.png)\n",
        "sifs.csv": "ID,Safe state\nSIF-1,![d](pictures\\b c.png)\n",
        "sifs/own one.png": png(),
        "pictures/b c.png": png(2),
    }
    study = load_study(FolderSource(make_study({**SMALL, **files})))
    assert {str(use.at): use.picture.path for use in study.pictures if isinstance(use.picture, Picture)} == {
        "srs.yaml:1": "pictures/b c.png",
        "sifs/SIF-1.yaml:12": "sifs/own one.png",
        "typicals/trip.yaml:2": "pictures/b c.png",
        "sifs.csv:2": "pictures/b c.png",
    }
    assert len(study.pictures) == 4 and not study.remarks
