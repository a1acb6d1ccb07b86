"""What a user's own document.typ can do. It may be a copy from any release, so it is tried on a few words."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date

from sil_docs.model.location import Location, StudyError
from sil_docs.model.word_changes import Mark
from sil_docs.publishing.documents.blocks import (
    Block,
    DocumentSection,
    Drawing,
    Heading,
    Paragraph,
    Table,
    TableCell,
    TableRow,
    TextRun,
)
from sil_docs.publishing.documents.contents import PrintedDocument
from sil_docs.publishing.documents.pdf_data import as_json, document_json, file_json, part_json
from sil_docs.publishing.documents.typesetter import DOCUMENT, EQUATIONS, Typesetter
from sil_docs.publishing.rendering import SHIPPED, Templates
from sil_docs.reading.source import shown

PLACES = "<places>"  # the label of the note in which document.typ says where things stand in a part
_SAMPLE = PrintedDocument("Title", "Study", "Reference", date(2000, 1, 1), [], [], has_contents=False)
_SQUARE = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><rect width="9" height="9"/></svg>'


def _words(mark: Mark) -> Block:
    return Paragraph([TextRun("Words", mark=mark)])


def _table(mark: Mark) -> Block:
    return Table([], [TableRow([TableCell([_words(mark)])])], widths=[100], size=9)


def _heading(mark: Mark) -> Block:
    return Heading(4, "Words", mark)


def _drawing(mark: Mark) -> Block:
    return Drawing(_SQUARE, 9, 9, "Square", mark)


def _equation(mark: Mark) -> Block:
    return Paragraph([TextRun("x", mark=mark, mathml="<math><mi>x</mi></math>")])


_MARKED: dict[str, Callable[[Mark], Block]] = {
    "text": _words,
    "a table": _table,
    "a heading": _heading,
    "a drawing": _drawing,
    "an equation": _equation,
}


def _is_own(templates: Templates, name: str) -> bool:
    return templates.file(f"documents/{name}") != SHIPPED / "documents" / name


def check_that_marks_are_shown(setter: Typesetter, *, has_list: bool) -> None:
    """Or a removed requirement would be printed as if it were in force. `has_list`: of changes."""
    own = [name for name in (DOCUMENT, EQUATIONS) if _is_own(setter.templates, name)]
    if not own:
        return
    marks: tuple[Mark, ...] = ("", "added", "removed")
    for what, block in _MARKED.items():
        if len({_set(setter, _SAMPLE, block(mark)) for mark in marks}) < len(marks):
            name = own[-1] if block is _equation else own[0]
            raise _refusal(setter.templates, name, f"this template cannot show revision marks in {what}")
    with_list = replace(_SAMPLE, changes=[_words("")])
    if has_list and _set(setter, with_list, _words("")) == _set(setter, _SAMPLE, _words("")):
        raise _refusal(
            setter.templates, DOCUMENT, "this template cannot show revision marks: it has no list of changes"
        )


def _set(setter: Typesetter, document: PrintedDocument, block: Block) -> bytes:
    """Without the bar in the margin, which does not tell old from new."""
    section = as_json(DocumentSection([block]))
    return setter.set(file_json([document], [document_json(document, [section])])).files[0]


def _refusal(templates: Templates, name: str, message: str) -> StudyError:
    where = Location(shown(templates.file(f"documents/{name}")))
    return StudyError.at(where, message, f"Make your changes again in a new copy of the shipped {name}.")


def can_set_parts(setter: Typesetter) -> bool:
    """A copy from release 0.4.0 or earlier can set only a whole file."""
    if not _is_own(setter.templates, DOCUMENT):
        return True
    part = part_json(_SAMPLE, [as_json(DocumentSection([_words("")]))], ())
    try:
        return len(setter.set(file_json([_SAMPLE], [], part), PLACES).notes) == 1
    except StudyError:  # if it is at fault in a whole file too, that is reported then
        return False
