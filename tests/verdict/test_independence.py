"""Diverse members of capability N give N + 1, once and up to SIL 3. All data is illustrative.

The rates are so low, and the other subsystems so redundant, that only the capability of the sensors decides.
"""

import pytest

from sil_docs import load
from sil_docs.assessment.assessment import assess
from sil_docs.assessment.optimum import optimise
from sil_docs.assessment.provisos import provisos_of
from sil_docs.assessment.remedies import remedies
from tests.verdict.plant import table, waiver

WHY = "independence: Radar and float from two makers by analysis CCA-1"
PAIR = f"{{vote: 1oo2, of: [A-1, B-2], {WHY}}}"
CHAINS = {"A-1": "a", "B-2": "b", "C-3": "c", "D-4": "d", "A-5": "a", "E-6": "a; card", "F-7": "b; card", "G-8": "card"}
REFUSED = "independence-without-credit"


def plant(sensors, sc=None, keys="target_sil: 3\n", cells=None, files=None):
    capability = {"a": 2, "b": 2, "c": 2, "d": 2, "card": 2, "rest": 4} | (sc or {})
    devices = [{"Device": name, "Lambda DU": "100 FIT", "SC": level} for name, level in capability.items()]
    chains = CHAINS | dict.fromkeys(("SIS-1", "SIS-2", "XV-1", "XV-2"), "rest")
    rest = "logic_solver: {vote: 1oo2, of: [SIS-1, SIS-2]}\nfinal_elements: {vote: 1oo2, of: [XV-1, XV-2]}\n"
    return {
        "study.yaml": "format: 1\ndefaults: {proof_test_interval: 1 year, mission_time: 10 years, mrt: 0 h, beta: 2%}",
        "devices.csv": table(*(row | (cells or {}).get(row["Device"], {}) for row in devices)),
        "instruments.csv": table(*({"Tag": tag, "Device": chain} for tag, chain in chains.items())),
        "sifs/1.yaml": f"id: SIF-1\nsensors: {sensors}\n{rest}{keys}",
        **(files or {}),
    }


def vote(name, members):
    return f"{{vote: {name}, of: [{members}], {WHY}}}"


@pytest.mark.parametrize(
    ("sensors", "sc", "capability", "is_refused"),
    [
        (PAIR, {}, "3", False),
        ("{vote: 1oo2, of: [A-1, B-2]}", {}, "2", False),
        (PAIR, {"a": 1, "b": 1}, "2", False),
        (PAIR, {"a": 1, "b": 3}, "2", False),
        (PAIR, {"a": 3, "b": 3}, "3", True),
        (PAIR, {"a": 4, "b": 4}, "4", True),
        (PAIR, {"a": "a", "b": "a"}, "a", True),
        (PAIR, {"b": ""}, None, True),
        (vote("2oo2", "A-1, B-2"), {}, "2", True),
        (vote("1oo1", "A-1"), {}, "2", True),
        (vote("1oo2", "A-1, A-5"), {}, "2", True),
        (vote("2oo3", "A-1, B-2, C-3"), {}, "3", False),
        (vote("2oo3", "A-1, A-5, B-2"), {}, "2", True),
        (vote("1oo3", "A-1, A-5, B-2"), {}, "3", False),
        # A card in both chains, or one card for both, keeps its own limit.
        (vote("1oo2", "E-6, F-7"), {}, "2", True),
        (vote("1oo2", "E-6, F-7"), {"card": 3}, "3", False),
        (vote("1oo2", "[A-1, G-8], [B-2, G-8]"), {}, "2", True),
        # A member that also stands alone gains nothing there.
        (f"[{PAIR}, A-1]", {}, "2", False),
        # Once, however deeply it is nested.
        (vote("1oo2", f"{PAIR}, {vote('1oo2', 'C-3, D-4')}"), dict.fromkeys("abcd", 1), "2", False),
        (vote("1oo2", f"{PAIR}, C-3"), {"a": 1, "b": 1}, "2", False),
    ],
)
def test_the_capability_of_a_vote(judged, sensors, sc, capability, is_refused):
    result = judged(plant(sensors, sc))
    assert (result.json["sil_by_capability"], REFUSED in result.codes) == (capability, is_refused)
    assert (result.verdict == "met") == (capability in ("3", "4"))


def test_it_is_named_beside_the_verdict_and_changes_no_figure(make_study):
    claimed = assess(load(make_study(plant(PAIR)))).sifs["SIF-1"].verification
    plain = assess(load(make_study(plant("{vote: 1oo2, of: [A-1, B-2]}"), "plain"))).sifs["SIF-1"].verification
    (proviso,) = [proviso for proviso in provisos_of(claimed) if proviso.code == "independence-claimed"]
    assert "by analysis CCA-1" in proviso.text
    assert claimed.capability["sensors"][0].reason == "SC 2, and one level for the independence of 1oo2 (A-1, B-2)"
    assert claimed.pfd_avg == plain.pfd_avg


@pytest.mark.parametrize(
    ("text", "verdict"), [("TBD", "incomplete"), ("They are not diverse", "incomplete"), ("none", "not met")]
)
def test_a_placeholder_is_no_justification(judged, text, verdict):
    result = judged(plant(f"{{vote: 1oo2, of: [A-1, B-2], independence: {text}}}"))
    assert (result.verdict, result.json["doubts"]) == (verdict, ["independence-not-justified"])


@pytest.mark.parametrize(
    ("cause", "files", "verdict"),
    [
        ("tags: [A-1, B-2], beta: 1%", {}, "incomplete"),
        ("tags: [A-1, B-2], beta: 1%", waiver("independence-shares-cause", "SIF-1"), "met"),
        ("tags: [A-1, B-2], beta: 0%", {}, "met"),
        ("tags: [A-1, XV-1], beta: 1%", {}, "met"),
    ],
)
def test_a_common_cause_that_defeats_the_vote_is_a_doubt(judged, cause, files, verdict):
    assert judged(plant(PAIR, keys=f"target_sil: 3\ncommon_causes: [{{{cause}}}]\n", files=files)).verdict == verdict


@pytest.mark.parametrize(
    ("sc", "prior_use_sil", "verdict"), [(2, 3, "met"), (1, 2, "incomplete"), ("", 2, "incomplete")]
)
def test_doubted_prior_use_leaves_what_the_certificate_earns(judged, sc, prior_use_sil, verdict):
    cells = {"a": {"Prior use SIL": prior_use_sil, "Prior use": "TBD"}}
    assert judged(plant(PAIR, {"a": sc}, cells=cells)).verdict == verdict


@pytest.mark.parametrize(("failed", "verdict"), [("A-5", "met"), ("B-2", "incomplete")])
def test_the_vote_that_a_cause_leaves_must_still_be_diverse(judged, failed, verdict):
    hazop = {"hazop.csv": f"ID,Node,Deviation,Cause,Consequence\n1.1,V-1,More level,{failed} fails low,Overflow\n"}
    files = plant(vote("1oo3", "A-1, A-5, B-2"), keys="target_sil: 3\nhazop: 1.1\n", files=hazop)
    result = judged(files)
    assert (result.verdict, result.json["doubts"]) == (verdict, ["sif-shares-cause"])


def test_alternatives_remedies_and_optimise_keep_the_credit(make_study):
    # The common cause of the three votes gives 3 x 0.02 x 100e-9 x 4380 = 2.6e-5, so the RRF is about 37,000.
    keys = "target_rrf: 9000\nproof_test_interval: 5 years\n"
    keys += "alternatives: [{name: alike, proof_test_interval: 1 year, sensors: {vote: 1oo2, of: [A-1, A-5]}}]\n"
    study = load(make_study(plant(PAIR, keys=keys)))
    assessed = assess(study).sifs["SIF-1"]
    assert [reason.about for reason in assessed.verification.shortfalls] == ["probability"]
    assert {str(remedy.verification.sil_by_capability) for remedy in remedies(assessed.verification, study)} == {"3"}
    assert optimise(assessed.verification, study).intervals[0].longest.step
    assert [reason.about for reason in assessed.alternatives[0][1].shortfalls] == ["capability"]


@pytest.mark.parametrize(("tag", "loses_credit"), [("A-5", False), ("B-2", True)])
def test_a_bypass_of_the_only_diverse_member_loses_the_credit(cli, make_study, tag, loses_credit):
    outcome = cli("what-if", make_study(plant(vote("1oo3", "A-1, A-5, B-2"))), "--bypass", tag, "--for", "8h")
    assert "SIF-1" in outcome.out
    assert ("systematic capability is too low" in " ".join(outcome.out.split())) == loses_credit
