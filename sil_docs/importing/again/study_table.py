"""All rows that the study has of one table, in whichever files they are."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from sil_docs.importing.again.table_file import FileRow, TableFile
from sil_docs.importing.again.values import Cells, Values
from sil_docs.model.common_cause_text import common_causes_text
from sil_docs.model.renaming import to_present_names
from sil_docs.model.sif import SUBSYSTEMS, CommonCause, Group, Routes, Sif, TagNode
from sil_docs.model.sif_row import SifRow
from sil_docs.model.srs import Srs
from sil_docs.model.structure_text import structure_text
from sil_docs.model.study import Study
from sil_docs.reading.layout import TABLE_SUFFIXES, sort_files
from sil_docs.reading.source import Source


@dataclass
class StudyRow:
    key: str
    row: FileRow | None = None  # None where no file that an import may change has it
    # What the study takes from a place that an import never changes: a YAML file, a typical or a company's library.
    fixed: Cells = field(default_factory=dict)
    fixed_in: str = ""
    meant: Cells = field(default_factory=dict)  # a SIF's cells, with each group's name replaced by its members
    outline: Cells = field(default_factory=dict)  # the same structures with only their votes and tags

    @property
    def cells(self) -> Cells:
        return self.fixed | self.row.cells if self.row else self.fixed


class StudyTable:
    def __init__(self, table: str, study: Study, source: Source, target: str) -> None:
        """New rows go to the file `target`. Where that is blank, they go to the table's own file."""
        self.name = table
        self.values = Values(table, study.settings, to_present_names(study))
        sifs = frozenset(study.sifs)
        library = study.settings.libraries.get(table)
        by_kind, _ = sort_files(source.files())
        paths = [path for path in by_kind.get(table, []) if path.casefold().endswith(TABLE_SUFFIXES)]
        self.files = [TableFile(self.values, path, source.read(path), sifs) for path in paths if path != library]
        self.target = self._target(target)
        self.rows: dict[str, StudyRow] = {}
        for file in self.files:
            for row in file.rows:
                key = self.values.key(row.cells)
                self.rows[key] = StudyRow(key, row)
        if library:
            for row in TableFile(self.values, library, source.read(library), sifs).rows:
                key = self.values.key(row.cells)
                self.rows[key] = StudyRow(key, None, row.cells, library)
        if table == "sifs":
            for sif in study.sifs.values():
                self._add_sif(sif, study.srs)

    def _target(self, path: str) -> TableFile:
        """A table that was saved again as .xlsx is still the same table."""
        path = path or f"{self.name}.csv"
        for file in self.files:
            if _stem(file.path) == _stem(path):
                return file
        self.files.append(TableFile(self.values, path.rpartition(".")[0] + ".csv", None, frozenset()))
        return self.files[-1]

    def _add_sif(self, sif: Sif, srs: Srs) -> None:
        ours = self.rows.setdefault(sif.id, StudyRow(sif.id))
        labels = {name: SifRow.label(name) for name in SifRow.keys().values()}
        labels |= {key: field.label for key, field in srs.fields.items() if key in srs.custom_fields}
        for name, header in labels.items():
            if name in sif.srs:
                text, file = sif.srs[name].text or sif.srs[name].state, sif.srs[name].at().file
            elif name in sif.model_fields_set and name not in srs.custom_fields:
                text, file = _as_cell(getattr(sif, name)), sif.at(name).file
                if name in SUBSYSTEMS and text:
                    ours.outline[header] = _outline(getattr(sif, name))
            else:
                continue
            ours.meant[header] = text
            if text and not (ours.row and header in ours.row.cells):
                ours.fixed[header] = text
                ours.fixed_in = file

    def agrees(self, ours: StudyRow, header: str, cell: str) -> bool:
        """Whether the study says what the cell does."""
        if header in ours.meant and self.values.same(header, ours.meant[header], cell):
            return True
        return self.values.same(header, ours.cells.get(header, ""), cell)

    def can_change(self, ours: StudyRow, header: str) -> bool:
        return header not in ours.fixed and (ours.row is not None or self.name == "sifs")

    def fixed_in(self, ours: StudyRow, header: str) -> str:
        """The file that has the value, where an import cannot change it."""
        return "" if self.can_change(ours, header) else ours.fixed_in

    def change(self, ours: StudyRow, cells: Cells) -> None:
        if ours.row:
            ours.row.edits |= cells
        elif any(cells.values()):  # a row that adds to a SIF's YAML file
            self.add({self.values.key_header: ours.key} | {header: cell for header, cell in cells.items() if cell})

    def add(self, cells: Cells, before: StudyRow | None = None) -> None:
        successor = before.row if before and before.row and before.row.file is self.target else None
        self.target.added.append((cells, successor))


def _stem(path: str) -> str:
    return path.casefold().rpartition(".")[0].replace("-", "_").replace(" ", "_")


def _outline(node: TagNode | Group) -> str:
    if isinstance(node, TagNode):
        return node.tag
    return f"{node.vote or 'all of'} ({', '.join(map(_outline, node.of))})"


def _as_cell(value: Any) -> str:
    """A value of a SIF as the table of SIFs would have it."""
    if isinstance(value, TagNode | Group):
        return structure_text(value)
    if isinstance(value, Routes):
        return value.all or "one for each subsystem"
    if isinstance(value, Mapping):
        return "; ".join(f"{name}: {item}" for name, item in value.items())
    if value and isinstance(value, tuple) and isinstance(value[0], CommonCause):
        return common_causes_text(value)
    if isinstance(value, tuple):
        return "; ".join(map(str, value))
    return "" if value is None else str(value)
