"""A binary workbook, written record by record as Microsoft's MS-XLSB describes."""

import io
import struct
import zipfile


def record(kind, body=b""):
    def seven_bits(number):
        return bytes([number]) if number < 128 else bytes([number & 127 | 128]) + seven_bits(number >> 7)

    return seven_bits(kind) + seven_bits(len(body)) + body


def text(value):
    return struct.pack("<I", len(value)) + value.encode("utf-16-le")


def xlsb(rows):
    cells = b""
    for number, row in enumerate(rows):
        cells += record(0, struct.pack("<I", number) + bytes(13))
        for column, value in enumerate(row):
            is_text = isinstance(value, str)
            body = text(value) if is_text else struct.pack("<d", value)
            cells += record(6 if is_text else 5, struct.pack("<II", column, 0) + body)
    size = record(148, struct.pack("<4I", 0, len(rows) - 1, 0, len(rows[0]) - 1))
    sheet = record(156, struct.pack("<II", 0, 1) + text("rId1") + text("LOPA"))
    parts = {
        "xl/workbook.bin": record(131) + record(143) + sheet + record(144) + record(157) + record(132),
        "xl/_rels/workbook.bin.rels": '<Relationships><Relationship Id="rId1" Target="worksheets/sheet1.bin"/>'
        "</Relationships>",
        "xl/worksheets/sheet1.bin": record(129) + size + record(145) + cells + record(146) + record(130),
    }
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return data.getvalue()


def test_a_lopa_in_xlsb(imported):
    """0.1 x 0.01 / 1e-5 = 100."""
    rows = [["Cause", "Frequency", "IPL", "PFD", "TMEL"], ["Loop fails", 0.1, "PSV-1", 0.01, 1e-5]]
    assert imported(xlsb(rows), name="lopa.xlsb").rrfs == [100]
