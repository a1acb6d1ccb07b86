"""The SIFs of a study. Whatever form each is written in, it leaves here as if it had been written out."""

from collections.abc import Mapping
from dataclasses import replace

from sil_docs.model.location import Fault, Location, quoted, suggest
from sil_docs.model.renaming import claims
from sil_docs.model.reuse import NamedGroup, Typical
from sil_docs.model.sif import Sif
from sil_docs.model.sif_row import SifRow
from sil_docs.model.srs import Srs
from sil_docs.model.study import Study
from sil_docs.reading import layout
from sil_docs.reading.files import yaml_conversion
from sil_docs.reading.named_groups import NamedGroups
from sil_docs.reading.own_files import only_common_causes, why_only_a_list
from sil_docs.reading.parsed import Parsed
from sil_docs.reading.sif_rows import joined, sif_of, srs_columns
from sil_docs.reading.study_files import StudyFiles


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
    as_text = [column for column in parsed.text_columns if column.header not in columns]
    reason = parsed.not_read or ("" if parsed.faults else why_only_a_list(sifs, in_files, as_text))
    if reason:
        files.passed_over[path] = reason
        return only_common_causes([sif for sif in sifs if sif.id in in_files])
    files.take("sifs", replace(parsed, text_columns=as_text))
    return sifs


def _read_typicals(files: StudyFiles, used: set[str]) -> dict[str, Typical]:
    """One that no SIF uses cannot shut the study, since release 0.2.0 did not read the folder."""
    typicals: dict[str, Typical] = {}
    for path in files.paths["typicals"]:
        parsed = files.parsed(Typical, path)
        name = layout.typical_name(path)
        if name not in used:
            _pass_over_if_faulty(files, path, parsed)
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
        filled_in = files.last_reading.filled_in(sif, typicals[sif.typical], files.conventions)
        files.faults += filled_in.faults
        files.remarks += filled_in.remarks
        return filled_in.sif
    if sif.typical and "typicals" not in files.partial:
        hint = suggest(sif.typical, typical_files(files), "A typical has the name of its file in typicals/.")
        files.faults.append(Fault(sif.at("typical"), f"there is no typical {quoted(sif.typical)}", hint))
    elif sif.with_ and not sif.typical:
        message = f"{sif.id} has values under `with`, and no typical"
        files.faults.append(Fault(sif.at("with"), message, "Name the typical, or remove the values."))
    return sif


def with_groups_written_out(study: Study, files: StudyFiles) -> Study:
    """A groups.yaml that no SIF needs cannot shut the study, since release 0.2.0 did not read it."""
    tags = {*study.instruments, *claims(study.instruments)}
    with_other_names = [sif for sif in study.sifs.values() if not _names_only_tags(sif, tags)]
    entries: list[NamedGroup] = []
    for path in files.paths["groups"]:
        parsed = files.parsed(NamedGroup, path)
        if with_other_names or path in files.linked or not parsed.faults:
            entries += files.take("groups", parsed)
        else:
            _pass_over_if_faulty(files, path, parsed)
    named = files.unique(((group.name, group) for group in entries), "name")
    groups = NamedGroups(named, tags, yaml_conversion(files.conventions, files.faults), files.remarks)
    definitions = groups.written_out()
    written_out = {sif.id: groups.sif(sif) for sif in (*with_other_names, *filter(_lists_tags, study.sifs.values()))}
    return replace(study, groups=definitions, sifs={**study.sifs, **written_out})


def _names_only_tags(sif: Sif, tags: set[str]) -> bool:
    return all(tags.issuperset(design.tags) for design in (sif, *sif.alternatives))


def _lists_tags(sif: Sif) -> bool:
    return bool(sif.also_acts) or any(design.common_causes for design in (sif, *sif.alternatives))


def _pass_over_if_faulty(files: StudyFiles, path: str, parsed: Parsed) -> None:
    if parsed.faults:
        first = min(parsed.faults)
        files.passed_over[path] = f"no SIF uses it and it has a fault at line {first.location.line}: {first.message}"
