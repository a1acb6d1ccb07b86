"""The JSON of an Open-PHA file. Any field may be missing, unset, or of another type than it should be."""

import html
import json
import re
from typing import Any

from sil_docs.model.location import Location, StudyError
from sil_docs.reading import limits
from sil_docs.reading.grid import check_limit
from sil_docs.reading.workbook import cell_text

JsonObject = dict[str, Any]

_ENCRYPTED = re.compile(r'"?[A-Za-z0-9+/=\r\n]{16,}"?')  # nothing but base64
_ID_IN_KEY = re.compile(r"_IDs?(?=_|$)")  # as in Likelihood_ID_Before_Safeguards
# Open-PHA stores text as a web page does.
_ENTITY = re.compile(r"&(?:amp|lt|gt|quot|apos|nbsp|#\d{1,6}|#x[0-9a-fA-F]{1,5});")
_LINE_BREAK = re.compile(r"<br ?/?>")
_UNSET = ("null", "None", "empty", "undefined")


def parse_openpha(content: str, file: str) -> JsonObject:
    """The whole study. Its numbers stay text, as they are written."""
    if _ENCRYPTED.fullmatch(content.strip()):
        hint = "Open it in Open-PHA, remove the password in its settings, and save it again."
        raise StudyError.at(Location(file), "the file is protected by a password", hint)
    hint = "Open it in Open-PHA and save it again."
    check_limit(content.count("{") + content.count("["), limits.TABLE_CELLS // 5, "entries", Location(file))
    try:
        study = json.loads(content, parse_float=str, parse_int=str, parse_constant=str, strict=False)
    except (ValueError, RecursionError) as error:
        where = Location(file, getattr(error, "lineno", 1))
        raise StudyError.at(where, "the file is not the JSON that Open-PHA writes", hint) from None
    if not isinstance(study, dict) or not isinstance(study.get("Nodes"), list):
        raise StudyError.at(Location(file), "the file has no list of nodes, so it is no Open-PHA study", hint)
    return study


def text(value: object) -> str:
    """A field's text, or '' for each of the ways in which Open-PHA leaves it unset."""
    if isinstance(value, bool):
        return "true" if value else "false"
    if not isinstance(value, str):
        return ""
    encodable = value.encode("utf-8", "replace").decode()  # JSON can hold half of a surrogate pair
    decoded = _ENTITY.sub(lambda entity: html.unescape(entity[0]), _LINE_BREAK.sub("\n", encodable))
    words = cell_text(decoded.replace("\0", " "))
    return "" if words in _UNSET else words


def is_true(item: JsonObject, key: str) -> bool:
    return text(item.get(key)).casefold() == "true"


def children(item: JsonObject, key: str) -> list[JsonObject]:
    """The objects in the list under that key."""
    value = item.get(key)
    return [child for child in value if isinstance(child, dict)] if isinstance(value, list) else []


def has_content(value: object, depth: int = 0) -> bool:
    """Whether anything in it is set, other than an ID."""
    if not isinstance(value, dict | list):
        return bool(text(value))
    if depth >= limits.YAML_DEPTH:
        return True
    parts = [part for key, part in value.items() if key != "ID"] if isinstance(value, dict) else value
    return any(has_content(part, depth + 1) for part in parts)


def fields_text(item: JsonObject) -> str:
    """Every field that is set, with its name. Links and ids say nothing to a reader."""
    texts = []
    for key, value in item.items():
        if key.casefold().endswith(("id", "ids")):
            continue
        if words := " ".join(text(value).split()):
            texts.append(f"{label(key)}: {words}")
        for child in children(item, key):
            if inner := "; ".join(
                filter(None, (" ".join(text(child[name]).split()) for name in child if name != "ID"))
            ):
                texts.append(f"{label(key)}: {inner}")
    return "; ".join(texts)


def label(key: str) -> str:
    """A key as the header of a column: Risk_Rank_ID becomes "Risk rank"."""
    words = _ID_IN_KEY.sub("", key).replace("_", " ").split()
    return " ".join(words).capitalize()
