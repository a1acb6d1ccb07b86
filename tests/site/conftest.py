"""A browser, and the sites that several tests read. No test may change them. All data is illustrative."""

import os
import shutil
import subprocess
import sys

import pytest
from playwright.sync_api import sync_playwright

from sil_docs.cli import run
from tests.change.repository import Repo
from tests.support import ROOT, SMALL, appended, changed, write_files


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        names = ("chromium", "chromium-browser", playwright.chromium.executable_path)
        program = os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, names)), None)
        if program is None:
            assert not os.environ.get("CI"), "CI must run the browser tests"
            pytest.skip("no Chromium: run `python -m playwright install chromium`, or name Chrome or Edge in CHROMIUM")
        yield playwright.chromium.launch(
            executable_path=program, args=["--disable-background-networking", "--disable-quic"]
        )


def built_once(tmp_path_factory, name, build):
    """The workers of pytest-xdist share a site. It gets its name only when it is whole."""
    base = tmp_path_factory.getbasetemp()
    site = (base.parent if os.environ.get("PYTEST_XDIST_WORKER") else base) / name
    if not site.exists():
        scratch = tmp_path_factory.mktemp(f"{name}-")
        build(scratch)
        try:
            (scratch / "site").rename(site)
        except OSError:  # another worker was quicker
            return scratch / "site"
    return site


@pytest.fixture(scope="session")
def example_site(tmp_path_factory):
    """The example studies and the manual."""

    def build(folder):
        environment = {**os.environ, "SOURCE_DATE_EPOCH": "1790000000", "PYTHONHASHSEED": "1"}
        command = [sys.executable, "-m", "sil_docs", "build", "-o", str(folder / "site")]
        done = subprocess.run(command, cwd=ROOT, env=environment, capture_output=True)
        assert done.returncode == 0, done.stderr.decode()

    return built_once(tmp_path_factory, "example-site", build)


@pytest.fixture(scope="session")
def linked_site(tmp_path_factory):
    """What the examples lack: a repository's address, baselines, a renamed SIF, a long register and a review file."""

    def build(folder):
        repo = Repo(folder / "repo")
        address = "https://builder:s3cret@gitlab.example.invalid/safety/north.git?token=s3cret"
        write_files(repo.root, {"mkdocs.yml": f"repo_url: {address}\ntheme: {{features: [content.action.edit]}}\n"})
        write_files(repo.root, {"docs/rules.md": "# Our rules"})
        rows = "".join(f"2.{n},Drum V-{n % 2 + 2},Less flow,Strainer {n} blocks,Pump starves,\n" for n in range(401))
        repo.commit("Add the study", appended("hazop.csv", rows, appended("sifs/SIF-1.yaml", "formerly: [SIF-0]\n")))
        repo.git("tag", "A")
        repo.commit("Correct a rate", {"devices.csv": changed("devices.csv", "1200", "9000")["devices.csv"]})
        repo.git("tag", "B")
        write_files(repo.root / "studies/plant", {"layers.csv": SMALL["layers.csv"].replace("0.1", "0.01")})
        assert run(["build", str(repo.root / "studies"), "-o", str(folder / "site")]) == 0
        review = ["--base", "A", "--format", "html", "-o", str(folder / "site/review.html")]
        assert run(["diff", str(repo.root / "studies"), *review]) in (0, 1)

    return built_once(tmp_path_factory, "linked-site", build)
