"""The trace of a SIF, from its hazards to the last test of each tag."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from markupsafe import Markup

from sil_docs.assessment.assessment import Assessment, SifAssessment
from sil_docs.assessment.schedule import PlannedTest
from sil_docs.model.inputs import Ref
from sil_docs.publishing.colours import BLUE, GREEN, GREY, LOOKS, RED, tone_of
from sil_docs.publishing.drawings.lettering import SIZE, Words, snug_box, text_width
from sil_docs.publishing.drawings.svg import Canvas
from sil_docs.risk.methods import TARGET_TABLES

# In pixels.
_WIDEST_BOX = 130
_GAP = 16
_MOST_BOXES = 10  # in a column

RefUrl = Callable[[Ref], str | None]


class _TraceBox(NamedTuple):
    label: str
    tint: str
    link: str | None = None


def trace_drawing(assessment: Assessment, assessed: SifAssessment, url: RefUrl) -> Markup:
    """From hazard to last test. A break is a dashed box that says what is missing."""
    columns = {heading: _shortened(boxes) for heading, boxes in _trace_columns(assessment, assessed, url).items()}
    texts = {box: snug_box([Words(box.label)], _WIDEST_BOX) for boxes in columns.values() for box in boxes}
    row = max(text.height for text in texts.values()) + 5
    height = row * max(map(len, columns.values()))
    middle = 22 + height / 2
    canvas = Canvas()
    x = 1.0
    for heading, boxes in columns.items():
        width = max(text_width(heading, bold=True), *(texts[box].width for box in boxes))
        canvas.text(x, 12, heading, size=SIZE, bold=True)
        for number, box in enumerate(boxes):
            y = middle + row * (number - (len(boxes) - 1) / 2)
            # Each tag leads straight to its own last test. All other lines meet in the middle.
            if heading == "Last test":
                canvas.line((x - _GAP, y), (x, y), colour=GREY)
            elif heading != "Hazard":
                canvas.line((x - _GAP / 2, middle), (x - _GAP / 2, y), (x, y), colour=GREY)
            if heading not in ("Tag", "Last test"):
                canvas.line((x + width, y), (x + width + _GAP / 2, y), (x + width + _GAP / 2, middle), colour=GREY)
            text = texts[box].with_width(width)
            text.draw(canvas, x, y - text.height / 2, box.tint, box.link, dashed=box.tint == RED)
        x += width + _GAP
    return canvas.figure(x - _GAP + 2, height + 24, f"Trace of {assessed.sif.id} from hazard to last test")


def _trace_columns(assessment: Assessment, assessed: SifAssessment, url: RefUrl) -> dict[str, list[_TraceBox]]:
    trace = assessment.trace
    sif = assessed.sif
    key = sif.id
    verdict = assessed.verification.verdict

    def boxes(refs: Sequence[Ref], if_none: _TraceBox) -> list[_TraceBox]:
        return [box(ref) for ref in refs] or [if_none]

    def box(ref: Ref) -> _TraceBox:
        return _TraceBox(ref.id, BLUE, url(ref)) if trace.exists(ref) else _TraceBox(f"{ref.id} missing", RED)

    rows = trace.linked("sifs", key, *TARGET_TABLES)
    no_row = _TraceBox("no row", RED)
    if sif.states_a_target:
        no_row = _TraceBox("target_sil" if sif.target_sil else "target_rrf", GREY)
    open_count = len(assessed.open_fields)
    requirements = _TraceBox(f"{open_count} open", RED) if open_count else _TraceBox("complete", GREEN)
    last_tests = [_last_test(_telling_test(assessment, tag), url) for tag in sif.tags]
    return {
        "Hazard": boxes(trace.hazards_of(key), _TraceBox("no hazard", RED)),
        "Target set by": boxes(rows, no_row),
        "SIF": [_TraceBox(key, BLUE, url(Ref("sifs", key)))],
        "Requirements": [requirements],
        "Verification": [_TraceBox(verdict, _tint_of(verdict), url(Ref("verification", key)))],
        "Tag": boxes([Ref("instruments", tag) for tag in sif.tags], _TraceBox("no tags", RED)),
        "Last test": last_tests or [_TraceBox("none", RED)],
    }


def _tint_of(state: str) -> str:
    return LOOKS[tone_of(state)].tint


def _telling_test(assessment: Assessment, tag: str) -> PlannedTest:
    """The full test, unless that is in date and another kind of test is late."""
    plan = assessment.operation.plan
    full = plan[tag, "full"]
    others = [plan[tag, kind] for kind in ("partial", "extended") if (tag, kind) in plan]
    late = [test for test in others if test.state in ("overdue", "never tested")]
    return late[0] if late and full.reported_state == "in date" else full


def _last_test(test: PlannedTest, url: RefUrl) -> _TraceBox:
    state = test.reported_state
    if state == "in date":
        label = str(test.last_date) if test.last_date else f"due {test.due}"
    elif test.last_date and not test.last_test_failed:
        label = f"{test.last_date}, {state}"
    else:
        label = state
    if test.kind != "full":
        label = f"{test.kind}: {label}"
    link = url(Ref("proof_tests", test.last)) if test.last else None
    return _TraceBox(label, _tint_of(state), link)


def _shortened(boxes: list[_TraceBox]) -> list[_TraceBox]:
    """The last box stands for those that do not fit, and is red if any of them is."""
    if len(boxes) <= _MOST_BOXES:
        return boxes
    rest = boxes[_MOST_BOXES - 1 :]
    tint = RED if any(box.tint == RED for box in rest) else GREY
    return [*boxes[: _MOST_BOXES - 1], _TraceBox(f"{len(rest)} more", tint)]
