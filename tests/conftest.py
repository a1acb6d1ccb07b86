import gc
import json
import os
from dataclasses import dataclass

import pytest
from hypothesis import HealthCheck, settings

from sil_docs.cli import run
from tests.support import SHARED, write_files

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=60, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")
# As the program itself does. With the usual settings, much of the suite's time goes to collecting garbage.
gc.set_threshold(100_000, 20, 100)
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


@pytest.fixture(scope="session", autouse=True)
def _private_cache(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SIL_DOCS_CACHE", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture(scope="session", autouse=True)
def _plain_git():
    """Without this machine's settings. Git for Windows, for one, converts line ends. It too knows /dev/null."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("GIT_CONFIG_GLOBAL", "/dev/null")
        patch.setenv("GIT_CONFIG_NOSYSTEM", "1")
        yield


@dataclass
class Outcome:
    code: int
    out: str
    err: str

    @property
    def json(self):
        assert self.code in (0, 1), self.err
        return json.loads(self.out)


@pytest.fixture
def cli(capsys):
    """Runs a command in this process."""

    def call(*arguments):
        capsys.readouterr()
        code = run([str(argument) for argument in arguments])
        return Outcome(code, *capsys.readouterr())

    return call


@pytest.fixture
def make_study(tmp_path):
    """Writes a study folder from {path: text or bytes}. It gets a bare study.yaml unless it has one."""

    def make(files, name="plant"):
        return write_files(tmp_path / name, {"study.yaml": "format: 1\n", **files})

    return make


@pytest.fixture
def shared():
    if not SHARED.is_dir():
        pytest.skip("the reference material is not beside the checkout")
    return SHARED
