"""The PDF. Typst sets a short one as a whole. A long one is set in parts, which are then laid into a frame."""

import logging
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import Future
from dataclasses import replace
from functools import cache, partial
from itertools import chain
from typing import Any, NamedTuple

from sil_docs.model.location import Location, StudyError
from sil_docs.publishing.documents.blocks import Heading, is_marked
from sil_docs.publishing.documents.contents import PrintedDocument
from sil_docs.publishing.documents.layout import lay_out
from sil_docs.publishing.documents.own_template import PLACES, can_set_parts, check_that_marks_are_shown
from sil_docs.publishing.documents.pdf_data import A4, document_json, file_json, part_json
from sil_docs.publishing.documents.pdf_parts import PHOTOGRAPH, Part, free_pages, parts_of
from sil_docs.publishing.documents.typesetter import DOCUMENT, Typeset, Typesetter, typesetter
from sil_docs.publishing.rendering import Templates
from sil_docs.reading.source import shown

LARGEST_WHOLE = 6_000_000  # characters of JSON; about 200 pages
_FIRST_FREE_PAGE = "<first-free-page>"  # a label in document.typ

_DocumentPart = tuple[int, Part]  # with the place of its document in the file, from 0


class _StartedPart(NamedTuple):
    headings: list[Heading]
    result: Future[Typeset]


def pdf(documents: Iterable[PrintedDocument], templates: Templates) -> bytes:
    """The documents, one after another, in one file. Typst sets each while the next one is made."""
    with typesetter(templates, DOCUMENT) as setter:
        fronts: list[PrintedDocument] = []
        parts = _parts(documents, fronts, setter)
        first_parts = []
        weight = 0.0
        for place, part in parts:
            first_parts.append((place, part))
            weight += part.weight
            if weight > LARGEST_WHOLE:
                break
        else:
            return _as_a_whole(fronts, first_parts, setter)
        if can_set_parts(setter):
            return _in_parts(fronts, chain(first_parts, parts), setter)
        logging.getLogger(__name__).warning(
            "sil-docs: warning: %s cannot set a long PDF in parts, so this takes much memory. "
            "Make your changes again in a new copy of the shipped file.",
            shown(templates.file(f"documents/{DOCUMENT}")),
        )
        return _as_a_whole(fronts, [*first_parts, *parts], setter)


def _parts(
    documents: Iterable[PrintedDocument], fronts: list[PrintedDocument], setter: Typesetter
) -> Iterator[_DocumentPart]:
    """As it goes, it adds each document to `fronts`, without its sections."""
    check_marks = cache(partial(check_that_marks_are_shown, setter))  # once is enough
    for place, document in enumerate(documents):
        has_list = bool(document.changes)
        if has_list or is_marked(document.cover):
            check_marks(has_list=has_list)
        fronts.append(replace(document, sections=[]))
        for part in parts_of(lay_out(document.sections, A4)):
            if any(section.has_marks for section in part.sections):
                check_marks(has_list=has_list)
            yield place, part
        del document  # before the next one is made


def _as_a_whole(fronts: Sequence[PrintedDocument], parts: Iterable[_DocumentPart], setter: Typesetter) -> bytes:
    sections: list[list[str]] = [[] for _ in fronts]
    for place, part in parts:
        sections[place] += [section.json for section in part.sections]
    return setter.set(file_json(fronts, map(document_json, fronts, sections))).files[0]


def _in_parts(fronts: Sequence[PrintedDocument], parts: Iterable[_DocumentPart], setter: Typesetter) -> bytes:
    from sil_docs.publishing.documents.pdf_join import is_landscape, joined, pages_of_part

    started: list[tuple[int, _StartedPart]] = []
    has_photographs = False
    for place, part in parts:
        has_photographs |= any(PHOTOGRAPH in section.json for section in part.sections)
        data = part_json(fronts[place], [section.json for section in part.sections], part.number)
        result = setter.start(file_json([fronts[place]], [], data), PLACES)
        started.append((place, _StartedPart(part.headings, result)))
    bodies: list[list[Any]] = [[] for _ in fronts]  # per document, the pages that were set
    frames: list[list[object]] = [[] for _ in fronts]  # and what the frame must know of each
    for place, (headings, result) in started:
        (content,), (places,) = result.result()
        pages = pages_of_part(content)
        if len(places["headings"]) != len(headings) or places["pages"] != len(pages):
            raise _unfit(setter.templates)
        bodies[place] += pages
        frames[place] += free_pages(headings, places, [is_landscape(page) for page in pages])
    entries = [document_json(front, pages=pages) for front, pages in zip(fronts, frames, strict=True)]
    (frame,), first_pages = setter.set(file_json(fronts, entries), _FIRST_FREE_PAGE, apart=True)
    bodies = [pages for pages in bodies if pages]
    if len(first_pages) != len(bodies):
        raise _unfit(setter.templates)
    numbered: dict[int, Any] = {}
    for first, pages in zip(first_pages, bodies, strict=True):
        numbered.update(enumerate(pages, start=first))
    return joined(frame, numbered, has_photographs=has_photographs)


def _unfit(templates: Templates) -> StudyError:
    where = Location(shown(templates.file(f"documents/{DOCUMENT}")))
    message = "this template adds or drops headings or pages among the sections, so a long PDF cannot be set in parts"
    return StudyError.at(where, message, "Compare it with the shipped template of that name.")
