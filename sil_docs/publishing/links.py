"""Ids as links to the pages on which they are found."""

from collections.abc import Iterable, Mapping
from functools import cached_property, lru_cache
from html import escape

from markupsafe import Markup

from sil_docs.model.addresses import slug
from sil_docs.model.inputs import Ref
from sil_docs.model.pictures import PictureUse
from sil_docs.publishing.cells import BLANK, badge
from sil_docs.publishing.colours import Tone
from sil_docs.publishing.prose import LONGEST_UNBROKEN_ID, Prose, linked
from sil_docs.risk.methods import SCENARIO_TABLES, TAG_TABLES

# Where one name is several things, prose means the first of these.
_IN_PROSE = ("sifs", "instruments", "layers", *SCENARIO_TABLES, "hazop", *TAG_TABLES, "general", "changes")


def anchor(kind: str, name: str) -> str:
    """The HTML id of the row or heading that shows this thing."""
    return f"{kind}-{slug(name)}"


def _looks_like_an_id(name: str) -> bool:
    """A bare number or word in prose is not taken for an id: 1.1 may be a pressure."""
    has_letter = any(map(str.isalpha, name))
    has_digit = any(map(str.isdigit, name))
    return has_letter and (has_digit or "-" in name)


def _urls_in_prose(urls: Mapping[Ref, str]) -> dict[str, str]:
    by_kind: dict[str, dict[str, str]] = {kind: {} for kind in _IN_PROSE}
    for (kind, name), url in urls.items():
        if kind in by_kind and _looks_like_an_id(name):
            by_kind[kind][name] = url
    by_name: dict[str, str] = {}
    for kind in reversed(_IN_PROSE):  # so that the first kind has the last word
        by_name.update(by_kind[kind])
    return by_name


class Hyperlinks:
    """Each method that gives Markup escapes the text that it is given."""

    def __init__(self, urls: Mapping[Ref, str], pictures: Iterable[PictureUse] = ()) -> None:
        self.urls = urls
        self.prose = Prose(self._url_in_prose, pictures)
        # A page says the same thing many times, and so do the pages of one SIF.
        self._cached_text = lru_cache(maxsize=4096)(self._text)
        self._cached_link = lru_cache(maxsize=4096)(self._link)

    def url(self, kind: str, name: str) -> str | None:
        return self.urls.get(Ref(kind, name))

    def tag_url(self, tag: str) -> str | None:
        return self.url("instruments", tag)

    def link(self, kind: str, name: str, label: str = "") -> Markup:
        """A link, or a visible break where the thing does not exist. A blank name gives nothing."""
        return self._cached_link(kind, name, label)

    def _link(self, kind: str, name: str, label: str) -> Markup:
        url = self.url(kind, name)
        if url is None:
            return badge(Tone.BAD, f"{name} does not exist") if name else BLANK
        label = label or name
        style = ' class="id"' if len(label) <= LONGEST_UNBROKEN_ID else ""
        return Markup(f'<a{style} href="{url}">{escape(label)}</a>')

    def links(self, kind: str, names: Iterable[str]) -> Markup:
        """Links to things of one kind, with commas between them."""
        return Markup(", ".join(self.link(kind, name) for name in names))

    def refs(self, refs: Iterable[Ref]) -> Markup:
        """Links to things of any kind, with commas between them."""
        return Markup(", ".join(self.link(ref.kind, ref.id) for ref in refs))

    def text(self, text: object) -> Markup:
        """Plain text, with the ids in it as links."""
        return self._cached_text(str(text))

    def lines(self, texts: Iterable[object]) -> Markup:
        """As `text`, with each on a line of its own."""
        return Markup("<br>".join(f'<span class="line">{self.text(text)}</span>' for text in texts))

    def _text(self, text: str) -> Markup:
        return linked(text, self._in_prose.get)

    def _url_in_prose(self, word: str) -> str | None:
        return self._in_prose.get(word)

    @cached_property
    def _in_prose(self) -> dict[str, str]:
        return _urls_in_prose(self.urls)
