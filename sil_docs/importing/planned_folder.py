"""The study folder as it would be with some files written."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from sil_docs.reading.source import FolderSource, check_size


@dataclass(frozen=True)
class PlannedFolder(FolderSource):
    planned: Mapping[str, bytes] = field(default_factory=dict)

    def files(self) -> Sequence[str]:
        present = super().files() if self.path.is_dir() else []
        return list(dict.fromkeys((*present, *self.planned)))

    def read(self, path: str) -> bytes:
        if path not in self.planned:
            return super().read(path)
        check_size(path, len(self.planned[path]))
        return self.planned[path]
