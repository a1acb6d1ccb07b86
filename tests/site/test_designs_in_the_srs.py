"""Each key of a design reaches the pages and the workbook. All data is illustrative."""

from tests.documents.readers import sheet_rows
from tests.site.reading import text_of
from tests.support import SMALL, appended, changed

SIF = """\
id: SIF-1
title: High drum pressure closes the inlet
target_rrf: 400
in_service: 2026-01-10
sensors:
  vote: 2oo3
  of: [PT-1, PT-2, PT-3]
  deviation_alarm_coverage: 60%
  trip_on_faults: 2
  fixed_pfd: 1e-4
logic_solver: SIS-1
final_elements:
  vote: 1oo2
  of: [XV-1, XV-2]
  extended_test_interval: 4 years
  extended_test_coverage: 99%
  replacement_interval: 8 years
common_causes:
  - {tags: [XV-1, XV-2], beta: 1%, description: Wet <air>}
also_acts: [BDV-3]
"""
TAGS = "PT-2,transmitter,,,30 barg,\nPT-3,transmitter,,,30 barg,\nBDV-3,,Vent,,,Open\n"
STUDY = appended("instruments.csv", TAGS, SMALL) | {"sifs/SIF-1.yaml": SIF}
STUDY = changed("instruments.csv", "Action\n", "Action,Success criterion\n", STUDY)
STUDY = changed("instruments.csv", "\nXV-1,", ",At least 21 V & stable\nXV-1,", STUDY)  # on the row of SIS-1
IN_BOTH = [
    "credited with 60% of the undetected failures",
    "the plant trips once 2 members have a detected fault",
    "extended test every 4 years, valve replaced every 8 years",
    "Also acts on BDV-3, with no credit",
]
SAID = {
    "datasheet-SIF-1": [
        *IN_BOTH,
        "a risk reduction of at least 400",
        "as a whole has a fixed PFD of 1e-4",
        "XV-1 and XV-2: Wet <air>, with a beta of 1%",
        "BDV-3: Open; no credit is taken",
        "an extended test 99%",
    ],
    "test-sheet-SIF-1": [
        *IN_BOTH,
        "At least 21 V & stable",
        "Open (no credit is taken)",
        "☐ Extended test",
        "valve is no older than 8 years",
    ],
    "verification-SIF-1": ["It also acts on BDV-3"],
    "cause-and-effect": ["BDV-3", "(O)", "earns no credit"],
    "test-plan": ["extended 4 years SIF-1 no record 2030-01-10", "replacement of valve 8 years SIF-1 no record 2034"],
    "instruments": ["BDV-3"],
}


def test_the_pages(cli, make_study, tmp_path):
    assert cli("build", make_study(STUDY), "-o", tmp_path / "site").code == 0
    for page, phrases in SAID.items():
        text = text_of(tmp_path / "site/plant" / f"{page}.html")
        assert [phrase for phrase in phrases if phrase not in text] == [], page


def test_the_workbook(cli, make_study, tmp_path):
    assert cli("export", make_study(STUDY), "--format", "xlsx", "-o", tmp_path / "out").code == 0
    (file,) = (tmp_path / "out").rglob("*.xlsx")
    assert sheet_rows(file, "Cause and effect")[0]["BDV-3"] == "Open (no credit)"
    tasks = [row["Test"] for row in sheet_rows(file, "Test plan") if row["Tag"] == "XV-1"]
    assert tasks == ["full", "extended", "replacement of valve"]
