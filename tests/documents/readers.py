"""What a reader of each format sees."""

from html.parser import HTMLParser

import docx
import openpyxl
from docx.oxml.ns import qn
from pypdf import PdfReader


def pdf_pages(file):
    return [page.extract_text() for page in PdfReader(file).pages]


def word_text(file):
    paragraphs = docx.Document(file).element.body.iter(qn("w:p"))
    return "\n".join("".join(n.text or "\n" for n in p.iter(qn("w:t"), qn("w:br"))) for p in paragraphs)


def sheet_rows(file, name):
    header, *rows = openpyxl.load_workbook(file)[name].values
    return [dict(zip(header, row, strict=True)) for row in rows]


def workbook_text(file):
    return "\n".join(str(value) for sheet in openpyxl.load_workbook(file) for row in sheet.values for value in row)


class Html(HTMLParser):
    def __init__(self, source):
        super().__init__()
        self.text, self.tags, self.links, self.ids = "", set(), [], set()
        self.feed(source)

    def handle_starttag(self, tag, attrs):
        attributes = dict(attrs)
        self.tags.add(tag)
        self.text += "\n" * (tag == "br")
        self.links += [attributes["href"]] if "href" in attributes else []
        self.ids.add(attributes.get("id"))

    def handle_data(self, data):
        self.text += data


def squeezed(text):
    """Without the spaces and line ends that depend on where a line wraps."""
    return "".join(text.split())
