"""A bow-tie never shows more protection than the LOPA can count on."""

import pytest

from sil_docs import load
from sil_docs.assessment.assessment import assess
from sil_docs.publishing.links import Hyperlinks
from sil_docs.publishing.paging import RegisterPart
from sil_docs.publishing.report import StudyReport
from sil_docs.publishing.views import bow_ties
from sil_docs.publishing.views.context import ViewContext
from tests.drawings.reading import pictures
from tests.support import SMALL, appended

HEADER = "ID,HAZOP,SIF,Category,Initiating event,Cause tags,Frequency,Modifiers,IPLs,Tolerable frequency\n"
LAYERS = "PAH-9,alarm,PIC-9,0.1,Illustrative\nPAH-5,alarm,PT-5,0.1,Illustrative\nBLANK,other,,,\n"


@pytest.fixture
def views(make_study):
    def of(*rows, files=SMALL):
        files = appended("layers.csv", LAYERS, files) | {"lopa.csv": HEADER + "\n".join(rows) + "\n"}
        report = StudyReport(assess(load(make_study(files))), findings=(), trail=None, pool=None, approvals={})
        part = RegisterPart("bow-ties.html", listed=bow_ties.rows(report))
        return bow_ties.view(ViewContext(report, Hyperlinks({}), {}), part).bow_ties

    return of


@pytest.fixture
def drawn(views):
    def draw(*rows, files=SMALL):
        [view] = views(*rows, files=files)
        [picture] = pictures(*view.drawings)
        picture.assert_legible()
        return picture

    return draw


def test_a_layer_stands_only_on_the_path_that_credits_it(drawn):
    picture = drawn(
        "L-1,1.1,SIF-1,People,Control fails,PIC-9,0.1,presence: 0.5,PAH-5; PSV-1,1e-4",
        "L-2,1.1,SIF-1,Asset,Outlet blocked,,0.01,,,1e-3",
    )
    first, second = picture.box("Control fails"), picture.box("Outlet blocked")
    alarm, relief = picture.box("PAH-5 PFD 0.1"), picture.box("PSV-1 PFD 0.1")
    assert first.top < alarm.top < alarm.bottom < second.top
    assert alarm.right < picture.box("L-1 People").left
    assert alarm.right < relief.left < picture.box("presence P 0.5").left
    assert relief.bottom < picture.box("L-2 Asset").top
    assert not any(box.dashed for box in picture.boxes)
    assert picture.box("L-1 People").text.endswith("✓ tolerable")


def test_rows_share_a_cause_only_if_they_share_its_barriers(drawn):
    row = "L-{},1.1,SIF-1,{},Control fails,PIC-9,0.1,,{},1e-2"
    picture = drawn(row.format(1, "People", "PAH-5"), row.format(2, "Asset", ""), row.format(3, "Land", "PAH-5"))
    causes = [box.text.partition(" Control")[0] for box in picture.boxes if "Control fails" in box.text]
    assert causes == ["L-1, L-3", "L-2"]


@pytest.mark.parametrize(
    ("cells", "barrier", "outcome"),
    [
        # 0.1 x 0.1 = 0.01 a year, against 1e-4
        (",People,Leak,,0.1,,PSV-1,1e-4", "no SIF RRF 100 needed", "gap: 100 times too frequent"),
        ("SIF-7,People,Leak,,0.1,,PSV-1,1e-4", "SIF-7 ✗ does not exist", "gap: 100 times too frequent"),
        (",People,Leak,,0.1,,BLANK,1e-4", "BLANK ! unknown", "not known to be tolerable"),
        (",People,Leak,,0.1,,Wall: 0,1e-4", "Wall PFD 0 ! unknown", "not known to be tolerable"),
        (",People,Leak,,,,PSV-1,1e-4", "Leak ! frequency unknown", "not known to be tolerable"),
        (",People,Control fails,PIC-9,0.1,,PAH-9,2e-2", "PAH-9 PFD 0.1 ! in doubt", "in doubt"),
        ("SIF-1,People,Control fails,PIC-9,0.1,,PAH-9,2e-5", "PAH-9 PFD 0.1 ! in doubt", "its SIF is incomplete"),
        ("SIF-1,People,Sensor fails,PT-1,0.1,,,1e-3", "shares this cause", "its SIF is incomplete"),
        ("SIF-1,People,Leak,,0.1,,,1e-5", "✗ not met", "too frequent"),
        (",People,Leak,,0.1,,SIF-1: 1e-5,1e-5", "SIF-1 PFD 1e-5 ! in doubt", "in doubt"),
        (",People,Leak,,0.1,,PSV-1; PSV-1,2e-3", "no credit listed twice", "gap: 5 times too frequent"),
    ],
)
def test_nothing_weak_is_drawn_as_sound(drawn, cells, barrier, outcome):
    picture = drawn(f"L-1,1.1,{cells}")
    consequence = picture.box("L-1 People")
    assert picture.box(barrier).dashed
    assert consequence.dashed
    assert consequence.text.endswith(outcome)


def test_rows_that_are_tolerable_only_one_by_one_are_a_gap(views):
    [view] = views("L-1,1.1,,People,Leak,,6e-5,,,1e-4", "L-2,1.1,,People,Fire,,6e-5,,,1e-4")
    assert "✓" not in view.drawings[0]
    assert "together come to 120% of the tolerable frequency" in view.notes[0]


def test_layers_take_no_credit_in_high_demand(drawn):
    files = appended("sifs/SIF-1.yaml", "mode: high demand\n")
    picture = drawn("L-1,1.1,SIF-1,People,Leak,,5,presence: 0.5,PSV-1,1e-2", files=files)
    assert picture.box("PSV-1 – no credit").dashed
    assert not picture.box("presence").dashed


def test_a_bypassed_sif_closes_no_gap(drawn):
    files = {**SMALL, "records/bypasses.csv": "Date,SIF\n2020-01-01,SIF-1\n"}
    picture = drawn("L-1,1.1,SIF-1,People,Leak,,0.1,,,1e-3", files=files)
    assert picture.box("✓ met ! bypassed").dashed
    assert picture.box("its SIF is bypassed").dashed


def test_a_bypassed_layer_closes_no_gap(drawn):
    files = {**SMALL, "records/bypasses.csv": "Date,Tag\n2020-01-01,PT-5\n"}
    files = appended("instruments.csv", "PT-5,transmitter,,,,\n", files)
    picture = drawn("L-1,1.1,,People,Leak,,0.1,,PAH-5; PSV-1,2e-3", files=files)
    assert picture.box("PAH-5 PFD 0.1 ! bypassed").dashed
    assert picture.box("a layer is bypassed").dashed
    assert not picture.box("PSV-1").dashed


@pytest.mark.parametrize(
    ("file", "records", "barrier", "outcome"),
    [
        ("proof_tests", "Date,Tag,As found\n2020-01-01,XV-1,fail\n", "test failed", "its SIF: test failed"),
        ("proof_tests", "Date,Tag,As found\n2020-01-01,XV-1,pass\n", "test overdue", "its SIF: test overdue"),
        ("failures", "Date,Tag,Kind\n2020-01-01,XV-1,DU\n2020-01-01,XV-2,DU\n", "not repaired", "its SIF cannot act"),
        ("demands", "Date,SIF,Result\n2020-01-01,SIF-1,fail\n", "demand failed", "its SIF cannot act"),
        ("failures", "Date,Tag,Kind\n2020-01-01,PT-5,DU\n", "PAH-5 PFD 0.1 ! not repaired", "a layer: not repaired"),
    ],
)
def test_a_barrier_that_has_failed_or_is_overdue_closes_no_gap(drawn, file, records, barrier, outcome):
    files = appended("instruments.csv", "PT-5,transmitter,,,,\n", {**SMALL, f"records/{file}.csv": records})
    picture = drawn("L-1,1.1,SIF-1,People,Leak,,0.1,,PAH-5,1e-3", files=files)
    [weak] = [box for box in picture.boxes if f"! {barrier}" in box.text or box.text == barrier]
    assert weak.dashed
    assert picture.box("L-1 People").dashed
    assert picture.box("L-1 People").text.endswith(outcome)


def test_one_valve_failed_and_the_other_bypassed_leave_no_sif(views):
    records = {"failures": "Date,Tag,Kind\n2020-01-01,XV-1,DU\n", "bypasses": "Date,Tag\n2020-01-01,XV-2\n"}
    files = SMALL | {f"records/{name}.csv": text for name, text in records.items()}
    [view] = views("L-1,1.1,SIF-1,People,Leak,,0.1,,,1e-3", files=files)
    assert "What is left of SIF-1 cannot act." in view.notes[-1].striptags()


def test_every_row_is_in_a_bow_tie_for_each_of_its_hazards(views):
    found = views("L-1,,,People,Leak,,0.1,,,1", "L-2,9.9; 1.1,,People,Fire,,0.1,,,1")
    assert [view.heading for view in found] == ["HAZOP 1.1: More pressure", "LOPA L-1", "HAZOP 9.9"]
    assert ["Fire" in view.drawings[0] for view in found] == [True, False, True]


def test_a_hazard_with_many_long_causes_is_split_and_loses_no_word(views):
    causes = [f"{'The operator opens the wrong valve. ' * 4}Case {number}" for number in range(20)]
    [view] = views(*(f"L-{number},1.1,,People,{cause},,1e-3,,PSV-1,1" for number, cause in enumerate(causes)))
    parts = pictures("".join(view.drawings))
    for picture in parts:
        picture.assert_legible()
    assert sum("(note" in box.text for picture in parts for box in picture.boxes) == 20
    assert view.notes == [f"Note {number}: {cause}" for number, cause in enumerate(causes, 1)]
