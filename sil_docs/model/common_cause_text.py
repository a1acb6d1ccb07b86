"""The common causes of a SIF in one cell.

    PT-1, PT-2, beta: 5%                              the tags that one cause fails, and its beta
    PT-1, PT-2, beta: 5%; XV-1, XV-2, beta: 2%        a semicolon or a new line parts two causes
    XV-1, XV-2, beta: 2%, description: "Wet air"      what the cause is
    PT-1, PT-2: 5%                                    the short form

The outcome is what a YAML file would hold, so that both are checked and understood alike.
"""

from collections.abc import Iterable

from sil_docs.model import cell_syntax
from sil_docs.model.entry import RawList, RawMapping, RawText
from sil_docs.model.fields import split_list
from sil_docs.model.location import BadValue, quoted
from sil_docs.model.sif import CommonCause

_EXAMPLE = 'Write each cause as PT-1, PT-2, beta: 5%, description: "One nozzle", with a semicolon between two causes.'


def read_common_causes(cell: str) -> RawList:
    """Raises BadValue."""
    return RawList(_cause(text) for text in split_list(cell_syntax.with_texts_hidden(cell)))


def _cause(text: str) -> RawMapping:
    if text.startswith("(") and text.endswith(")"):
        text = text[1:-1]
    not_a_cause = BadValue(f"{quoted(cell_syntax.shown(text))} is not a list of tags with a beta", _EXAMPLE)
    tags = RawList()
    cause = RawMapping()
    for item in split_list(cell_syntax.with_decimal_points(text), ","):
        written, colon, value = (part.strip() for part in item.partition(":"))
        name = cell_syntax.parameter_name(written).replace("β", "beta")
        if name in cause:
            raise not_a_cause
        if colon and name in ("beta", "description"):
            cause[name] = RawText(cell_syntax.free_text(value))
        elif cause:  # a tag after the beta may be of another cause, or be the rest of a description
            raise not_a_cause
        elif colon and value[:1].isdigit():
            tags.append(RawText(written))
            cause["beta"] = RawText(value)
        else:
            tags.append(RawText(item))
    if not (tags and cause.get("beta")):
        raise not_a_cause
    cause["tags"] = tags
    return cause


def common_causes_text(causes: Iterable[CommonCause]) -> str:
    """The other way: common causes as `read_common_causes` reads them."""
    texts = []
    for cause in causes:
        items = [*cause.tags, f"beta: {cause.beta}"]
        if cause.description:
            items.append(f"description: {cell_syntax.in_quotes(cause.description)}")
        texts.append(", ".join(items))
    return "; ".join(texts)
