"""Links from a file and line, or a commit, to the repository. No test follows one. All data is illustrative."""

import re
import shutil
from html import unescape

import pytest
from markupsafe import escape
from openpyxl import Workbook

from sil_docs.publishing.project import site_for
from sil_docs.publishing.repository.links import study_links
from sil_docs.publishing.repository.marks import resolved, with_places
from sil_docs.publishing.repository.servers import server_at
from tests.change.repository import Repo
from tests.site.reading import contents
from tests.support import SMALL, appended, write_files

HOME = "https://github.example.invalid/safety/north"


# The forms are those of links that people have published to each type of server.
@pytest.mark.parametrize(
    ("repo_url", "line", "commit"),
    [
        (
            "https://github.com/a/b/tree/main",
            "https://github.com/a/b/blob/C/x.csv?plain=1#L7",
            "https://github.com/a/b/commit/C",
        ),
        (
            "https://me:p@s/s@gitlab.example.com:8443/a/b/c.git/",
            "https://gitlab.example.com:8443/a/b/c/-/blob/C/x.csv?plain=1#L7",
            "https://gitlab.example.com:8443/a/b/c/-/commit/C",
        ),
        (
            "ssh://git@codeberg.org:22/a/b.git",
            "https://codeberg.org/a/b/src/commit/C/x.csv?display=source#L7",
            "https://codeberg.org/a/b/commit/C",
        ),
        (
            "https://me@bitbucket.org/a/b/src/main/",
            "https://bitbucket.org/a/b/src/C/x.csv#lines-7",
            "https://bitbucket.org/a/b/commits/C",
        ),
        (
            "https://bitbucket.example.com/scm/A/b.git",
            "https://bitbucket.example.com/projects/A/repos/b/browse/x.csv?at=C&useDefaultHandler=true#7",
            "https://bitbucket.example.com/projects/A/repos/b/commits/C",
        ),
        (
            "https://a@dev.azure.com/a/North site/_git/b?version=GBmain",
            "https://dev.azure.com/a/North%20site/_git/b?path=/x.csv&version=GCC"
            "&line=7&lineEnd=8&lineStartColumn=1&lineEndColumn=1&lineStyle=plain&_a=contents",
            "https://dev.azure.com/a/North%20site/_git/b/commit/C",
        ),
    ],
)
def test_the_address_on_each_type_of_server(repo_url, line, commit):
    server = server_at(repo_url)
    assert (server.of_file("C", "x.csv", 7), server.of_commit("C")) == (line, commit)


def test_a_type_is_stated_and_never_guessed():
    assert server_at("https://git.example.com/a/github") is None
    assert server_at("https://git.example.com/a/b", "gitea").of_file("C", "x.xlsx", None).endswith("/commit/C/x.xlsx")
    assert server_at("https://github.com/only-an-owner") is None
    assert server_at("javascript://github.com/a/b", "github") is None
    assert "/annotate/C/x.md#lines-7" in server_at("https://bitbucket.org/a/b").of_file("C", "x.md", 7)


@pytest.mark.parametrize(
    ("url", "home"),
    [
        ("../company.git", "https://git.example.com/safety/company"),
        ("git@git.example.com:all/company.git", "https://git.example.com/all/company"),
        ("https://x:token@github.com/a/b", "https://github.com/a/b"),
        ("git@ssh.dev.azure.com:v3/a/b/c", "https://dev.azure.com/a/b/_git/c"),
        ("https://other.example.com/a/b", None),
        ("../../../other/a/b", None),
        ("C:/repositories/company", None),
        ("", None),
    ],
)
def test_the_address_of_a_submodule(url, home):
    server = server_at("https://git.example.com/safety/north", "gitlab").of_submodule(url)
    assert (server and server.home) == home


def test_a_place_in_a_sentence_is_marked_only_if_it_is_a_file_of_the_study():
    text = "<b> at records/old a.csv:3 (a.csv:4), not b.csv:5 or ../a.csv:6"
    html = with_places(text, {"a.csv", "records/old a.csv"}, escape)
    assert re.findall(r'data-file="(.*?)" data-line="(\d)"', html) == [("records/old a.csv", "3"), ("a.csv", "4")]
    assert resolved(html, None) == escape(text)


def links_in(html):
    return {unescape(text): unescape(url) for url, text in re.findall(r'class="source" href="(.*?)">(.*?)</a>', html)}


def links_of(repo, *names, revision=None):
    """By their text, the links of some pages of the repository's only study."""
    [study] = site_for(repo.root / "studies", revision=revision).studies
    pages = [page for page in study.pages.pages if page.file.removesuffix(".html") in names]
    with study_links(study.report, server_at(HOME), repo.root) as links:
        html = "".join(study.body(page, links) for page in pages)
    for_documents = "".join(study.body(page) for page in pages)
    assert re.sub(r'<a class="source".*?>(.*?)</a>', r"\1", html) == for_documents
    assert HOME not in for_documents
    return links_in(html)


def test_a_link_opens_the_line_that_was_read_or_there_is_none(tmp_path):
    repo = Repo(tmp_path)
    files = {**SMALL, "sifs/a #1 & é.yaml": SMALL["sifs/SIF-1.yaml"] + "mttr: 12 h\n"}
    del files["sifs/SIF-1.yaml"], files["layers.csv"]
    files = appended(
        "hazop.csv", '1.2,Drum V-1,Less flow,"Two\nlines",None,\n1.3,Drum V-1,No flow,Closed,None,\n', files
    )
    files["../../company/devices.csv"] = files.pop("devices.csv")
    files = appended("study.yaml", "devices: ../../company/devices.csv\n", files)
    book = Workbook()
    for row in SMALL["layers.csv"].splitlines():
        book.active.append(row.split(","))
    book.save(write_files(tmp_path / "studies/plant", files) / "layers.xlsx")
    first = repo.commit("Add the study")
    second = repo.commit("Something else")
    edits = {"lopa.csv": SMALL["lopa.csv"].replace("0.5", "0.4"), "hazop.csv": files["hazop.csv"].replace("\n", "\r\n")}
    edits["sifs/new.yaml"] = "id: SIF-2\nsensors: PT-1\n"
    write_files(tmp_path / "studies/plant", edits)

    pages = ("hazop", "lopa", "layers", "findings", "history", "verification-SIF-1")
    links = links_of(repo, *pages)
    plant = f"{HOME}/blob/{second}/studies/plant"
    assert links["hazop.csv:5"] == f"{plant}/hazop.csv?plain=1#L5"  # row 1.3, whatever ends its lines
    assert links["sifs/a #1 & é.yaml:8"] == f"{plant}/sifs/a%20%231%20%26%20%C3%A9.yaml?plain=1#L8"
    assert links["../../company/devices.csv:4"] == f"{HOME}/blob/{second}/company/devices.csv?plain=1#L4"
    assert {url for text, url in links.items() if text.startswith("layers.xlsx")} == {f"{plant}/layers.xlsx"}
    assert (links[first[:10]], links[second[:10]]) == (f"{HOME}/commit/{first}", f"{HOME}/commit/{second}")
    assert [text for text in links if text.startswith(("lopa.csv", "sifs/new"))] == []

    as_issued = links_of(repo, "lopa", revision=first)
    assert as_issued["lopa.csv:2"] == f"{HOME}/blob/{first}/studies/plant/lopa.csv?plain=1#L2"


def test_a_study_in_a_submodule_leads_to_that_repository(tmp_path):
    inner = Repo(tmp_path / "studies/plant")
    pinned = inner.commit("Add the study", SMALL, under="")
    outer = Repo(tmp_path)
    gitmodules = '[submodule "plant"]\n\turl = ../plant.git\n\tpath = studies/plant\n'
    whole = outer.commit("Add the unit", {".gitmodules": gitmodules}, under="")
    ahead = inner.commit("Edit a row", {"lopa.csv": SMALL["lopa.csv"].replace("0.5", "0.4")}, under="")

    plant = HOME.replace("north", "plant")
    links = links_of(outer, "hazop", "lopa")
    assert links["hazop.csv:2"] == f"{plant}/blob/{pinned}/hazop.csv?plain=1#L2"
    assert links[ahead[:10]] == f"{plant}/commit/{ahead}"
    assert "lopa.csv:2" not in links
    as_issued = links_of(outer, "lopa", revision="HEAD")
    assert as_issued["lopa.csv:2"] == f"{plant}/blob/{pinned}/lopa.csv?plain=1#L2"
    assert as_issued[whole[:10]] == f"{HOME}/commit/{whole}"


def test_the_built_site_has_the_links_and_no_credentials(linked_site):
    links = links_in((linked_site / "plant/verification-SIF-1.html").read_text(encoding="utf-8"))
    form = r"https://gitlab.example.invalid/safety/north/-/blob/\w{40}/studies/plant/devices.csv\?plain=1#L4"
    assert re.fullmatch(form, links["devices.csv:4"])
    assert "/safety/north/-/commit/" in (linked_site / "index.html").read_text(encoding="utf-8")
    for path, content in contents(linked_site).items():
        assert b"s3cret" not in content.lower(), path
        assert path.suffix != ".html" or not re.search(rb"builder|data-file=|data-commit=", content, re.I), path


def test_a_page_asks_the_repository_nothing(browser, linked_site, tmp_path):
    tab, outside = browser.new_page(), []
    tab.route(re.compile("^(?!file:)"), lambda route: outside.append(route.request.url) or route.abort())
    for name in ("index.html", "rules.html", "plant/verification-SIF-1.html"):
        tab.goto((linked_site / name).as_uri())
        tab.wait_for_timeout(100)
    tab.locator("a.source").first.hover()
    assert outside == []

    # The theme as it comes does ask, and this test sees it.
    page = shutil.copytree(linked_site, tmp_path / "site") / "index.html"
    page.write_bytes(page.read_bytes().replace(b'class="md-source"', b'class="md-source" data-md-component="source"'))
    with tab.expect_event("requestfailed"):
        tab.goto(page.as_uri())
    tab.close()
    assert outside[0].startswith("https://gitlab.example.invalid/api/")


@pytest.mark.parametrize(
    ("option", "code", "said"),
    [
        ("studies: x", 0, "Files and commits are not linked"),
        ("repo_type: gitea", 0, ""),
        ("repo_type: svn", 2, "gitea"),
    ],
)
def test_a_server_of_unknown_type_is_reported(cli, tmp_path, option, code, said):
    config = f"repo_url: https://me:s3cret@git.example.invalid/a/b\nplugins:\n  - sil-docs: {{{option}}}\n"
    Repo(tmp_path).commit("Start", {"mkdocs.yml": config, "plant/study.yaml": "format: 1\n"}, under="")
    outcome = cli("build", tmp_path / "plant", "-o", tmp_path / "site")
    assert (outcome.code, said in outcome.err, "s3cret" in outcome.err) == (code, True, False)
    if code == 0:
        assert bool(links_in((tmp_path / "site/plant/index.html").read_text(encoding="utf-8"))) == (not said)
