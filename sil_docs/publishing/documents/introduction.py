"""The first chapter of the HAZOP and LOPA report: documents/introduction.html.jinja."""

from dataclasses import dataclass

from markupsafe import Markup

from sil_docs.publishing.page_kinds import Page
from sil_docs.publishing.views.context import ViewContext


@dataclass(frozen=True)
class IntroductionView:
    description: Markup
    extent: dict[str, str]  # how much the study holds
    lists: dict[str, list[Markup]]  # by title


def _values(context: ViewContext) -> dict[str, object]:
    study = context.study
    workshop = study.settings.hazop
    view = IntroductionView(
        description=context.html.prose(study.settings.description, study.settings.at()),
        extent={
            "Nodes with scenarios": f"{len({row.node for row in study.hazop.values() if row.node}):,}",
            "HAZOP scenarios": f"{len(study.hazop):,}",
            "LOPA rows": f"{len(study.lopa):,}",
        },
        lists={
            "Team": [context.html.text(member) for member in workshop.team],
            "Assumptions": [context.html.text(assumption) for assumption in workshop.assumptions],
        },
    )
    return {"view": view}


INTRODUCTION = Page(file="", title="Introduction", template="documents/introduction", values=_values)
