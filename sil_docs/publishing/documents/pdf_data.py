"""The JSON that document.typ reads. A user may have a copy of that file, so no name in it may change."""

import json
import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import is_dataclass
from functools import partial
from typing import Any

from sil_docs.publishing import colours
from sil_docs.publishing.documents.blocks import Block, DocumentSection, Heading, Table, TableRow, TextRun, is_marked
from sil_docs.publishing.documents.contents import PrintedDocument
from sil_docs.publishing.documents.equations import pieces_of
from sil_docs.publishing.documents.layout import Paper, lay_out, upright
from sil_docs.publishing.documents.stamp import MARK

# A4, less the margins in document.typ.
A4 = Paper(portrait=(493, 717), landscape=(739, 470))
_LONGEST_WORD = 26  # a longer one may be broken anywhere
_PIECE = 4  # characters between the places where it may be broken
# In Latin, Greek or Cyrillic letters. Thai and the scripts of East Asia have no spaces, and Typst breaks them itself.
_LONG_WORD = re.compile(f"(?<![!-~\xa1-\u052f])[!-~\xa1-\u052f]{{{_LONGEST_WORD + 1},}}")
_INKS = {
    "heading": colours.HEADING_INK,
    "small": colours.SMALL_PRINT_INK,
    "rule": colours.RULE_INK,
    "added": "0b4f9e",
    "removed": "a4161a",
}


def file_json(documents: Sequence[PrintedDocument], entries: Iterable[str], part: str = "null") -> str:
    """`entries` are from `document_json`, and `part` is from `part_json`."""
    day = max(document.date for document in documents)
    fields = {
        "title": "; ".join(dict.fromkeys(f"{document.study}: {document.title}" for document in documents)),
        "date": {"year": day.year, "month": day.month, "day": day.day},
        "mark": MARK.decode(),
        "tones": {tone: {"ink": look.ink, "ground": look.ground_on_paper} for tone, look in colours.LOOKS.items()},
        "inks": _INKS,
    }
    return _extended(as_json(fields), documents=_list(entries), part=part)


def document_json(document: PrintedDocument, sections: Iterable[str] = (), pages: Sequence[object] = ()) -> str:
    """With its `sections` as JSON, or else with the `pages` that are kept free for its parts."""
    fields = {
        "title": document.title,
        "study": document.study,
        "reference": document.reference,
        "logo": document.logo,
        "has_contents": document.has_contents,
        "has_bars": document.has_bars,
        "cover": upright(document.cover, A4),
        "changes": list(lay_out([DocumentSection(document.changes)], A4)) if document.changes else [],
        "pages": pages,
    }
    return _extended(as_json(fields, has_marks=True), sections=_list(sections))


def part_json(document: PrintedDocument, sections: Iterable[str], number: Sequence[int]) -> str:
    """`number` is that of the last heading before the part."""
    return _extended(as_json({"has_bars": document.has_bars, "number": number}), sections=_list(sections))


def _list(items: Iterable[str]) -> str:
    return f"[{','.join(items)}]"


def _extended(json_object: str, **more: str) -> str:
    """With more fields, whose values are JSON already."""
    return json_object.removesuffix("}") + "".join(f',"{name}":{value}' for name, value in more.items()) + "}"


def as_json(value: object, *, has_marks: bool = False) -> str:
    """Only with `has_marks` is each block asked whether it has changed."""
    fields = partial(_fields, has_marks)
    return json.dumps(value, default=fields, ensure_ascii=False, separators=(",", ":"), check_circular=False)


def _fields(has_marks: bool, value: object) -> dict[str, Any]:
    if isinstance(value, TextRun):
        return _run_fields(value)
    if isinstance(value, Heading):
        return vars(value) | {"pieces": _pieces(value.text), "changed": has_marks and is_marked([value])}
    if isinstance(value, TableRow):
        return vars(value) | {"changed": has_marks and is_marked([Table([], [value])])}
    if isinstance(value, Block):
        return vars(value) | {"changed": has_marks and is_marked([value])}
    assert is_dataclass(value), value
    return vars(value)


def _run_fields(run: TextRun) -> dict[str, Any]:
    """Only those that are set, since a large document has very many runs."""
    fields = {name: setting for name, setting in vars(run).items() if setting or name == "text"}
    if fields.pop("mathml", "") and pieces_of(run.mathml):
        fields["equation"] = pieces_of(run.mathml)
    if len(run.text) > _LONGEST_WORD and len(pieces := _pieces(run.text)) > 1:
        fields["pieces"] = pieces
    return fields


def _pieces(text: str) -> list[str]:
    """The text, cut where a word that would overrun its column may be broken."""
    cuts = []
    for word in _LONG_WORD.finditer(text):
        for position in range(word.start() + _PIECE, word.end(), _PIECE):
            if not unicodedata.combining(text[position]):  # an accent stays with its letter
                cuts.append(position)
    return [text[start:end] for start, end in zip([0, *cuts], [*cuts, len(text)], strict=True)]
