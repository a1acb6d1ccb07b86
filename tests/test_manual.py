"""The manual's walk-throughs, run as they are written."""

import re
import shlex
import subprocess
import sys
from calendar import timegm
from contextlib import nullcontext
from datetime import date
from pathlib import Path

import pytest

from tests.change.repository import git
from tests.site.reading import broken_links, text_of
from tests.support import ROOT


def blocks(page):
    """The language, title and content of each block. A line with the date is a block of the language "today"."""
    text = (ROOT / "docs" / page).read_text(encoding="utf-8")
    text = re.sub(r"\*Today is (.*)\.\*", r"```today\n\1\n```", text)
    # A line such as "Edit `lopa.csv`:" is the title of the block below it.
    text = re.sub(r"(?m)^(?:Save as|Edit) `(.*)`:\n\n(```\w+)$", r'\2 title="\1"', text)
    text = re.sub(r"(?m)^Add to the end of `(.*)`:\n\n(```\w+)$", r'\2 title="\1, at the end"', text)
    return re.findall(r'^```(\w+)(?: title="(.*?)")?\n(.*?)^```', text, re.MULTILINE | re.DOTALL)


def patched(text, patch):
    """The patch must fit in one place. Its last line may end early, and "...}" stands for the rest of a line."""
    lines = [(line[0], line[1:]) for line in patch.splitlines()]
    old = "\n".join(re.escape(line).replace(re.escape("...}"), ".*") for sign, line in lines if sign != "+")
    (match,) = re.finditer(old, text)
    matched = iter(match[0].split("\n"))
    new = []
    for sign, line in lines:
        line = line if sign == "+" else next(matched)
        if sign != "-":
            new.append(line)
    return text[: match.start()] + "\n".join(new) + text[match.end() :]


def write(language, title, content):
    file = Path(title.removesuffix(", at the end"))
    file.parent.mkdir(parents=True, exist_ok=True)
    if language == "diff":
        content = patched(file.read_text(encoding="utf-8"), content)
    file.write_bytes((file.read_bytes() if title.endswith("end") else b"") + content.encode())


@pytest.fixture
def follow(cli, tmp_path, monkeypatch):
    """A block with a title is a file or an edit, `sh` is commands, and `text` is part of what they printed."""

    def run(page):
        monkeypatch.chdir(tmp_path)
        printed = ""
        today = None
        for language, title, content in blocks(page):
            if language == "today":
                today = content.strip()
                monkeypatch.setenv("SOURCE_DATE_EPOCH", str(timegm(date.fromisoformat(today).timetuple())))
                continue
            if title:
                write(language, title, content)
                continue
            for line in content.splitlines():
                program, *arguments = shlex.split(line, comments=True) if language == "sh" else ["text"]
                if program == "text":
                    assert line in printed
                elif program == "cd":
                    monkeypatch.chdir(*arguments)
                elif program == "git":
                    with pytest.raises(AssertionError) if "# stops" in line else nullcontext():
                        git(Path.cwd(), *arguments, date=today)
                else:
                    outcome = cli(*arguments)
                    printed = outcome.out + outcome.err
                    assert (program, outcome.code) == ("sil-docs", 2 if "# exits 2" in line else 0), printed
        return tmp_path / "plant"

    return run


def test_the_tutorial(follow, cli):
    plant = follow("tutorial.md")
    # The reader is left with no warning that the tutorial does not explain.
    assert {finding["code"] for finding in cli("check", "--format", "json").json["findings"]} == {"srs-field-open"}
    assert "1 SIF met" in text_of(plant / "site/unit-20/index.html")
    assert (plant / "unit-20.pdf").read_bytes().startswith(b"%PDF")


def test_a_change_from_branch_to_baseline(follow):
    plant = follow("change.md")
    datasheet = text_of(plant / "site/my-unit/datasheet-SIF-01.html")
    assert all(said in datasheet for said in ("approval current", "Test SIF-01 every two years", "not given → 2 years"))
    assert "rev-B" in text_of(plant / "site/my-unit/baselines.html")
    assert "2 years" not in text_of(plant.parent / "as-issued/my-unit/datasheet-SIF-01.html")


def test_a_year_in_service(follow, cli):
    plant = follow("plant-life.md")
    site = plant / "site/my-unit"
    assert list(broken_links(plant / "site")) == []
    datasheet = text_of(site / "datasheet-SIF-101.html")
    for said in (
        "retired on 2026-12-14",
        "Formerly SIF-01",
        "Start the plant",
        "Replace XV-12",
        "MOC-3",
        "met → retired",
    ):
        assert said in datasheet
    assert text_of(site / "approvals.html").count("Approved on") == 7

    # By git alone: over the whole year, the only line of evidence that went is the one that was voided.
    patches = git(plant, "log", "-p", "--unified=0", "--", "*/records/*", "*/changes/*")
    assert re.findall(r"^-(?!--).*", patches, re.MULTILINE) == ["-1002,,LT-11A,2026-01-05,fail,fail,"]
    assert "\n-- {by:" not in git(plant, "log", "-p", "--", "*/approvals/*")

    def on(day):
        (sif,) = cli("history", "--sif", "SIF-01", "--on", day, "--format", "json").json["on"]["sifs"]
        sensors = sif["design"]["sensors"]
        valve = sif["design"]["final_elements"]["tags"][0]["devices"][0]
        return (
            sif["id"],
            sensors["vote"],
            sensors["tags"][0]["tag"],
            valve,
            sif["approval"] and sif["approval"]["state"],
        )

    assert on("2026-02-09") == ("SIF-01", "1oo2", "LT-11A", "shut-off valve", "current")
    assert on("2026-02-10") == ("SIF-101", "1oo2", "LT-1101A", "shut-off valve", "current")
    assert on("2026-06-24") == ("SIF-101", "1oo1", "LT-1101A", "ball valve", "current")
    assert on("2026-12-13") == ("SIF-101", "2oo3", "LT-1101A", "ball valve", "current")
    assert on("2026-12-15") == ("SIF-101", "2oo3", "LT-1101A", "ball valve", None)


def test_the_python_example():
    ((_, _, code),) = blocks("reference.md")
    done = subprocess.run([sys.executable, "-c", code], cwd=ROOT, capture_output=True, encoding="utf-8")
    assert re.match(r"SIF-1 0\.00\d+ met\n", done.stdout), done.stderr


@pytest.mark.parametrize("page", sorted((ROOT / "docs").rglob("*.md")), ids=lambda page: page.name)
def test_the_text_names_each_file_because_github_hides_the_title_of_a_block(page):
    text = page.read_text(encoding="utf-8")
    for title in re.findall(r'(?m)^```\w+ title="([^",]*)', text):
        assert f"{Path(title).name}`" in text


def test_the_readmes_links_lead_somewhere():
    links = re.findall(r"\]\((.*?)\)", (ROOT / "README.md").read_text(encoding="utf-8"))
    assert [link for link in links if not (ROOT / link).is_file()] == []
    assert {ROOT / link for link in links} >= set((ROOT / "docs").rglob("*.md"))


def test_the_navigation_holds_every_page_in_the_order_of_the_readme():
    contents = (ROOT / "README.md").read_text(encoding="utf-8").partition("## Manual")[2]
    navigation = re.findall(r"- (\S+\.md)$", (ROOT / "mkdocs.yml").read_text(encoding="utf-8"), re.MULTILINE)
    assert navigation == re.findall(r"\]\(docs/(.*?)\)", contents)
    assert {ROOT / "docs" / page for page in navigation} == set((ROOT / "docs").rglob("*.md"))


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", sorted((ROOT / "docs").rglob("*.md")), ids=lambda page: page.name)
def test_each_link_in_the_manual_leads_to_a_page_and_heading(page):
    without_examples = re.sub(r"(?ms)^```.*?^```", "", page.read_text(encoding="utf-8"))
    for link in re.findall(r"\]\((?!http)(.*?)\)", without_examples):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        assert target.is_file(), link
        assert not anchor or anchor in anchors_of(target), link
