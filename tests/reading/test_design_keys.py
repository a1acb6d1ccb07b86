"""The lists of tags that a SIF has beside its structure: common causes, and outputs that earn no credit."""

import pytest

from tests.reading.support import faults, load
from tests.support import appended

SIF = "sifs/SIF-1.yaml"
WITH_VENT = appended("instruments.csv", "XV-3,,Drum vent,,,Open\n")


@pytest.mark.parametrize(
    ("lines", "message", "hint"),
    [
        ("also_acts: [XV-33]\n", "there is no tag 'XV-33'", "Did you mean 'XV-3'?"),
        ("common_causes: [{tags: [XV-1, XV-22], beta: 5%}]\n", "has no tag 'XV-22'", "Did you mean 'XV-2'?"),
        ("also_acts: XV-3\ncommon_causes: [{tags: [XV-1, XV-3], beta: 5%}]\n", "has no tag 'XV-3'", "lists tags of"),
        ("also_acts: XV-3\ntrip_points: {XV-3: 5 barg}\n", "has no tag 'XV-3'", "XV-"),
        (
            "alternatives: [{name: A, final_elements: XV-3, common_causes: [{tags: [PT-1, XV-1], beta: 5%}]}]\n",
            "has no tag 'XV-1'",
            "Did you mean 'XV-3'?",
        ),
    ],
)
def test_a_listed_tag_must_be_known(make_study, lines, message, hint):
    (fault,) = faults(make_study(appended(SIF, lines, WITH_VENT)))
    assert message in fault.message
    assert hint in fault.hint
    assert fault.location.file.endswith(SIF)


def test_the_lists_follow_a_new_name(make_study):
    lines = """\
        also_acts: [XV-3]
        actions: {XV-3: Open fully}
        joined: {XV-3: 2024-01-01}
        common_causes: [{tags: [PT-1, XV-2], beta: 5%}]
        alternatives: [{name: A, common_causes: [{tags: [XV-1, XV-2], beta: 1%}]}]
        """
    table = "Tag,Device,Formerly\nPT-1,,\nSIS-1,,\nXV-1,,\nXV-20,,XV-2\nXV-30,,XV-3\n"
    sif = load(make_study({**appended(SIF, lines), "instruments.csv": table})).sifs["SIF-1"]
    assert (sif.also_acts, list(sif.actions), list(sif.joined)) == (("XV-30",), ["XV-30"], ["XV-30"])
    assert sif.common_causes[0].tags == ("PT-1", "XV-20")
    assert sif.alternatives[0].common_causes[0].tags == ("XV-1", "XV-20")
