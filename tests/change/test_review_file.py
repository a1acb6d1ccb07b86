"""`diff --format html|pdf -o FILE`. All data is illustrative."""

import re

import pytest
from pypdf import PdfReader

from sil_docs.publishing.links import Hyperlinks
from sil_docs.publishing.marked_prose import Written, marked_prose
from sil_docs.reading.html import html_tree
from tests.change.support import APPROVER
from tests.support import SMALL, appended, changed, write_files

BEFORE = {
    **appended("sifs/SIF-1.yaml", "srs:\n  reset: By the button beside the valve, after 60 s.\n"),
    "srs.yaml": "environment: From 5 to 55 °C, in salt air.\n",
    "notes/basis.md": "# Basis\nThe drum holds <script>gas</script>.\n",
    "criteria.yaml": "approval_policy:\n  roles:\n    1: [Approver]\n",
}
AFTER = {
    **changed("sifs/SIF-1.yaml", "60 s", "90 s", changed("sifs/SIF-1.yaml", "1oo2", "2oo2", BEFORE)),
    "instruments.csv": SMALL["instruments.csv"].replace("30 barg", "32 barg"),
    "srs.yaml": BEFORE["srs.yaml"].replace("55", "60"),
    "notes/basis.md": "# Design basis\nThe drum holds <script>oil</script>.\n",
    "criteria.yaml": "approval_policy:\n  roles:\n    1: [Shift lead]\n",
    "changes/MOC-1.yaml": "id: MOC-1\ntitle: Vote anew\nreason: Too many trips\nscope: [SIF-1]\nstatus: approved\n",
}


def words(html):
    return " ".join(html_tree(re.sub(r"<(?=td|th|small|br|p)", " <", html.partition("<body>")[2])).text.split())


@pytest.fixture
def review(cli, tmp_path):
    def written(*arguments):
        outcome = cli("diff", *arguments, "--format", "html", "-o", tmp_path / "review.html")
        assert outcome.code == 0, outcome.err
        return (tmp_path / "review.html").read_text(encoding="utf-8")

    return written


def test_the_review_holds_all_that_an_approver_needs(cli, repo, review, tmp_path):
    write_files(repo.root / "studies/plant", BEFORE)
    cli("approve", "--sif", "SIF-1", *APPROVER)
    base = repo.commit("Approve")
    write_files(repo.root / "studies/plant", AFTER)
    html = review("--base", "main")
    text = words(html)
    assert f"MOC-1 · from main ({base[:10]}) to the working files (not committed)" in text
    assert re.search(r"SIF-1 worse .* Before met SIL 2, RRF 250 .* MOC-1 After not met SIL 2, RRF 250", text)
    assert text.index("Verdicts") < text.index("Too many trips") < text.index("Block diagram before")
    assert html.count("<svg") == 2
    assert "By the button beside the valve, after <del>60</del><ins>90</ins> s." in html  # typed
    assert "From 5 to <del>55</del><ins>60</ins> °C, in salt air." in html  # inherited
    assert "trip point <del>30</del><ins>32</ins> barg" in html  # derived
    assert "&lt;script&gt;<del>gas</del><ins>oil</ins>" in html  # a note, although it has a new title
    assert "current stale Approve it again." in text
    assert "Shift lead for SIF-1 Approver for SIF-1" in text  # the change cannot drop its own approver
    assert not re.search(r"<script|<link|src=|href=|@import|url\(", html)
    assert review("--base", "main") == html

    outcome = cli("diff", "--base", "main", "--format", "pdf", "-o", tmp_path / "review.pdf", "--fail-on-regression")
    assert outcome.code == 1
    pages = [" ".join(page.extract_text().split()) for page in PdfReader(tmp_path / "review.pdf").pages]
    assert "SIF-1 is now not met" in pages[0]
    assert "Shift lead" in pages[-1]


@pytest.mark.parametrize(
    ("files", "said"),
    [
        ({}, "No changes. Both versions say the same."),
        ({"sifs/SIF-1.yaml": None}, "After deleted, and still needed"),
        (appended("sifs/SIF-1.yaml", "retired: 2020-01-01\n"), "After retired, and still needed"),
        ({"sifs/SIF-2.yaml": "id: SIF-2\n"}, "Before not there"),
        (changed("sifs/SIF-1.yaml", "id: SIF-1", "id: SIF-9\nformerly: [SIF-1]"), "SIF-1 renamed to SIF-9"),
        (changed("study.yaml", "Flash drum", "Drum"), "Not affected by this change: met SIF-1."),
    ],
)
def test_each_kind_of_change(review, make_study, files, said):
    text = words(review("--base", make_study(SMALL, "old"), "--head", make_study({**SMALL, **files}, "new")))
    assert said in text
    assert "The newer version is in no commit" in text


def test_the_worst_study_comes_first(repo, review):
    repo.commit("Add a second study", changed("study.yaml", "Flash drum", "Second drum"), under="studies/second")
    write_files(repo.root / "studies/plant", changed("devices.csv", "1200", "1210"))
    repo.commit("Worse", {"devices.csv": SMALL["devices.csv"].replace("1200", "90000")}, under="studies/second")
    text = words(review("--base", "HEAD~1"))
    assert text.index("Second drum: Signatures") < text.index("Flash drum: Signatures")
    assert "not committed" not in text


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["--format", "pdf"], "as in -o review.pdf"),
        (["--format", "html", "-o", "review.pdf"], "give --format pdf, or end its name in .html"),
        (["-o", "review.html"], "give --format html"),
        (["--format", "pdf", "-o", "plant"], "is a folder"),
        (["--format", "markdown", "-o", "plant/notes/review.md"], "would be read as part of the study"),
        (["--format", "pdf", "-o", "plant/drawing.pdf"], "is a file of the study"),
    ],
)
def test_a_wrong_target_is_refused(cli, make_study, monkeypatch, arguments, said):
    monkeypatch.chdir(make_study({**SMALL, "drawing.pdf": "A drawing"}).parent)
    outcome = cli("diff", "plant", "--base", "plant", *arguments)
    assert outcome.code == 2
    assert said in outcome.err


def test_another_format_is_written_as_it_is_printed(cli, make_study, tmp_path):
    sides = ("--base", make_study(BEFORE, "old"), "--head", make_study(AFTER, "new"), "--format", "markdown")
    cli("diff", *sides, "-o", tmp_path / "review.md")
    assert (tmp_path / "review.md").read_text(encoding="utf-8") == cli("diff", *sides).out


@pytest.mark.parametrize(
    ("old", "new", "html"),
    [
        ("1. Open\n2. Wait\n3. Shut", "1. Open\n2. Shut", "<p>Open</p><p><del>Wait</del></p></li><li><p>Shut</p>"),
        ("1. Open\n2. Wait\n3. Shut", "1. Open\n3. Shut", "1. Open<br><del>2. Wait<br></del>3. Shut"),
        ("|A|B|\n|-|-|\n|x|1|", "|A|B|\n|-|-|\n|x|2|", "<td>x</td><td><del>1</del><ins>2</ins></td>"),
        ("|A|B|\n|-|-|\n|x|1|", "|A|\n|-|\n|x|", "<td><del>1</del></td>"),
        ("See [it](http://a.example) now", "See [it](http://b.example) soon", "<ins>b.example</ins>"),
        ("Shut A ~~and B~~ in 5 s", "Shut A ~~and B~~ in 6 s", "Shut A ~~and B~~ in <del>5</del>"),
        ("Shut A and B in 5 s", "Shut A ~~and B~~ in 6 s", "<ins>~~</ins>and B<ins>~~</ins>"),
        ("Shut it", "Shut **it**", "<ins>**</ins>"),
    ],
)
def test_lists_tables_and_links_keep_their_changes(old, new, html):
    links = Hyperlinks({})
    together = marked_prose(links, Written(old, links.prose(old)), Written(new, links.prose(new)))
    assert html in together.replace("\n", "")


def test_a_heading_with_a_picture_keeps_its_changed_words():
    old, new = (Written(word, f'<h3>Trip at {word} <img src="a.png" alt=""></h3>') for word in ("5", "6"))
    assert "Trip at <del>5</del><ins>6</ins>" in marked_prose(Hyperlinks({}), old, new)


def test_a_changed_picture_is_shown_before_and_after_from_inside_the_file(review, make_study):
    drawing = '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20"><rect width="{}" height="9"/></svg>'
    files = {**SMALL, "notes/basis.md": "# Basis\n![Loop](loop.svg)\n"}
    old = make_study({**files, "notes/loop.svg": drawing.format(10)}, "old")
    html = review("--base", old, "--head", make_study({**files, "notes/loop.svg": drawing.format(30)}, "new"))
    removed, added = re.findall(r'<(del|ins)>[^<]*<img[^>]* src="(data:image/svg[^"]*)"', html)
    assert (removed[0], added[0]) == ("del", "ins")
    assert removed[1] != added[1]


@pytest.mark.parametrize(("revision", "is_said"), [("A", True), ("B", False)])
def test_it_says_where_an_issued_revision_is_kept(review, make_study, revision, is_said):
    old = make_study(appended("study.yaml", "revision: A\ndocument: {status: Issued}\n"), "old")
    edited = changed("devices.csv", "1200", "1210")
    new = make_study(appended("study.yaml", f"revision: {revision}\ndocument: {{status: Issued}}\n", edited), "new")
    assert ("changed since this revision was issued" in review("--base", old, "--head", new)) == is_said


def test_an_older_typst_file_is_refused_since_it_would_print_removed_words_as_they_stand(cli, make_study, tmp_path):
    old = make_study(BEFORE, "old")
    new = make_study(AFTER, "new")
    write_files(tmp_path, {"templates/documents/document.typ": "Acme"})
    for command in ("diff", "export"):
        outcome = cli(command, new, "--base", old, "--format", "pdf", "-o", tmp_path / "marked.pdf")
        assert outcome.code == 2 and "cannot show revision marks" in outcome.err
