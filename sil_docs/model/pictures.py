"""The pictures that a study's texts name, and its logo."""

from dataclasses import dataclass, field
from typing import Literal

from sil_docs.model.inputs import Input
from sil_docs.model.location import Location

PictureKind = Literal["png", "jpeg", "svg"]


@dataclass(frozen=True)
class Picture:
    """A file that has been checked, and can be shown."""

    path: str  # relative to the study
    digest: str  # of the file. Approvals hold it, so the way in which it is made must never change
    kind: PictureKind
    data: bytes = field(repr=False, compare=False)  # of an SVG, only the part that is drawn
    width: float  # in pixels, as it is seen
    height: float
    orientation: int = 1  # of a photograph, as Exif numbers them; 1 is upright


@dataclass(frozen=True)
class NoPicture:
    """Why a picture is not shown."""

    path: str
    digest: str  # blank where there is no file to read
    reason: str  # it follows "because"


@dataclass(frozen=True)
class PictureUse:
    """One place in a text that names a picture."""

    item: Input  # its path leads to the text
    number: int  # among the pictures of that text, from 1
    at: Location
    address: str  # as typed
    picture: Picture | NoPicture
