"""The line above the heading of a page. All data is illustrative."""

import re

import pytest

from sil_docs.publishing.kept.keys import PageKeys
from sil_docs.publishing.project import site_for
from tests.support import appended


def study_with(make_study, numbers):
    files = appended("sifs/SIF-1.yaml", "formerly: [SIF-0]\n")
    return site_for(make_study(appended("study.yaml", f"revision: B\ndocument: {{{numbers}}}\n", files))).studies[0]


def page_of(study, name):
    return next(page for page in study.pages.pages if page.file == f"{name}.html")


@pytest.mark.parametrize(
    ("numbers", "of_hazop", "of_verification"),
    [
        ("number: S-1, report_number: V-1, hazop_number: H-1", "H-1 · ", "V-1 · "),
        ("number: S-1", "", "S-1 · "),  # as on the covers: only the verification report shares the number of the SRS
    ],
)
def test_a_page_has_the_number_of_its_own_document(make_study, numbers, of_hazop, of_verification):
    study = study_with(make_study, numbers)
    expected = {
        **dict.fromkeys(["index", "srs", "datasheet-SIF-1"], "S-1 · "),
        **dict.fromkeys(["hazop", "lopa"], of_hazop),
        **dict.fromkeys(["sil", "verification-SIF-1", "verification-SIF-0"], of_verification),
    }
    for name, number in expected.items():
        line = re.search('<p class="context screen-only">(.*?) *</p>', study.body(page_of(study, name)))
        assert line[1] == f"Flash drum · {number}Revision B", name


def test_a_page_is_kept_only_while_its_number_stays(make_study):
    keys = []
    for number in ("V-1", "V-1", "V-2"):
        study = study_with(make_study, f"report_number: {number}")
        keys.append(PageKeys(study).of(page_of(study, "verification-SIF-1")))
    assert keys[0] == keys[1] != keys[2]
