"""The headers that are accepted for a column besides its own name."""

from collections.abc import Mapping

from sil_docs.importing.columns import row_class, targets
from sil_docs.importing.vocabulary import IMPORT_HEADERS, ROLES, role_of
from sil_docs.manual.markup import code_list, pipe_table
from sil_docs.reading.header import column_for
from sil_docs.reading.vocabulary import CERTAIN, PROBABLE, certain_field

_INTRODUCTION = """\
## What only import reads

[`sil-docs import`](import.md) reads the headers above, and also those below. A name in italics is not a column of the
study. The import joins it to another column, compares it with our result, or keeps it as text.

The import also understands these patterns:

- a number, or a word such as `PFD`, with a layer or modifier: `IPL 2`, `IPL 2 PFD`, `Probability of ignition`;
- a stage or a category with a severity or likelihood: `Severity before`, `Residual likelihood`, `Asset severity`;
- a category with a tolerable frequency: `TMEL Safety`;
- a second header row, such as `Description` under `IPL`, or `Min` and `Max` under `Range`;
- a count such as `No. of pumps`, and a yes-or-no column such as `IPL?` beside a layer."""


def _split(headers: str) -> list[str]:
    return [" ".join(header.split()) for header in headers.split(",")]


def other_headers(table: str, field: str) -> list[str]:
    """Those that every command reads as the field."""
    headers = CERTAIN.get(table, {}).get(field)
    return _split(headers) if headers else []


def import_only_headers(table: str) -> Mapping[str, list[str]]:
    """By their role in an import, the headers that the reader of a study does not take."""
    by_role: dict[str, list[str]] = {}
    for vocabulary in (IMPORT_HEADERS, PROBABLE):
        for headers in vocabulary.get(table, {}).values():
            for header in _split(headers):
                if column_for(row_class(table), header).field or certain_field(table, header):
                    continue
                # A header may stand in both vocabularies, so the importer is asked which role it takes.
                known = by_role.setdefault(role_of(table, header), [])
                if header not in known:
                    known.append(header)
    return by_role


def _role_name(table: str, role: str) -> str:
    kind = row_class(table)
    if role in kind.model_fields:
        return f"`{kind.label(role)}`"
    return f"*{role.replace('_', ' ')}*"


def import_section() -> list[str]:
    """The paragraphs and tables of the page's last part."""
    blocks = [_INTRODUCTION]
    for table in ROLES:
        rows = [(_role_name(table, role), code_list(headers)) for role, headers in import_only_headers(table).items()]
        if rows:
            blocks.append(f"### Import into {table}")
            blocks.append(pipe_table(("Read as", "Headers"), rows))
    blocks.append("### Names for --map")
    blocks.append(f'In `--map "Their header=NAME"`, NAME is one of these: {code_list(targets())}.')
    return blocks
