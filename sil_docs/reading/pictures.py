"""Finds the pictures that a study's texts name, and reads them and the logo."""

import posixpath
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cache, partial
from typing import NamedTuple
from urllib.parse import unquote

from sil_docs.model.inputs import Input, in_settings, in_srs
from sil_docs.model.location import Location, StudyError
from sil_docs.model.pictures import NoPicture, Picture, PictureUse
from sil_docs.model.study import LOGO, Study
from sil_docs.reading import layout
from sil_docs.reading.picture_files import is_relative, read_picture
from sil_docs.reading.source import Source


class _Text(NamedTuple):
    item: Input
    text: str
    at: Location
    is_chapter: bool = False


def with_pictures(study: Study, source: Source) -> Study:
    finder = _Finder(source)
    uses: list[PictureUse] = []
    for text in _texts(study):
        if "![" in text.text:
            uses += finder.uses(text)
    if logo := study.settings.document.logo:
        picture = read_picture(source, logo, may_leave_study=True)
        uses.append(PictureUse(LOGO, 1, study.settings.at(*LOGO.path), logo, picture))
    return replace(study, pictures=tuple(uses))


def _texts(study: Study) -> Iterator[_Text]:
    """Every text that is Markdown."""
    chapters = study.srs.chapters
    yield _Text(in_settings("description"), study.settings.description, study.settings.at("description"))
    yield _Text(in_srs("chapters", "scope"), chapters.scope, chapters.at("scope"), is_chapter=True)
    for chapter in ("general_requirements", "application_program_requirements", "assumptions"):
        for key, statement in getattr(chapters, chapter).items():
            yield _Text(in_srs("chapters", chapter, key), statement.text, statement.at())
    for key, statement in study.srs.inherited.items():
        yield _Text(in_srs(key), statement.text, statement.at())
    for id, sif in study.sifs.items():
        for key, statement in sif.srs.items():
            yield _Text(Input("sifs", id, ("srs", key)), statement.text, statement.at())
    for name, note in study.notes.items():
        yield _Text(Input("notes", name), note.text, note.location, is_chapter=True)
    for id, record in study.changes.items():
        for key in ("reason", "impact_analysis"):
            yield _Text(Input("changes", id, (key,)), getattr(record, key), record.at(key))


class _Finder:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.read = cache(partial(read_picture, source))

    def uses(self, text: _Text) -> Iterator[PictureUse]:
        from sil_docs.reading.prose_syntax import picture_addresses  # most studies are spared this import

        for number, address in enumerate(picture_addresses(text.text, is_chapter=text.is_chapter), 1):
            yield PictureUse(text.item, number, self.line_of(address, text.at), address, self.find(address, text.at))

    def find(self, address: str, at: Location) -> Picture | NoPicture:
        """Beside the file that names it, or else from the study's folder. An editor writes a space as %20."""
        if not is_relative(address):
            return self.read(address)
        folders = (posixpath.dirname(at.file), "")
        tried = [self.read(posixpath.join(folder, path)) for folder in folders for path in (address, unquote(address))]
        return next((picture for picture in tried if picture.digest), tried[0])

    def line_of(self, address: str, start: Location) -> Location:
        """A long text starts at one line, and names the picture at a later one."""
        if layout.is_yaml(start.file) or layout.kind_of(start.file) == "notes":
            with suppress(StudyError):
                lines = self.source.read(start.file).splitlines()
                for number, line in enumerate(lines[start.line - 1 :], start.line):
                    if re.search(rb"\][(:] *<?" + re.escape(address.encode(errors="replace")), line):
                        return start._replace(line=number)
        return start
