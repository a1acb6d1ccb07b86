"""What a user may write in mkdocs.yml. Hooks stand in for the plugins of others."""

from pathlib import Path

import pytest

from sil_docs.model.location import StudyError, UsageError
from sil_docs.publishing.sources import about_site_dir, refuse_other_studies, sources_at, sources_by_default
from tests.site.reading import Page, broken_links, text_of
from tests.support import SMALL, write_files

SETTINGS = """
INHERIT: base.yml
site_name: !ENV [NO_SUCH_VARIABLE, North site]
docs_dir: pages
site_dir: public
use_directory_urls: true
exclude_docs: old.md
hooks: [others.py]
theme: {name: material, custom_dir: look}
markdown_extensions:
  - pymdownx.snippets: {base_path: !relative $config_dir/parts, check_paths: true}
  - pymdownx.emoji: {emoji_index: !!python/name:material.extensions.emoji.twemoji }
"""
OTHER_PLUGINS = """
from mkdocs.plugins import event_priority

@event_priority(-100)
def on_files(files, config):
    every_page = [file.src_uri for file in files.documentation_pages()]
    config.nav = [*every_page, {"Often read": [{"Hazards": "plant/hazop.md"}, "plant/datasheet-SIF-1.html"]}]

@event_priority(-100)
def on_post_page(output, page, config):
    return output.replace("<h1>", "<h1 class=numbered>1. ")
"""
LINKS = "[a](plant/datasheet-SIF-1.md) [b](plant/verification-SIF-1.html) [c](plant/hazop.html#hazop-1.1)"


@pytest.fixture
def project(tmp_path, monkeypatch):
    write_files(tmp_path / "units/north/plant", SMALL)
    monkeypatch.chdir(tmp_path)
    return tmp_path


def test_a_mkdocs_yml_that_uses_everything_builds(cli, project):
    files = {
        "mkdocs.yaml": SETTINGS,
        "base.yml": "strict: true\nplugins: [search, {sil-docs: {studies: !relative $config_dir/units/north }}]",
        "others.py": OTHER_PLUGINS,
        "look/main.html": '{% extends "base.html" %}{% block announce %}For comment{% endblock %}',
        "parts/rule.md": "Test every trip.",
        "pages/index.md": f'# Our rules\n\n--8<-- "rule.md"\n\n{LINKS}',
        "pages/about.md": "# Who we are",
        "pages/old.md": b"caf\xe9",
    }
    write_files(project, files)
    outcome = cli("build")
    assert outcome.code == 0, outcome.err
    told = outcome.err.splitlines()
    for line, setting in zip(told, ("site_dir", "use_directory_urls", "the plugin search"), strict=True):
        assert f"{setting} is not used" in line

    site = project / "site"
    assert list(broken_links(site)) == []
    assert "Who we are" in text_of(site / "about.html")
    rules = Page(site / "about-2.html")
    assert "Test every trip." in rules.text
    assert {"plant/datasheet-SIF-1.html", "plant/hazop.html#hazop-1.1"} <= set(rules.links)
    assert "Summary Flash drum Our rules Who we are Often read" in rules.text
    sheet = text_of(site / "plant/datasheet-SIF-1.html")
    assert sheet.startswith("SIF-1 datasheet - North site")
    for words in ("For comment", "Overview Findings", "High drum pressure closes the inlet"):
        assert words in sheet
    assert "sil-docs:" not in sheet


def test_under_strict_a_link_to_nothing_stops_the_build(cli, project):
    wrong = ("plant/datasheet-SIF-9.html", "plant/datasheet-SIF-8.md", "plant/hazop.md#no", "plant/sil.html#nor")
    page = LINKS + "".join(f" [x]({link})" for link in wrong)
    write_files(project, {"units/mkdocs.yml": "strict: true", "units/docs/a.md": page})
    outcome = cli("build", "units/north")
    assert (outcome.code, (project / "site").exists()) == (2, False)
    assert "4 warnings" in outcome.err
    assert all(f"'{link}'" in outcome.err for link in wrong)


@pytest.mark.parametrize(
    ("body", "message"), [("return 'Gone'", "no single place for its text"), ("{}['a']", "h.py:2 with KeyError")]
)
def test_a_hook_that_spoils_the_pages_stops_the_build(cli, project, body, message):
    hook = f"def on_page_content(html, **others):\n    {body}"
    write_files(project, {"units/mkdocs.yml": "hooks: [h.py]", "units/h.py": hook})
    outcome = cli("build", "units/north")
    assert (outcome.code, message in outcome.err) == (2, True)


def test_the_option_studies_counts_only_where_the_command_names_no_path(project):
    write_files(project, {"mkdocs.yml": "plugins: {sil-docs: {studies: units/north}}", "studies/a/study.yaml": ""})
    assert sources_at(Path("studies")).studies == Path("studies")
    chosen = sources_by_default(Path("studies"))
    assert chosen.studies == Path("units/north")
    assert "check" in chosen.warnings[0]  # which would read other studies than the site shows


@pytest.mark.parametrize(("first", "then"), [("units", "studies"), ("studies", "units")])
def test_serve_says_so_when_the_option_studies_has_changed(project, first, then):
    write_files(project, {"mkdocs.yml": f"plugins: [sil-docs: {{studies: {first}}}]"})
    sources = sources_by_default(Path("studies"))
    refuse_other_studies(sources)
    write_files(project, {"mkdocs.yml": f"plugins: [sil-docs: {{studies: {then}}}]"})
    with pytest.raises(UsageError, match=f"studies in {then}; stop"):
        refuse_other_studies(sources)
    refuse_other_studies(sources_at(Path(first)))  # a path that the command names always counts


def test_a_site_dir_that_is_the_output_needs_no_warning(project):
    write_files(project, {"mkdocs.yml": "site_dir: ./site"})
    assert about_site_dir(project / "mkdocs.yml", Path("site")) == []


@pytest.mark.parametrize(
    ("inherited", "error"), [("a: 1\nb: !nothing c", "base.yml:2: error"), ("INHERIT: mkdocs.yml", "in a circle")]
)
def test_a_fault_in_an_inherited_file_is_named(project, inherited, error):
    write_files(project, {"mkdocs.yml": "INHERIT: base.yml", "base.yml": inherited})
    with pytest.raises(StudyError, match=error):
        sources_by_default(Path("studies"))
