"""The files of a new study repository."""

import json
from pathlib import Path
from typing import Any

from pydantic.json_schema import GenerateJsonSchema

from sil_docs.model.entry import Entry
from sil_docs.model.location import UsageError
from sil_docs.model.moc import MocRecord
from sil_docs.model.sif import Sif
from sil_docs.model.srs import SRS_FIELDS, Srs
from sil_docs.model.study import Settings
from sil_docs.publishing.rendering import SHIPPED
from sil_docs.reading.study_format import CriteriaFile

_SCHEMAS: dict[str, type[Entry]] = {
    "study": Settings,
    "criteria": CriteriaFile,
    "sif": Sif,
    "srs": Srs,
    "change": MocRecord,
}


class _SchemaWriter(GenerateJsonSchema):
    """Older versions of pydantic warn that they cannot write our defaults, which `_lenient` leaves out anyway."""

    ignored_warning_kinds = GenerateJsonSchema.ignored_warning_kinds | {"non-serializable-default"}


def schemas() -> dict[str, dict[str, Any]]:
    """JSON Schemas for completion in an editor. `sil-docs check` remains the judge of values."""
    by_name = {
        name: _lenient(kind.model_json_schema(schema_generator=_SchemaWriter)) for name, kind in _SCHEMAS.items()
    }
    # SRS fields are a mapping in the model, since a company may add its own.
    srs_fields = {key: {"description": field.label} for key, field in SRS_FIELDS.items() if not field.derived}
    by_name["sif"]["properties"]["srs"] = {"type": ["object", "null"], "properties": srs_fields}
    # A typical has the keys of a SIF but for its id.
    by_name["typical"] = {**by_name["sif"], "required": []}
    srs = by_name["srs"]
    del srs["properties"]["inherited"]
    srs["properties"].update(srs_fields)
    srs["additionalProperties"] = True
    return by_name


def _lenient(schema: Any) -> Any:
    """A bare tag fits the short form of both kinds of node, and defaults are objects of ours."""
    if isinstance(schema, dict):
        return {key.replace("oneOf", "anyOf"): _lenient(value) for key, value in schema.items() if key != "default"}
    if isinstance(schema, list):
        return [_lenient(value) for value in schema]
    return schema


def write_starter(folder: Path) -> None:
    """Writes nothing if one of the files exists already."""
    files = _starter_files()
    for name in files:
        if (folder / name).exists():
            raise UsageError(f"{folder / name} exists already; nothing was written. Give a new folder")
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)


def _starter_files() -> dict[str, bytes]:
    source = SHIPPED / "starter"
    files = {}
    for file in sorted(source.rglob("*")):
        if file.is_file():
            # Hidden files are shipped as dot-NAME, so that they have no effect on this project or its packaging.
            name = file.relative_to(source).as_posix().replace("dot-", ".")
            files[name] = file.read_bytes()
    for name, schema in schemas().items():
        files[f"schemas/{name}.json"] = (json.dumps(schema, indent=1) + "\n").encode()
    return files
