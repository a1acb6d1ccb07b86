"""If any result of a SIF differs between two studies, diff says so and the SIF's approval goes stale.

Set SIL_DOCS_STUDIES to try more studies than the suite does.
"""

import os
from collections import Counter
from datetime import date
from functools import lru_cache
from random import Random

import pytest

from sil_docs.assessment.assessment import assess
from sil_docs.assessment.results import sif_json
from sil_docs.change.approval_status import approval_statuses
from sil_docs.change.approvals import Signing, approval_texts
from sil_docs.change.basis import Basis
from sil_docs.change.diff import compare
from sil_docs.model.location import StudyError
from sil_docs.reading.files import parse_file
from sil_docs.reading.loader import load_study
from tests.change.generated import Generator, files_of
from tests.change.random_edits import edited

STUDIES = int(os.environ.get("SIL_DOCS_STUDIES", "8"))
EDITS = 25
TODAY = date(2026, 6, 1)
BY_THE_CALENDAR = ("mission-over", "useful-life-over")
_parse = lru_cache(maxsize=256)(parse_file)


class MemorySource:
    id = folder = "plant"

    def __init__(self, files):
        self.texts = files

    def files(self):
        return list(self.texts)

    def read(self, path):
        return self.texts[path].encode()


def assessed(files):
    try:
        study = load_study(MemorySource(files), _parse)
    except StudyError:
        return None
    return assess(study, as_of=study.settings.as_of or TODAY)


def rounded(value):
    """The order of a sum may change its last digits."""
    if isinstance(value, dict):
        return {key: rounded(member) for key, member in value.items()}
    return float(f"{value:.9e}") if isinstance(value, float) else value


def results(assessment):
    return {sif: rounded(sif_json(result.verification)) for sif, result in assessment.sifs.items()}


def without_calendar(result):
    return result and {**result, "assumptions": [code for code in result["assumptions"] if code not in BY_THE_CALENDAR]}


@pytest.mark.parametrize("seed", range(STUDIES))
def test_no_result_changes_unseen(seed):
    random = Random(seed)
    before = None
    while before is None:
        study = Generator(random).study()
        before = assessed(files_of(study))
    texts = approval_texts(before, list(before.sifs), Signing("Safety lead", "Approver", TODAY))
    approvals = {f"approvals/{sif}.yaml": text for sif, text in texts.items()}
    before = assessed(files_of(study) | approvals)
    old, old_results = Basis(before.study, before), results(before)
    assert {standing.state for standing in approval_statuses(before).values()} == {"current"}

    tally = Counter()
    while tally["edits"] < EDITS or not tally["results"]:
        other, edit = edited(study, random)
        after = assessed(files_of(other) | approvals)
        if after is None:
            continue
        tally["edits"] += 1
        difference = compare(old, Basis(after.study, after), otherwise=TODAY)
        reached = {impact.sif for impact in difference.impacts}
        stale = {sif: standing for sif, standing in approval_statuses(after).items() if standing.state == "stale"}
        assert stale.keys() <= reached, edit
        notes = [note for standing in stale.values() for note in standing.notes if "opening words" not in note]
        assert not notes, f"an edit is taken for an upgrade: {edit}"
        new_results = results(after)
        for sif, was in old_results.items():
            now = new_results.get(sif)
            if now != was:
                tally["results"] += 1
                assert difference.changes, (sif, edit)
                assert sif in reached, (sif, edit)
            if without_calendar(now) != without_calendar(was):
                assert sif in stale, (sif, edit)
