import pytest

from tests.what_if.plant import AS_OF


@pytest.fixture
def ask(cli, make_study):
    """Asks a question of a study. It gives the answer for each SIF by its id, and the whole study under "study"."""
    folders = iter(range(100))

    def call(files, question):
        folder = make_study(files, f"asked-{next(folders)}")
        outcome = cli("what-if", folder, *question.split(), "--as-of", AS_OF, "--format", "json")
        assert outcome.code == 0, outcome.err
        (study,) = outcome.json["studies"]
        return {"study": study} | {sif["id"]: sif for sif in study["sifs"]}

    return call


@pytest.fixture
def calc(cli, make_study):
    """The PFDavg that `calc` gives for the first SIF."""

    def call(files):
        return cli("calc", make_study(files, "written-so"), "--format", "json").json["studies"][0]["sifs"][0]["pfd_avg"]

    return call
