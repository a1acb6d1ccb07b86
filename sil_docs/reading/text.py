"""Bytes to text, in whichever encoding a program on Windows chose."""

import codecs
import re
import unicodedata

from sil_docs.model.location import Location, Remark, StudyError
from sil_docs.reading.any_workbook import is_workbook

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_HINT = "Save the file as UTF-8 ('CSV UTF-8' in Excel), or name its code page in study.yaml, as in `encoding: cp1252`."
_WESTERN = set("àáâãäåæçèéêëìíîïñòóôõöøùúûüßœÀÁÂÃÄÅÆÇÈÉÊÍÑÓÔÕÖØÚÜ")
_SIGNS = set("°±²³µ·×÷€£¥§©®™–—‘’‚“”„…•«»¿¡ºª¼½¾‰\xa0")
# Those that charset-normalizer chooses from. Western and Thai text are told apart here.
_CODE_PAGES = ["cp1251", "cp1253", "cp1255", "cp1256", "cp932", "gbk", "cp949", "cp950"]
_SAMPLE_BYTES = 1_000_000
_NOT_ASCII = re.compile(rb"[\x80-\xff]+")
_FOREIGN_WORD = re.compile(rb"(?:[\x80-\xff]+[\x40-\x7e]?)+")  # the second byte of an East Asian letter may be ASCII
_SIGN_INSIDE_A_WORD = re.compile("[a-z][³¿¥£±¾ºª][a-z]{2}|[a-z]{3}³")  # as Central European letters read in cp1252
_THAI_MARKS = "\u0e31\u0e34-\u0e3a\u0e47-\u0e4e"
# An invalid byte, a mark that is on no consonant, or a leading vowel that no consonant follows.
_NOT_THAI = re.compile(f"\ufffd|(?<![ก-ฮ{_THAI_MARKS}])[{_THAI_MARKS}]|[เ-ไ](?![ก-ฮเ])")
_THAI_MARK = re.compile(f"[{_THAI_MARKS}]")
_THAI_VOWEL = re.compile("[าเแโใไ]")
_COMMON_THAI = re.compile("[านรอกเงมยลวดทสตะแ]")
_RARE_THAI = re.compile("[ฃฅฆฌฎฏฐฑฒฦฬฮฯๅ๏-๛]")


def decode(data: bytes, file: str, encoding: str, remarks: list[Remark]) -> str:
    """Text with plain line ends. `encoding` applies to a file that is neither marked nor UTF-8."""
    if is_workbook(data):
        hint = "Save it as CSV or as .xlsx: a new file name does not change the format."
        raise StudyError.at(Location(file), "the file is a workbook or an archive, not text", hint)
    name = _marked(data) or _unmarked(data) or encoding
    if not name:
        line = _line_of_first_fault(data, "utf-8")
        if _is_mostly_utf8(data):
            message = "the file is UTF-8, but this line holds a letter in another encoding"
            raise StudyError.at(Location(file, line), message, "Type the letter again, and save the file as UTF-8.")
        name = _code_page(data) or ""
        if not name:
            raise StudyError.at(Location(file, line), "the file is not UTF-8, and its encoding cannot be told", _HINT)
        remarks.append(Remark("encoding-guessed", Location(file, line), file, f"{file} is not UTF-8; read as {name}."))
    try:
        text = data.decode(name)
    except UnicodeError:
        where = Location(file, _line_of_first_fault(data, name))
        raise StudyError.at(where, f"the file is not valid in the encoding {name}", _HINT) from None
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff").rstrip("\x1a")
    if "\0" in text:
        where = Location(file, text.count("\n", 0, text.index("\0")) + 1)
        raise StudyError.at(where, "the line holds a NUL character", "Remove it, or save the file as UTF-8 text.")
    return unicodedata.normalize("NFC", text)


def _marked(data: bytes) -> str | None:
    for mark, name in _MARKS:
        if data.startswith(mark):
            return name
    return None


def _unmarked(data: bytes) -> str | None:
    """UTF-16, where every other byte tends to be zero, or UTF-8."""
    even = data[:2000:2].count(0)
    odd = data[1:2000:2].count(0)
    if max(even, odd) > len(data[:2000]) / 8 and min(even, odd) < max(even, odd) / 4:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None if _line_of_first_fault(data, "utf-8") else "utf-8"


def _line_of_first_fault(data: bytes, encoding: str) -> int:
    """0 where the data is valid."""
    try:
        data.decode(encoding)
    except UnicodeError as error:
        return data.count(b"\n", 0, getattr(error, "start", 0)) + 1
    return 0


def _is_mostly_utf8(data: bytes) -> bool:
    """A code page would turn its sound letters into others, without any error."""
    runs = _NOT_ASCII.findall(data[:_SAMPLE_BYTES])
    sound = [run for run in runs if not _line_of_first_fault(run, "utf-8")]
    return bool(runs) and len(sound) >= len(runs) / 2


def _code_page(data: bytes) -> str | None:
    """The Windows code page, where only one makes sense of the text."""
    sample = data[:_SAMPLE_BYTES]
    runs = _NOT_ASCII.findall(sample)
    if _is_western(sample, runs):
        return "cp1252"
    if sum(len(run) for run in runs if len(run) > 3) < 12:  # too little to go by
        return None
    if _is_thai(runs):
        return "cp874"
    from charset_normalizer import from_bytes

    words = b" ".join(_FOREIGN_WORD.findall(sample))
    matches = [match for match in from_bytes(words, cp_isolation=_CODE_PAGES) if match.chaos < 0.1]
    matches.sort(key=lambda match: -match.coherence)
    rival = matches[1].coherence if len(matches) > 1 else 0
    return matches[0].encoding if matches and matches[0].coherence > rival + 0.2 else None


def _is_western(data: bytes, runs: list[bytes]) -> bool:
    """A few accented letters and usual signs, among letters of ASCII."""
    if any(len(run) > 3 for run in runs):
        return False
    signs = set(b"".join(runs).decode("cp1252", "replace"))
    return signs <= _WESTERN | _SIGNS and not _SIGN_INSIDE_A_WORD.search(data.decode("cp1252", "replace"))


def _is_thai(runs: list[bytes]) -> bool:
    """Thai has vowel and tone marks, and only ever on a consonant; other scripts break that rule at once."""
    text = b" ".join(runs).decode("cp874", "replace")
    if _NOT_THAI.search(text) or not _THAI_MARK.search(text) or not _THAI_VOWEL.search(text):
        return False
    # A short text in Chinese or Korean may keep the rule by chance. It does not favour the commonest letters.
    common = len(_COMMON_THAI.findall(text))
    rare = len(_RARE_THAI.findall(text))
    return common > 0.2 * len(text) and rare < 0.03 * len(text)
