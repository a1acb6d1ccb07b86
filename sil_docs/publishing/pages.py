"""The list of a study's pages. To add one, write its view and its template, and give it a line here."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

from sil_docs.model.inputs import Ref
from sil_docs.model.renaming import to_present_names
from sil_docs.publishing.page_kinds import Page, PagePerSif, Register, SinglePage, always
from sil_docs.publishing.report import StudyReport
from sil_docs.publishing.standing.tallies import TOPICS
from sil_docs.publishing.views import (
    alignment,
    allocation,
    approvals,
    baselines,
    bow_ties,
    cause_and_effect,
    changes,
    completeness,
    criteria,
    datasheet,
    devices,
    findings,
    groups,
    hazop,
    history,
    instruments,
    layers,
    life_cycle,
    lists,
    lopa,
    nodes,
    operation,
    overview,
    recommendations,
    records,
    response_times,
    sil_summary,
    srs,
    test_plan,
    test_sheet,
    trace_back,
    traceability,
    verification,
)
from sil_docs.publishing.views.listing import sifs_by_unit, sifs_with_verdicts
from sil_docs.risk.methods import ALLOCATION_METHODS

# One page for each allocation method but LOPA.
_METHODS = [
    Register(method.page, method.label, partial(allocation.rows, table), partial(allocation.view, table), "allocation")
    for table, method in ALLOCATION_METHODS.items()
]

# The lists to which the overview's figures lead.
_LISTS = [
    SinglePage(f"lists-{topic}", title, partial(lists.view, topic), template="lists", under="index.html")
    for topic, title in TOPICS.items()
]

# By section of the navigation, in its order. The first section has no heading.
PAGES: Mapping[str, Sequence[SinglePage | Register[Any] | PagePerSif]] = {
    "": [
        Register(
            "index", "Overview", overview.rows, overview.view, template="overview", keep_empty=always, is_kept=True
        ),
        Register("findings", "Findings", findings.rows, findings.view, keep_empty=always),
        *_LISTS,
    ],
    "Hazards and targets": [
        Register("hazop", "HAZOP", hazop.rows, hazop.view, keep_empty=always, is_kept=True),
        Register("nodes", "Nodes and deviations", nodes.rows, nodes.view),
        Register("recommendations", "Recommendations", recommendations.rows, recommendations.view),
        Register("alignment", "HAZOP against SIL study", alignment.rows, alignment.view, is_kept=True),
        Register("lopa", "LOPA", lopa.rows, lopa.view, keep_empty=lopa.is_the_only_method, is_kept=True),
        Register("bow-ties", "Bow-ties", bow_ties.rows, bow_ties.view, size=100, was_numbered=False, is_kept=True),
        *_METHODS,
        Register("layers", "Protection layers", layers.rows, layers.view),
        SinglePage("criteria", "Criteria", criteria.view),
    ],
    "Specification": [
        SinglePage("srs", "SRS", srs.view, refs=srs.refs),
        PagePerSif("datasheet", "datasheet", datasheet.view, kind="sifs", under="srs.html", keeps_retired=True),
        PagePerSif("test-sheet", "test sheet", test_sheet.view, kind="test_sheet", under="srs.html"),
        Register("completeness", "Completeness", sifs_by_unit, completeness.view, size=150, is_kept=True),
        Register("cause-and-effect", "Cause and effect", cause_and_effect.rows, cause_and_effect.view, size=100),
        Register("instruments", "Instruments and trip points", instruments.rows, instruments.view, is_kept=True),
        Register("groups", "Groups and typicals", groups.rows, groups.view),
        Register("response-times", "Response times", sifs_by_unit, response_times.view, is_kept=True),
        Register("test-plan", "Proof test plan", test_plan.rows, test_plan.view, is_kept=True),
    ],
    "Verification": [
        Register("sil", "SIL verification", sifs_with_verdicts, sil_summary.view, is_kept=True),
        PagePerSif("verification", "verification", verification.view, kind="verification", under="sil.html"),
        Register("devices", "Failure data", devices.rows, devices.view),
    ],
    "Life cycle": [
        Register(
            "traceability", "Trace from hazard", traceability.rows, traceability.view, keep_empty=always, is_kept=True
        ),
        Register("trace-back", "Trace back to hazard", sifs_by_unit, trace_back.view, is_kept=True),
        Register("life-cycle", "Life-cycle evidence", sifs_by_unit, life_cycle.view, size=150, is_kept=True),
        Register("operation", "Operation against design", operation.rows, operation.view),
        Register("records", "Records", records.rows, records.view),
    ],
    "Change": [
        Register("history", "Audit trail", history.rows, history.view, size=40, keep_empty=always),
        Register(
            "baselines", "Baselines", baselines.rows, baselines.view, size=20, keep_empty=baselines.has_other_tags
        ),
        Register("changes", "MOC records", changes.rows, changes.view),
        Register("approvals", "Approvals", approvals.rows, approvals.view),
    ],
}
# The document whose number stands above the heading of a section's pages. All other pages have that of the SRS.
DOCUMENT_OF_SECTION = {"Hazards and targets": "hazop", "Verification": "verification"}


class StudyPages:
    """The pages that one study has, and the address of each of its ids."""

    def __init__(self, report: StudyReport, folder: str) -> None:
        self.report = report
        self.study = report.study
        self.folder = folder
        self.pages: list[Page] = []
        for section, lines in PAGES.items():
            for line in lines:
                self.pages.extend(line.pages(report, section))
        self.urls: dict[Ref, str] = {}
        for page in self.pages:
            self.urls.update(page.urls)
        renaming = to_present_names(self.study)
        for kind, names in (("sifs", renaming.sifs), ("instruments", renaming.tags)):
            self.urls.update({Ref(kind, was): self.urls[Ref(kind, now)] for was, now in names.items()})

    @property
    def in_navigation(self) -> list[Page]:
        return [page for page in self.pages if not page.under]
