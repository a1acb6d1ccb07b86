import pytest

from tests.change.repository import Repo
from tests.record.support import RUNNING


@pytest.fixture(autouse=True)
def _today(monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1780272000")  # 2026-06-01


@pytest.fixture
def plant(tmp_path, monkeypatch):
    """A plant in service, committed in a repository that is the working folder."""
    repo = Repo(tmp_path / "plant")
    repo.commit("Start", RUNNING)
    monkeypatch.chdir(repo.root)
    return repo
