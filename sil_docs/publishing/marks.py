"""Changed words on a page: `<del>` and `<ins>`, which the style sheets strike and underline."""

from collections.abc import Iterable, Sequence

from markupsafe import Markup

from sil_docs.model.word_changes import Stretch
from sil_docs.publishing.links import Hyperlinks

TAGS = {"removed": "del", "added": "ins"}


def marked(html: Hyperlinks, stretches: Iterable[Stretch]) -> Markup:
    """As `Hyperlinks.text`. A changed id is no link, since its underline would read as the mark of added words."""
    pieces = []
    for text, mark in stretches:
        if mark:
            with_breaks = Markup("<br>").join(text.split("\n"))
            pieces.append(Markup("<{0}>{1}</{0}>").format(TAGS[mark], with_breaks))
        else:
            pieces.append(html.text(text))
    return Markup().join(pieces)


def struck_and_bold(html: Hyperlinks, stretches: Iterable[Stretch]) -> Markup:
    """For a page that goes into the documents, where `<del>` and `<ins>` would be taken for revision marks."""
    forms = {"": Markup("{}"), "removed": Markup("<s>{}</s> "), "added": Markup("<b>{}</b>")}
    return Markup().join(forms[mark].format(html.text(text)) for text, mark in stretches)


def marked_lines(html: Hyperlinks, lines: Iterable[Sequence[Stretch]]) -> Markup:
    """As `marked`, with each on a line of its own."""
    return Markup("<br>").join(Markup('<span class="line">{}</span>').format(marked(html, line)) for line in lines)
