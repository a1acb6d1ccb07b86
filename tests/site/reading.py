"""Built pages, as a reader sees them."""

from html.parser import HTMLParser
from urllib.parse import unquote, urlsplit


class Page(HTMLParser):
    def __init__(self, file):
        super().__init__()
        self.ids, self.links, self.loads, self.tags, self.words = [], [], [], [], []
        self.feed(file.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        found = dict(attributes)
        self.tags.append((tag, found))
        self.ids += [found["id"]] if "id" in found else []
        (self.links if tag == "a" else self.loads).extend(found[name] for name in ("href", "src") if name in found)

    def handle_data(self, data):
        self.words.append(data)

    @property
    def text(self):
        return " ".join("".join(self.words).split())


def text_of(file):
    return Page(file).text


def broken_links(site):
    """Each link, anchor or asset that leads nowhere or out of the site, and each id that a page has twice."""
    site = site.resolve()
    pages = {file: Page(file) for file in site.rglob("*.html")}
    for file, page in pages.items():
        if len(set(page.ids)) < len(page.ids):
            yield file.name, "a repeated id"
        for address in page.links + page.loads:
            parts = urlsplit(address)
            if parts.scheme or parts.netloc:
                yield from [(file.name, address)] * (address in page.loads)
                continue
            target = (file.parent / unquote(parts.path)).resolve() if parts.path else file
            if not (target.is_relative_to(site) and target.is_file()) or (
                parts.fragment and unquote(parts.fragment) not in pages[target].ids
            ):
                yield file.name, address


def contents(folder):
    return {file.relative_to(folder): file.read_bytes() for file in folder.rglob("*") if file.is_file()}
