"""The proof test plan: test-plan.html.jinja."""

from dataclasses import dataclass
from datetime import date

from markupsafe import Markup

from sil_docs.assessment.renewals import planned_tasks
from sil_docs.assessment.schedule import PlannedTest
from sil_docs.model.display import duration
from sil_docs.model.inputs import Ref
from sil_docs.publishing.cells import shown, status
from sil_docs.publishing.paging import Listed, RegisterPart
from sil_docs.publishing.report import StudyReport
from sil_docs.publishing.views.columns import TableColumn, number_columns, text_columns
from sil_docs.publishing.views.context import ViewContext
from sil_docs.risk.methods import TAG_TABLES


@dataclass(frozen=True)
class PlannedTestLine:
    tag: Markup
    kind: str
    interval: str
    hours: float  # the interval, to sort by
    set_by: Markup
    last_done: Markup
    due: str
    state: Markup


@dataclass(frozen=True)
class TestPlanView:
    as_of: date
    columns: list[TableColumn]
    rows: list[PlannedTestLine]


def rows(report: StudyReport) -> list[Listed[PlannedTest]]:
    return [
        Listed(test, about=[Ref("instruments", test.tag), *test.set_by], state=test.reported_state)
        for test in planned_tasks(report.assessment.operation.schedule)
    ]


def view(context: ViewContext, part: RegisterPart[PlannedTest]) -> TestPlanView:
    return TestPlanView(
        as_of=context.assessment.as_of,
        columns=[
            *text_columns("Tag", "Test"),
            *number_columns("Interval"),
            *text_columns("Set by", "Last done", "Due", "State"),
        ],
        rows=[planned_test_line(context, test) for test in part.rows],
    )


def planned_test_line(context: ViewContext, test: PlannedTest) -> PlannedTestLine:
    html = context.html
    table = "instruments" if test.tag in context.study.instruments else test.set_by[0].kind
    set_by = []
    for ref in test.set_by:
        label = "screening" if ref.kind in TAG_TABLES else ref.id
        set_by.append(html.link(ref.kind, ref.id, label))
    return PlannedTestLine(
        tag=html.link(table, test.tag),
        kind=test.name,
        interval="" if test.state == "not needed" else duration(test.interval),
        hours=test.interval or 0,
        set_by=Markup(", ").join(set_by),
        last_done=html.link(test.table, test.last, str(test.last_date)) if test.last else Markup("no record"),
        due=shown(test.due),
        state=status(test.reported_state),
    )
