"""The kept pages of one study: one file of the cache for each, which its next version replaces."""

from functools import cached_property
from pathlib import Path

from sil_docs.change.cache import file_name, folder_of, kept
from sil_docs.publishing.kept.keys import PageKeys
from sil_docs.publishing.page_kinds import Page
from sil_docs.publishing.site import StudySite

_ANY_TEXT = "surrogatepass"  # a file's name may not be valid Unicode


class KeptPages:
    def __init__(self, study: StudySite) -> None:
        self._study = study
        self._folder = folder_of(Path(study.report.study.folder))

    @cached_property
    def _keys(self) -> PageKeys | None:
        return None if self._study.templates.files.may_read_anything else PageKeys(self._study)

    def key(self, page: Page) -> str | None:
        return self._keys.of(page) if self._keys else None

    def draft(self, page: Page) -> str:
        """The same as `StudySite.draft`."""
        key = self.key(page)
        if key is None:
            return self._study.draft(page)
        file = self._folder / file_name(page.file)
        return kept(file, key, lambda: self._study.draft(page).encode(errors=_ANY_TEXT)).decode(errors=_ANY_TEXT)
