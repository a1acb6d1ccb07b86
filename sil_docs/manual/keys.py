"""The manual's page of keys and columns. `python -m sil_docs.manual.keys docs/keys.md` writes it."""

import sys
from collections.abc import Mapping
from pathlib import Path

from sil_docs.manual.headers import import_section, other_headers
from sil_docs.manual.markup import code_list, pipe_table
from sil_docs.manual.values import Headings, default_words, entries_in, value_words
from sil_docs.model.entry import Entry, Row
from sil_docs.model.moc import Approval, MocRecord
from sil_docs.model.sif import Defaults, Sif
from sil_docs.model.srs import SRS_FIELDS, Srs, Statement
from sil_docs.model.study import Settings
from sil_docs.reading.study_format import EVERY_TABLE, CriteriaFile
from sil_docs.risk.methods import ALLOCATION_METHODS

_INTRODUCTION = """\
# Keys and columns

<!-- Written by: python -m sil_docs.manual.keys docs/keys.md -->

This page lists every [YAML key](#yaml-files), [SRS field](#srs-fields), [column](#tables) and
[header for import](#what-only-import-reads). Each part links to the page that explains it.

"Required" means that the study does not open without the value. A calculation may need more values than that. A default
applies only if you set the value nowhere else. Other blanks mean "not given"; see
[what a blank means](verdict.md#what-a-blank-means).

| Value | Example |
|---|---|
| name | An id or another text of one line: `SIF-1`, `ball valve` |
| list of names | `PT-1; PT-2` in a cell, and also `[PT-1, PT-2]` in YAML |
| number, whole number | `2.5`, `2` |
| amount | `250 m` or `1.5`. A unit is never converted. The limit of a class takes no unit |
| probability | `0.05` or `5%` |
| duration | `8 h`, `6 months`. It needs a unit |
| rate | `120 FIT`, `0.05 /yr`. It needs a unit |
| frequency | `0.1`, `1 in 10 years`. Without a unit, it is per year |
| date | `2026-04-13` |
| SIL | `1` to `4`. A target may also be `0`, `a` or `b` |
| vote | `2oo3`, `1oo2D` |
| list → duration | A YAML list in which each item is a duration: `[1 h, 2 h]` |
| your names → duration | Keys that you choose, each with a duration: `{routine action: 10 min}` |

[Tables and values](tables.md#accepted-forms) shows more ways to write them."""

_TABLES_INTRODUCTION = """\
## Tables

Case, spacing and punctuation do not matter in a header. The [other headers](tables.md#other-headers) are read as the
same column. They may also be plural, or start with a word such as "existing"."""

_SRS_INTRODUCTION = """\
## SRS fields

Write these keys under `srs` on a SIF, or at the top level of `srs.yaml`. A derived field comes from the study,
so you cannot write it.
See [the SRS](srs.md#fields)."""

_YAML_FILES: Mapping[str, type[Entry]] = {
    "study.yaml": Settings,
    "criteria.yaml": CriteriaFile,
    "sifs/ID.yaml": Sif,
    "srs.yaml": Srs,
    "changes/ID.yaml": MocRecord,
    "approvals/SIF.yaml": Approval,
}

# The page that explains each part. A part that is not listed has the page of the part that holds it.
_EXPLAINED_IN = {
    "study.yaml": "[the reference](reference.md#studyyaml)",
    "study.yaml: defaults": "[verification](verification.md#parameters)",
    "study.yaml: route": "[verification](verification.md#achieved-sil)",
    "study.yaml: hazop": "[HAZOP](targets/hazop.md)",
    "criteria.yaml": "[LOPA](targets/lopa.md#keys-in-criteriayaml)",
    "criteria.yaml: risk_matrix": "[HAZOP](targets/hazop.md#keys-in-criteriayaml)",
    "criteria.yaml: thresholds": "[thresholds](srs.md#thresholds)",
    "criteria.yaml: approval_policy": "[approvals](approvals.md#who-must-sign)",
    "sifs/ID.yaml": "[the reference](reference.md#a-sif) and [verification](verification.md)",
    "srs.yaml": "[the SRS](srs.md#srsyaml)",
    "changes/ID.yaml": "[MOC records](change.md#moc-records)",
    "approvals/SIF.yaml": "[approvals](approvals.md)",
    "nodes": "[HAZOP](targets/hazop.md#columns)",
    "hazop": "[HAZOP](targets/hazop.md#columns)",
    "layers": "[LOPA](targets/lopa.md#columns)",
    "lopa": "[LOPA](targets/lopa.md#columns)",
    "devices": "[failure data](verification.md#failure-data)",
    "instruments": "[the reference](reference.md#instruments)",
    "sifs": "[write it once](reuse.md#a-table-of-sifs)",
    "waivers": "[waivers](srs.md#waivers)",
    "records": "[records](srs.md#records)",
}
_NOTES = {
    "criteria.yaml": (
        "`deviations` is for the [HAZOP](targets/hazop.md#keys-in-criteriayaml), "
        "and `beta_multipliers` is for [common cause](verification.md#common-cause)."
    ),
    "sifs/ID.yaml": (
        "`srs` holds the [SRS fields](#srs-fields). "
        "A [typical](reuse.md#typicals) has the same keys, but not `id`, `typical` or `with`."
    ),
    "sifs/ID.yaml: a group": (
        "A group that has the key `of` also needs `vote`. `groups.yaml` gives it [a name](reuse.md#named-groups)."
    ),
    "srs.yaml": "The file also takes the [SRS fields](#srs-fields).",
    "approvals/SIF.yaml": "`sil-docs approve` writes this file.",
}


def _explained_in(heading: str) -> str:
    """The link for a heading. An allocation method is explained in the page of docs/targets named after its key."""
    pages = dict(_EXPLAINED_IN)
    for method in ALLOCATION_METHODS.values():
        link = f"[{method.label}](targets/{method.criteria_key.replace('_', '-')}.md)"
        pages[method.table] = link
        pages[f"criteria.yaml: {method.criteria_key}"] = link
    holders = [part for part in pages if heading == part or heading.startswith((f"{part}:", f"{part}/"))]
    nearest = max(holders, key=len)
    return pages[nearest]


def _keys_of(entry_class: type[Entry]) -> list[tuple[str, str]]:
    """Each key with its field. Required keys come first, and the parameters of the calculation last."""
    required = []
    optional = []
    parameters = []
    for key, name in entry_class.keys().items():
        if entry_class is Srs and name == "inherited":  # the reader gathers the SRS fields under this name
            continue
        if entry_class.model_fields[name].is_required():
            required.append((key, name))
        elif name in Defaults.model_fields:
            parameters.append((key, name))
        else:
            optional.append((key, name))
    return required + optional + parameters


def _add_headings(entry_class: type[Entry], heading: str, headings: dict[type[Entry], str]) -> None:
    """Gives a heading to the class and to those inside it. Each is listed once, where it first appears."""
    if entry_class in headings or entry_class is Statement:  # a statement is written as plain text
        return
    headings[entry_class] = heading
    entry_class.model_rebuild()  # resolves the members of a group, which may be groups
    for key, name in _keys_of(entry_class):
        inner_classes = entries_in(entry_class.model_fields[name].annotation)
        for inner in inner_classes:
            # A key such as `sensors` takes a tag or a group, and each of those needs a heading.
            part = key if len(inner_classes) == 1 else f"a {inner.__name__.removesuffix('Node').lower()}"
            _add_headings(inner, f"{heading}: {part}", headings)


def _field_cells(entry_class: type[Entry], name: str, headings: Headings) -> list[str]:
    field = entry_class.model_fields[name]
    required = "Yes" if field.is_required() else ""
    return [value_words(field.rebuild_annotation(), headings), required, default_words(entry_class, name)]


def _yaml_section(entry_class: type[Entry], headings: Headings) -> list[str]:
    heading = headings[entry_class]
    notes = [f"See {_explained_in(heading)}."]
    if heading in _NOTES:
        notes.append(_NOTES[heading])
    if entry_class.shorthand:
        notes.append(f"If you give only `{entry_class.shorthand}`, you can write its value without the key.")
    rows = [[f"`{key}`", *_field_cells(entry_class, name, headings)] for key, name in _keys_of(entry_class)]
    level = "###" if heading in _YAML_FILES else "####"
    return [f"{level} {heading}", " ".join(notes), pipe_table(("Key", "Value", "Required", "Default"), rows)]


def _srs_section() -> list[str]:
    rows = []
    for field in SRS_FIELDS.values():
        value = "derived" if field.derived else value_words(field.quantity or str, {})
        rows.append((f"`{field.key}`", value, field.label, field.section))
    return [_SRS_INTRODUCTION, pipe_table(("Key", "Value", "What it states", "Section"), rows)]


def _table_section(table: str, row_class: type[Row]) -> list[str]:
    rows = []
    for _, name in _keys_of(row_class):
        headers = code_list(other_headers(table, name))
        rows.append([f"`{row_class.label(name)}`", *_field_cells(row_class, name, {}), headers])
    header = ("Column", "Value", "Required", "Default", "Other headers")
    return [f"### {table}", f"See {_explained_in(table)}.", pipe_table(header, rows)]


def page() -> str:
    """The whole of docs/keys.md."""
    headings: dict[type[Entry], str] = {}
    for file, entry_class in _YAML_FILES.items():
        _add_headings(entry_class, file, headings)
    blocks = [_INTRODUCTION, "## YAML files"]
    for entry_class in headings:
        blocks += _yaml_section(entry_class, headings)
    blocks += _srs_section()
    blocks.append(_TABLES_INTRODUCTION)
    for table, row_class in EVERY_TABLE.items():
        blocks += _table_section(table, row_class)
    blocks += import_section()
    return "\n\n".join(blocks) + "\n"


if __name__ == "__main__":
    Path(sys.argv[1]).write_text(page(), encoding="utf-8", newline="\n")
