"""What the rows around a layer say against its credit: a heading above it, or an answer below it."""

import re

from sil_docs.importing.contents import is_yes
from sil_docs.importing.forms.items import Form, Item
from sil_docs.importing.forms.labels import Kind, words_of
from sil_docs.importing.no_credit import heads_no_credit

_CHOICE = re.compile(r"(?i)\b(?:options?|alternatives?|improvements?|upgrades?)\b")
_QUESTION = re.compile(
    r"(?:is (?:it |the )?)?(?:(?:ipl|layer) ?(?P<number>\d+)? )?"
    r"(?:independent|credited|claimed|credit taken|valid|effective|auditable|in place|installed)(?: (?:of|from|ipl).*)?"
)
_ONLY_PFD = re.compile(r"pfd ?(?:avg)?")


def denial_around(factor: Item, form: Form) -> str:
    """Why the other rows of the form leave the factor no credit, if they do."""
    index = form.index(factor)
    if _is_under_proposal(form[:index]):
        return "what stands under a heading of proposals, or of layers that are not claimed, takes no credit"
    if factor.kind is not Kind.LAYER:
        return ""
    if _is_below_result(form, index):
        return "a layer below the form's mitigated frequency takes no credit"
    if _is_answered_no(factor, form[index + 1 :]):
        return "a layer takes no credit if a question below it is not answered with yes"
    return ""


def _is_under_proposal(above: Form) -> bool:
    """Only the nearest heading counts. One above the initiating event is the title of the form."""
    for item in reversed(above):
        if item.kind in (Kind.EVENT, Kind.FREQUENCY):
            break
        is_one_layer = item.kind is Kind.LAYER and (item.is_named or re.search(r"\d", item.label.text))
        if not item.cells and len(item.line.cells) == 1 and not is_one_layer:
            return heads_no_credit(item.label.text) or bool(_CHOICE.search(item.label.text))
    return False


def _is_below_result(form: Form, index: int) -> bool:
    """What follows the layers and their result is meant to close the gap, and may not be there yet."""
    kinds_above = [item.kind for item in form[:index]]
    if Kind.LAYER not in kinds_above:
        return False
    is_summed_up = Kind.MITIGATED in kinds_above[kinds_above.index(Kind.LAYER) :]
    return is_summed_up and all(item.kind is not Kind.MITIGATED for item in form[index:])


def _is_answered_no(layer: Item, below: Form) -> bool:
    """A row "Independent?" is about the last layer, and a row "IPL 2 credited" about the layer of that number."""
    numbers = re.findall(r"\d+", layer.label.text)
    is_last_layer = True
    for item in below:
        words = words_of(item.label.text)
        question = _QUESTION.fullmatch(words)
        if question and item.cells:
            is_about_layer = question["number"] in numbers if question["number"] else is_last_layer
            if is_about_layer and not is_yes(item.cells[0].text.partition(" ")[0]):
                return True
        elif item.kind is Kind.LAYER and not _ONLY_PFD.fullmatch(words):
            is_last_layer &= bool(numbers) and re.findall(r"\d+", item.label.text) == numbers
    return False
