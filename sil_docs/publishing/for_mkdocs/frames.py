"""A frame is a finished page of the theme, with marks where a title and a body will go."""

import re

from mkdocs.exceptions import PluginError
from mkdocs.structure.pages import Page

from sil_docs.publishing.site_files import BODY, HOME, TITLE
from sil_docs.reading.html import html_words

_BODY_WORD = html_words(BODY)
# Another plugin may have given the heading an id, a number or a link.
_REWRITTEN_BODY = re.compile(rf"<h1\b[^>]*>(?:(?!</h1>).)*?{_BODY_WORD}.*?</h1>", re.DOTALL)
_NOT_IN_A_FRAME = re.compile(
    r"""
      \n\s+                                  # indentation
    | <link\b[^>]*\brel="?canonical\b[^>]*>  # it names one page, and the frame serves many
    """,
    re.VERBOSE,
)


def set_options(page: Page) -> None:
    """What a page of the user's would say in its front matter."""
    page.meta = {
        "hide": ["toc", "navigation"] if page.file.dest_uri == HOME else ["toc"],
        "social": {"cards": False},  # a card would show the title of the wrong page
    }


def mark_title(page: Page) -> None:
    """The theme takes this title for the window and the header. The navigation keeps the page's own."""
    page.meta["title"] = TITLE


def frame_from(output: str, page: Page) -> str:
    """`output` is what the theme and all other plugins have made of the empty page."""
    parts = _REWRITTEN_BODY.split(_NOT_IN_A_FRAME.sub("\n", output))
    if len(parts) != 2:
        raise PluginError(
            f"{page.file.dest_uri} has no single place for its text, because a plugin, a hook or a template in"
            " custom_dir has removed or repeated the page's content; let it leave the studies' pages alone"
        )
    # A template may also quote the content, as in a description of the page.
    return BODY.join(part.replace(_BODY_WORD, "") for part in parts)
