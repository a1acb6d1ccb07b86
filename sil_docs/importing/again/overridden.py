"""A parameter of a tag or a vote wins over the SIF's own. So the study may have a file's value, and not use it."""

from collections.abc import Iterator, Sequence

from sil_docs.importing.again.kept import GivenRow
from sil_docs.importing.again.values import Cells, Values
from sil_docs.model.display import listed
from sil_docs.model.entry import Entry
from sil_docs.model.equipment import is_worse
from sil_docs.model.renaming import to_present_names
from sil_docs.model.sif import Group, GroupParameters, Sif, walk
from sil_docs.model.sif_row import SifRow
from sil_docs.model.study import Study


def overridden_parameters(rows: Sequence[GivenRow], study: Study) -> list[str]:
    """A warning for each parameter for which the study uses a more favourable value than the file gives."""
    values = Values("sifs", study.settings, to_present_names(study))
    warnings = []
    for name in GroupParameters.keys():  # noqa: SIM118
        header = SifRow.label(name)
        places = []
        for row in rows:
            sif = study.sifs.get(values.key(row.cells))
            if sif is None or header not in row.cells:
                continue
            theirs = values.value(header, row.cells[header])
            for owner, entry in _votes_and_tags(sif, study, row.cells, name):
                own = getattr(entry, name, None)
                if own is not None and is_worse(GroupParameters, name, theirs, than=own):
                    places.append(f"{owner} in {sif.id} ({own}, and the file has {theirs})")
        if places:
            warnings.append(
                f"{header}: the study uses a more favourable value than the file's for {listed(places, 20)}"
            )
    return warnings


def _votes_and_tags(sif: Sif, study: Study, cells: Cells, parameter: str) -> Iterator[tuple[str, Entry]]:
    for subsystem, node in sif.nodes.items():
        if f"{parameter}:" not in cells.get(SifRow.label(subsystem), ""):  # else the file itself has both values
            yield from ((f"the vote {group.vote}", group) for group in walk(node) if isinstance(group, Group))
    yield from ((tag, study.instruments[tag]) for tag in sif.tags if tag in study.instruments)
