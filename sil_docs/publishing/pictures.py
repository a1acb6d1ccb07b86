"""A study's pictures on its pages. Each is one file beside the pages, however many of them show it."""

from base64 import b64encode
from collections.abc import Callable
from html import escape

from markupsafe import Markup

from sil_docs.model.pictures import NoPicture, Picture
from sil_docs.model.study import Study
from sil_docs.publishing.cells import badge
from sil_docs.publishing.colours import Tone


def file_name(picture: Picture) -> str:
    """By its content, so that a browser never shows an older version that it has kept."""
    return f"picture-{picture.digest[:16]}.{picture.kind}"


def picture_files(study: Study) -> dict[str, Picture]:
    return {file_name(use.picture): use.picture for use in study.pictures if isinstance(use.picture, Picture)}


def data_address(picture: Picture) -> str:
    """The whole picture as an address, for a file that stands alone."""
    kind = "svg+xml" if picture.kind == "svg" else picture.kind
    return f"data:image/{kind};base64,{b64encode(picture.data).decode()}"


def picture_html(
    picture: Picture | NoPicture, label: str, style: str = "picture", address: Callable[[Picture], str] = file_name
) -> Markup:
    """The picture, or a mark that says why it is not there. `label` is for a reader who cannot see it."""
    if isinstance(picture, NoPicture):
        name = f"{label} ({picture.path})" if label else picture.path
        mark = badge(Tone.BAD, "picture not shown")
        return Markup('<span class="no-picture">{} {}: {}.</span>').format(mark, name, picture.reason)
    size = f'width="{max(1, round(picture.width))}" height="{max(1, round(picture.height))}"'
    return Markup(f'<img class="{style}" src="{address(picture)}" alt="{escape(label or picture.path)}" {size}>')
