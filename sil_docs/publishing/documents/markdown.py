"""The site as Markdown files with HTML bodies, for a generator that knows nothing of sil-docs."""

import json
import posixpath
import re
from collections.abc import Iterator, Mapping
from html import escape
from typing import Any

import yaml

from sil_docs.publishing import colours
from sil_docs.publishing.all_rows import AllRows
from sil_docs.publishing.documents.blocks import printable
from sil_docs.publishing.page_kinds import Page
from sil_docs.publishing.search import search_index
from sil_docs.publishing.site import Site, StudySite
from sil_docs.publishing.standing.tallies import TOPICS
from sil_docs.publishing.theme import FEATURES, PALETTE, SCRIPTS, STYLES, THEME

_LINK = re.compile(
    r"""
    (?P<start> <[a-z][^<>]*? \s (?:href|src)=" )
    (?P<address> [^"\#:]+ )  # with no colon, so it is no address elsewhere
    (?= ["\#] )
    """,
    re.VERBOSE,
)
_PREFORMATTED = re.compile(r"<pre\b.*?</pre>", re.DOTALL)
# A sign that a generator would act on, or else a whole script or style, inside which the signs must stay.
_ACTIVE_SIGN = re.compile(r"<(?P<code>script|style)\b.*?</(?P=code)>|[{}`$|]", re.DOTALL)
_FALLBACKS = "assets/other-themes.css"


def markdown(site: Site) -> Iterator[tuple[str, bytes]]:
    """Each file's path and content."""
    # A generator does not rewrite the links in HTML. As NAME/index.md a page has the same address under every
    # generator, whether or not it makes a folder of each page.
    places = {path: _place(path) for path, _, _ in site.pages()} | {"index.html": "index.html"}
    places |= {path: _place(path) for path in site.home_files}
    assets = dict(site.templates.assets())
    assets[_FALLBACKS] = site.templates.file("documents/other-themes.css")
    yield _page("index.html", "Summary", site.home(), places, has_menu=False)
    for path, topic in site.home_files.items():
        yield _page(path, TOPICS[topic], site.home_list(topic), places, has_menu=False)
    all_rows = AllRows()
    titles = {study: {page.file: page.title for page in study.pages.in_navigation} for study in site.studies}
    for path, study, page in site.pages():
        contents = _contents(study) if page.file == "index.html" else ""
        body = study.body(page)
        whole = _way_back(page, titles[study]) + body + contents
        yield _page(path, page.title, whole, places, has_menu=not page.under, is_searched=not page.forwards)
        if page.rows_file:
            folder = study.pages.folder
            all_rows.add(folder, page, _with_links_moved(body, path, folder, places), _address(path, folder, places))
    for path, script in all_rows.files():
        yield f"docs/{path}", script
    yield "docs/assets/search-index.js", search_index([study.pages for study in site.studies], (), _moved).encode()
    for study in site.studies:
        for name, picture in study.pictures.items():
            yield f"docs/{study.pages.folder}/{name}", picture.data
    for path, file in assets.items():
        yield f"docs/{path}", file.read_bytes()
    if colours.STYLE_SHEET not in assets:
        yield f"docs/{colours.STYLE_SHEET}", colours.style_sheet().encode()
    yield "mkdocs.yml", _configuration(site)


def _place(path: str) -> str:
    return path if posixpath.basename(path) == "index.html" else f"{path.removesuffix('.html')}/index.html"


def _moved(url: str) -> str:
    path, sign, anchor = url.partition("#")
    return _place(path) + sign + anchor


def _source(place: str) -> str:
    return f"{place.removesuffix('.html')}.md"


def _inert(html: str) -> str:
    """Signs that a template engine or a Markdown extension would act on, as character references."""
    return _ACTIVE_SIGN.sub(_as_reference, printable(html))


def _as_reference(match: re.Match[str]) -> str:
    return match[0] if match["code"] else f"&#{ord(match[0])};"


def _on_one_line(match: re.Match[str]) -> str:
    return match[0].replace("\n", "&#10;")


def _title(text: str) -> str:
    return _inert(escape(" ".join(text.split())))  # themes put a title into the page as it is


def _address(target: str, here: str, places: Mapping[str, str]) -> str:
    """The way from the folder `here` to the new place of a file of the site."""
    return posixpath.relpath(f"/{places.get(target, target)}", f"/{here}")


def _with_links_moved(body: str, path: str, here: str, places: Mapping[str, str]) -> str:
    """The body of the page at `path`, to be read from the folder `here`."""

    def moved(match: re.Match[str]) -> str:
        if match["address"].startswith("/"):
            return match[0]
        target = posixpath.normpath(posixpath.join(posixpath.dirname(path), match["address"]))
        return match["start"] + _address(target, here, places)

    return _LINK.sub(moved, body)


def _page(
    path: str, title: str, body: str, places: Mapping[str, str], *, has_menu: bool, is_searched: bool = True
) -> tuple[str, bytes]:
    here = posixpath.dirname(places[path])
    body = _inert(_with_links_moved(body, path, here, places))
    body = _PREFORMATTED.sub(_on_one_line, body)
    # A blank line would end the HTML block, and what follows it would be read as Markdown.
    body = "\n".join(line.strip(" \t") for line in body.split("\n") if line.strip())
    sheets = [_address(name, here, places) for name in (STYLES, _FALLBACKS)]
    styles = "".join(f'<link rel="stylesheet" href="{sheet}">' for sheet in sheets)
    settings = f"title: {json.dumps(_title(title), ensure_ascii=False)}\n"
    # A generator finds no headings in HTML, and has no menu for a page that is not in the navigation.
    settings += "hide: [toc]\n" if has_menu else "hide: [toc, navigation]\n"
    if not is_searched:
        settings += "search:\n  exclude: true\n"
    text = f"---\n{settings}---\n\n<div>\n{styles}\n{body}\n</div>\n"
    return f"docs/{_source(places[path])}", text.encode()


def _way_back(page: Page, titles: Mapping[str, str]) -> str:
    """In place of the menu, for a page that is not in the navigation."""
    if not page.under:
        return ""
    above = dict.fromkeys(["index.html", page.under])
    links = " › ".join(f'<a href="{file}">{escape(titles[file])}</a>' for file in above)
    return f'<div class="sil screen-only"><p>{links}</p></div>\n'


def _contents(study: StudySite) -> str:
    """So that every page can be reached whatever navigation the generator makes."""
    pages = (page for page in study.pages.pages if not page.under and page.file != "index.html")
    items = "".join(f'<li><a href="{page.file}">{escape(page.title)}</a></li>\n' for page in pages)
    return f'\n<div class="sil"><h2>Pages</h2><ul>\n{items}</ul></div>'


def _configuration(site: Site) -> bytes:
    navigation: list[Any] = [{"Summary": "index.md"}]
    for title, sections in site.navigation():
        items: list[Any] = []
        for section, pages in sections.items():
            entries = [{_title(name): _source(_place(path))} for name, path in pages]
            items += [{section: entries}] if section else entries
        navigation.append({_title(title): items})
    # Zensical has two looks, and the styles are made for its classic one. MkDocs ignores that setting.
    theme = {"name": THEME, "variant": "classic", "font": False, "features": list(FEATURES), "palette": PALETTE}
    settings = {
        "site_name": _title(site.name),
        "theme": theme,
        "use_directory_urls": False,
        "plugins": [{"search": {"enabled": False}}],  # search.js finds tags, and works from a file share
        "extra": {"generator": False, "homepage": "index.html"},
        "extra_css": [STYLES],
        "extra_javascript": list(SCRIPTS),
        "not_in_nav": "*",
        "nav": navigation,
    }
    return yaml.safe_dump(settings, allow_unicode=True, sort_keys=False).encode()
