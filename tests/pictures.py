"""Small picture files. The two SVG files are illustrative, in the form that these editors export."""

import struct
import zlib


def png(width=1, height=1, *, colour_type=0, is_interlaced=False, rows=None):
    """A black one."""
    header = struct.pack(">IIBBBBB", width, height, 8, colour_type, 0, 0, is_interlaced)
    chunks = [b"IHDR" + header, b"IDAT" + zlib.compress(rows or bytes((width + 1) * height)), b"IEND"]
    framed = [struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk)) for chunk in chunks]
    return b"\x89PNG\r\n\x1a\n" + b"".join(framed)


def svg(content):
    return f'<svg xmlns="http://www.w3.org/2000/svg" width="90" height="30">{content}</svg>'


_DOCTYPE = '<!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "http://www.w3.org/Graphics/SVG/1.1/DTD/svg11.dtd">\n'
_FEATURE = 'requiredFeatures="http://www.w3.org/TR/SVG11/feature#Extensibility"'
DRAW_IO = f"""{_DOCTYPE}<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"
width="121px" height="61px" viewBox="-0.5 -0.5 121 61" content="&lt;mxfile/&gt;">
<rect width="120" height="60" style="fill: light-dark(#dae8fc, rgb(29, 41, 59));"/>
<switch><foreignObject {_FEATURE}><div xmlns="http://www.w3.org/1999/xhtml">Logic <b>solver</b></div></foreignObject>
<text x="9" y="34" font-family="Helvetica">Logic solver</text></switch>
<switch><g {_FEATURE}/><a xlink:href="https://example.com"><text>Text is not SVG</text></a></switch></svg>"""
VISIO = f"""{_DOCTYPE}<svg xmlns="http://www.w3.org/2000/svg" width="4in" height="1in" viewBox="0 0 288 72"
xmlns:v="http://schemas.microsoft.com/visio/2003/SVGExtensions/"><v:documentProperties v:langID="1033"/>
<style type="text/css"><![CDATA[ .st1 {{font-family:Calibri}} ]]></style>
<text x="9" y="30" class="st1"><v:paragraph/><v:tabList/>XV-101 closes</text></svg>"""
