"""The SIFs of a study. Whatever form each is written in, it leaves here as if it had been written out."""

from collections.abc import Mapping
from dataclasses import replace

from sil_docs.model.location import Fault, Location, Remark, quoted, suggest
from sil_docs.model.reuse import NamedGroup, Typical
from sil_docs.model.sif import Sif
from sil_docs.model.sif_row import SifRow
from sil_docs.model.srs import Srs
from sil_docs.model.study import Study
from sil_docs.reading import layout
from sil_docs.reading.files import yaml_conversion
from sil_docs.reading.named_groups import NamedGroups
from sil_docs.reading.sif_rows import joined, only_lists, sif_of, srs_columns
from sil_docs.reading.study_files import StudyFiles
from sil_docs.reading.typicals import with_typical


def read_sifs(files: StudyFiles, srs: Srs) -> dict[str, Sif]:
    """By id, from rows, YAML files and typicals. The names of groups still stand in them."""
    in_files: list[Sif] = []
    for path in filter(layout.is_yaml, files.paths["sifs"]):
        in_files += files.take("sifs", files.parsed(Sif, path))
    sifs = files.unique(((sif.id, sif) for sif in in_files), "id")
    in_rows: list[Sif] = []
    for path in files.paths["sifs"]:
        if not layout.is_yaml(path):
            in_rows += _rows_of(files, path, srs, sifs)
    for id, row in files.unique(((sif.id, sif) for sif in in_rows), "id").items():
        sifs[id] = joined(row, sifs[id], files.faults) if id in sifs else row
    typicals = _read_typicals(files, {sif.typical for sif in sifs.values()})
    return {id: _with_its_typical(files, sifs[id], typicals) for id in sorted(sifs, key=layout.natural)}


def _rows_of(files: StudyFiles, path: str, srs: Srs, in_files: Mapping[str, Sif]) -> list[Sif]:
    parsed = files.parsed(SifRow, path)
    columns = srs_columns(srs, parsed.entries, files.conventions.text_columns)
    sifs = [sif_of(row, columns, files.faults) for row in parsed.entries]
    if parsed.is_foreign or (not parsed.faults and only_lists(sifs, in_files)):
        files.unread.append(path)
        return []
    as_text = [column for column in parsed.text_columns if column.header not in columns]
    files.take("sifs", replace(parsed, text_columns=as_text))
    return sifs


def _read_typicals(files: StudyFiles, used: set[str]) -> dict[str, Typical]:
    """One that no SIF uses cannot shut the study, since release 0.2.0 did not read the folder."""
    typicals: dict[str, Typical] = {}
    for path in files.paths["typicals"]:
        parsed = files.parsed(Typical, path)
        name = layout.typical_name(path)
        if name not in used:
            for fault in parsed.faults[:1]:
                files.remarks.append(
                    Remark("file-not-read", fault.location, path, f"{path} is not read: {fault.message}.")
                )
            continue
        for typical in files.take("typicals", parsed):
            first = typicals.setdefault(name, typical)
            if first is not typical:
                message = f"duplicate typical {quoted(name)}; it is first in {first.raw.origin.location.file}"
                files.faults.append(Fault(Location(path), message, "Rename one of the two files."))
    return typicals


def typical_files(files: StudyFiles) -> dict[str, Location]:
    """By name, whether a SIF uses it or not."""
    return {layout.typical_name(path): Location(path) for path in files.paths["typicals"]}


def _with_its_typical(files: StudyFiles, sif: Sif, typicals: Mapping[str, Typical]) -> Sif:
    if sif.typical in typicals:
        return with_typical(sif, typicals[sif.typical], files.faults, files.remarks)
    if sif.typical and "typicals" not in files.partial:
        hint = suggest(sif.typical, typical_files(files), "A typical has the name of its file in typicals/.")
        files.faults.append(Fault(sif.at("typical"), f"there is no typical {quoted(sif.typical)}", hint))
    elif sif.with_ and not sif.typical:
        message = f"{sif.id} has values under `with`, and no typical"
        files.faults.append(Fault(sif.at("with"), message, "Name the typical, or remove the values."))
    return sif


def with_groups_written_out(study: Study, files: StudyFiles) -> Study:
    named = files.unique(((group.name, group) for group in files.entries("groups", NamedGroup)), "name")
    groups = NamedGroups(named, study.instruments, yaml_conversion(files.conventions, files.faults), files.remarks)
    return replace(study, groups=groups.written_out(), sifs={id: groups.sif(sif) for id, sif in study.sifs.items()})
