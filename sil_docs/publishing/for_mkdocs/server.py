"""The web server of `sil-docs serve`. It is that of MkDocs, which reloads the browser."""

import gc
import posixpath
import sys
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Event, Thread, Timer
from typing import Any
from uuid import uuid4
from wsgiref.types import StartResponse, WSGIEnvironment

from mkdocs.livereload import LiveReloadServer

from sil_docs.publishing.preview import Preview

_LOOKING_SECONDS = 0.25  # between two looks at the project
_BELL_SECONDS = 0.03  # between two looks at the bell
_VERSIONS_TO_FREE = 4  # at a time, since that takes as long for one as for several
_FREEING_DELAY = 2  # seconds, in which the browser gets its page


class _Server:
    """MkDocs' own watcher misses a save during the start, and gives up on a folder that is gone for a moment.

    So it watches only one file, the bell, which is written whenever the preview finds itself out of date.
    """

    def __init__(self, preview: Preview, host: str, port: int, tell_saved: Callable[[bool], None], bell: Path) -> None:
        self._preview = preview
        self._tell_saved = tell_saved
        self._bell = bell
        self._has_stopped = Event()
        self._live = LiveReloadServer(self._rebuild, host, port, str(preview.folder), polling_interval=_BELL_SECONDS)
        # On Windows this option would let two servers share one port, and the browser show the other's study.
        self._live.allow_reuse_address = sys.platform != "win32"
        self._live.build_delay = _BELL_SECONDS  # it waits so long for further changes
        self._live.set_app(self._answer)
        self._live.watch(str(bell.parent))

    def run(self) -> None:
        Thread(target=self._ring_after_each_save, daemon=True).start()
        try:
            self._live.serve()  # type: ignore[no-untyped-call]
        finally:
            self._has_stopped.set()
            self._live.shutdown()

    def _ring_after_each_save(self) -> None:
        while not self._has_stopped.wait(_LOOKING_SECONDS):
            if self._preview.is_out_of_date():
                with suppress(OSError):  # it is tried again at the next look
                    self._bell.write_text(uuid4().hex, encoding="ascii")

    def _rebuild(self) -> None:
        if self._preview.is_out_of_date():  # one save may ring twice
            self._tell_saved(self._preview.refresh())
            self._free_old_versions()

    def _free_old_versions(self) -> None:
        """The command lets Python search for garbage so seldom that they would pile up."""
        if self._preview.version % _VERSIONS_TO_FREE == 0:
            timer = Timer(_FREEING_DELAY, gc.collect)
            timer.daemon = True
            timer.start()

    def _answer(self, request: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        path = _path_in_site(request["PATH_INFO"])
        heads: list[tuple[Any, ...]] = []
        while True:
            version = self._preview.provide(path)
            self._live.root = str(self._preview.folder)
            body = self._live.serve_request(request, lambda *head: heads.append(head))
            # A save may have come in between. The browser would then take the old page for the new one.
            if version == self._preview.version:
                start_response(*heads[-1])
                return body


def _path_in_site(address: str) -> str:
    path = address.encode("latin-1").decode("utf-8", "ignore")  # WSGI gives the bytes as Latin-1
    if path.endswith("/"):
        path += "index.html"
    return posixpath.normpath("/" + path).lstrip("/")


def serve(preview: Preview, host: str, port: int, tell_saved: Callable[[bool], None]) -> None:
    """Until Ctrl+C. After each save, `tell_saved` is told whether the files could be read."""
    with TemporaryDirectory(prefix="sil-docs-", ignore_cleanup_errors=True) as folder, suppress(KeyboardInterrupt):
        _Server(preview, host, port, tell_saved, Path(folder, "bell")).run()
