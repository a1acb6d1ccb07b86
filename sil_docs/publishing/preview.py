"""The site that `serve` shows. A save calculates the studies again, and a page is rendered when it is asked for."""

import shutil
from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import date
from pathlib import Path
from tempfile import mkdtemp
from threading import RLock

from markupsafe import Markup

from sil_docs.assessment.assessment import today
from sil_docs.model.location import StudyError, UsageError
from sil_docs.publishing import mkdocs_build
from sil_docs.publishing.project import WorkingStudies
from sil_docs.publishing.site import Site
from sil_docs.publishing.site_files import BODY, HOME, SiteFiles, Theming
from sil_docs.publishing.sources import Sources, read_for_the_theme, refuse_other_studies
from sil_docs.publishing.watched import Watched, state_of_files

_NOTICE = Markup('<div class="admonition danger"><p class="admonition-title">{}</p><pre>{}</pre></div>')
_IS_OLD = "The saved files have a mistake. This page shows the last version that could be read."
_HAS_FAILED = "This page cannot be made."
_MISTAKES = (StudyError, UsageError, OSError)


class Preview:
    """A web server may call it from several threads."""

    def __init__(
        self,
        sources: Sources,
        as_of: date | None,
        scratch: Path,
        *,
        warn: Callable[[Sequence[str]], None],
        tell_mistake: Callable[[Exception], None],
    ) -> None:
        """Raises the error of a study that cannot be read, since there is no earlier version to show."""
        self._sources = sources
        self._studies = WorkingStudies(sources.studies, as_of)
        self._scratch = scratch
        self._warn = warn
        self._tell_mistake = tell_mistake
        self._lock = RLock()
        self._theme_state: object = None
        self.folder = Path(mkdtemp(dir=scratch))  # from which the server sends its files
        self.version = 0
        self._written: set[str] = set()  # the files that were made on request, for any version
        self._current: set[str] = set()  # those that were made for this version
        self._read()
        self._studies.keep()
        warn(self._site.warnings)

    def is_out_of_date(self) -> bool:
        """Whether a file has been saved, or a commit made, since the last reading began."""
        with self._lock:  # a reading that is under way has not noted everything yet
            watched = self._watched
        return watched.has_changed()

    def refresh(self) -> bool:
        """After a save. Gives whether the files could be read."""
        with self._lock:
            try:
                self._read()
            except _MISTAKES as error:
                self._tell_mistake(error)
                self._show(_with_notice(self._theming, _IS_OLD, error))
                return False
            return True

    def provide(self, path: str) -> int:
        """Sees to it that `folder` holds this file of the site if there is one. Gives the version that it is of."""
        with self._lock:
            if self._day != today():
                self.refresh()
            if path in self._files.makers and path not in self._current:
                (self.folder / path).write_bytes(self._made(path))
                self._written.add(path)
                self._current.add(path)
            return self.version

    def _read(self) -> None:
        self._day = today()
        self._watched = Watched()
        self._watched.note(_state_of_theme, self._sources)
        refuse_other_studies(self._sources)
        of_theme = _state_of_theme(self._sources)
        site = self._studies.site(find=self._watched.find_studies)
        state = (site.name, site.navigation(), of_theme)
        if state != self._theme_state:
            self._run_mkdocs(site)
            self._theme_state = state
        self._site = site
        self._show(self._theming)

    def _run_mkdocs(self, site: Site) -> None:
        folder = Path(mkdtemp(dir=self._scratch))
        self._theming, warnings = mkdocs_build.build_around_pages(site, folder, self._sources.config)
        self._warn(warnings)
        shutil.rmtree(self.folder, ignore_errors=True)
        self.folder = folder
        self._written.clear()

    def _show(self, theming: Theming) -> None:
        self._files = SiteFiles(self._site, theming, keeps_pages=False)
        self.version += 1
        self._current.clear()
        for path in self._written - self._files.makers.keys():
            (self.folder / path).unlink(missing_ok=True)

    def _made(self, path: str) -> bytes:
        try:
            with self._files:
                return self._files.makers[path]()
        except _MISTAKES as error:  # such as a user's template that fails
            self._tell_mistake(error)
            return _with_notice(self._theming, _HAS_FAILED, error).framed(self._frame_for(path), _HAS_FAILED, "")

    def _frame_for(self, path: str) -> str:
        """One from the same folder, so that its links to the style sheets hold."""
        folder = path.rpartition("/")[0]
        return f"{folder}/{HOME}" if f"{folder}/{HOME}" in self._theming.frames else HOME


def _with_notice(theming: Theming, title: str, error: Exception) -> Theming:
    notice = str(_NOTICE.format(title, error))
    return replace(theming, frames={path: frame.replace(BODY, notice + BODY) for path, frame in theming.frames.items()})


def _state_of_theme(sources: Sources) -> dict[Path, object]:
    return {path: state_of_files(path) for path in read_for_the_theme(sources)}
