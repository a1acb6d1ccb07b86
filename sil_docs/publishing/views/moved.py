"""What stands at the address of a SIF that is renamed or retired: moved.html.jinja."""

from dataclasses import dataclass

from markupsafe import Markup

from sil_docs.model.inputs import Ref
from sil_docs.publishing.cells import BLANK
from sil_docs.publishing.views.context import ViewContext
from sil_docs.publishing.views.sif import retired_badge


@dataclass(frozen=True)
class MovedView:
    former: str  # blank where the SIF still has this id
    sif: Markup
    retired: Markup


def view(context: ViewContext, name: str, present: Ref) -> MovedView:
    retired = context.study.retired.get(present.id)
    return MovedView(
        former="" if name == present.id else name,
        sif=context.html.link(present.kind, present.id),
        retired=retired_badge(retired) if retired else BLANK,
    )
