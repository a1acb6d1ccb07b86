import shutil
import socket
import subprocess
import sys
import time
from contextlib import suppress
from types import SimpleNamespace
from urllib.request import ProxyHandler, build_opener

import pytest

from sil_docs.publishing.preview import Preview
from sil_docs.publishing.project import WorkingStudies
from sil_docs.publishing.sources import sources_at
from tests.change.repository import Repo
from tests.support import SMALL, changed, write_files


def eventually(url, wanted):
    for _ in range(240):
        with suppress(OSError):
            if wanted in build_opener(ProxyHandler({})).open(url, timeout=30).read().decode():
                return True
        time.sleep(0.25)
    return False


def test_serve_rebuilds_on_save_and_outlives_a_mistake(make_study):
    study = make_study(SMALL)
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    url = f"http://127.0.0.1:{port}/plant/index.html"
    command = [sys.executable, "-m", "sil_docs", "serve", study, "--port", str(port)]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, encoding="utf-8") as server:
        try:
            assert eventually(url, "Flash drum")
            write_files(study, changed("devices.csv", "1200", "many"))
            assert any("devices.csv:4" in line for line in server.stderr)
            assert eventually(url, "Flash drum")
            write_files(study, changed("study.yaml", "Flash drum", "Surge drum"))
            assert eventually(url, "Surge drum")
        finally:
            server.kill()


def test_a_port_that_is_in_use_is_named(make_study, cli):
    with socket.create_server(("127.0.0.1", 0)) as other:
        port = other.getsockname()[1]
        outcome = cli("serve", make_study(SMALL), "--port", port)
    assert outcome.code == 2
    assert f"port {port} is in use; choose another with --port" in outcome.err


@pytest.fixture
def previewed(make_study, tmp_path):
    """A study, what `serve` answers for a path, and the preview behind it."""
    study = make_study(SMALL)
    mistakes = []
    preview = Preview(sources_at(study), None, tmp_path, warn=print, tell_mistake=mistakes.append)

    def page(path):
        preview.provide(path)
        file = preview.folder / path
        return file.read_text(encoding="utf-8") if file.exists() else None

    return SimpleNamespace(study=study, page=page, preview=preview, mistakes=mistakes)


def test_a_page_is_rendered_when_it_is_asked_for_and_is_that_of_a_build(previewed, tmp_path, cli):
    assert not list(previewed.preview.folder.glob("plant/*SIF-1*"))
    previewed.page("plant/verification-SIF-1.html")
    write_files(previewed.study, changed("devices.csv", "1200", "9000"))
    assert previewed.preview.refresh()
    assert cli("build", previewed.study, "-o", tmp_path / "site").code == 0
    for file in (tmp_path / "site").rglob("*.*"):
        if file.suffix in (".html", ".js", ".css"):
            assert previewed.page(file.relative_to(tmp_path / "site").as_posix()) == file.read_text(encoding="utf-8")


def test_a_page_says_so_while_it_is_older_than_the_saved_files(previewed):
    path = "plant/verification-SIF-1.html"
    good = previewed.page(path)
    write_files(previewed.study, changed("devices.csv", "1200", "<many>"))
    assert not previewed.preview.refresh()
    assert "last version that could be read" in previewed.page(path)
    assert "devices.csv:4" in previewed.page(path)
    assert "<many>" not in previewed.page(path)
    write_files(previewed.study, SMALL)
    assert previewed.preview.refresh()
    assert previewed.page(path) == good


def test_the_page_of_a_deleted_sif_goes_and_a_failing_template_is_told(previewed):
    write_files(previewed.study, {"sifs/SIF-2.yaml": "id: SIF-2\n"})
    previewed.preview.refresh()
    assert "SIF-2" in previewed.page("plant/datasheet-SIF-2.html")
    (previewed.study / "sifs/SIF-2.yaml").unlink()
    previewed.preview.refresh()
    assert previewed.page("plant/datasheet-SIF-2.html") is None

    write_files(previewed.study.parent, {"templates/datasheet.html.jinja": "\n{{ view.nothing }}"})
    previewed.preview.refresh()
    assert "datasheet.html.jinja:2" in previewed.page("plant/datasheet-SIF-1.html")
    assert len(previewed.mistakes) == 1


def test_the_next_day_needs_no_save(previewed, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1924992000")
    assert "as of 2031-01-01" in previewed.page("plant/datasheet-SIF-1.html")


def test_the_preview_knows_when_it_is_out_of_date(previewed, monkeypatch):
    preview, study = previewed.preview, previewed.study

    def is_noticed_and_read():
        assert preview.is_out_of_date()
        is_read = preview.refresh()
        assert not preview.is_out_of_date()
        return is_read

    assert not preview.is_out_of_date()
    # A library that is named before it exists, and is then written with a mistake.
    (study / "devices.csv").unlink()
    write_files(study, {"study.yaml": SMALL["study.yaml"] + "devices: ../company/devices.csv\n"})
    assert not is_noticed_and_read()
    write_files(study.parent, {"company/devices.csv": SMALL["devices.csv"].replace("1200", "many")})
    assert not is_noticed_and_read()
    write_files(study.parent, {"company/devices.csv": SMALL["devices.csv"]})
    assert is_noticed_and_read()

    away = shutil.move(study, study.with_name("away"))
    assert not is_noticed_and_read()
    shutil.move(away, study)
    assert is_noticed_and_read()

    repo = Repo(study.parent)
    assert is_noticed_and_read()
    for arguments in (("commit", "--allow-empty", "-m", "Start"), ("tag", "rev-A"), ("switch", "-c", "other")):
        repo.git(*arguments)
        assert is_noticed_and_read()

    def read_and_save(studies, **options):
        site = read(studies, **options)
        write_files(study, changed("lopa.csv", "2e-5", "2.0e-6"))
        return site

    read = WorkingStudies.site
    monkeypatch.setattr(WorkingStudies, "site", read_and_save)
    assert preview.refresh()
    assert preview.is_out_of_date()


def test_a_new_folder_of_templates_is_noticed(previewed):
    write_files(previewed.study.parent, {"templates/datasheet.html.jinja": "Ours"})
    assert previewed.preview.is_out_of_date()
