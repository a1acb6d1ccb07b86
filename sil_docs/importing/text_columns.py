"""Lists in study.yaml the extra columns that an import has understood, so that they give no finding."""

import codecs
import json

import yaml

from sil_docs.importing.draft import Draft
from sil_docs.importing.writing import extra_header
from sil_docs.model.study import Study
from sil_docs.reading.layout import kind_of
from sil_docs.reading.study_format import EVERY_TABLE


def entries_needed(draft: Draft, study: Study) -> list[str]:
    """`study` holds the import."""
    unused = [remark for remark in study.remarks if remark.code == "column-not-used"]
    reported = {(kind_of(remark.location.file), remark.subject) for remark in unused}
    entries = []
    for table, rows in draft.tables.items():
        fields = {name for row in rows for name in row.cells}
        for header in dict.fromkeys(header for row in rows for header in row.extra):
            written = extra_header(EVERY_TABLE[table], header, fields)
            if (table, header) in draft.understood and (table, written) in reported:
                entries.append(f"{table}/{written}")
    return entries


def with_entries(data: bytes, entries: list[str]) -> bytes | None:
    """study.yaml with the entries added and all else as it was typed, or None where its form does not allow that."""
    try:
        text = data.decode("utf-8-sig").replace("\r\n", "\n")
        before = yaml.load(text, yaml.BaseLoader)
        text = _inserted(text, [json.dumps(entry, ensure_ascii=False) for entry in entries])
        after = yaml.load(text, yaml.BaseLoader)
    except (UnicodeError, yaml.YAMLError):
        return None
    if after != {**before, "text_columns": [*entries, *before.get("text_columns", ())]}:
        return None
    if b"\r\n" in data:
        text = text.replace("\n", "\r\n")
    return text.encode("utf-8-sig" if data.startswith(codecs.BOM_UTF8) else "utf-8")


def _inserted(text: str, items: list[str]) -> str:
    """`items` are quoted already. They go first in the list, whether it is written in brackets or with dashes."""
    root = yaml.compose(text, yaml.BaseLoader)
    values = {key.value: value for key, value in root.value} if root else {}
    listed = values.get("text_columns")
    if listed is None:
        return text.rstrip("\n") + "\ntext_columns:\n" + "".join(f"  - {item}\n" for item in items)
    start = listed.start_mark.index
    if text[start : start + 1] == "[":
        return text[: start + 1] + "".join(f"{item}, " for item in items) + text[start + 1 :]
    indent = " " * listed.start_mark.column
    return text[:start] + "".join(f"- {item}\n{indent}" for item in items) + text[start:]
