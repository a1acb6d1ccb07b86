import pytest

from tests.change.repository import Repo
from tests.support import SMALL


@pytest.fixture
def repo(tmp_path, monkeypatch):
    """The small study, committed below the root of a repository with an awkward name, which is the working folder."""
    made = Repo(tmp_path / "safety ศึกษา é")
    made.commit("Add the study", SMALL)
    monkeypatch.chdir(made.root)
    return made
