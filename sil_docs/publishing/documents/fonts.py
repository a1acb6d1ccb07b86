"""The fonts that Typst may use, and the error for a character that none of them has."""

import re
import unicodedata
from typing import Any

import typst

from sil_docs.model.location import UsageError, quoted
from sil_docs.publishing.rendering import Templates

# Typst's message, and the way in which it writes a character there: \u{1f600}.
_NO_GLYPH = re.compile(r'the text `"(.*)"` could not be displayed', re.DOTALL)
_CHARACTER_CODE = re.compile(r"\\u\{(\w+)\}")
# In a Unicode name such as THAI CHARACTER KO KAI, the script is what stands before one of these words.
_AFTER_SCRIPT = re.compile(r" (?:LETTER|CHARACTER|SIGN|SYLLABLE|VOWEL|DIGIT|SMALL|CAPITAL|HIEROGLYPH)\b")
# Up to 20 characters of the same text: no quote of the JSON, and no tag of a drawing.
_NEIGHBOURS = r'[^"<>\\]{0,20}'


def font_sets(templates: Templates) -> list[dict[str, Any]]:
    """The machine's fonts come last, so that a document that needs none of them is the same on every machine."""
    folders = [folder / "documents" / "fonts" for folder in templates.folders]
    paths = [str(folder) for folder in folders if folder.is_dir()]
    return [{"font_paths": paths, "ignore_system_fonts": ignore} for ignore in (True, False)]


def text_without_font(message: str) -> str | None:
    """The text that Typst could not set, which may be empty. None if its message is about something else."""
    match = _NO_GLYPH.search(message)
    return _CHARACTER_CODE.sub(_character, match[1]) if match else None


def _character(code: re.Match[str]) -> str:
    return chr(int(code[1], 16))


def first_without_font(text: str, fonts: dict[str, Any]) -> str:
    """For a drawing Typst does not always say which text it could not set, so each character is tried alone."""
    characters = "".join(dict.fromkeys(_beyond_ascii(text)))
    probe = b"#for c in sys.inputs.data.codepoints() { par(c) }"
    try:
        typst.compile(probe, sys_inputs={"data": characters}, pdf_standards=["a-2b"], **fonts)
    except typst.TypstError as error:
        if lacking := text_without_font(error.message):
            return lacking
    raise UsageError("no one font has all the characters of a name in a drawing; install a font for its script")


def no_font_error(lacking: str, text: str) -> UsageError:
    """Names the script of `lacking`, and quotes the place in `text` where it stands."""
    character = (_beyond_ascii(lacking) or lacking)[0]
    around = re.search(_NEIGHBOURS + re.escape(character) + _NEIGHBOURS, text)
    return UsageError(
        f"no font has {_script(character)} (U+{ord(character):04X}, in {quoted(around[0] if around else character)}); "
        "install one that has, such as a Noto font, or put its file in templates/documents/fonts"
    )


def _beyond_ascii(text: str) -> str:
    return "".join(character for character in text if not character.isascii())


def _script(character: str) -> str:
    name = unicodedata.name(character, "")
    if not name:
        return "an unnamed character"
    if name.startswith("CJK"):
        return "Chinese, Japanese or Korean (CJK) script"
    if unicodedata.category(character)[0] in "LMN":  # a letter, a mark or a number
        return f"{_AFTER_SCRIPT.split(name)[0].title()} script"
    return f"the symbol {name.lower()}"
