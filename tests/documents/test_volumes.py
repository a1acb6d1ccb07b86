"""A large export is in volumes. Here a volume holds one or two SIFs, and a page of a register a few rows."""

import errno
import re
from collections import Counter
from dataclasses import replace
from io import BytesIO
from zipfile import ZipFile

import pytest

from sil_docs.cli import steps
from sil_docs.model.location import UsageError
from sil_docs.publishing import pages
from sil_docs.publishing.documents import pdf
from sil_docs.publishing.documents.blocks import Heading, Table, is_marked, text_of
from sil_docs.publishing.documents.formats import Export, ExportFile
from sil_docs.publishing.documents.marking.base import marked_site
from sil_docs.publishing.documents.target import write_documents, write_volumes
from sil_docs.publishing.documents.volume_files import is_sealed, sealed, volume_name
from sil_docs.publishing.documents.volumes import MOST_SIFS_IN_ONE_FILE
from sil_docs.publishing.page_kinds import Register
from sil_docs.publishing.project import site_for
from tests.documents.readers import word_text
from tests.support import SMALL

UNITS = {1: "Unit 10", 2: "Unit 9", 3: "Unit 10", 4: "Unit 10", 5: ""}


def plant(units):
    """Each SIF has a sensor of its own, and all share one valve. Only SIF-1 has a target."""
    files = {name: text for name, text in SMALL.items() if not name.startswith("sifs/")}
    for number, unit in units.items():
        files["instruments.csv"] += f"LT-{number},transmitter,Level,,,\n"
        sif = f"id: SIF-{number}\ntitle: Level\nsensors: LT-{number}\nfinal_elements: XV-1\n"
        files[f"sifs/SIF-{number}.yaml"] = sif + (f"unit: {unit}\n" if unit else "")
    return files


@pytest.fixture
def documents_of(monkeypatch):
    """Per file of an export, its documents. Nothing is set."""
    short = {
        section: [replace(line, size=2) if isinstance(line, Register) else line for line in lines]
        for section, lines in pages.PAGES.items()
    }
    monkeypatch.setattr(pages, "PAGES", short)

    def call(export, sites):
        made = []
        monkeypatch.setattr(pdf, "pdf", lambda documents, _: made.append(list(documents)) or b"%PDF startxref")
        return {file.name: file.make(len) and made[-1] for file in export.together(sites, "x.pdf")}

    return call


def content(documents):
    """How often each row and paragraph is printed, and each heading of a SIF or a unit."""
    counts = Counter()
    for block in [block for document in documents for section in document.sections for block in section.blocks]:
        if isinstance(block, Table):
            counts.update(tuple(text_of(cell.blocks) for cell in row.cells) for row in block.rows)
        elif not (isinstance(block, Heading) and block.level == 1):
            counts[text_of([block])] += 1
    return counts


def subjects(document):
    return [section.subject for section in document.sections if "datasheet" in section.subject]


def test_volumes_lose_and_double_nothing(documents_of, make_study):
    sites = site_for(make_study(plant(UNITS))).studies
    (whole,) = documents_of(Export("pdf", volume_size=5), sites).values()
    volumes = documents_of(Export("pdf", volume_size=2), sites)
    assert list(volumes) == ["x.pdf", "x-volume-02.pdf", "x-volume-03.pdf", "x-volume-04.pdf"]
    srs = [documents[0] for documents in volumes.values()]
    held = [re.findall(r"SIF-(\d)", " ".join(subjects(volume))) for volume in srs]
    assert held == [[], ["2"], ["1", "3"], ["4", "5"]]  # Unit 9 comes first, and Unit 10 is split
    assert all(f"Volume {number} of 4" in volume.reference for number, volume in enumerate(srs, 1))
    assert "may bear on what it holds are in volume 4." in text_of(srs[1].cover)  # the shared valve
    assert "may bear on what it holds are in volume 3." in text_of(srs[3].cover)  # the other half of its unit

    listed = content([replace(srs[0], sections=srs[0].sections[:1])])
    assert listed["3", "x-volume-03.pdf", "Unit 10, part 1 of 2 (2 SIFs)"] == 1
    verdict = sites[0].report.assessment.sifs["SIF-2"].verification.verdict
    assert [row[2].endswith(verdict) for row in listed if row[-1] == "SIF-2"] == [True]

    first, *further = volumes.values()
    without_lists = [replace(document, sections=document.sections[1:]) for document in first]
    printed = content([*without_lists, *(document for documents in further for document in documents)])
    assert not content(whole) - printed
    assert all(text.startswith("This chapter ") for text in printed - content(whole))


def test_marks_follow_a_sif_to_its_volume(documents_of, make_study):
    old = make_study(plant({1: "A", 2: "B", 3: "C"}), "old")
    site, _, bases, _ = marked_site(make_study(plant({1: "B", 2: "B"}), "new"), str(old), None, None, iter)
    volumes = documents_of(Export("pdf", "srs", bases=bases, volume_size=2), site.studies)
    first, second, third = (srs for (srs,) in volumes.values())
    assert subjects(second) == ["SIF-1 datasheet", "SIF-2 datasheet"]
    assert subjects(third) == ["SIF-3 datasheet (removed)"]
    assert content([first])["3", "C", "removed", "SIF-3"] == 1
    assert not is_marked(first.sections[0].blocks)
    assert "Changes to the study" in text_of(first.changes) and "Volume 1 lists" in text_of(third.changes)


def with_hazards(files, count):
    rows = "".join(f"H{number},Tank,More level,Inflow,Overfill,SIF-1\n" for number in range(count))
    return files | {"hazop.csv": "ID,Node,Deviation,Cause,Consequence,Safeguards\n" + rows}


def test_a_register_that_has_become_short_is_struck_through_in_no_other_volume(documents_of, make_study):
    files = plant({1: "A", 2: "B"})
    old = make_study(with_hazards(files, 3), "old")
    new = make_study(with_hazards(files, 2), "new")
    site, _, bases, _ = marked_site(new, str(old), None, None, iter)
    first, *further = documents_of(Export("pdf", bases=bases, volume_size=1), site.studies).values()
    assert any("More level" in row for row in content(first))
    assert further and not any("More level" in row for documents in further for row in content(documents))
    assert any("More level" in row and row[0].startswith("H2") for row in content(first))  # it was removed
    assert "may only have moved to another volume" in text_of(further[0][0].changes)


def test_a_report_without_pages_of_sifs_lists_none_and_no_part_that_it_lacks(documents_of, make_study):
    files = with_hazards(plant(dict.fromkeys(range(1, 5), "A")), 5)
    volumes = documents_of(Export("pdf", "hazop", volume_size=1), site_for(make_study(files)).studies)
    (first,) = volumes["x.pdf"]
    _, *lines = [row for row in content([replace(first, sections=first.sections[:1])]) if isinstance(row, tuple)]
    assert [holds for _, _, holds in lines] == ["A, part 1 of 2", "A, part 2 of 2"]


def test_a_script_that_asked_for_one_file_is_told_of_volumes(cli, make_study, tmp_path, monkeypatch):
    monkeypatch.setitem(MOST_SIFS_IN_ONE_FILE, "pdf", 1)
    monkeypatch.setattr(pdf, "pdf", lambda *_: b"%PDF startxref")
    command = ("export", make_study(plant({1: "A", 2: "B"})), "--format", "pdf", "-o", tmp_path / "x.pdf")
    assert f"warning: {tmp_path / 'x.pdf'} is only volume 1" in cli(*command).err
    assert "warning" not in cli(*command, "--volume-size", 1).err


def test_the_command_prints_each_volume_and_its_steps(cli, make_study, tmp_path, monkeypatch):
    monkeypatch.setattr(steps, "QUIET_SECONDS", 0)
    study = make_study(plant({1: "A", 2: "B"}))
    outcome = cli("export", study, "--format", "docx", "-o", tmp_path / "x.docx", "--volume-size", 1)
    files = [tmp_path / name for name in ("x.docx", "x-volume-02.docx", "x-volume-03.docx")]
    assert outcome.out.splitlines() == [f"Wrote {file}" for file in files]
    assert "step 6 of 6: x-volume-03.docx" in outcome.err
    assert "This is volume 3 of 3. It holds: B." in word_text(files[2]) and is_sealed(files[2])


def volumes(count, text, fails_at=0):
    def file(number):
        def make(_):
            if number == fails_at:
                raise UsageError("no font")
            made = f"%PDF {text} {number}\nstartxref".encode()
            return sealed(made) if number > 1 else made

        return ExportFile(volume_name("x.pdf", number) if number > 1 else "x.pdf", "", 1, make, number)

    return [file(number) for number in range(1, count + 1)]


def texts(folder):
    return {file.name: file.read_bytes().split()[1].decode() for file in folder.glob("*.pdf")}


@pytest.fixture(params=["file", "folder"])
def write(request, tmp_path):
    if request.param == "file":
        return lambda files: write_volumes(tmp_path / "x.pdf", files, len)
    return lambda files: write_documents(tmp_path, files, len)


def test_a_set_is_all_old_or_all_new(write, tmp_path):
    write(volumes(3, "old"))
    with pytest.raises(UsageError):
        write(volumes(3, "new", fails_at=3))
    assert list(texts(tmp_path).values()) == ["old"] * 3
    assert write(volumes(2, "new")) == []
    assert texts(tmp_path) == {"x.pdf": "new", "x-volume-02.pdf": "new"}
    write(volumes(1, "whole"))
    assert texts(tmp_path) == {"x.pdf": "whole"}


def test_a_volume_that_somebody_has_signed_is_not_deleted(write, tmp_path):
    write(volumes(3, "old"))
    signed = tmp_path / "x-volume-03.pdf"
    signed.write_bytes(signed.read_bytes() + b"\nsignature")
    (warning,) = write(volumes(1, "new"))
    assert "x-volume-03.pdf is no part of this export" in warning
    assert texts(tmp_path) == {"x.pdf": "new", "x-volume-03.pdf": "old"}


def test_a_file_of_the_user_is_not_replaced_by_a_volume(tmp_path):
    (tmp_path / "x-volume-02.pdf").write_bytes(b"%PDF theirs")
    with pytest.raises(UsageError, match="in the way"):
        write_volumes(tmp_path / "x.pdf", volumes(2, "new", fails_at=1), len)
    assert texts(tmp_path) == {"x-volume-02.pdf": "theirs"}


@pytest.mark.parametrize("count", [1, 2])
def test_a_file_that_is_open_is_refused_before_the_work(count, tmp_path, monkeypatch):
    def held(file):
        raise PermissionError(errno.EACCES, "in use", str(file))

    (tmp_path / "x.pdf").write_bytes(b"%PDF old")
    monkeypatch.setattr("sil_docs.publishing.documents.target.check_not_open", held)
    with pytest.raises(UsageError, match=r"x\.pdf"):
        write_volumes(tmp_path / "x.pdf", volumes(count, "new", fails_at=1), len)


def test_a_sealed_archive_can_still_be_read():
    archive = BytesIO()
    with ZipFile(archive, "w") as packed:
        packed.writestr("part", "text")
    assert ZipFile(BytesIO(sealed(archive.getvalue()))).read("part") == b"text"
