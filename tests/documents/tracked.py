"""Accepts or rejects every tracked change of a Word file, as ECMA-376 part 1, 17.13.5 describes it.

It reads the XML with the standard library, and shares no code with the writer.
"""

from io import BytesIO
from xml.etree import ElementTree
from zipfile import ZipFile

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
_MATHS_TEXT = "{http://schemas.openxmlformats.org/officeDocument/2006/math}t"
_PICTURE = "{http://schemas.openxmlformats.org/drawingml/2006/main}blip"
_EMBED = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}embed"
TRACKED = {W + "ins", W + "del", W + "cellIns", W + "cellDel"}


class TrackedFile:
    def __init__(self, content):
        self.archive = ZipFile(BytesIO(content))
        self.body = ElementTree.fromstring(self.archive.read("word/document.xml")).find(W + "body")
        links = ElementTree.fromstring(self.archive.read("word/_rels/document.xml.rels"))
        self.targets = {link.get("Id"): link.get("Target") for link in links}

    def accepted(self):
        return self._lines(self._document(), "del")

    def rejected(self):
        return self._lines(self._document(), "ins")

    def changes(self):
        return [element for element in self.body.iter() if element.tag in TRACKED]

    def texts(self, kind):
        """The text of each insertion ("ins") or deletion ("del")."""
        texts = ("".join(element.itertext()) for element in self.body.iter(W + kind))
        return [text for text in texts if text.strip()]

    def list_of_changes(self):
        return self._lines(self._parts()[1], "del")

    def _document(self):
        """Without the list of changes and the contents, which are made anew."""
        cover, _, rest = self._parts()
        return cover + rest

    def _parts(self):
        elements = list(self.body)
        texts = ["".join(element.itertext()) for element in elements]
        contents = texts.index("Contents")
        changes = texts.index("List of changes") if "List of changes" in texts else contents
        first = next(place for place, element in enumerate(elements) if element.tag == W + "bookmarkStart")
        return elements[:changes], elements[changes:contents], elements[first:]

    def _lines(self, elements, dropped):
        """A text for each paragraph, and a list of cells for each row. Empty paragraphs count, if they can be seen."""
        lines = []
        open_text = ""  # of paragraphs whose mark has gone, which join the next one
        for element in elements:
            if element.find(f"{W}pPr/{W}spacing[@{W}line='20']") is not None:  # one point high
                assert not "".join(element.itertext())
            elif element.tag == W + "p":
                open_text += self._text(element, dropped)
                if element.find(f"{W}pPr/{W}rPr/{W}{dropped}") is None:
                    lines.append(open_text)
                    open_text = ""
            elif element.tag == W + "tbl":
                rows = [row for row in element.findall(W + "tr") if row.find(f"{W}trPr/{W}{dropped}") is None]
                lines += [self._cells(row, dropped) for row in rows]
        return [*lines, open_text] if open_text else lines

    def _cells(self, row, dropped):
        gone = f"{W}tcPr/{W}cell{dropped.capitalize()}"
        cells = [self._lines(cell, dropped) for cell in row.findall(W + "tc") if cell.find(gone) is None]
        return [[] if cell == [""] else cell for cell in cells]

    def _text(self, element, dropped):
        if element.tag in (W + dropped, W + "pPr"):
            return ""
        if element.tag in (W + "t", W + "delText", _MATHS_TEXT):
            return element.text or ""
        if element.tag == _PICTURE:
            return f"[picture {self.archive.getinfo('word/' + self.targets[element.get(_EMBED)]).CRC}]"
        if element.tag in (W + "br", W + "tab"):
            return "\n" if element.tag == W + "br" else "\t"
        return "".join(self._text(child, dropped) for child in element)
