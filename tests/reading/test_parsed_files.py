"""A file is parsed once, and the result is that of parsing it afresh."""

import weakref

import pytest

from sil_docs.model.hazop import HazopRow
from sil_docs.model.srs import Note
from sil_docs.reading import parsed_files
from sil_docs.reading.files import parse_file
from sil_docs.reading.parsed import Conventions
from sil_docs.reading.parsed_files import ParsedFiles

TABLE = 'ID,Node,Deviation,Cause,Consequence\nH-1,Drum,More level,"LV-1 fails\nshut",Overfill at 20 °C\n'
PLAIN = Conventions()


def test_the_same_text_gives_the_same_objects_with_either_line_end():
    parse = ParsedFiles()
    first = parse(HazopRow, "hazop.csv", TABLE.replace("\n", "\r\n").encode(), PLAIN)
    other = parse(HazopRow, "hazop.csv", TABLE.replace("H-1", "H-2").encode(), PLAIN)
    assert [row.id for row in (*first.entries, *other.entries)] == ["H-1", "H-2"]
    assert parse(HazopRow, "hazop.csv", TABLE.encode(), PLAIN) is first
    assert parse(HazopRow, "hazop/a.csv", TABLE.encode(), PLAIN).entries[0].at().file == "hazop/a.csv"
    assert parse(HazopRow, "hazop.csv", TABLE.encode(), Conventions(decimal_mark="comma")) is not first


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r", "\r\r\n", "\r\r\r\n"])
def test_each_encoding_and_line_end_reads_as_without_it(encoding, line_end):
    text = "# Basis\nOne °C\n\nTwo\n" + ("\u0d0a" if "16" in encoding else "")  # in UTF-16, the bytes of CRLF
    data = text.replace("\n", line_end).encode(encoding)
    parse = ParsedFiles()
    parse(Note, "notes/a.md", data.replace(b"\r\n", b"\n"), PLAIN)
    assert parse(Note, "notes/a.md", data, PLAIN) == parse_file(Note, "notes/a.md", data, PLAIN)


def test_old_versions_and_old_paths_are_let_go(monkeypatch):
    monkeypatch.setattr(parsed_files, "KEPT_EARLIER_BYTES", 1000)
    monkeypatch.setattr(parsed_files, "KEPT_PATHS", 3)
    parse = ParsedFiles()
    large = weakref.ref(parse(Note, "notes/large.md", b"x" * 5000, PLAIN))
    versions = [weakref.ref(parse(Note, "notes/a.md", b"Version %d" % number, PLAIN)) for number in range(50)]
    assert [version() is not None for version in versions] == [False] * 45 + [True] * 5
    assert parse(Note, "notes/large.md", b"x" * 5000, PLAIN) is large()
    for number in range(3):
        parse(Note, f"notes/{number}.md", b"", PLAIN)
    assert large() is None
