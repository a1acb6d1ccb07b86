"""The files that the last command parsed and the results that it calculated, kept in the cache for the next.

They stand in for nothing by themselves. Each file is read again and compared byte for byte by `ParsedFiles`, and
`assess` takes a result over only as `assessment/unchanged.py` allows. Every rule is checked again.
"""

import gc
import io
import pickle
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, replace
from datetime import date
from pathlib import Path
from typing import Any

from sil_docs.assessment.assessment import Assessment, SifAssessment, assess
from sil_docs.change.cache import folder_of, forget_old_files, held, hold
from sil_docs.model.study import Study
from sil_docs.reading.parsed_files import ParsedFiles

FEWEST_SIFS = 50  # with fewer, nothing is kept, since it would save less than a second
_MOST_NEW = 0.1  # the share of SIFs that may be calculated anew before it pays to write the file again
_NAME = "last-run"
# A pickle may name any function. This one may name only these classes, which hold data and touch no file.
_OWN_MODULES = (
    *("sil_docs.model.", "sil_docs.linking.", "sil_docs.risk.", "sil_docs.reliability.", "sil_docs.assessment."),
    *("sil_docs.reading.parsed", "sil_docs.reading.last_reading", "sil_docs.reading.text_columns"),
    "sil_docs.reading.study_format",
)
_OTHER_NAMES = {
    *("builtins.dict", "builtins.list", "builtins.set", "collections.Counter", "collections.defaultdict"),
    *("datetime.date", "decimal.Decimal", "fractions.Fraction", "re._compile"),
}


@dataclass
class LastRun:
    parse: ParsedFiles = field(default_factory=ParsedFiles)
    assessments: dict[str, Assessment] = field(default_factory=dict)  # by the id of each study

    @classmethod
    def of(cls, path: Path) -> "LastRun":
        """For the studies at `path`. It is empty if the cache has none."""
        if data := held(folder_of(path) / _NAME, _NAME):
            with suppress(pickle.UnpicklingError), _without_collecting():
                return cls(*_DataUnpickler(io.BytesIO(data)).load())
        return cls()

    def assess(self, studies: Iterable[Study], as_of: date | None) -> list[Assessment]:
        """The studies must have been read with `parse`. Their assessments replace those that were held."""
        earlier = self.assessments
        self.assessments = {study.id: assess(study, as_of=as_of, earlier=earlier.get(study.id)) for study in studies}
        return list(self.assessments.values())

    def keep(self, path: Path) -> None:
        """Call it once the SIFs are calculated."""
        count = sum(len(assessment.written.sifs) for assessment in self.assessments.values())
        unchanged = sum(len(assessment.unchanged) for assessment in self.assessments.values())
        if count < FEWEST_SIFS or count - unchanged <= _MOST_NEW * count:
            return
        assessments = {key: _worth_keeping(assessment) for key, assessment in self.assessments.items()}
        with suppress(RecursionError):  # a vote may be nested deeper than pickle goes
            hold(folder_of(path) / _NAME, _NAME, pickle.dumps((self.parse, assessments)))
        forget_old_files()


def _worth_keeping(assessment: Assessment) -> Assessment:
    """Without the results about the whole study, which no later run takes over.

    Also without those of a design that has a gap. It holds NaN and stand-ins such as NO_DEVICE, which are recognised
    by being the very same object, and a pickle would copy them.
    """
    sifs = {key: replace(result) if _has_a_gap(result) else result for key, result in assessment.sifs.items()}
    retired = {key: replace(result) for key, result in assessment.retired.items()}
    return replace(assessment, sifs=sifs, retired=retired)


def _has_a_gap(assessed: SifAssessment) -> bool:
    return bool(assessed.resolved.gaps) or any(other.resolved.gaps for _, other in assessed.alternatives)


@contextmanager
def _without_collecting() -> Iterator[None]:
    """Python would search a million new objects for garbage several times, and none of them is garbage."""
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()


class _DataUnpickler(pickle.Unpickler):
    def find_class(self, module: str, name: str) -> Any:
        if f"{module}.{name}" in _OTHER_NAMES:
            return super().find_class(module, name)
        if module.startswith(_OWN_MODULES):
            named = super().find_class(module, name)
            if isinstance(named, type) and named.__module__ == module:
                return named
        raise pickle.UnpicklingError(f"{module}.{name} is not data")
