"""The web server of `sil-docs serve`. It is that of MkDocs, which watches files and reloads the browser."""

import posixpath
import sys
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any
from wsgiref.types import StartResponse, WSGIEnvironment

from mkdocs.livereload import LiveReloadServer

from sil_docs.publishing.preview import Preview

_POLLING_SECONDS = 0.3


class _Server:
    def __init__(self, preview: Preview, host: str, port: int, tell_saved: Callable[[bool], None]) -> None:
        self._preview = preview
        self._tell_saved = tell_saved
        self._watched: set[Path] = set()
        self.live = LiveReloadServer(self._rebuild, host, port, str(preview.folder), polling_interval=_POLLING_SECONDS)
        # On Windows this option would let two servers share one port, and the browser show the other's study.
        self.live.allow_reuse_address = sys.platform != "win32"
        self.live.set_app(self._answer)
        self._watch_what_is_new()

    def _rebuild(self) -> None:
        is_read = self._preview.refresh()
        self._watch_what_is_new()
        self._tell_saved(is_read)

    def _watch_what_is_new(self) -> None:
        """A save may link a further library."""
        for path in self._preview.watched - self._watched:
            self.live.watch(str(path))
            self._watched.add(path)

    def _answer(self, request: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        path = _path_in_site(request["PATH_INFO"])
        heads: list[tuple[Any, ...]] = []
        while True:
            version = self._preview.provide(path)
            self.live.root = str(self._preview.folder)
            body = self.live.serve_request(request, lambda *head: heads.append(head))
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
    server = _Server(preview, host, port, tell_saved).live
    try:
        with suppress(KeyboardInterrupt):
            server.serve()  # type: ignore[no-untyped-call]
    finally:
        server.shutdown()
