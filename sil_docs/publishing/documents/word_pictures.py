"""Word shows each drawing as a PNG, which Typst makes."""

from collections.abc import Sequence

from sil_docs.publishing.documents.blocks import Drawing
from sil_docs.publishing.documents.pdf_data import as_json
from sil_docs.publishing.documents.typesetter import typesetter
from sil_docs.publishing.rendering import Templates

_AT_ONCE = 60  # drawings


def pictures(drawings: Sequence[Drawing], templates: Templates) -> list[bytes]:
    """One PNG for each drawing."""
    if not drawings:
        return []
    with typesetter(templates, "drawings.typ") as setter:
        if len(drawings) <= _AT_ONCE:
            return setter.set(as_json(drawings), as_pictures=True).files
        batches = [drawings[start : start + _AT_ONCE] for start in range(0, len(drawings), _AT_ONCE)]
        started = [setter.start(as_json(batch), as_pictures=True) for batch in batches]
        return [picture for batch in started for picture in batch.result().files]
