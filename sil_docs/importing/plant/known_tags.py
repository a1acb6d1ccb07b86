"""One spelling for each tag or SIF, however a file writes it."""

from collections.abc import Iterable, Mapping

from sil_docs.linking.names import name_key
from sil_docs.model.renaming import to_present_names
from sil_docs.model.study import Study


class KnownNames:
    def __init__(self, names: Iterable[str], former: Mapping[str, str]) -> None:
        self.exact = {**former, **{name: name for name in names}}
        self.by_key: dict[str, set[str]] = {}
        for written, name in self.exact.items():
            self.by_key.setdefault(name_key(written), set()).add(name)

    def find(self, written: str) -> str:
        """Today's name, or blank where there is none or more than one."""
        if written in self.exact:
            return self.exact[written]
        names = self.by_key.get(name_key(written), set())
        return next(iter(names)) if len(names) == 1 else ""

    def adopt(self, written: str) -> str:
        """Today's name. One that is not known yet becomes known in this spelling."""
        if name := self.find(written):
            return name
        self.exact[written] = written
        self.by_key.setdefault(name_key(written), set()).add(written)
        return written


def known_tags(study: Study) -> KnownNames:
    return KnownNames(study.instruments, to_present_names(study).tags)


def known_sifs(study: Study) -> KnownNames:
    return KnownNames(study.every_sif, to_present_names(study).sifs)
