"""Revision marks as Word's tracked changes, which a reader can accept or reject."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date

from sil_docs.model.word_changes import Mark

_AUTHOR = "sil-docs"  # the list of changes names the commits; one changed result may follow from several
_ELEMENTS = {"added": "w:ins", "removed": "w:del"}
_CELL_ELEMENTS = {"added": "w:cellIns", "removed": "w:cellDel"}


@dataclass(frozen=True)
class Tracking:
    """Each method gives XML with no tracked change for a blank mark."""

    new_id: Callable[[], int]
    day: date | None = None  # the document's, so that the same input gives the same file. None: nothing is tracked

    def _attributes(self) -> str:
        return f'w:id="{self.new_id()}" w:author="{_AUTHOR}" w:date="{self.day}T00:00:00Z"'

    def runs(self, xml: str, mark: Mark) -> str:
        """The runs as one insertion or deletion."""
        if not (self.day and mark and xml):
            return xml
        if mark == "removed":  # a study's own "<" is escaped, so these are always elements
            xml = xml.replace("<w:t ", "<w:delText ").replace("</w:t>", "</w:delText>")
        return f"<{_ELEMENTS[mark]} {self._attributes()}>{xml}</{_ELEMENTS[mark]}>"

    def row(self, mark: Mark) -> str:
        """The last of a row's properties."""
        return f"<{_ELEMENTS[mark]} {self._attributes()}/>" if self.day and mark else ""

    def paragraph(self, mark: Mark) -> str:
        """The last of a paragraph's properties. Without it, an empty line would stay where the paragraph was."""
        return f"<w:rPr>{self.row(mark)}</w:rPr>" if self.day and mark else ""

    def cell(self, mark: Mark) -> str:
        """The last of a cell's properties, in a column that comes or goes."""
        return f"<{_CELL_ELEMENTS[mark]} {self._attributes()}/>" if self.day and mark else ""
