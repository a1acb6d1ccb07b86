"""The life-cycle records, in a table for each kind: records.html.jinja."""

from collections.abc import Iterator
from dataclasses import dataclass

from markupsafe import Markup

from sil_docs.model.inputs import Ref
from sil_docs.model.records import EvidenceRow
from sil_docs.model.study import RECORDS
from sil_docs.publishing.cells import badge
from sil_docs.publishing.colours import Tone
from sil_docs.publishing.paging import Listed, RegisterPart
from sil_docs.publishing.report import StudyReport
from sil_docs.publishing.views.context import ViewContext, once_per_study
from sil_docs.publishing.views.entries import EntriesTable, entries_table
from sil_docs.publishing.views.kinds import KINDS


@dataclass(frozen=True)
class RecordsView:
    tables: dict[str, EntriesTable]  # by the name of the kind


def rows(report: StudyReport) -> Iterator[Listed[Ref]]:
    """As they are written, with those that do not count."""
    for kind in RECORDS:
        for key in getattr(report.assessment.written, kind):
            ref = Ref(kind, key)
            yield Listed(ref, group=KINDS[kind], ref=ref)


def view(context: ViewContext, part: RegisterPart[Ref]) -> RecordsView:
    repeats = _repeats(context)
    tables = {}
    for name, refs in part.groups.items():
        kind = refs[0].kind
        written = getattr(context.assessment.written, kind)
        counted = getattr(context.study, kind)
        marks = {ref.id: _why_not(written[ref.id], is_repeat=ref in repeats) for ref in refs if ref.id not in counted}
        tables[name] = entries_table(context, kind, {ref.id: written[ref.id] for ref in refs}, marks)
    return RecordsView(tables)


@once_per_study
def _repeats(context: ViewContext) -> set[Ref]:
    return {twins.record for twins in context.assessment.records.repeats}


def _why_not(record: EvidenceRow, *, is_repeat: bool) -> Markup:
    if record.is_void:
        return badge(Tone.QUIET, "void, not counted")
    return badge(Tone.OPEN, "duplicate, not counted" if is_repeat else "unknown name, not counted")
