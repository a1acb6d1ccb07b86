"""Markdown as HTML, with ids and tags as links. reading/prose_syntax.py decides which signs are markup."""

import re
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from html import escape

from markdown_it.renderer import RendererHTML
from markdown_it.token import Token
from markdown_it.utils import EnvType, OptionsDict
from markupsafe import Markup

from sil_docs.linking.names import WORD
from sil_docs.model.location import Location
from sil_docs.model.pictures import PictureUse
from sil_docs.publishing.pictures import picture_html
from sil_docs.reading.prose_syntax import parse, parser

UrlOf = Callable[[str], str | None]  # the address of an id, if it has one

LONGEST_UNBROKEN_ID = 24  # characters; a longer id may wrap
# A whole WORD that holds a digit or a hyphen. Other words are never taken for an id, and they are most.
_MAYBE_ID = re.compile(rf"(?<![A-Za-z0-9])(?=[A-Za-z_./]*[-0-9]){WORD.pattern}")
_HIGHEST_HEADING = 3  # h1 and h2 belong to the page
_LOWEST_HEADING = 6


def linked(text: str, url_of: UrlOf) -> Markup:
    """Plain text, escaped, with its ids as links and its line breaks kept."""
    pieces = []
    end = 0
    for match in _MAYBE_ID.finditer(text):
        pieces.append(escape(text[end : match.start()]))
        pieces.append(_word(match[0], url_of))
        end = match.end()
    pieces.append(escape(text[end:]))
    return Markup("".join(pieces).replace("\n", "<br>"))


def _word(word: str, url_of: UrlOf) -> str:
    if url := url_of(word):
        return f'<a class="id" href="{url}">{escape(word)}</a>'
    if "-" in word and word.isupper() and len(word) <= LONGEST_UNBROKEN_ID:
        return f'<span class="id">{escape(word)}</span>'  # any other tag must not wrap at its hyphen either
    return escape(word)


class _ProseRenderer(RendererHTML):
    """markdown-it calls each method for the tokens of its name."""

    def text(self, tokens: Sequence[Token], idx: int, options: OptionsDict, env: EnvType) -> str:
        content = tokens[idx].content
        earlier = [token.type for token in tokens[:idx]]
        is_inside_a_link = earlier.count("link_open") > earlier.count("link_close")
        return escape(content) if is_inside_a_link else str(linked(content, env["url_of"]))

    def image(self, tokens: Sequence[Token], idx: int, options: OptionsDict, env: EnvType) -> str:
        token = tokens[idx]
        address = str(token.attrs["src"])
        picture = env["pictures"].get((env["file"], address))
        caption = f"<i>{escape(str(token.attrs['title']))}</i>" if token.attrs["title"] else ""
        if picture is None:  # the text is shown apart from its study, as in a review
            return escape(f"[Picture: {token.content} ({address})] ") + caption
        return str(picture_html(picture, token.content)) + caption

    def heading_open(self, tokens: Sequence[Token], idx: int, options: OptionsDict, env: EnvType) -> str:
        return f"<h{_heading_level(tokens[idx])}>"

    def heading_close(self, tokens: Sequence[Token], idx: int, options: OptionsDict, env: EnvType) -> str:
        return f"</h{_heading_level(tokens[idx])}>"

    def table_open(self, tokens: Sequence[Token], idx: int, options: OptionsDict, env: EnvType) -> str:
        return '<table class="sheet">'


def _heading_level(heading: Token) -> int:
    one_lower = int(heading.tag.removeprefix("h")) + 1
    return min(max(one_lower, _HIGHEST_HEADING), _LOWEST_HEADING)


class Prose:
    """Call it with Markdown to get HTML. `at` is where the text is written, from which its pictures are found."""

    def __init__(self, url_of: UrlOf, pictures: Iterable[PictureUse] = ()) -> None:
        self._url_of = url_of
        self._pictures = {(use.at.file, use.address): use.picture for use in pictures}
        self._renderer = _ProseRenderer()
        self._cached = cache(self._render)  # every SIF repeats the texts that it inherits

    def __call__(self, text: str, at: Location | None = None) -> Markup:
        return self._cached(text, at.file if at and "![" in text else "", is_chapter=False)

    def chapter(self, text: str, at: Location | None = None) -> Markup:
        return self._cached(text, at.file if at else "", is_chapter=True)

    def _render(self, text: str, file: str, *, is_chapter: bool) -> Markup:
        tokens = parse(text, is_chapter=is_chapter)
        env = {"url_of": self._url_of, "pictures": self._pictures, "file": file}
        return Markup(self._renderer.render(tokens, parser().options, env))
