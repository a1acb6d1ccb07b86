"""A file has the same name on the disk and in git."""

from types import SimpleNamespace

from sil_docs.reading import source
from sil_docs.reading.git import Repository
from tests.change.repository import git
from tests.support import write_files


def test_on_macos_an_accent_is_joined_to_its_letter_as_git_does(tmp_path, monkeypatch):
    monkeypatch.setattr(source, "sys", SimpleNamespace(platform="darwin"))
    folder = write_files(tmp_path / "Su\u0308d", {"notes/Pru\u0308fung.md": "Text"})
    git(tmp_path, "init")
    on_disk = source.FolderSource(folder)
    assert (on_disk.id, on_disk.files()) == ("S\u00fcd", ["notes/Pr\u00fcfung.md"])
    assert Repository(folder).path_of(folder) == "S\u00fcd"
