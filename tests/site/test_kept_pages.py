"""A build that keeps pages gives the same bytes as one that keeps none.

Set SIL_DOCS_CHAINS to try more chains of edits than the suite does.
"""

import os
import shutil
import subprocess
import sys
from collections import defaultdict
from dataclasses import replace
from random import Random
from tempfile import mkdtemp

import pytest

from sil_docs import load
from sil_docs.change import cache, last_run
from sil_docs.model.location import StudyError
from sil_docs.publishing import pages, rendering
from sil_docs.publishing.kept import second_process
from sil_docs.publishing.kept.digests import digest
from sil_docs.publishing.kept.groups import GROUPED_TABLES
from sil_docs.publishing.page_kinds import Register
from sil_docs.publishing.project import WorkingStudies, site_for
from sil_docs.publishing.repository.servers import server_at
from sil_docs.publishing.site import StudySite
from sil_docs.publishing.site_files import BODY, TITLE, SiteFiles, Theming
from tests.change.repository import Repo
from tests.site.text_edits import edit_one
from tests.support import SMALL, STUDIES, changed, write_files

CHAINS = int(os.environ.get("SIL_DOCS_CHAINS", "2"))
EXAMPLES = ("tank-farm", "olefin-plant", "water-injection", "crude-unit", "steam-generation", "gas-terminal")
# Each chain has them all, in a random order.
KINDS = ("entry", "entry", "entry", "entry", "entry", "any file", "library", "settings", "template", "date", "version")
OWN_TEMPLATES = (
    ("parts/provenance.html.jinja", "<p>{{ frame.source | upper }} {% if frame.uncommitted %}Draft{% endif %} N</p>"),
    ("parts/outputs.html.jinja", "{% macro also_acts(links) %}N {{ links }}{% endmacro %}"),
    ("test-sheet.html.jinja", "N {{ view.title }}"),
    ("test-sheet.html.jinja", "N {{ study.instruments.values() | map(attribute='service') | join }}"),
)


@pytest.fixture(autouse=True)
def _own_cache(tmp_path, monkeypatch):
    monkeypatch.setenv("SIL_DOCS_CACHE", str(tmp_path / "cache"))


@pytest.fixture
def rendered(monkeypatch):
    """The pages that were rendered, and so were not taken from the cache."""
    files, draft = [], StudySite.draft
    monkeypatch.setattr(StudySite, "draft", lambda study, page: files.append(page.file) or draft(study, page))
    return files


@pytest.fixture
def short_pages(monkeypatch):
    """Splits every register, as a large study does."""
    lines = {
        section: [replace(line, size=1) if getattr(line, "is_kept", False) else line for line in of_section]
        for section, of_section in pages.PAGES.items()
    }
    assert any(isinstance(line, Register) and line.size == 1 for line in lines[""])
    monkeypatch.setattr(pages, "PAGES", lines)


def files_of(site, root, keeps_pages):
    frames = defaultdict(lambda: TITLE + BODY)
    theming = Theming(frames, (), server_at("https://gitlab.example.invalid/safety/north", ""), root)
    with SiteFiles(site, theming, keeps_pages=keeps_pages) as files:
        return {path: make() for path, make in files.makers.items()}


class Project:
    """An example study in git, with its failure data in a library."""

    def __init__(self, root, study, monkeypatch):
        self.repo = Repo(root)
        self.folder = shutil.copytree(study, root / "studies/plant")
        self.monkeypatch = monkeypatch
        monkeypatch.setattr(last_run, "FEWEST_SIFS", 0)
        self.set_day(1_797_000_000)
        self.studies = WorkingStudies(root / "studies", as_of=None)
        self.library = root / "devices.csv"
        (self.folder / "devices.csv").rename(self.library)
        settings = (self.folder / "study.yaml").read_text(encoding="utf-8").replace("\nas_of:", "\n# as_of:")
        write_files(self.folder, {"study.yaml": settings + "devices: ../../devices.csv\n"})
        self.repo.commit("Add the study")

    def site(self):
        """With all that `serve` keeps in memory, or after `start_anew` with all that a command keeps on disk."""
        return self.studies.site()

    def start_anew(self):
        self.studies.keep()
        self.studies = WorkingStudies(self.repo.root / "studies", as_of=None)

    def cold_files(self):
        with pytest.MonkeyPatch.context() as patch:
            patch.setenv("SIL_DOCS_CACHE", mkdtemp(dir=self.repo.root.parent))
            return files_of(site_for(self.repo.root / "studies"), self.repo.root, keeps_pages=False)

    def set_day(self, seconds):
        self.seconds = seconds
        self.monkeypatch.setenv("SOURCE_DATE_EPOCH", str(seconds))

    def edit(self, kind, random):
        """Gives the site after the edit."""
        if kind == "date":
            self.set_day(self.seconds + 86400 * random.choice((1, 200, -400)))
        elif kind == "template":
            name, text = random.choice(OWN_TEMPLATES)
            shutil.rmtree(self.repo.root / "templates", ignore_errors=True)
            write_files(self.repo.root / "templates", {name: text.replace("N", str(random.random()))})
        elif kind == "version":
            version = f"9.{random.randrange(10**6)}"
            self.monkeypatch.setattr(rendering, "version", lambda package: version)
            self.monkeypatch.setattr(cache, "version", lambda package: version)
            cache._program.cache_clear()
        else:
            return self._edit_a_file(kind, random)
        return self.site()

    def _edit_a_file(self, kind, random):
        files = sorted(file for file in self.folder.rglob("*.*") if file.suffix in (".csv", ".yaml", ".md"))
        entries = [file for file in files if file.stem in GROUPED_TABLES or file.parent.name == "sifs"]
        choices = {"entry": entries, "library": [self.library], "settings": [self.folder / "study.yaml"]}
        while True:
            file, before = edit_one(choices.get(kind, files), random)
            try:
                site = self.site()
            except StudyError:
                file.write_bytes(before)
                continue
            if random.random() < 0.3:
                self.repo.commit("Edit")
                return self.site()
            return site


def hold_a_chain(project, kinds, random, rendered):
    """Gives how many pages were kept."""
    root = project.repo.root
    files_of(project.site(), root, keeps_pages=True)
    kept = 0
    for number, kind in enumerate(kinds):
        if random.random() < 0.6:
            project.start_anew()
        site = project.edit(kind, random)
        rendered.clear()
        again = files_of(site, root, keeps_pages=True)
        kept += len(list(site.pages())) - len(rendered)
        cold = project.cold_files()
        stale = [path for path in {**again, **cold} if again.get(path) != cold.get(path)]
        assert not stale, (number, kind, project.repo.git("diff"))
    return kept


@pytest.mark.parametrize("seed", range(CHAINS))
def test_random_edits_of_every_kind_leave_no_stale_page(seed, tmp_path, monkeypatch, rendered, short_pages):
    random = Random(seed)
    project = Project(tmp_path / "project", STUDIES / EXAMPLES[seed % len(EXAMPLES)], monkeypatch)
    # An edit of an entry comes first, before a template can switch the keeping off.
    kinds = ["entry", *random.sample(KINDS, len(KINDS))]
    try:
        kept = hold_a_chain(project, kinds, random, rendered)
    finally:
        cache._program.cache_clear()
    assert kept > 0 or seed >= 2, "the chains of the suite must try the cache"


TWO_SIFS = {
    **SMALL,
    "sifs/SIF-2.yaml": "id: SIF-2\ntitle: Low level\ntarget_sil: 1\nmttr: 8 h\nsensors: LT-9\nlogic_solver: SIS-1\n",
    "instruments.csv": SMALL["instruments.csv"] + "LT-9,transmitter,Drum level,,,\n",
}


def test_an_edit_and_its_commit_render_only_the_pages_near_it(tmp_path, rendered):
    repo = Repo(tmp_path / "project")
    repo.commit("Add the study", TWO_SIFS)
    files_of(site_for(repo.root / "studies"), repo.root, keeps_pages=True)
    commit = repo.commit("Repair more slowly", changed("sifs/SIF-2.yaml", "8 h", "24 h", TWO_SIFS))
    rendered.clear()
    files = files_of(site_for(repo.root / "studies"), repo.root, keeps_pages=True)
    of_sifs = sorted(file for file in rendered if "SIF-" in file)
    assert of_sifs == ["datasheet-SIF-2.html", "test-sheet-SIF-2.html", "verification-SIF-2.html"]
    assert "index.html" in rendered
    assert commit[:10].encode() in files["plant/datasheet-SIF-1.html"]


def test_a_template_that_reads_the_whole_study_keeps_no_page(make_study, tmp_path):
    study = make_study(TWO_SIFS)
    write_files(tmp_path / "templates", {"test-sheet.html.jinja": "{{ study.sifs['SIF-2'].title }}"})
    files_of(site_for(study), tmp_path, keeps_pages=True)
    write_files(study, changed("sifs/SIF-2.yaml", "Low level", "No level", TWO_SIFS))
    assert b"No level" in files_of(site_for(study), tmp_path, keeps_pages=True)["plant/test-sheet-SIF-1.html"]


@pytest.mark.parametrize("damage", ["altered", "cut short", "emptied", "exchanged", "a folder", "no cache"])
def test_a_damaged_cache_only_costs_time(damage, make_study, tmp_path):
    site = site_for(make_study(TWO_SIFS))
    cold = files_of(site, tmp_path, keeps_pages=True)
    held = {file: file.read_bytes() for file in (tmp_path / "cache/by-study").glob("*/*")}
    assert len(held) == 6
    for (file, data), other in zip(held.items(), reversed(held.values()), strict=True):
        damaged = {"altered": data.replace(b"SIF", b"SAF"), "cut short": data[:-9], "exchanged": other}
        file.write_bytes(damaged.get(damage, b""))
        if damage == "a folder":
            file.unlink()
            file.mkdir()
    if damage == "no cache":
        shutil.rmtree(tmp_path / "cache")
        (tmp_path / "cache").touch()
    assert files_of(site, tmp_path, keeps_pages=True) == cold


def test_the_build_finds_what_a_second_process_rendered(make_study, tmp_path, rendered):
    """Python orders sets differently in each process, and the keys must not follow that."""
    study = make_study(TWO_SIFS)
    program = f"from {second_process.__name__} import *; render_from_the_end(Path({str(study)!r}), None, None)"
    subprocess.run([sys.executable, "-c", program], check=True)
    site = site_for(study)
    files = files_of(site, tmp_path, keeps_pages=True)
    assert [file for file in rendered if "SIF-" in file] == []
    assert files == files_of(site, tmp_path, keeps_pages=False)


def test_two_builds_at_once_of_different_dates_share_a_cache(make_study, tmp_path, cli, monkeypatch):
    study = make_study(TWO_SIFS)
    command = [sys.executable, "-m", "sil_docs", "build", study, "--as-of", "2031-01-01", "-o", tmp_path / "other"]
    monkeypatch.setattr(second_process, "_SMALLEST_BYTES", 0)
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as other:
        assert cli("build", study, "--as-of", "2026-01-01", "-o", tmp_path / "one").code == 0
    assert other.returncode == 0
    for site, day in (("one", "2026-01-01"), ("other", "2031-01-01")):
        for page in (tmp_path / site / "plant").glob("*SIF-*.html"):
            assert f"as of {day}" in page.read_text(encoding="utf-8")


def test_pages_are_forgotten_after_a_week(make_study, tmp_path, cli):
    old = write_files(cache.folder_of(tmp_path / "gone"), {"page": "text"})
    os.utime(old / "page", (0, 0))
    assert cli("build", make_study(SMALL), "-o", tmp_path / "site").code == 0
    assert [len(list(folder.iterdir())) for folder in old.parent.iterdir()] == [3]


@pytest.mark.parametrize("folder", ["studies", "by-study"])
def test_a_cache_among_the_users_files_deletes_none_of_them(folder, tmp_path):
    study = write_files(tmp_path / "cache" / folder / "plant", {"study.yaml": "format: 1"})
    os.utime(study / "study.yaml", (0, 0))
    cache.forget_old_files()
    assert (study / "study.yaml").exists()


def test_a_digest_sees_the_lines_of_an_entry_and_trusts_nothing_unknown(make_study):
    sif = load(make_study(SMALL)).sifs["SIF-1"]
    moved = load(make_study(changed("sifs/SIF-1.yaml", "sensors", "\nsensors"), "moved")).sifs["SIF-1"]
    assert sif == moved
    assert digest(sif) == digest(sif) != digest(moved)
    unknown = object()
    assert digest(unknown) != digest(unknown)
