"""The product as it is installed, and the names that other programs rely on."""

import json
import os
import shutil
import site
import subprocess
import sys
import venv

import pytest
import yaml

import sil_docs
from tests.change.repository import Repo
from tests.site.reading import broken_links, text_of
from tests.support import ROOT, SMALL, changed, write_files


def test_the_python_api(cli, make_study):
    study = make_study(SMALL)
    assert sil_docs.__all__ == ["StudyError", "assess", "load"]
    assert sil_docs.assess(sil_docs.load(study)) == cli("calc", study, "--format", "json").json["studies"][0]
    assert sil_docs.assess(sil_docs.load(str(study)), method="cut-sets")["sifs"][0]["method"] == "cut-sets"
    with pytest.raises(ValueError, match="unknown method"):
        sil_docs.assess(sil_docs.load(study), method="guess")
    with pytest.raises(sil_docs.StudyError, match=r"devices\.csv:4"):
        sil_docs.load(make_study(changed("devices.csv", "1200", "many")))


def test_the_json_result_has_the_contracts_names(cli, make_study):
    result = cli("calc", make_study(SMALL), "--format", "json").json
    (study,) = result["studies"]
    assert [" ".join(part) for part in (result, study, study["hazop"][0], study["lopa"][0], study["sifs"][0])] == [
        "format studies",
        "id title hazop lopa sifs",
        "id node deviation cause consequence safeguards",
        "id sif unmitigated_frequency mitigated_frequency required_rrf required_sil",
        "id title method required_rrf required_sil pfd_avg rrf pfh spurious_trips_per_year sil_by_probability "
        "sil_by_architecture sil_by_capability achieved_sil verdict doubts waived_doubts assumptions subsystems",
    ]


def test_help_loads_nothing_heavy():
    code = "import sys, sil_docs.cli as c; c.run(['--help']); print(*sys.modules)"
    printed = subprocess.run([sys.executable, "-c", code], capture_output=True, check=True).stdout
    loaded = printed.decode("ascii", "replace").split()
    assert not {"numpy", "pydantic", "pandas", "mkdocs", "jinja2", "openpyxl"} & set(loaded)


def test_init_starts_a_repository_that_builds_and_overwrites_nothing(cli, tmp_path, monkeypatch):
    assert cli("init", tmp_path / "new").code == 0
    monkeypatch.chdir(tmp_path / "new")
    assert (cli("check").code, cli("build").code) == (0, 0)
    assert list(broken_links(tmp_path / "new/site")) == []
    for pipeline in (".gitlab-ci.yml", ".github/workflows/sil-docs.yml"):
        steps = str(yaml.safe_load((tmp_path / "new" / pipeline).read_bytes()))
        assert all(f"sil-docs {command} --" in steps for command in ("check", "diff", "build"))
    write_files(tmp_path / "new", {"mkdocs.yml": "mine"})
    assert cli("init", ".").code == 2
    assert (tmp_path / "new/mkdocs.yml").read_bytes() == b"mine"


@pytest.mark.filterwarnings("error::pydantic.json_schema.PydanticJsonSchemaWarning")
def test_the_schemas_accept_the_examples_and_know_a_typo(cli, tmp_path):
    from jsonschema import Draft202012Validator

    cli("init", tmp_path)
    patterns = {"study": "study", "criteria": "criteria", "srs": "srs", "sif": "sifs/*", "change": "changes/*"}
    for name, pattern in patterns.items():
        schema = Draft202012Validator(json.loads((tmp_path / f"schemas/{name}.json").read_bytes()))
        for file in (file for root in (ROOT, tmp_path) for file in root.glob(f"studies/*/{pattern}.yaml")):
            assert [error.message for error in schema.iter_errors(yaml.load(file.read_bytes(), yaml.BaseLoader))] == []
        assert not schema.is_valid({"id": "a", "format": 1, "chapters": {"scpoe": "a"}})


@pytest.mark.parametrize("origin", ["wheel", "git"])
def test_installed_it_builds_a_study_outside_the_checkout(tmp_path, origin):
    def run(*command, cwd=tmp_path):
        return subprocess.run(list(map(str, command)), cwd=cwd, capture_output=True, encoding="utf-8")

    source = Repo(tmp_path / "source")
    for name in ("sil_docs", "templates"):
        shutil.copytree(ROOT / name, source.root / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md"):
        shutil.copy(ROOT / name, source.root)
    source.commit("Release")
    target = f"git+{source.root.as_uri()}"
    if origin == "wheel":
        assert (
            run(sys.executable, "-m", "build", "--wheel", "--no-isolation", "-o", "dist", source.root).returncode == 0
        )
        (target,) = (tmp_path / "dist").glob("*.whl")
    # The new environment borrows this one's libraries, though not its editable sil-docs, so nothing is downloaded.
    venv.create(tmp_path / "env")
    scripts = tmp_path / "env" / ("Scripts" if os.name == "nt" else "bin")
    own = run(scripts / "python", "-c", "import sysconfig; print(sysconfig.get_path('purelib'))").stdout.strip()
    write_files(tmp_path / own, {"borrowed.pth": "\n".join(site.getsitepackages())})
    done = run(
        scripts / "python", "-m", "pip", "install", "--no-deps", "--no-index", "--no-build-isolation", "-I", target
    )
    assert done.returncode == 0, done.stderr
    assert run(scripts / "python", "-c", "import sil_docs; print(sil_docs.__file__)").stdout.startswith(own)

    work = tmp_path / "work"
    assert run(scripts / "sil-docs", "init", work).returncode == 0
    write_files(work, {"templates/parts/provenance.html.jinja": "<p>Property of {{ study.title }}</p>"})
    done = run(scripts / "sil-docs", "build", "--downloads", cwd=work)
    assert done.returncode == 0, done.stderr
    assert "Property of My unit" in text_of(work / "site/my-unit/datasheet-SIF-01.html")
    assert list(broken_links(work / "site")) == []
    write_files(work, {"templates/parts/provenance.html.jinja": "\n\n{{ study.titel }}"})
    done = run(scripts / "sil-docs", "build", cwd=work)
    assert (done.returncode, done.stderr.partition(" error")[0]) == (2, "templates/parts/provenance.html.jinja:3:")


def test_inside_a_study_no_path_is_needed(cli, make_study, monkeypatch):
    monkeypatch.chdir(make_study(SMALL))
    assert cli("calc", "--format", "json").json["studies"][0]["id"] == "plant"
    assert cli("build").code == cli("build").code == 0
