"""A draft as the bytes of study files, and those bytes onto the disk: all of them or none."""

import contextlib
import csv
import io
import re
from collections.abc import Collection, Mapping, Sequence
from pathlib import Path
from typing import Any

import yaml

from sil_docs.model.entry import Row
from sil_docs.model.sif import Defaults
from sil_docs.model.sif_row import SifRow
from sil_docs.reading.added_headers import design_column
from sil_docs.reading.header import column_for
from sil_docs.reading.synonyms import synonym_for

_PARAMETERS = {Defaults.label(name) for name in Defaults.keys()}  # noqa: SIM118  # they follow a SIF's design
_LIKE_A_FORMULA = re.compile(r"[=@]|[-+](?![\d.,]*$| ?[\d.,]+ ?[°%A-Za-z][^|(]*$)")  # but not -40 °C


def extra_header(kind: type[Row], header: str, fields: Collection[str]) -> str:
    """An extra column must not be taken for one of the study's, by its name or by a synonym."""
    synonym = synonym_for(kind, header)
    if column_for(kind, header).field or design_column(kind, header) or (synonym and synonym.field not in fields):
        return f"Imported {header}"
    return header


def as_text(cell: str) -> str:
    """Excel runs a cell such as "=A1" or "- check" as a formula, but not after a space. A study ignores the space."""
    return f" {cell}" if _LIKE_A_FORMULA.match(cell) else cell


def table_bytes(kind: type[Row], rows: Sequence[Mapping[str, str]], always: Collection[str] = ()) -> bytes:
    """Rows of cells by header, as a CSV file: the id, the fields that any of them has, then the extra columns."""
    used = dict.fromkeys(header for row in rows for header in row)
    key = kind.label(kind.identity[0])
    labels = [kind.label(name) for name in kind.keys().values()]
    fields = [label for label in labels if label in used or label in always or (label == key and not rows)]
    fields.sort(key=lambda label: (label != key, label == "Source", kind is SifRow and label in _PARAMETERS))
    headers = [*fields, *(header for header in used if header not in labels)]
    out = io.StringIO()
    writer = csv.writer(out, lineterminator="\n")
    writer.writerow(map(as_text, headers))
    for row in rows:
        writer.writerow([as_text(row.get(header, "")) for header in headers])
    text = out.getvalue().replace("\0", " ")
    return text.encode("utf-8" if text.isascii() else "utf-8-sig")  # without the mark, Excel garbles the letters


class _Dumper(yaml.SafeDumper):
    """A study reads every value as text, so none needs quotes to stay text."""

    yaml_implicit_resolvers = {}  # noqa: RUF012

    def ignore_aliases(self, data: Any) -> bool:
        return True


def _on_one_line(dumper: yaml.SafeDumper, row: list[Any]) -> yaml.SequenceNode:
    """A row of the risk matrix is written as [A, B, C]."""
    return dumper.represent_sequence("tag:yaml.org,2002:seq", row, flow_style=True)


_Dumper.add_representer(list, _on_one_line)


def yaml_bytes(content: Mapping[str, Any]) -> bytes:
    return yaml.dump(content, Dumper=_Dumper, sort_keys=False, allow_unicode=True, width=1000).encode("utf-8")


def write_all(folder: Path, files: Mapping[str, bytes]) -> None:
    """Where one file cannot be written, as when Excel holds it open, the others are put back."""
    before: dict[Path, bytes | None] = {}
    made: list[Path] = []
    try:
        for name, data in files.items():
            path = folder / name
            for parent in reversed(path.parents):
                if not parent.exists():
                    parent.mkdir()
                    made.append(parent)
            before[path] = path.read_bytes() if path.exists() else None
            path.write_bytes(data)
    except BaseException:
        for path, old in before.items():
            with contextlib.suppress(OSError):
                if old is None:
                    path.unlink()
                else:
                    path.write_bytes(old)
        for parent in reversed(made):
            with contextlib.suppress(OSError):
                parent.rmdir()
        raise
