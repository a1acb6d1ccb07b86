import os
import subprocess
import sys

import pytest

from tests.site.reading import Page, broken_links, contents, text_of
from tests.support import ROOT, SMALL, STUDIES, appended, changed, write_files


@pytest.fixture
def build(cli, make_study, tmp_path):
    def built(files):
        outcome = cli("build", make_study(files), "-o", tmp_path / "site")
        assert outcome.code == 0, outcome.err
        return tmp_path / "site"

    return built


def run(*command, **environment):
    environment = {**os.environ, "SOURCE_DATE_EPOCH": "1790000000", **environment}
    done = subprocess.run([sys.executable, "-m", *map(str, command)], cwd=ROOT, env=environment, capture_output=True)
    assert done.returncode == 0, done.stderr.decode()


def test_the_example_site_has_no_broken_link_and_mkdocs_gives_the_same_bytes(example_site, tmp_path):
    assert list(broken_links(example_site)) == []
    for study in STUDIES.iterdir():
        assert f"{study.name}/index.html" in Page(example_site / "index.html").links
    run("mkdocs", "build", "--strict", "-d", tmp_path / "theirs", PYTHONHASHSEED="2")
    ours, theirs = contents(example_site), contents(tmp_path / "theirs")
    assert [path for path in ours | theirs if ours.get(path) != theirs.get(path)] == []


def test_the_link_walker_sees_a_broken_anchor(build):
    site = build(SMALL)
    page = site / "plant/hazop.html"
    page.write_bytes(page.read_bytes().replace(b'id="hazop-1.1"', b""))
    assert ("lopa.html", "hazop.html#hazop-1.1") in broken_links(site)


@pytest.mark.parametrize(
    "files",
    [
        {},
        {"sifs/a.yaml": "id: SIF-1"},
        {"lopa.csv": "ID,HAZOP,SIF\nL-1,9.9,SIF-9"},
        {"instruments.csv": "Tag\nPT-1", "sifs/a.yaml": "id: SIF-1\nsensors: PT-1\nhazop: 9.9"},
        changed("study.yaml", SMALL["study.yaml"], "format: 1\nin_service: 2020-01-01"),
        changed("devices.csv", "1200", ""),
        changed("lopa.csv", "PIC-9,0.1", "PIC-9,"),
        appended("sifs/SIF-1.yaml", "mode: continuous\nmethod: cut-sets\n"),
    ],
)
def test_a_half_written_study_builds_and_shows_no_pass(build, files):
    site = build(files)
    assert list(broken_links(site)) == []
    assert "0 SIFs met" in text_of(site / "plant/index.html")
    for page in site.rglob("*.html"):
        assert not {"None", "nan"} & set(text_of(page).replace(",", " ").split()), page.name


def test_breaks_in_the_trace_are_shown(build):
    site = build(changed("lopa.csv", "1.1,SIF-1", "7.7,SIF-8"))
    assert "7.7 does not exist" in text_of(site / "plant/traceability.html")
    assert "SIF-8 does not exist" in text_of(site / "plant/traceability.html")
    assert "no hazard" in text_of(site / "plant/trace-back.html")


def test_a_sif_that_is_met_and_rests_on_an_error_says_so(build):
    assert "to resolve" not in text_of(build(SMALL) / "plant/index.html")
    site = build(changed("instruments.csv", "30 barg", "50 barg"))
    assert all(
        "but 1 error to resolve" in text_of(site / f"plant/{page}.html") for page in ("index", "datasheet-SIF-1")
    )


def test_the_verification_names_where_each_input_was_set(build):
    text = text_of(build(appended("sifs/SIF-1.yaml", "mttr: 24 h\n")) / "plant/verification-SIF-1.html")
    for said in ("1 year defaults, study.yaml:4", "24 h SIF, sifs/SIF-1.yaml:8", "90% device, devices.csv:4"):
        assert said in text


def test_a_failed_build_leaves_the_site_whole(build, cli, tmp_path):
    before = contents(build(SMALL))
    write_files(tmp_path, {"templates/test-sheet.html.jinja": "{{ 1 / 0 }}"})
    assert cli("build", tmp_path / "plant", "-o", tmp_path / "site").code == 2
    write_files(tmp_path / "plant", {"study.yaml": "[broken"})
    assert cli("build", tmp_path / "plant", "-o", tmp_path / "site").code == 2
    assert contents(tmp_path / "site") == before


@pytest.mark.parametrize("name", ["thesis.docx", "index.html", ".git/HEAD"])
def test_a_folder_of_the_users_is_refused(cli, make_study, tmp_path, name):
    mine = write_files(tmp_path / "mine", {name: "precious"})
    outcome = cli("build", make_study(SMALL), "-o", mine)
    assert (outcome.code, "did not write" in outcome.err) == (2, True)
    assert list(contents(mine).values()) == [b"precious"]


def test_a_rebuild_removes_its_own_stale_pages_and_nothing_else(build, tmp_path):
    site = build({**SMALL, "sifs/b.yaml": "id: SIF-2"})
    write_files(site, {"plant/signed.pdf": "precious"})
    (tmp_path / "plant/sifs/b.yaml").unlink()
    build(SMALL)
    assert not (site / "plant/datasheet-SIF-2.html").exists()
    assert (site / "plant/signed.pdf").read_bytes() == b"precious"


def test_a_mkdocs_yml_beside_the_study_is_honoured(build, tmp_path):
    config = "site_name: North site\nrepo_url: https://github.com/a/b\nplugins: [search]\n"
    config += "theme: {name: material, logo: mark.svg, palette: {primary: teal}}\n"
    write_files(tmp_path, {"mkdocs.yml": config, "docs/mark.svg": "<svg/>", "docs/index.md": "# Our rules"})
    site = build(SMALL)
    page = Page(site / "plant/datasheet-SIF-1.html")
    assert "North site" in page.text
    assert "../mark.svg" in page.loads
    assert any(found.get("data-md-color-primary") == "teal" for _, found in page.tags)
    assert not any(found.get("data-md-component") == "source" for _, found in page.tags)
    assert "Our rules" in text_of(site / "about.html")
    assert list(broken_links(site)) == []


@pytest.mark.parametrize("config", ["site_name: [", "- a list", "plugins: [no-such-plugin]", "theme: {palette: 3}"])
def test_a_bad_mkdocs_yml_is_an_error_that_names_it(cli, make_study, tmp_path, config):
    write_files(tmp_path, {"mkdocs.yml": config})
    outcome = cli("build", make_study(SMALL), "-o", tmp_path / "site")
    assert (outcome.code, "mkdocs.yml:1: error" in outcome.err) == (2, True)


@pytest.mark.parametrize(
    "mistake", ["{% if %}", "{{ study.no_such_thing }}", "{% include 'nowhere' %}", "{{ plain('a') }}"]
)
def test_a_mistake_in_a_template_gives_its_file_and_line(cli, make_study, tmp_path, mistake):
    write_files(tmp_path, {"templates/parts/provenance.html.jinja": f"<p>\n{mistake}\n</p>"})
    outcome = cli("build", make_study(SMALL), "-o", tmp_path / "site")
    assert (outcome.code, "templates/parts/provenance.html.jinja:2: error" in outcome.err) == (2, True)


def test_long_registers_are_split_by_node_and_links_follow(build):
    rows = "".join(f"{node}.{n},Node {node},More flow,,,\n" for node in (2, 3) for n in range(300))
    site = build(changed("lopa.csv", "L-1,1.1", "L-1,3.299", appended("hazop.csv", rows)))
    assert "hazop-at-Node-3.html#hazop-3.299" in Page(site / "plant/lopa.html").links
    assert "hazop-3.0" in Page(site / "plant/hazop-at-Node-3.html").ids
    assert list(broken_links(site)) == []


MARKUP = "<script>x</script><i x=1> {{ 7*7 }} {% raw %} &amp; | sil-docs:title"


def test_user_text_stays_text_and_an_id_stays_inside(cli, make_study, tmp_path):
    name = "../../<i x=1>"
    files = {
        "study.yaml": SMALL["study.yaml"].replace("Flash drum", f"'{MARKUP}'") + f"revision: '{MARKUP}'\n",
        "hazop.csv": f"ID,Node,Cause,Safeguards,Recommendation,{MARKUP}\n{name}" + f",{MARKUP}" * 5,
        "lopa.csv": f"ID,HAZOP,SIF,Category,Frequency,IPLs,Tolerable frequency\n"
        f"{name},{name},{name},{MARKUP},1,<i x=1>: 0.1,1e-3",
        "devices.csv": f"Device,Lambda DU,Source\n<i x=1>,100 FIT,{MARKUP}",
        "instruments.csv": f"Tag,Device,Service,Action\n{name},<i x=1>,{MARKUP},{MARKUP}",
        "sifs/a.yaml": f"id: {name}\ntitle: '{MARKUP}'\nsensors: {name}\nlogic_solver: {name}\nfinal_elements: {name}\n"
        f"srs: {{reset: '<i x=1> [a](javascript:x) ![b](http://example.com/b.png)'}}",
        "sifs/b.yaml": "id: con",
        "sifs/c.yaml": "id: CON",
        "notes/a.md": "# <i x=1>\n<script>x</script>",
    }
    study = make_study(files, "a #1 %20")
    before = set(tmp_path.rglob("*"))
    assert cli("build", study, "-o", tmp_path / "out/site").code == 0
    assert all(
        file.is_relative_to(tmp_path / "out/site") for file in set(tmp_path.rglob("*")) - before - {tmp_path / "out"}
    )
    assert list(broken_links(tmp_path / "out/site")) == []
    files = list((tmp_path / "out/site").rglob("*.html"))
    assert len({str(file).casefold() for file in files}) == len(files)
    for file in files:
        page = Page(file)
        assert not any(tag == "i" and found for tag, found in page.tags), file.name
        assert "<script>x" not in file.read_text(encoding="utf-8")
        assert not any(link.startswith("javascript") for link in page.links)
        assert MARKUP in page.text


@pytest.mark.parametrize(("name", "content"), [("docs/a.md", b"caf\xe9"), ("docs/plant/srs.md", b"# Mine")])
def test_a_page_of_the_users_that_cannot_be_published_is_named(cli, make_study, tmp_path, name, content):
    write_files(tmp_path, {"mkdocs.yml": "site_name: North", name: content})
    outcome = cli("build", make_study(SMALL), "-o", tmp_path / "site")
    assert (outcome.code, name.removeprefix("docs/") in outcome.err) == (2, True)


def test_settings_that_would_break_the_site_are_set_aside(build, tmp_path):
    write_files(tmp_path, {"mkdocs.yml": "site_name: North\nexclude_docs: '*.md'\nplugins: [offline]"})
    site = build(SMALL)
    assert list(broken_links(site)) == []
    assert not (site / "sitemap.xml").exists()


@pytest.mark.parametrize("output", ["docs/site", "plant/sifs/site"])
def test_the_output_cannot_lie_in_the_input(cli, make_study, tmp_path, output):
    write_files(tmp_path, {"mkdocs.yml": "site_name: North"})
    assert cli("build", make_study(SMALL), "-o", tmp_path / output).code == 2
