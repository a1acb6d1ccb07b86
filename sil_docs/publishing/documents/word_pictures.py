"""Word shows each drawing as a PNG, which Typst makes."""

from collections.abc import Sequence
from itertools import count

from docx.document import Document as WordFile
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.parts.image import ImagePart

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


class PictureLinks:
    """Puts each PNG into the file once. python-docx would read all earlier pictures again for each new one."""

    def __init__(self, file: WordFile) -> None:
        self._file = file
        self._links: dict[bytes, str] = {}
        taken = [part.partname.idx or 0 for part in file.part.package.iter_parts() if isinstance(part, ImagePart)]
        self._numbers = count(max(taken, default=0) + 1)

    def to(self, png: bytes) -> str:
        """The id by which the text refers to the picture."""
        if png not in self._links:
            part = ImagePart(PackURI(f"/word/media/image{next(self._numbers)}.png"), CONTENT_TYPE.PNG, png)
            self._links[png] = self._file.part.relate_to(part, RELATIONSHIP_TYPE.IMAGE)
        return self._links[png]
