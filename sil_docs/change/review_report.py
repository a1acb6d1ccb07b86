"""What a review says of one study, in words. Text, Markdown, HTML and PDF all take it from here."""

from sil_docs.change.changes import Change
from sil_docs.change.diff import Difference
from sil_docs.change.reopened import reopened
from sil_docs.model.display import counted


def headline(difference: Difference) -> str:
    impacts = difference.impacts
    results = "No SIF is affected"
    if impacts:
        flipped = [impact for impact in impacts if impact.flipped]
        results = f"{counted(len(impacts), 'SIF')} affected, {counted(len(flipped), 'verdict')} changed"
    worse = [impact for impact in impacts if impact.is_regression]
    if worse:
        results += f", {len(worse)} worse than the target allows"
    sentence = f"{results}; {counted(len(difference.changes), 'field')} changed."
    if difference.old is None:
        return f"The study is new. {sentence}"
    if difference.new is None:
        return f"The study is deleted. {sentence}"
    return sentence


def to_do_again(difference: Difference) -> dict[str, list[str]]:
    """By each list of life-cycle steps, the SIFs for which those are to be done again."""
    sifs_by_steps: dict[str, list[str]] = {}
    for impact in difference.impacts:
        steps = ", ".join(reopened(impact))
        if steps:
            sifs_by_steps.setdefault(steps, []).append(impact.sif)
    return sifs_by_steps


def other_changes(difference: Difference) -> tuple[str, list[Change]]:
    """Those that are among the changes of no SIF, under their heading."""
    # A SIF with no change of its own is affected by one of these, through the names that it lets resolve.
    is_indirect = any(not impact.changes for impact in difference.impacts)
    return "Other changes" if is_indirect else "Changes that reach no SIF", difference.other_changes
