"""The two pipelines that `init` writes."""

import itertools
import sys

import pytest

from sil_docs.publishing.starter import write_starter
from tests.change.repository import Repo
from tests.pipelines.services import GITHUB, GITLAB, Event, GitHub, GitLab

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the pipelines run on Linux")
both = pytest.mark.parametrize("service", [GitHub, GitLab])

OPTED_IN = {"PUBLISH_PAGES": "true"}
TARGET = "plant/$(touch${IFS}ran);'x"  # git allows such a name
TOKEN = "s3cret"


@pytest.fixture(scope="module")
def origin(tmp_path_factory):
    """The branch `worse` makes the SIF miss its target. Since it began, main has got a new title."""
    repo = Repo(tmp_path_factory.mktemp("origin"))
    write_starter(repo.root)
    study = repo.root / "studies/my-unit"
    repo.commit("Start")
    repo.git("tag", "--annotate", "-m", "Issued", "rev-A")
    repo.git("switch", "-c", "worse")
    sif = (study / "sifs/SIF-01.yaml").read_text(encoding="utf-8")
    repo.commit("Test less", {"sifs/SIF-01.yaml": sif + "proof_test_interval: 15 years\n"}, under=study)
    repo.git("tag", "trial")
    repo.git("tag", f"origin/{TARGET}")  # git prefers a tag to a branch of the same short name
    repo.git("switch", "main")
    settings = (study / "study.yaml").read_text(encoding="utf-8")
    repo.commit("Rename", {"study.yaml": settings.replace("My unit", "A colleague's title")}, under=study)
    repo.git("branch", TARGET)
    repo.git("branch", "master")
    return repo


@pytest.fixture
def run(origin, tmp_path, cli):
    numbers = itertools.count()
    return lambda service, **event: service(origin.root, tmp_path / str(next(numbers)), cli, Event(**event)).run()


@both
def test_a_review_that_fails_is_attached_and_shows_only_its_own_change(run, service):
    done = run(service, branch="worse", target=TARGET, variables={**OPTED_IN, "REVIEW_TOKEN": TOKEN})
    assert list(done.passed.values()) == [False]
    assert sorted(done.attached) == ["diff.md", "review.pdf"]
    assert done.attached["review.pdf"].startswith(b"%PDF")
    assert b"15 years" in done.attached["diff.md"]
    assert b"1 field changed" in done.attached["diff.md"]  # and not the title too
    assert "moc-missing" in done.log  # `check` ran although `diff` had failed
    assert "diff.md" in done.calls.splitlines()[-1]  # the comment
    assert TOKEN not in done.log + done.calls
    assert not (done.clone / "ran").exists()
    assert not done.published
    if service is GitHub:
        assert "actions/cache" not in done.used
    else:
        assert (done.temporary / "calls.header").read_text(encoding="utf-8") == f"PRIVATE-TOKEN: {TOKEN}"


def test_a_fork_on_gitlab_is_not_compared_with_itself(run, origin):
    fork = {"CI_PROJECT_ID": "8", "CI_MERGE_REQUEST_DIFF_BASE_SHA": origin.git("rev-parse", "rev-A^{commit}")}
    assert b"15 years" in run(GitLab, branch="worse", target="worse", variables=fork).attached["diff.md"]


@both
def test_the_site_is_kept_and_is_published_only_on_request(run, origin, service):
    newest = origin.git("rev-parse", "main")
    done = run(service, branch="main")
    assert (done.attached, done.published) == ({"index.html": newest.encode()}, "")
    assert "fonts-noto-core fonts-noto-cjk" in done.calls
    assert run(service, branch="master", default_branch="master", variables=OPTED_IN).published == newest


@both
def test_another_branch_starts_no_job(run, service):
    assert run(service, branch="worse", variables=OPTED_IN).passed == {}


@both
def test_a_tag_on_a_side_branch_keeps_its_own_site_and_has_the_newest_one_published(run, origin, service):
    done = run(service, tag="trial", variables=OPTED_IN)
    assert done.attached == {"index.html": origin.git("rev-parse", "worse").encode()}
    if service is GitLab:
        assert done.published == origin.git("rev-parse", "main")
    else:
        assert not done.published
        assert "gh workflow run sil-docs.yml --ref refs/heads/main --repo git.example.com/safety/plant" in done.calls
    assert len(run(service, tag="rev-A").passed) == 1


@both
def test_an_old_run_that_is_started_again_publishes_no_old_site(run, origin, service):
    done = run(service, branch="main", commit=origin.git("rev-parse", "main~1"), variables=OPTED_IN)
    assert all(done.passed.values())
    assert done.published in ("", origin.git("rev-parse", "main"))


@both
def test_it_is_never_installed_by_its_bare_name(run, service):
    done = run(service, branch="main", variables={"SIL_DOCS_SOURCE": "sil-docs"})
    assert not any(done.passed.values())
    assert "SIL_DOCS_SOURCE" in done.log
    assert "pip install" not in done.calls


@both
def test_an_installation_that_fails_stops_the_job_and_shows_no_token(run, service):
    address = f"https://{TOKEN}@example.com/s.whl?key={TOKEN}"
    done = run(service, branch="main", variables={"SIL_DOCS_SOURCE": address, "PIP_FAILS": "1"})
    assert not any(done.passed.values())
    assert "example.com/s." in done.log
    assert TOKEN not in done.log


def test_what_the_services_do_before_a_script_runs():
    steps = [step for job in GITHUB["jobs"].values() for step in job["steps"]]
    assert not any("${{" in step.get("run", "") for step in steps)  # GitHub would paste that text into the script
    assert GITHUB[True] == {"pull_request": None, "push": None, "workflow_dispatch": None}  # YAML reads `on` as true
    assert GITHUB["defaults"]["run"]["shell"] == "bash"
    assert steps[0]["with"].items() >= {"fetch-depth": 0, "lfs": True, "submodules": "recursive"}.items()
    assert GITLAB["variables"].items() >= {"GIT_DEPTH": "0", "GIT_SUBMODULE_STRATEGY": "recursive"}.items()
    assert not any("cache" in section for section in GITLAB.values())


def test_init_suggests_the_branch_of_the_manual(cli, tmp_path):
    assert "git init --initial-branch main" in cli("init", tmp_path).out
