"""The review of a change as one file. The PDF is set from the HTML, so that both say the same."""

from collections.abc import Mapping

from markupsafe import Markup

from sil_docs.model.location import Location, StudyError
from sil_docs.model.pictures import Picture
from sil_docs.publishing import colours
from sil_docs.publishing.documents.blocks import Block, DocumentSection, Drawing, Heading, printable
from sil_docs.publishing.documents.contents import PrintedDocument
from sil_docs.publishing.documents.markup import blocks_of, parse
from sil_docs.publishing.documents.pictures import embed_pictures
from sil_docs.publishing.documents.stamp import MARK
from sil_docs.publishing.documents.table_grid import MarkupError
from sil_docs.publishing.pictures import data_address
from sil_docs.publishing.rendering import Templates
from sil_docs.publishing.repository.marks import resolved
from sil_docs.publishing.views.review import ReviewView
from sil_docs.reading.source import shown

_MOST_HEADINGS_WITHOUT_CONTENTS = 20
_MOST_VERDICTS_ON_COVER = 3
_UNNUMBERED = 4  # the level of a heading


def _body(view: ReviewView, templates: Templates) -> str:
    return printable(resolved(templates.render(templates.environment(), "review", {"view": view}), None))


def review_html(view: ReviewView, pictures: Mapping[str, Picture], templates: Templates) -> bytes:
    """With its style sheet and its pictures inside, no script, and nothing that it fetches."""
    style = colours.style_sheet().partition("\n")[2]  # without its @charset, which only a file may have
    style += templates.file("documents/review.css").read_text(encoding="utf-8-sig")
    values = {"view": view, "body": Markup(_body(view, templates)), "style": Markup(style), "mark": MARK.decode()}
    html = printable(templates.render(templates.environment(), "documents/review-file", values))
    for name, picture in pictures.items():
        html = html.replace(f'src="{name}"', f'src="{data_address(picture)}"')
    return html.encode()


def review_pdf(view: ReviewView, pictures: Mapping[str, Picture], templates: Templates) -> bytes:
    from sil_docs.publishing.documents.pdf import pdf

    root = parse(_body(view, templates))
    logo = parse(view.logo)
    embed_pictures(root, pictures)
    embed_pictures(logo, pictures)
    on_cover = root.take("on-cover")
    if len(view.verdicts) <= _MOST_VERDICTS_ON_COVER and len(view.studies) <= 1:
        on_cover += root.take("verdicts")
    try:
        cover = [_one_level_up(block) for block in blocks_of(on_cover)]
        blocks = [_one_level_up(block) for block in blocks_of([root])]
    except MarkupError as error:
        where = Location(shown(templates.file("review.html.jinja")))
        raise StudyError.at(where, f"the review cannot be set as PDF: {error}", error.hint) from None
    numbered = [block for block in blocks if isinstance(block, Heading) and block.level < _UNNUMBERED]
    document = PrintedDocument(
        title=view.title,
        study=" ".join(printable(view.subject).split()),
        reference=" ".join(printable(view.reference).split()),
        date=view.date,
        cover=cover,
        sections=[DocumentSection(blocks)] if blocks else [],
        logo=next((block for block in blocks_of([logo]) if isinstance(block, Drawing)), None),
        has_contents=len(numbered) > _MOST_HEADINGS_WITHOUT_CONTENTS,
        has_bars=False,  # all that a review shows has changed
    )
    return pdf([document], templates)


def _one_level_up(block: Block) -> Block:
    """The page's title is on the cover, so its parts are chapters. The lowest headings stay without a number."""
    if isinstance(block, Heading) and block.level < _UNNUMBERED:
        return Heading(max(1, block.level - 1), block.text)
    return block
