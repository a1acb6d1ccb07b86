"""The keys of extended tests, replacement, fixed PFDs and common causes in `diff` and in approvals.

The files in older_approvals/ were written by `sil-docs approve` of the release in their name, for the studies in OLDER.
Release 0.1.0 has no `text_columns`, so it approved the study "listed" without that line.
"""

from pathlib import Path

import pytest

from sil_docs.assessment.assessment import assess
from sil_docs.change.approval_status import approval_statuses
from sil_docs.change.basis import Basis
from sil_docs.change.diff import compare
from sil_docs.change.findings import all_findings
from sil_docs.change.reopened import reopened
from sil_docs.change.wording import sentences
from tests.change.older_studies import OLDER, SIF, WITH_VENTS
from tests.reading.support import load
from tests.support import appended, changed

RELEASES = ("0.1.0", "0.3.0")  # with scheme 1 and scheme 2
CAUSES = "common_causes: [{tags: [XV-1, XV-2], beta: 2%}, {tags: [PT-1, XV-1], beta: 1%}]\nalso_acts: [XV-3, XV-4]\n"


def approved(name, release, files=None):
    approval = (Path(__file__).parent / "older_approvals" / f"{name}-{release}.yaml").read_bytes()
    return {**(files or OLDER[name]), "approvals/SIF-1.yaml": approval}


def standing(folder):
    assessment = assess(load(folder))
    return approval_statuses(assessment)["SIF-1"], assessment


def in_defaults(line):
    return changed("study.yaml", "mttr", f"{line}\n  mttr", WITH_VENTS)


def in_vote(line):
    return changed(SIF, "vote:", f"{line}\n  vote:", WITH_VENTS)


@pytest.mark.parametrize(
    ("files", "sentence", "step"),
    [
        (
            in_defaults("replacement_interval: 5 years"),
            "replacement_interval: not given → 5 years",
            "maintenance planning",
        ),
        (in_defaults("extended_test_interval: 5 years"), "extended_test_interval: not given", "maintenance planning"),
        (in_vote("trip_on_faults: 2"), "final_elements.trip_on_faults: not given → 2", "validation"),
        (in_vote("fixed_pfd: 1e-4"), "final_elements.fixed_pfd: not given → 1e-4", "verification"),
        (in_vote("independence: Other makers"), "independence: not given → Other makers", "SRS"),
        (appended(SIF, "also_acts: XV-3\n", WITH_VENTS), "also_acts: not given → XV-3", "validation"),
        (appended(SIF, CAUSES, WITH_VENTS), "common_causes.XV-1, XV-2.beta: not given → 2%", "verification"),
    ],
)
def test_each_key_is_a_change_and_makes_an_approval_stale(make_study, files, sentence, step):
    before = load(make_study(WITH_VENTS, "before"))
    (impact,) = compare(Basis(before), Basis(load(make_study(files)))).impacts
    assert sentence in " ".join(sentences(impact.changes))
    assert step in reopened(impact)
    assert "target SIL" not in reopened(impact)
    for release in RELEASES:
        assert standing(make_study(approved("plain", release, files)))[0].state == "stale"


def test_no_order_is_a_change(make_study):
    other = "common_causes: [{tags: [XV-1, PT-1], beta: 0.01}, {tags: [XV-2, XV-1], beta: 2%}]\nalso_acts: XV-4; XV-3\n"
    one, two = (load(make_study(appended(SIF, lines, WITH_VENTS))) for lines in (CAUSES, other))
    assert not compare(Basis(one), Basis(two)).changes


@pytest.mark.parametrize("release", RELEASES)
@pytest.mark.parametrize(
    ("name", "state", "verdict", "codes"),
    [
        ("plain", "current", "met", set()),
        ("listed", "current", "met", set()),
        ("replacement", "current", "met", {"credit-since-approval"}),
        ("words", "current", "incomplete", {"value-not-read"}),
        ("fixed", "stale", "met", {"approval-stale"}),
    ],
)
def test_an_older_study_with_its_own_column(make_study, release, name, state, verdict, codes):
    status, assessment = standing(make_study(approved(name, release)))
    assert (status.state, assessment.sifs["SIF-1"].verification.verdict) == (state, verdict)
    found = {finding.rule.code for finding in all_findings(assessment)}
    assert found & {"credit-since-approval", "value-not-read", "approval-stale"} == codes
    assert ("the figure left it out" in " ".join(status.notes)) == (state == "stale")


def test_an_older_table_of_sifs_with_its_own_columns(make_study):
    status, _ = standing(make_study(approved("table", "0.3.0")))
    assert status.state == "current"
    assert [cell.header for cell in status.new_credits] == ["Replacement interval"]


@pytest.mark.parametrize("name", ["replacement", "words", "fixed"])
def test_listing_the_columns_brings_back_what_was_approved(make_study, name):
    files = appended("study.yaml", "text_columns: [Replacement interval, Fixed PFD]\n", OLDER[name])
    status, _ = standing(make_study(approved(name, "0.3.0", files)))
    assert (status.state, status.notes) == ("current", ())


def test_a_column_that_is_no_longer_listed_is_an_edit(make_study):
    files = changed("study.yaml", "Replacement interval, ", "", OLDER["listed"])
    assert standing(make_study(approved("listed", "0.3.0", files)))[0].state == "stale"
