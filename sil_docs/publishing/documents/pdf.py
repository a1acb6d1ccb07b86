"""Typst sets the PDF, and the pictures for Word. A study's text reaches it as JSON, never as markup."""

import json
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import is_dataclass
from pathlib import Path
from typing import Any

import typst

from sil_docs.model.location import Location, StudyError, UsageError, quoted
from sil_docs.publishing.documents.blocks import TONES, Drawing, Heading, Run
from sil_docs.publishing.documents.contents import Document
from sil_docs.publishing.documents.layout import LONGEST_WORD, Paper, lay_out, upright
from sil_docs.publishing.documents.stamp import MARK
from sil_docs.publishing.rendering import Templates
from sil_docs.reading.source import shown

# A4, less the margins in document.typ.
_A4 = Paper(portrait=(493, 717), landscape=(739, 470))
_NO_GLYPH = re.compile(r'the text `"(.*)"` could not be displayed', re.DOTALL)
# Thai and the scripts of East Asia have no spaces, and Typst knows where to break them.
_LONG_WORD = re.compile(f"[!-~\xa1-\u052f]{{{LONGEST_WORD + 1},}}")
_PIXELS_PER_INCH = 200


def pdf(documents: Sequence[Document], templates: Templates) -> bytes:
    day = max(document.date for document in documents)
    data = {
        "title": "; ".join(dict.fromkeys(f"{document.study}: {document.title}" for document in documents)),
        "date": {"year": day.year, "month": day.month, "day": day.day},
        "mark": MARK.decode(),
        "tones": {name: {"ink": ink, "ground": ground} for name, (_, ink, ground) in TONES.items()},
        "documents": [
            {
                "title": document.title,
                "study": document.study,
                "reference": document.reference,
                "cover": upright(document.cover, _A4),
                "sections": lay_out(document.sections, _A4),
            }
            for document in documents
        ],
    }
    return _checked(templates, "document.typ", data)[0]


def pictures(drawings: Sequence[Drawing], templates: Templates) -> list[bytes]:
    """One PNG for each drawing."""
    if not drawings:
        return []
    _, compiler = _checked(templates, "drawings.typ", drawings)
    pages = compiler.compile(format="png", ppi=_PIXELS_PER_INCH)
    return [pages] if isinstance(pages, bytes) else list(pages or ())


def font_sets(templates: Templates) -> list[dict[str, Any]]:
    """The machine's fonts come last, so that a document that needs none of them is the same on every machine."""
    folders = [str(path) for folder in templates.folders if (path := folder / "documents" / "fonts").is_dir()]
    return [{"font_paths": folders, "ignore_system_fonts": ignore} for ignore in (True, False)]


def _as_json(value: object) -> dict[str, Any]:
    if isinstance(value, Run):
        fields = {name: item for name, item in vars(value).items() if item or name == "text"}
        return fields | {"pieces": pieces} if len(pieces := _pieces(value.text)) > 1 else fields
    if isinstance(value, Heading):
        return vars(value) | {"pieces": _pieces(value.text)}
    assert is_dataclass(value), value
    return vars(value)


def _pieces(text: str) -> list[str]:
    """The text, cut where a word that would overrun its column may be broken."""
    cuts = [at for word in _LONG_WORD.finditer(text) for at in range(word.start() + 4, word.end(), 4)]
    cuts = [at for at in cuts if not unicodedata.combining(text[at])]
    return [text[start:end] for start, end in zip([0, *cuts], [*cuts, len(text)], strict=True)]


def _checked(templates: Templates, name: str, data: object) -> tuple[bytes, typst.Compiler]:
    """As PDF/A, under which a character that no font has is an error, and not an empty box."""
    template, text = templates.file(f"documents/{name}"), json.dumps(data, default=_as_json, ensure_ascii=False)
    lacking: str | None = None
    for fonts in font_sets(templates):
        try:
            compiler = typst.Compiler(str(template), root=str(template.parent), sys_inputs={"data": text}, **fonts)
            content = compiler.compile(format="pdf", pdf_standards=["a-2b"], pdf_tags=False, timestamp=0)
        except typst.TypstError as error:
            if (lacking := _lacking(error)) is None:
                raise _template_fault(template, error) from None
        else:
            assert isinstance(content, bytes)
            return content, compiler
    raise _no_font(lacking or _first_lacking(text, fonts), text)


def _first_lacking(text: str, fonts: dict[str, Any]) -> str:
    """For a drawing Typst does not always say which text it could not set, so each character is tried alone."""
    characters = "".join(dict.fromkeys(c for c in text if not c.isascii()))
    probe = b"#for c in sys.inputs.data.codepoints() { par(c) }"
    try:
        typst.compile(probe, sys_inputs={"data": characters}, pdf_standards=["a-2b"], **fonts)
    except typst.TypstError as error:
        if lacking := _lacking(error):
            return lacking
    raise UsageError("no one font has all the characters of a name in a drawing; install a font for its script")


def _lacking(error: typst.TypstError) -> str | None:
    match = _NO_GLYPH.search(error.message)
    return re.sub(r"\\u\{(\w+)\}", lambda code: chr(int(code[1], 16)), match[1]) if match else None


def _no_font(lacking: str, text: str) -> UsageError:
    character = next((c for c in lacking if not c.isascii()), lacking[0])
    name = unicodedata.name(character, "")
    if name.startswith("CJK"):
        script = "Chinese, Japanese or Korean (CJK) script"
    elif unicodedata.category(character)[0] in "LMN" and name:
        first = re.split(r" (?:LETTER|CHARACTER|SIGN|SYLLABLE|VOWEL|DIGIT|SMALL|CAPITAL|HIEROGLYPH)\b", name)[0]
        script = f"{first.title()} script"
    else:
        script = f"the symbol {name.lower()}" if name else "an unnamed character"
    around = re.search(f'[^"<>\\\\]{{0,20}}{re.escape(character)}[^"<>\\\\]{{0,20}}', text)
    return UsageError(
        f"no font has {script} (U+{ord(character):04X}, in {quoted(around[0] if around else character)}); "
        "install one that has, such as a Noto font, or put its file in templates/documents/fonts"
    )


def _template_fault(template: Path, error: typst.TypstError) -> StudyError:
    line = re.search(rf"{re.escape(template.name)}:(\d+)", error.diagnostic)
    where = Location(shown(template), int(line[1]) if line else 1)
    message = " ".join(error.message.split())
    return StudyError.at(where, f"Typst failed: {message}", "Compare it with the shipped template of that name.")
