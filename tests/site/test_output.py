"""An output is all old or all new, whatever step fails. Small files stand for the pages."""

import errno
import itertools
import json
import os
import shutil
import stat
import struct
import subprocess
import sys
import threading
from contextlib import suppress
from pathlib import Path

import pytest

from sil_docs.model.location import UsageError
from sil_docs.publishing import disk, output, stand_in
from sil_docs.publishing.documents.formats import ExportFile
from sil_docs.publishing.documents.target import write_documents, write_file
from sil_docs.publishing.output import staged
from sil_docs.publishing.work_folder import WORK_FOLDER
from tests.change.repository import git
from tests.support import ROOT, link, write_files

OLD = dict.fromkeys(["index.html", "a/one.html", "a/srs.pdf", "b/stale.html", "b/two.html", "gone/x.html"], b"old")
NEW = dict.fromkeys(["index.html", "a/one.html", "a/srs.pdf", "b/two.html", "b/deep/three.html"], b"new")
THEIRS = dict.fromkeys([".gitignore", ".git/HEAD", "CNAME", "b/signed.pdf"], b"theirs")


@pytest.fixture(autouse=True)
def _no_waiting(monkeypatch):
    monkeypatch.setattr(disk, "PAUSES", (0, 0))
    monkeypatch.setattr(os, "fsync", lambda descriptor: None)


@pytest.fixture(autouse=True)
def _in_place(monkeypatch):
    """As on Windows and on a share."""
    monkeypatch.setattr(output, "move_out_of_sight", lambda *arguments: False)


@pytest.fixture
def out_of_sight(_in_place, monkeypatch):
    if sys.platform != "linux":
        pytest.skip("only on Linux does a stand-in hide the swap")
    monkeypatch.setattr(output, "move_out_of_sight", stand_in.move_out_of_sight)


def publish(folder, files):
    with staged(folder) as stage:
        write_files(stage, files)


def listed(files):
    """With the manifest that every release has written."""
    return {**files, ".sil-docs": json.dumps(sorted(files), indent=0).encode()}


def old_site(folder):
    return write_files(folder, listed(OLD) | THEIRS)


def contents(folder):
    return {path: (folder / path).read_bytes() for path in disk.every_file(folder)}


def visible(folder):
    return {path: content for path, content in contents(folder).items() if not path.startswith(WORK_FOLDER)}


def before_each_step(patch, action):
    """Calls `action` with the name and the arguments of each call that changes the disk."""

    def watched(name, real):
        def call(*arguments, **options):
            action(name, arguments)
            return real(*arguments, **options)

        return call

    for name in ("rename", "replace", "mkdir", "rmdir", "unlink", "write", "fsync"):
        patch.setattr(os, name, watched(name, getattr(os, name)))
    patch.setattr(Path, "write_bytes", watched("write_bytes", Path.write_bytes))


def hold_open(patch, file):
    """As Windows does: neither the file nor a folder above it can be renamed or deleted."""

    def refuse(name, arguments):
        if name in ("rename", "replace", "unlink"):
            for path in arguments:
                if file.is_relative_to(path):
                    raise PermissionError(errno.EACCES, "in use", os.fspath(path))

    before_each_step(patch, refuse)


def let_a_group_read(folder):
    """Sets the access list that new files inherit, and gives the entry of that group."""
    # The form of linux/posix_acl_xattr.h: the owner, the group, a further group 4242, the mask, and all others.
    entries = [(0x01, 7, -1), (0x04, 5, -1), (0x08, 5, 4242), (0x10, 7, -1), (0x20, 0, -1)]
    packed = [struct.pack("<HHi", *entry) for entry in entries]
    try:
        os.setxattr(folder, "system.posix_acl_default", struct.pack("<I", 2) + b"".join(packed))
    except OSError:
        pytest.skip("this file system has no access lists")
    return packed[2]


def test_a_site_replaces_the_last_one_and_nothing_else(tmp_path):
    publish(old_site(tmp_path), NEW)
    assert contents(tmp_path) == listed(NEW) | THEIRS
    assert {path.name for path in tmp_path.iterdir() if path.is_dir()} == {".git", "a", "b"}


@pytest.mark.parametrize("is_undone", [False, True])
def test_a_kill_at_any_step_mixes_nothing_and_the_next_build_mends_it(tmp_path, monkeypatch, is_undone):
    """A kill leaves the disk as it is at that moment, so a copy before each step stands for it."""
    site = old_site(tmp_path / "site")
    moments = []

    def note(name, arguments):
        if name not in ("rename", "unlink") or threading.current_thread() is not threading.main_thread():
            return
        moments.append(contents(site))
        if is_undone and Path(arguments[0]).parts[-2:] == ("new", "index.html"):
            raise KeyboardInterrupt

    with monkeypatch.context() as patch, suppress(KeyboardInterrupt):
        before_each_step(patch, note)
        publish(site, NEW)
    assert contents(site) == listed(OLD if is_undone else NEW) | THEIRS
    assert len(moments) > 12
    for number, moment in enumerate(moments):
        killed = write_files(tmp_path / str(number), moment)
        pages = {path: content for path, content in visible(killed).items() if path in OLD | NEW}
        assert len(set(pages.values())) <= 1
        assert "index.html" not in pages or pages in (OLD, NEW)
        assert THEIRS.items() <= moment.items()
        with pytest.raises(ZeroDivisionError), staged(killed):  # even a build that fails
            raise ZeroDivisionError
        assert contents(killed) in (listed(OLD) | THEIRS, listed(NEW) | THEIRS)


@pytest.mark.parametrize("before", [listed(OLD) | THEIRS, {".nojekyll": b""}])
def test_behind_a_stand_in_a_kill_at_any_step_leaves_a_whole_site(tmp_path, monkeypatch, out_of_sight, before):
    site = write_files(tmp_path / "www/site", before)
    site.chmod(0o2750)
    folder = site.stat()
    after = listed(NEW) | {path: content for path, content in before.items() if path not in listed(OLD)}
    moments = []

    def note(name, arguments):
        if threading.current_thread() is threading.main_thread():
            assert visible(site) in (before, after)
            assert site.stat().st_mode == folder.st_mode
            if name == "rename":
                moments.append(contents(site.parent))

    with monkeypatch.context() as patch:
        before_each_step(patch, note)
        publish(site, NEW)
    assert os.path.samestat(site.stat(), folder)  # so a server, a mount or a shell still has it
    assert len(moments) > 3
    for number, moment in enumerate([*moments, contents(site.parent)]):
        killed = write_files(tmp_path / str(number), moment)
        publish(killed / "site", NEW)
        assert (list(killed.iterdir()), contents(killed / "site")) == ([killed / "site"], after)


def test_a_stand_in_keeps_a_second_build_out_and_loses_no_file_saved_to_it(tmp_path, monkeypatch, out_of_sight):
    site = old_site(tmp_path / "site")
    could_lock = []

    def meanwhile(name, arguments):
        if name == "rename" and not could_lock:
            with (site / WORK_FOLDER / ".gitignore").open("ab") as lock:
                could_lock.append(disk.try_to_lock(lock.fileno()))
            (site / "gone/notes.txt").write_bytes(b"theirs")

    before_each_step(monkeypatch, meanwhile)
    publish(site, NEW)
    assert could_lock == [False]
    assert contents(site) == listed(NEW) | THEIRS | {"gone/notes.txt": b"theirs"}


def test_what_hinders_a_stand_in_is_no_obstacle_or_is_named_as_the_user_knows_it(tmp_path, monkeypatch, out_of_sight):
    site = write_files(old_site(tmp_path / "site"), {"b/deep": b"theirs"})
    with pytest.raises(UsageError, match="in the way") as refusal:
        publish(site, NEW)
    assert str(refusal.value).startswith(str(site / "b/deep"))
    (site / "b/deep").unlink()
    assert contents(site) == listed(OLD) | THEIRS

    def refuse(*arguments, **options):
        raise PermissionError(errno.EPERM, "no hard links here")

    monkeypatch.setattr(os, "link", refuse)
    publish(site, NEW)
    assert (list(tmp_path.iterdir()), contents(site)) == ([site], listed(NEW) | THEIRS)


def test_a_folder_of_a_docker_image_is_moved_file_by_file(tmp_path, monkeypatch):
    def refuse(name, arguments):
        if name == "rename" and arguments[0] == tmp_path / "a":
            raise OSError(errno.EXDEV, "Invalid cross-device link")

    old_site(tmp_path)
    before_each_step(monkeypatch, refuse)
    publish(tmp_path, NEW)
    assert contents(tmp_path) == listed(NEW) | THEIRS


@pytest.mark.skipif(os.name == "nt", reason="the limit of Windows depends on its settings")
def test_a_path_that_is_too_long_is_explained(tmp_path):
    with pytest.raises(UsageError, match="too long for this system"):
        publish(old_site(tmp_path), {"x" * 300: b"new"})
    assert contents(tmp_path) == listed(OLD) | THEIRS


def test_a_full_disk_at_any_step_leaves_one_whole_site(tmp_path, monkeypatch):
    refusals = 0
    for failing in itertools.count():
        site = old_site(tmp_path / str(failing))
        steps = itertools.count()

        def fail(name, arguments, steps=steps, failing=failing):
            if name not in ("unlink", "rmdir") and next(steps) == failing:
                raise OSError(errno.ENOSPC, "No space left on device")

        expected = NEW
        with monkeypatch.context() as patch:
            before_each_step(patch, fail)
            try:
                publish(site, NEW)
            except UsageError as error:
                assert "the disk is full" in str(error)
                expected = OLD
                refusals += 1
        assert contents(site) == listed(expected) | THEIRS
        if next(steps) <= failing:
            break
    assert refusals > 25


def test_a_full_disk_is_not_blamed_on_mkdocs_yml(cli, make_study, tmp_path):
    hook = "import errno\ndef on_pre_build(config): raise OSError(errno.ENOSPC, 'No space left on device')"
    write_files(tmp_path, {"mkdocs.yml": "hooks: [full.py]", "full.py": hook})
    outcome = cli("build", make_study({}), "-o", tmp_path / "site")
    assert (outcome.code, "the disk is full" in outcome.err) == (2, True)


@pytest.mark.parametrize("name", [*OLD, ".sil-docs"])
def test_an_open_file_is_named_and_the_old_site_stays(tmp_path, monkeypatch, name):
    hold_open(monkeypatch, old_site(tmp_path) / name)
    with pytest.raises(UsageError, match="close it") as refusal:
        publish(tmp_path, NEW)
    assert str(refusal.value).startswith(f"{tmp_path / name} cannot be written")
    assert contents(tmp_path) == listed(OLD) | THEIRS


@pytest.mark.parametrize("name", ["a", "b/signed.pdf"])
def test_a_shell_in_a_folder_or_an_open_file_of_the_users_is_no_obstacle(tmp_path, monkeypatch, name):
    hold_open(monkeypatch, old_site(tmp_path) / name)
    publish(tmp_path, NEW)
    assert contents(tmp_path) == listed(NEW) | THEIRS


def test_a_scanner_that_holds_each_file_for_a_moment_only_costs_time(tmp_path, monkeypatch):
    old_site(tmp_path)
    seen = set()

    def refuse_once(name, arguments):
        if name in ("rename", "replace", "unlink") and arguments not in seen:
            seen.add(arguments)
            raise PermissionError(errno.EACCES, "in use", os.fspath(arguments[0]))

    before_each_step(monkeypatch, refuse_once)
    publish(tmp_path, NEW)
    assert visible(tmp_path) == listed(NEW) | THEIRS


@pytest.mark.skipif(os.name != "nt", reason="only Windows holds a file that is open")
def test_a_file_that_is_really_open(tmp_path):
    with (old_site(tmp_path) / "a/one.html").open("rb"), pytest.raises(UsageError, match=r"one\.html cannot"):
        publish(tmp_path, NEW)
    assert contents(tmp_path) == listed(OLD) | THEIRS


@pytest.mark.parametrize("name", ["b/deep/three.html", "b/deep"])
def test_a_file_of_the_users_in_the_way_is_named_and_kept(tmp_path, name):
    write_files(old_site(tmp_path), {name: b"theirs"})
    with pytest.raises(UsageError, match="in the way") as refusal:
        publish(tmp_path, NEW)
    assert str(tmp_path / name) in str(refusal.value)
    assert contents(tmp_path) == listed(OLD) | THEIRS | {name: b"theirs"}


def test_a_file_saved_just_as_its_folder_leaves_is_kept(tmp_path, monkeypatch):
    def save(name, arguments):
        if name == "rename" and arguments[0] == tmp_path / "gone":
            (tmp_path / "gone/notes.txt").write_bytes(b"theirs")

    old_site(tmp_path)
    before_each_step(monkeypatch, save)
    publish(tmp_path, NEW)
    assert contents(tmp_path) == listed(NEW) | THEIRS | {"gone/notes.txt": b"theirs"}


def test_a_manifest_cannot_lead_outside_or_to_hidden_files(tmp_path):
    names = ["../outside.pdf", str(tmp_path / "outside.pdf"), "a/../../outside.pdf", ".git/HEAD", "b"]
    write_files(tmp_path, {"outside.pdf": b"theirs"})
    site = write_files(old_site(tmp_path / "site"), {".sil-docs": json.dumps([*OLD, *names])})
    publish(site, NEW)
    assert contents(site) == listed(NEW) | THEIRS
    assert (tmp_path / "outside.pdf").read_bytes() == b"theirs"


def test_a_hidden_file_of_the_site_is_published_and_goes_again(tmp_path):
    guarded = NEW | {".htaccess": b"Require valid-user", ".well-known/a.txt": b"new"}
    publish(old_site(tmp_path), guarded)
    assert contents(tmp_path) == listed(guarded) | THEIRS
    publish(tmp_path, NEW)
    assert contents(tmp_path) == listed(NEW) | THEIRS


@pytest.mark.skipif(sys.platform != "linux", reason="rights are copied only on Linux")
def test_a_file_that_is_exported_again_keeps_its_rights(tmp_path):
    write_file(tmp_path / "srs.pdf", b"old")
    (tmp_path / "srs.pdf").chmod(0o600)
    write_file(tmp_path / "srs.pdf", b"new")
    assert stat.S_IMODE((tmp_path / "srs.pdf").stat().st_mode) == 0o600


def test_a_failed_first_build_leaves_no_folder(tmp_path):
    with pytest.raises(ZeroDivisionError), staged(tmp_path / "new/site"):
        raise ZeroDivisionError
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("name", ["a.txt", "a.txt/site"])
def test_a_file_is_no_folder(tmp_path, name):
    write_files(tmp_path, {"a.txt": b"theirs"})
    with pytest.raises(UsageError, match=r"a\.txt is a file"):
        publish(tmp_path / name, NEW)


def test_a_swap_that_cannot_be_undone_says_so_and_the_next_build_mends_it(tmp_path, monkeypatch):
    def refuse(name, arguments):
        if name == "rename" and arguments[1] == tmp_path / "index.html":
            raise PermissionError(errno.EACCES, "in use", os.fspath(arguments[1]))

    old_site(tmp_path)
    with monkeypatch.context() as patch, pytest.raises(UsageError, match=r"is incomplete, because .*index\.html"):
        before_each_step(patch, refuse)
        publish(tmp_path, NEW)
    assert b"new" not in visible(tmp_path).values()
    publish(tmp_path, NEW)
    assert contents(tmp_path) == listed(NEW) | THEIRS


def test_a_stage_that_was_deleted_halfway_is_not_published(tmp_path):
    with pytest.raises(UsageError, match="was deleted"), staged(old_site(tmp_path)) as stage:
        shutil.rmtree(stage.parent)
        write_files(stage, {"index.html": b"new"})
    assert contents(tmp_path) == listed(OLD) | THEIRS


@pytest.mark.skipif(sys.platform != "linux", reason="a default access list is set in this way only on Linux")
def test_a_stand_in_has_no_reader_that_the_folder_lacks(tmp_path):
    (tmp_path / "private").mkdir(0o700)
    let_a_group_read(tmp_path)
    (tmp_path / "stand-in").mkdir()
    disk.copy_rights(tmp_path / "private", tmp_path / "stand-in")
    assert os.listxattr(tmp_path / "stand-in") == os.listxattr(tmp_path / "private")
    assert (tmp_path / "stand-in").stat().st_mode == (tmp_path / "private").stat().st_mode


def test_the_folder_itself_stays_so_a_link_or_a_shell_still_finds_it(tmp_path, monkeypatch):
    site = old_site(tmp_path / "real")
    link(tmp_path / "link", site)
    monkeypatch.chdir(site)
    publish(tmp_path / "link", OLD)
    publish(Path(), NEW)
    assert (tmp_path / "link").is_symlink()
    assert contents(Path()) == listed(NEW) | THEIRS


@pytest.mark.skipif(sys.platform != "linux", reason="a default access list is set in this way only on Linux")
def test_files_inherit_the_access_list_of_the_folder(tmp_path, out_of_sight):
    group = let_a_group_read(tmp_path)
    tmp_path.chmod(0o2750)
    publish(tmp_path, NEW)
    write_file(tmp_path / "review.pdf", b"new")
    for name in (*NEW, "review.pdf"):
        assert group in os.getxattr(tmp_path / name, "system.posix_acl_access")
    assert (tmp_path / "b/deep").stat().st_mode & stat.S_ISGID
    assert stat.S_IMODE(tmp_path.stat().st_mode) == 0o2750


def test_every_file_is_on_the_disk_before_one_moves(tmp_path, monkeypatch):
    old_site(tmp_path)
    steps = []
    before_each_step(monkeypatch, lambda name, arguments: steps.append(name))
    publish(tmp_path, NEW)
    assert steps[: steps.index("rename")].count("fsync") == len([*NEW, "the manifest", "the journal"])


def test_a_second_build_waits_for_the_first(tmp_path):
    second = threading.Thread(target=publish, args=(tmp_path, NEW))
    with staged(tmp_path) as stage:
        second.start()
        write_files(stage, OLD)
        second.join(0.1)
        assert second.is_alive()
    second.join()
    assert contents(tmp_path) == listed(NEW)


def test_a_process_that_dies_leaves_no_lock_and_nothing_to_commit(tmp_path):
    script = (
        "import os, pathlib, sys; from sil_docs.publishing.output import staged\n"
        "with staged(pathlib.Path(sys.argv[1])) as stage: (stage / 'half.html').touch(); os._exit(9)"
    )
    assert subprocess.run([sys.executable, "-c", script, tmp_path / "site"], cwd=ROOT).returncode == 9
    git(tmp_path, "init")
    assert any(path.endswith("half.html") for path in contents(tmp_path / "site"))
    assert not git(tmp_path, "status", "--porcelain")
    publish(tmp_path / "site", NEW)
    assert contents(tmp_path / "site") == listed(NEW)


def export_to(folder, files):
    write_documents(folder, [ExportFile(name, "", 1, lambda _, made=content: made) for name, content in files], print)


def test_an_open_export_stops_only_the_export_that_replaces_it(tmp_path, monkeypatch):
    export_to(tmp_path, [("a.pdf", b"old"), ("b.pdf", b"old")])
    hold_open(monkeypatch, tmp_path / "b.pdf")
    export_to(tmp_path, [("a.docx", b"new")])
    with pytest.raises(UsageError, match=r"b\.pdf cannot be written"):
        export_to(tmp_path, [("a.pdf", b"new"), ("b.pdf", b"new")])
    with pytest.raises(UsageError, match=r"b\.pdf cannot be written"):
        write_file(tmp_path / "b.pdf", b"new")
    assert contents(tmp_path) == listed({"a.pdf": b"old", "b.pdf": b"old", "a.docx": b"new"})
