"""Whether a PNG or JPEG file is whole, and its size. A damaged one would be a blank space in a document."""

import struct
import zlib
from collections.abc import Iterator, Sequence
from math import ceil
from typing import Literal, NamedTuple

from sil_docs.reading import limits

_PNG_START = b"\x89PNG\r\n\x1a\n"
_JPEG_START = b"\xff\xd8\xff"
_PNG_CHANNELS = {0: 1, 2: 3, 3: 1, 4: 2, 6: 4}  # by colour type
_PNG_BITS = {0: (1, 2, 4, 8, 16), 2: (8, 16), 3: (1, 2, 4, 8), 4: (8, 16), 6: (8, 16)}  # by colour type
_PNG_WITH_PALETTE = 3  # a colour type
_PNG_LAST_FILTER = 4
# An interlaced file holds seven coarser pictures. For each: its first column and row, and its steps across and down.
_PNG_INTERLACED = ((0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2), (0, 1, 1, 2))
_PNG_PLAIN = ((0, 0, 1, 1),)
_JPEG_FRAMES = (0xC0, 0xC1, 0xC2)  # baseline, extended and progressive, which every viewer can show
_JPEG_EXIF = 0xE1
_JPEG_SCAN = 0xDA
_JPEG_END = b"\xff\xd9"
_EXIF_ORIENTATION = 0x0112
_ON_ITS_SIDE = (5, 6, 7, 8)
_DAMAGED = "the file is damaged or cut short"


class Refused(Exception):
    """The message says why a picture is not shown."""


class Bitmap(NamedTuple):
    kind: Literal["png", "jpeg"]
    width: int
    height: int
    orientation: int = 1


def is_bitmap(data: bytes) -> bool:
    return data.startswith((_PNG_START, _JPEG_START))


def checked_bitmap(data: bytes) -> Bitmap:
    """Raises Refused."""
    try:
        return _png(data) if data.startswith(_PNG_START) else _jpeg(data)
    except (struct.error, zlib.error, KeyError):
        raise Refused(_DAMAGED) from None


def _check_pixels(width: int, height: int) -> None:
    if not (width and height):
        raise Refused(_DAMAGED)
    if width * height > limits.PICTURE_PIXELS:
        raise Refused(f"its {width} × {height} pixels are over the limit of {limits.PICTURE_PIXELS // 10**6} million")


def _png(data: bytes) -> Bitmap:
    chunks = list(_png_chunks(data))
    by_name = dict(chunks)
    width, height, bits, colour_type, is_interlaced = struct.unpack(">IIBBxx?", by_name[b"IHDR"])
    _check_pixels(width, height)
    lacks_palette = colour_type == _PNG_WITH_PALETTE and b"PLTE" not in by_name
    if bits not in _PNG_BITS[colour_type] or lacks_palette:
        raise Refused(_DAMAGED)
    parts = []  # for each picture in the file, the bytes in a row and the number of rows
    for left, top, across, down in _PNG_INTERLACED if is_interlaced else _PNG_PLAIN:
        if columns := len(range(left, width, across)):
            row_bytes = 1 + ceil(columns * bits * _PNG_CHANNELS[colour_type] / 8)
            parts.append((row_bytes, len(range(top, height, down))))
    _check_png_rows(b"".join(content for name, content in chunks if name == b"IDAT"), parts)
    return Bitmap("png", width, height)


def _check_png_rows(packed: bytes, parts: Sequence[tuple[int, int]]) -> None:
    """Every row is there, and starts with the number of a filter that exists."""
    size = sum(row_bytes * rows for row_bytes, rows in parts)
    pixels = zlib.decompressobj().decompress(packed, size)
    if len(pixels) < size:
        raise Refused(_DAMAGED)
    start = 0
    for row_bytes, rows in parts:
        end = start + row_bytes * rows
        if max(pixels[start:end:row_bytes], default=0) > _PNG_LAST_FILTER:
            raise Refused(_DAMAGED)
        start = end


def _png_chunks(data: bytes) -> Iterator[tuple[bytes, bytes]]:
    """Each is its length, its name, its content and a checksum."""
    position = len(_PNG_START)
    name = b""
    while name != b"IEND":
        length, name = struct.unpack_from(">I4s", data, position)
        content = data[position + 8 : position + 8 + length]
        (checksum,) = struct.unpack_from(">I", data, position + 8 + length)
        if zlib.crc32(name + content) != checksum:
            raise Refused(_DAMAGED)
        yield name, content
        position += length + 12


def _jpeg(data: bytes) -> Bitmap:
    frame = bytes(5)
    orientation = 1
    for marker, content in _jpeg_segments(data):
        if marker in _JPEG_FRAMES:
            frame = content
        elif marker == _JPEG_EXIF and content.startswith(b"Exif\0\0"):
            orientation = _orientation(content[6:])
    bits, height, width = struct.unpack_from(">BHH", frame)
    if bits != 8:
        raise Refused("it is a rare kind of JPEG, which browsers cannot show")
    _check_pixels(width, height)
    if orientation in _ON_ITS_SIDE:
        width, height = height, width
    return Bitmap("jpeg", width, height, orientation)


def _jpeg_segments(data: bytes) -> Iterator[tuple[int, bytes]]:
    """Those before the pixels. Each is the byte FF, its marker, its length and its content."""
    position = 2
    marker = 0
    while marker != _JPEG_SCAN:
        start, marker, length = struct.unpack_from(">BBH", data, position)
        if start != 0xFF:
            raise Refused(_DAMAGED)
        if marker == 0xFF:  # padding
            position += 1
            continue
        yield marker, data[position + 4 : position + 2 + length]
        position += 2 + length
    if data.find(_JPEG_END, position) < 0:
        raise Refused(_DAMAGED)


def _orientation(exif: bytes) -> int:
    """A camera stores a photograph as the sensor saw it, and notes which way is up."""
    order = "<" if exif.startswith(b"II") else ">"
    try:
        (start,) = struct.unpack_from(f"{order}I", exif, 4)
        (count,) = struct.unpack_from(f"{order}H", exif, start)
        for number in range(count):
            tag, _, _, value = struct.unpack_from(f"{order}HHIH", exif, start + 2 + 12 * number)
            if tag == _EXIF_ORIENTATION and 1 <= value <= 8:
                return int(value)
    except struct.error:
        pass  # a browser too shows the picture as it is stored
    return 1
