"""The key of a page. A kept page is used only if its key is the same as when it was rendered.

A stale page is a safety fault, so the key holds more than the page shows:

- everything in the study but the entries of GROUPED_TABLES, and the names, links and addresses of those;
- every tag that has failed, is overdue or is bypassed;
- each entry, with its lines, in the groups of the things that the page is about, and each tag of those groups;
- the results of those entries, as this build has them;
- the templates and the as-of date. The cache adds the program and its libraries.
"""

from collections import defaultdict
from dataclasses import replace

from sil_docs.assessment.assessment import Assessment
from sil_docs.assessment.bypasses import tags_bypassed_by
from sil_docs.assessment.renewals import planned_tasks
from sil_docs.linking.terms import terms_of
from sil_docs.model.inputs import Ref
from sil_docs.publishing.kept.digests import digest
from sil_docs.publishing.kept.groups import GROUPED_TABLES, TAGS, groups_of
from sil_docs.publishing.page_kinds import Page
from sil_docs.publishing.site import StudySite
from sil_docs.publishing.views.context import ViewContext
from sil_docs.publishing.views.sif import verdict_view
from sil_docs.publishing.views.trail import sif_trail_view


class PageKeys:
    def __init__(self, study: StudySite) -> None:
        self._common = _common_digest(study)
        self._of_entries = _digests_of_entries(study.context)

    def of(self, page: Page) -> str | None:
        """None for a page that must be rendered in every build."""
        if page.outline is None:
            return None
        outline = page.outline()
        groups = [self._of_entries.get(ref) for ref in outline.about]
        if not groups or None in groups:
            return None
        own = (page.file, page.title, page.template, page.section, page.under, page.label, page.unit, page.rows_file)
        return digest(self._common, groups, own, outline.layout)


def _common_digest(study: StudySite) -> str:
    report = study.report
    written = report.assessment.written
    # What is taken out is named here, so that a new part of Study is in the key without further thought.
    rest = replace(written, sifs={}, instruments={}, hazop={}, lopa={}, method_tables={})
    return digest(
        rest,
        {table: list(getattr(written, table)) for table in GROUPED_TABLES},
        terms_of(report.study),
        list(report.assessment.trace.all_links()),
        report.lapses.of_tag,
        [tags_bypassed_by(record, report.study) for record in report.assessment.open_bypasses],
        list(study.pages.urls.items()),
        sorted(report.files),
        study.context.downloads,
        study.frame,
        study.templates.files.texts(),
    )


def _digests_of_entries(context: ViewContext) -> dict[Ref, str]:
    """A SIF, hazard or row has the digest of its group. A tag has one of itself and of every group that touches it."""
    of_tags = _digests_of_tags(context.assessment)
    digests = {}
    around_tags = {tag: [own] for tag, own in of_tags.items()}
    for group in groups_of(context.assessment):
        members = [(ref, _entry_and_results(context, ref)) for ref in group.members]
        tags = [tag for tag in group.tags if tag in of_tags]
        of_group = digest(members, [of_tags[tag] for tag in tags])
        digests.update(dict.fromkeys(group.members, of_group))
        for tag in tags:
            around_tags[tag].append(of_group)
    for tag, around in around_tags.items():
        digests[Ref(TAGS, tag)] = digest(around)
    return digests


def _digests_of_tags(assessment: Assessment) -> dict[str, str]:
    """With its tests, since every SIF and row that relies on a tag has a say in when they are due."""
    schedule = assessment.operation.schedule
    tasks = defaultdict(list)
    for task in planned_tasks(schedule):
        tasks[task.tag].append(task)
    instruments = assessment.written.instruments
    return {
        tag: digest(tag, instruments.get(tag), tasks[tag], schedule.open_failure(tag), schedule.is_removed(tag))
        for tag in {**instruments, **tasks}
    }


def _entry_and_results(context: ViewContext, ref: Ref) -> object:
    entry = getattr(context.assessment.written, ref.kind).get(ref.id)
    if entry is None:
        return None
    if ref.kind == "sifs":
        return entry, _results_of_sif(context, ref.id)
    if ref.kind == "hazop":
        return entry, context.assessment.alignment.hazards[ref.id]
    return entry, _results_of_row(context, ref)


def _results_of_sif(context: ViewContext, key: str) -> object:
    assessed = context.assessment.sifs.get(key) or context.assessment.retired[key]
    verification = assessed.verification
    findings = [
        (finding.code, finding.message, finding.at, finding.waiver) for finding in context.report.findings_of(key)
    ]
    return (
        verdict_view(context, verification),
        [verdict_view(context, other) for _alternative, other in assessed.alternatives],
        (verification.figure, verification.achieved_sil, assessed.target.sil, assessed.target.rrf),
        [requirement.lines for requirement in assessed.requirements.values()],
        findings,
        sif_trail_view(context, key),
    )


def _results_of_row(context: ViewContext, ref: Ref) -> object:
    """The doubts about the row of a SIF are among the results of that SIF."""
    inquiry = context.assessment.inquiry
    result = inquiry.results[ref]
    doubts = []
    if ref in inquiry.links.rows and result.row.sif not in context.assessment.sifs:
        doubts = [(doubt.code, doubt.text, doubt.at) for doubt in inquiry.about_row(ref, sif=None, read=set())]
    return result.sil, result.credited, doubts
