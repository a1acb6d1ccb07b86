"""Typst sets the PDF, and the pictures for Word. A study's text reaches it as JSON, never as markup."""

import json
import re
import shutil
import unicodedata
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import is_dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import typst

from sil_docs.model.location import Location, StudyError
from sil_docs.publishing import colours
from sil_docs.publishing.documents.blocks import (
    Block,
    DocumentSection,
    Drawing,
    Heading,
    Table,
    TableRow,
    TextRun,
    is_marked,
)
from sil_docs.publishing.documents.contents import PrintedDocument
from sil_docs.publishing.documents.equations import pieces_of
from sil_docs.publishing.documents.fonts import first_without_font, font_sets, no_font_error, text_without_font
from sil_docs.publishing.documents.layout import Paper, lay_out, upright
from sil_docs.publishing.documents.stamp import MARK
from sil_docs.publishing.rendering import Templates
from sil_docs.reading.source import shown

# A4, less the margins in document.typ.
_A4 = Paper(portrait=(493, 717), landscape=(739, 470))
_LONGEST_WORD = 26  # a longer one may be broken anywhere
_PIECE = 4  # characters between the places where it may be broken
# In Latin, Greek or Cyrillic letters. Thai and the scripts of East Asia have no spaces, and Typst breaks them itself.
_LONG_WORD = re.compile(f"[!-~\xa1-\u052f]{{{_LONGEST_WORD + 1},}}")
_PIXELS_PER_INCH = 200
_EQUATIONS = "equations.typ"
_INKS = {
    "heading": colours.HEADING_INK,
    "small": colours.SMALL_PRINT_INK,
    "rule": colours.RULE_INK,
    "added": "0b4f9e",
    "removed": "a4161a",
}


def pdf(documents: Sequence[PrintedDocument], templates: Templates) -> bytes:
    """The documents, one after another, in one file."""
    _check_that_marks_are_shown(documents, templates)
    day = max(document.date for document in documents)
    data = {
        "title": "; ".join(dict.fromkeys(f"{document.study}: {document.title}" for document in documents)),
        "date": {"year": day.year, "month": day.month, "day": day.day},
        "mark": MARK.decode(),
        "tones": {tone: {"ink": look.ink, "ground": look.ground_on_paper} for tone, look in colours.LOOKS.items()},
        "inks": _INKS,
        "documents": [
            {
                "title": document.title,
                "study": document.study,
                "reference": document.reference,
                "logo": document.logo,
                "has_contents": document.has_contents,
                "has_bars": document.has_bars,
                "cover": upright(document.cover, _A4),
                "changes": lay_out([DocumentSection(document.changes)], _A4) if document.changes else [],
                "sections": lay_out(document.sections, _A4),
            }
            for document in documents
        ],
    }
    with _typst_folder(templates) as folder:
        content, _ = _compile(templates, "document.typ", data, folder)
    return content


def _check_that_marks_are_shown(documents: Sequence[PrintedDocument], templates: Templates) -> None:
    """A user's copy of an older document.typ would print a removed requirement as if it were in force."""
    template = templates.file("documents/document.typ")
    if b'"removed"' in template.read_bytes():
        return
    for document in documents:
        blocks = [block for section in document.sections for block in section.blocks]
        if document.changes or is_marked([*document.cover, *blocks]):
            hint = "Make your changes again in a new copy of the shipped document.typ."
            raise StudyError.at(Location(shown(template)), "this template cannot show revision marks", hint)


@contextmanager
def _typst_folder(templates: Templates) -> Iterator[Path]:
    """Typst imports from one folder only, and a user may have a copy of just one of the two files."""
    files = [templates.file(f"documents/{name}") for name in ("document.typ", _EQUATIONS)]
    if files[0].parent == files[1].parent:
        yield files[0].parent
        return
    with TemporaryDirectory() as folder:
        shutil.copytree(templates.folders[0] / "documents", folder, dirs_exist_ok=True, copy_function=shutil.copyfile)
        for file in files:
            shutil.copyfile(file, Path(folder, file.name))
        yield Path(folder)


def pictures(drawings: Sequence[Drawing], templates: Templates) -> list[bytes]:
    """One PNG for each drawing."""
    if not drawings:
        return []
    _, compiler = _compile(templates, "drawings.typ", drawings)
    pages = compiler.compile(format="png", ppi=_PIXELS_PER_INCH)
    return [pages] if isinstance(pages, bytes) else list(pages or ())


def _as_json(value: object) -> dict[str, Any]:
    if isinstance(value, TextRun):
        # Only the fields that are set, since a large document has very many runs.
        fields = {name: setting for name, setting in vars(value).items() if setting or name == "text"}
        if fields.pop("mathml", "") and pieces_of(value.mathml):
            fields["equation"] = pieces_of(value.mathml)
        pieces = _pieces(value.text)
        if len(pieces) > 1:
            fields["pieces"] = pieces
        return fields
    if isinstance(value, Heading):
        return vars(value) | {"pieces": _pieces(value.text), "changed": is_marked([value])}
    if isinstance(value, TableRow):
        return vars(value) | {"changed": is_marked([Table([], [value])])}
    if isinstance(value, Block):
        return vars(value) | {"changed": is_marked([value])}
    assert is_dataclass(value), value
    return vars(value)


def _pieces(text: str) -> list[str]:
    """The text, cut where a word that would overrun its column may be broken."""
    cuts = []
    for word in _LONG_WORD.finditer(text):
        for position in range(word.start() + _PIECE, word.end(), _PIECE):
            if not unicodedata.combining(text[position]):  # an accent stays with its letter
                cuts.append(position)
    return [text[start:end] for start, end in zip([0, *cuts], [*cuts, len(text)], strict=True)]


def _compile(templates: Templates, name: str, data: object, folder: Path | None = None) -> tuple[bytes, typst.Compiler]:
    """As PDF/A, under which a character that no font has is an error, and not an empty box."""
    template = templates.file(f"documents/{name}")
    text = json.dumps(data, default=_as_json, ensure_ascii=False)
    folder = folder or template.parent
    lacking: str | None = None
    for fonts in font_sets(templates):
        try:
            compiler = typst.Compiler(str(folder / name), root=str(folder), sys_inputs={"data": text}, **fonts)
            content = compiler.compile(format="pdf", pdf_standards=["a-2b"], pdf_tags=False, timestamp=0)
        except typst.TypstError as error:
            lacking = text_without_font(error)
            if lacking is None:
                if f"{_EQUATIONS}:" in error.diagnostic:
                    template = templates.file(f"documents/{_EQUATIONS}")
                raise _template_fault(template, error) from None
        else:
            assert isinstance(content, bytes)
            return content, compiler
    raise no_font_error(lacking or first_without_font(text, fonts), text)


def _template_fault(template: Path, error: typst.TypstError) -> StudyError:
    line = re.search(rf"{re.escape(template.name)}:(\d+)", error.diagnostic)  # as in document.typ:12
    where = Location(shown(template), int(line[1]) if line else 1)
    message = " ".join(error.message.split())
    return StudyError.at(where, f"Typst failed: {message}", "Compare it with the shipped template of that name.")
