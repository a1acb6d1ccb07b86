"""Two lists of blocks as one marked list, and that list as tracked changes."""

import random
import shutil
import subprocess
from copy import deepcopy
from dataclasses import replace
from datetime import date
from xml.etree import ElementTree

import pytest

from sil_docs.publishing.colours import Tone
from sil_docs.publishing.documents.blocks import (
    DocumentSection,
    Drawing,
    Heading,
    Items,
    Paragraph,
    Table,
    TableCell,
    TableRow,
    TextRun,
    is_marked,
    walk,
)
from sil_docs.publishing.documents.contents import PrintedDocument
from sil_docs.publishing.documents.marking.comparison import Comparison
from sil_docs.publishing.documents.marking.document import marked_sections
from sil_docs.publishing.documents.markup import blocks_of, parse
from sil_docs.publishing.documents.word import word
from sil_docs.publishing.rendering import Templates
from tests.documents.tracked import TrackedFile, W

WORDS = ["trip", "valve", "closes", "within", "30", "0.15", "barg", "XV-1", "<w:t", "&", "ถัง", "not"]


def text(words):
    return Paragraph([TextRun(words)])


def row(*texts):
    return TableRow([TableCell([text(words)] if words else []) for words in texts])


def table(head, *rows):
    return Table([row(*head)], [row(*texts) for texts in rows])


def drawing(width):
    svg = f'<svg xmlns="http://www.w3.org/2000/svg" width="40" height="9"><rect width="{width}" height="9"/></svg>'
    return Drawing(svg, 40, 9, "A bar")


def marked(old, new, **renames):
    return Comparison(renames).blocks(old, new)


def marks(blocks):
    runs = [run for block in walk(blocks) if isinstance(block, Paragraph) for run in block.runs]
    return [(run.mark, run.text) for run in runs if run.mark]


def html(source):
    return blocks_of([parse(source)])


def as_word(blocks, *, is_tracked=False):
    changes = [text("Key")] if is_tracked else []
    sections = [DocumentSection([Heading(1, "Start"), *blocks, text("End")])]
    return word([PrintedDocument("SRS", "Plant", "A", date(2026, 1, 15), [], sections, changes)], Templates(None))


def test_a_changed_word_keeps_its_style_and_the_rest_has_no_mark():
    (paragraph,) = marked(
        html("<p>Trip at <b>0.15 barg</b> rising</p>"), html("<p>Trip at <b>0.25 barg</b> rising</p>")
    )
    assert [(run.text, run.bold, run.mark) for run in paragraph.runs] == [
        ("Trip at ", False, ""),
        ("0.15", True, "removed"),
        ("0.25", True, "added"),
        (" barg", True, ""),
        (" rising", False, ""),
    ]


@pytest.mark.parametrize("new", ["<s>tested</s>", "<b>tested</b>", '<a href="https://example.org/">tested</a>'])
def test_a_word_that_only_looks_different_is_marked(new):
    blocks = marked(html("<p>It is tested yearly</p>"), html(f"<p>It is {new} yearly</p>"))
    assert marks(blocks) == [("removed", "tested"), ("added", "tested")]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (TextRun("λ T / 2", mathml="<math>2</math>"), TextRun("λ T / 3", mathml="<math>3</math>")),
        (TextRun("✓ approval current", tone=Tone.GOOD), TextRun("✗ approval stale", tone=Tone.BAD)),
    ],
)
def test_an_equation_and_a_badge_are_marked_whole(old, new):
    opening = TextRun("The state of the function is now ")
    (paragraph,) = marked([Paragraph([opening, old])], [Paragraph([opening, new])])
    assert paragraph.runs == [opening, replace(old, mark="removed"), replace(new, mark="added")]


@pytest.mark.parametrize(
    ("old", "new", "is_change"),
    [
        ('<small class="at">srs.yaml:3</small>', '<small class="at">srs.yaml:14</small>', False),
        ('<small class="at">lopa.xlsx:3 (C3)</small>', '<small class="at">lopa.xlsx:4 (C4)</small>', False),
        ('<span class="as-of">2025-01-01</span>', '<span class="as-of">2026-01-01</span>', False),
        ('<span class="provenance">commit 1a</span>', '<span class="provenance">commit 2b</span>', False),
        ('<small class="at">srs.yaml:3</small>', '<small class="at">sifs/SIF-1.yaml:3</small>', True),
        ('<small class="at">defaults, study.yaml:3</small>', '<small class="at">SIF, study.yaml:3</small>', True),
        ("<small>Source: report.md:3</small>", "<small>Source: report.md:4</small>", True),
        ("2025-01-01", "2026-01-01", True),
    ],
)
def test_what_moves_without_an_edit_has_no_mark(old, new, is_change):
    after = html(f"<p>It is so: {new}</p>")
    blocks = marked(html(f"<p>It is so: {old}</p>"), after)
    assert is_marked(blocks) == is_change
    assert is_change or blocks == after


def test_an_inserted_row_marks_one_row_and_a_row_with_another_id_is_another_row():
    old = table(("Tag", "Action"), ("XV-1", "Close at once"), ("XV-3", "Close at once"), ("XV-4", "Close at once"))
    new = table(("Tag", "Action"), ("XV-1", "Close at once"), ("XV-2", "Close at once"), ("XV-3", "Open at once"))
    new.rows.append(row("XV-5", "Close at once"))
    (both,) = marked([old], [new])
    assert [each.mark for each in both.rows] == ["", "added", "", "removed", "added"]
    assert marks(both.rows[2].cells[1].blocks) == [("removed", "Close"), ("added", "Open")]


def test_a_renamed_tag_keeps_its_row():
    old = table(("Tag", "Action"), ("XV-1", "Close"), ("XV-10", "Close"))
    new = table(("Tag", "Action"), ("XZV-1", "Close"), ("XV-10", "Close"))
    assert marks(marked([old], [new], **{"XV-1": "XZV-1"})) == [("removed", "XV-1"), ("added", "XZV-1")]


def test_columns_come_and_go():
    old = table(("SIF", "XV-1", "XV-2"), ("SIF-1", "C", "C"), ("SIF-2", "", "C"))
    new = table(("SIF", "XV-2", "P-1"), ("SIF-1", "C", ""), ("SIF-2", "C", "S"))
    (both,) = marked([old], [new])
    assert [cell.mark for cell in both.head[0].cells] == ["", "removed", "", "added"]
    assert marks([both]) == [("removed", "XV-1"), ("added", "P-1"), ("removed", "C"), ("added", "S")]


def test_a_cell_whose_colour_alone_has_changed_is_marked():
    old = table(("Severity", "Rank"), ("4", "B"))
    new = deepcopy(old)
    new.rows[0].cells[1].fill = "ff0000"
    assert marks(marked([old], [new])) == [("removed", "B"), ("added", "B")]


def test_a_removed_step_takes_no_number_from_the_next():
    steps = [[text("Isolate")], [text("Vent")], [text("Stroke")]]
    (both,) = marked([Items(steps, 1)], [Items([steps[0], steps[2]], 1)])
    labels = [[(run.text, run.mark) for run in label] for label in both.labels]
    assert labels == [[("1.", "")], [("2.", "removed")], [("3.", "removed"), ("2.", "added")]]


def test_the_chapter_title_stays_when_the_first_sif_goes():
    def sheets(*sifs):
        sections = [DocumentSection([Heading(2, sif), text("The same words")], f"{sif} datasheet") for sif in sifs]
        sections[0].blocks.insert(0, Heading(1, "Datasheets"))
        return sections

    sections = marked_sections(sheets("SIF-1", "SIF-2"), sheets("SIF-2", "SIF-3"), Comparison({}))
    assert [section.subject for section in sections] == [
        "SIF-1 datasheet (removed)",
        "SIF-2 datasheet",
        "SIF-3 datasheet",
    ]
    assert [block.mark for section in sections for block in section.blocks] == (
        ["", "removed", "removed", "", "", "added", "added"]
    )


class Editor:
    """Makes random blocks, and edits them."""

    def __init__(self, seed):
        self.random = random.Random(seed)

    def words(self):
        return " ".join(self.random.choices(WORDS, k=self.random.randint(1, 6)))

    def run(self):
        link = self.random.choice(["", "", "https://example.org/"])
        return TextRun(self.words() + self.random.choice(" \n"), bold=self.random.random() < 0.3, url=link)

    def paragraph(self):
        return Paragraph([self.run() for _ in range(self.random.randint(1, 3))])

    def cell(self):
        return TableCell([self.paragraph() for _ in range(self.random.randint(0, 2))])

    def row(self, columns):
        kind = self.random.random()
        if kind < 0.1:
            return TableRow([TableCell([self.paragraph()], span=columns)], banner=True)
        if kind < 0.2 and columns > 1:
            return TableRow([replace(self.cell(), span=2), *(self.cell() for _ in range(columns - 2))])
        return TableRow([self.cell() for _ in range(columns)])

    def table(self):
        columns = self.random.randint(1, 3)
        rows = [self.row(columns) for _ in range(self.random.randint(1, 4))]
        return Table([row(*self.random.sample("ABCDEF", columns))], rows)

    def items(self):
        return Items([[self.paragraph()] for _ in range(self.random.randint(1, 4))], self.random.choice([None, 1]))

    def block(self):
        others = [lambda: Heading(2, self.words()), lambda: drawing(self.random.randint(1, 3))]
        return self.random.choice([self.paragraph, self.table, self.table, self.items, *others])()

    def reorder(self, things, make):
        """Adds one, removes one or moves one, and leaves at least one."""
        kind = self.random.choice(["add", "remove", "move"])
        thing = make() if kind == "add" or len(things) < 2 else things.pop(self.random.randrange(len(things)))
        if kind != "remove":
            things.insert(self.random.randint(0, len(things)), thing)

    def edit(self, blocks):
        block = self.random.choice([None, *blocks, *walk(blocks)])
        if isinstance(block, Paragraph):
            self.reorder(block.runs, self.run)
        elif isinstance(block, Heading):
            block.text += " again"
        elif isinstance(block, Items):
            self.reorder(block.items, lambda: [self.paragraph()])
        elif isinstance(block, Table) and self.random.random() < 0.5:
            self.reorder(block.rows, lambda: self.row(len(block.head[0].cells)))
        elif isinstance(block, Table):
            self.edit_columns(block)
        else:
            self.reorder(blocks, self.block)

    def edit_columns(self, block):
        count = len(block.head[0].cells)
        column = self.random.randrange(count)
        removes = count > 2 or (count > 1 and self.random.random() < 0.5)
        for each in block.head + block.rows:
            place, cell = [(place, cell) for place, (at, cell) in enumerate(each.by_column()) if at <= column][-1]
            if cell.span > 1 or each.banner:
                cell.span += -1 if removes else 1
            elif removes:
                del each.cells[place]
            else:
                each.cells.insert(place, TableCell([text(self.words())]))


def random_versions(seeds):
    """One pair after another, so that a single Word file holds them all."""
    olds, news, both = [], [], []
    for seed in seeds:
        editor = Editor(seed)
        old = [editor.block() for _ in range(3)]
        new = deepcopy(old)
        for _ in range(editor.random.randint(1, 6)):
            editor.edit(new)
        olds += [text(f"Seed {seed}"), *old]
        news += [text(f"Seed {seed}"), *new]
        both += [text(f"Seed {seed}"), *marked(old, new)]
    return olds, news, both


def test_accepting_random_edits_gives_the_new_document_and_rejecting_them_the_old():
    olds, news, both = random_versions(range(30))
    file = TrackedFile(as_word(both, is_tracked=True))
    assert file.accepted() == TrackedFile(as_word(news)).accepted()
    assert file.rejected() == TrackedFile(as_word(olds)).accepted()
    changes = file.changes()
    assert {change.tag.removeprefix(W) for change in changes} == {"ins", "del", "cellIns", "cellDel"}
    assert len({int(change.get(W + "id")) for change in changes}) == len(changes)
    assert {(change.get(W + "author"), change.get(W + "date")) for change in changes} == {
        ("sil-docs", "2026-01-15T00:00:00Z")
    }
    assert not file.body.findall(f".//{W}del//{W}t")
    assert file.body.findall(f".//{W}delText") == file.body.findall(f".//{W}del//{W}delText")


def test_rows_that_share_a_cell_come_and_go_together():
    def band(node, *causes):
        first = TableRow([TableCell([text(node)], row_span=len(causes)), TableCell([text(causes[0])])])
        return [first, *(TableRow([TableCell([], continued=True), TableCell([text(each)])]) for each in causes[1:])]

    old = Table([row("Node", "Cause")], band("Drum", "fire", "ice") + band("Pump", "dry run", "blocked"))
    new = Table([row("Node", "Cause")], band("Drum", "fire", "frost") + band("Pump", "dry run", "blocked", "seal"))
    (both,) = marked([old], [new])
    assert [each.mark for each in both.rows] == ["", "", "removed", "removed", "added", "added", "added"]


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_libreoffice_opens_the_file_and_has_its_changes(tmp_path):
    old = [text("Trip at 30 barg"), table(("Tag", "Action"), ("XV-1", "Close"), ("XV-2", "Vent"))]
    new = [text("Trip at 28 barg"), Heading(2, "Reset"), table(("Tag", "Action"), ("XV-1", "Close"))]
    (tmp_path / "srs.docx").write_bytes(as_word(marked(old, new), is_tracked=True))
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "fodt", "srs.docx"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True, timeout=300)
    root = ElementTree.parse(tmp_path / "srs.fodt").getroot()
    office = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"
    assert len(list(root.iter(office + "insertion"))) >= 2  # 28, and the heading
    assert len(list(root.iter(office + "deletion"))) >= 3  # 30, and the two cells of a row
    (heading,) = [each for each in root.iter(office + "h") if "".join(each.itertext()) == "Reset"]
    assert heading.find(office + "change-start") is not None
    assert {author.text for author in root.iter("{http://purl.org/dc/elements/1.1/}creator")} == {"sil-docs"}
