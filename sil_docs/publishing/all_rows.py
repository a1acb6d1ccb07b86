"""The rows of all pages of a long register, in one script. assets/tables.js loads it to filter, sort or download.

It is a script because a page on a file share cannot fetch another page. The rows are cut from the finished pages, so
they are the same as there, also under a user's own template.
"""

import json
import posixpath
from collections.abc import Iterator

from sil_docs.publishing.page_kinds import Page

# In the order in which a page must load them.
TABLE_SCRIPTS = ("assets/table-rows.js", "assets/table-csv.js", "assets/tables.js")
# register.html.jinja writes these around the rows.
_START = "<!-- rows -->"
_END = "<!-- end of rows -->"


class AllRows:
    def __init__(self) -> None:
        self._pages: dict[str, list[dict[str, str]]] = {}  # by the path of the script

    def add(self, folder: str, page: Page, body: str, address: str = "") -> None:
        """`address` and the links in `body` are relative to the study's folder."""
        if page.rows_file:
            html = body.partition(_START)[2].rpartition(_END)[0]
            rows = {"address": address or page.file, "label": page.label, "unit": page.unit, "html": html}
            self._pages.setdefault(posixpath.join(folder, page.rows_file), []).append(rows)

    def files(self) -> Iterator[tuple[str, bytes]]:
        """Each script's path in the site, and its content."""
        for path, pages in self._pages.items():
            yield path, f"window.silDocsRows = {json.dumps(pages, separators=(',', ':'))};\n".encode()
