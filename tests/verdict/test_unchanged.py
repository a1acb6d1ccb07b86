"""After any chain of edits, an assessment that took results over equals one that is made from nothing.

Set SIL_DOCS_CHAINS to try more chains than the suite does.
"""

import gc
import os
import weakref
from dataclasses import fields, is_dataclass
from datetime import date
from functools import cached_property, lru_cache
from random import Random

import pytest

from sil_docs.assessment.assessment import SifAssessment, assess
from sil_docs.assessment.unchanged import READ_BY_NO_SIF
from sil_docs.checks import check
from sil_docs.model.entry import Entry
from sil_docs.model.location import StudyError
from sil_docs.reading.files import parse_file
from sil_docs.reading.loader import load_study
from tests.change.generated import SIFS, Generator, files_of
from tests.change.random_edits import edited
from tests.change.test_property import MemorySource
from tests.verdict.plant import OTHER_SIF, plant, table, waiver

CHAINS = int(os.environ.get("SIL_DOCS_CHAINS", "2"))
EDITS = 5
TODAY = date(2026, 6, 1)
RESULTS = ["sif", "target", *(name for name, it in vars(SifAssessment).items() if isinstance(it, cached_property))]
_parse = lru_cache(maxsize=256)(parse_file)


def loaded(files, parse=_parse):
    return load_study(MemorySource({path: text for path, text in files.items() if text}), parse)


def results(assessment):
    """Works all of them out."""
    sifs = {**assessment.sifs, **assessment.retired}
    return {key: {name: getattr(assessed, name) for name in RESULTS} for key, assessed in sifs.items()}


def assert_same(one, other, path, seen):
    """In every text, line and order. It does not use the comparison that is under test."""
    if one is other or (id(one), id(other)) in seen:
        return
    seen[id(one), id(other)] = one, other
    assert type(one) is type(other), path
    if isinstance(one, Entry):
        parts = [(name, getattr(one, name), getattr(other, name)) for name in type(one).model_fields]
    elif is_dataclass(one):
        names = [field.name for field in fields(one) if field.name != "derived"]  # a store of fault trees
        parts = [(name, getattr(one, name), getattr(other, name)) for name in names]
    elif isinstance(one, dict):
        assert list(one) == list(other), path
        parts = [(key, one[key], other[key]) for key in one]
    elif isinstance(one, tuple | list):
        assert len(one) == len(other), path
        parts = zip(range(len(one)), one, other, strict=True)
    else:
        assert callable(one) or one == other or repr(one) == repr(other) == "nan", path
        return
    for step, ours, theirs in parts:
        assert_same(ours, theirs, (*path, step), seen)


def assessed_again(study, earlier, note="", **options):
    """With the results of `earlier`, and held against an assessment without them."""
    options = {"as_of": study.settings.as_of or TODAY, **options}
    kept = assess(study, earlier=earlier, **options)
    fresh = assess(study, **options)
    assert_same([results(kept), kept.lopa], [results(fresh), fresh.lopa], (note,), {})
    assert check(kept) == check(fresh), note
    return kept


class WithHistory(Generator):
    """Adds what lets one SIF rest on another, and makes rows sparse enough for some SIFs to stand apart."""

    def study(self):
        study = super().study()
        register = {"ID": "R-1", "Recommendation": self.one("Install PSV-1", "Install LOOP-1", "Train operators")}
        study["hazop.csv"].append(self.maybe(0.3, register))
        study["valves.csv"] = self.maybe(0.6, [self.valve() | {"Tag": self.one("XV-1B", "XV-2B")}])
        study["waivers.csv"] = study["waivers.csv"] and study["waivers.csv"][:40]
        replaced = {"Tag": "SIS-1", "Date": "2024-03-01", "Removed device": "card", "Installed device": "card"}
        study["records/replacements.csv"] = self.maybe(0.5, [replaced])
        study["records/proof_tests.csv"] = self.maybe(0.5, [{**self.validation(), "Date": "2026-01-05"}])
        study["instruments.csv"].append(self.maybe(0.5, {"Tag": self.one("P-7", "LIC-8"), "Device": "card"}))
        return study

    def sif(self, name, number):
        return super().sif(name, number) | {"retired": self.maybe(0.1, "2020-01-01", "2030-01-01")}

    def instrument(self, tag):
        return super().instrument(tag) | {"Removed": self.maybe(0.05, "2020-01-01")}

    def valve(self):
        return super().valve() | {"SIF": self.one(*SIFS, None)}

    def listed(self, most, *values):
        return super().listed(min(most, 1), *values)


def one_edit(study, random):
    """Mostly of a kind after which some results are kept."""
    while True:
        other, edit = edited(study, random, WithHistory)
        is_for_all = edit[0][0] in ("study.yaml", "criteria.yaml", "srs.yaml", "waivers.csv")
        if not is_for_all or random.random() < 0.15:
            return other, edit


@pytest.mark.parametrize("seed", range(CHAINS))
def test_a_chain_of_random_edits(seed):
    random = Random(seed)
    study, earlier, edits = None, None, 0
    while edits <= EDITS:
        other, edit = one_edit(study, random) if study else (WithHistory(random).study(), "")
        files = files_of(other)
        if random.random() < 0.1:  # all that is in one file moves down a line, until the next edit
            path = random.choice([path for path in files if path.endswith((".yaml", ".csv"))])
            files[path] = files[path].replace("\n", "\n\n", 1)
        try:
            written = loaded(files, random.choice((_parse, _parse, _parse, parse_file)))
        except StudyError:
            continue
        complete = assessed_again(written, earlier, edit)
        # Sometimes nothing new has been asked for before the next edit comes.
        earlier = complete if random.random() < 0.7 else assess(written, as_of=complete.as_of, earlier=earlier)
        study, edits = other, edits + 1


def second(lines):
    return {"sifs/2.yaml": OTHER_SIF + lines}


def hazop(*rows):
    return {"hazop.csv": table(*({"ID": f"H-{number}", **cells} for number, cells in enumerate(rows, 1)))}


def screened(tag, equipment="vessel"):
    rules = "screening:\n  - {equipment: vessel, sil: 3, interval: 1 year}\n"
    return {"criteria.yaml": rules, "valves.csv": table({"Tag": tag, "SIF": "", "Equipment": equipment})}


CREDITS_2 = {"IPLs": "SIF-2: 0.01"}
NAMES_H1 = {"HAZOP": "H-1"}
OF_SIF_2 = {"SIF": "SIF-2", "HAZOP": "H-2"}
BLOCKED = {"Cause": "Outlet blocked"}
GUARDED = {"Cause": "Fire", "Safeguards": "SIF-1"}
ADVISES = {**BLOCKED, "Recommendation": "Install Rupture disc"}
ON_XV_1 = {"sifs/2.yaml": OTHER_SIF.replace("XV-2", "XV-1")}
WITH_SIL_3 = {"sifs/2.yaml": ON_XV_1["sifs/2.yaml"].replace("target_sil: 1", "target_sil: 3")}
ADDED = {"Tag": "SIS-1", "Date": "2024-03-01", "Removed device": "none", "Installed device": "transmitter"}
REPLACED = {"records/replacements.csv": table(ADDED)}
ADDS_A_CARD = {"sifs/2.yaml": OTHER_SIF.replace("SIS-2", "{tag: SIS-1, uses: [transmitter]}")}
ALARM = {"row": {"IPLs": "A-1"}, "layers": [{"ID": "A-1", "Tags": "PT-3", "PFD": "0.1"}]}
SPARE = {"alternatives": "[{name: Other, sensors: PT-3}]"}
USES = {"logic_solver": "{tag: PT-3, uses: [controller]}"}
OWN_HAZARD = {"sif": {"hazop": "H-1"}, "files": hazop({"Cause": "XV-1 sticks"})}
FORMER = {"sif": {"hazop": "H-1"}, "files": hazop({"Cause": "XV-9 sticks"})}
FORMER_OF_BOTH = {"XV-1": {"Formerly": "XV-9"}, "XV-3": {"Formerly": "XV-9"}}
TIED = {"rows": [{"SIF": "sif 1", "HAZOP": "H-1"}]}

# For each, the arguments of `plant` that stay, those before the edit, and those after it. Each edit reaches SIF-1.
REACHING_EDITS = {
    "its device": ({}, {}, {"devices": {"valve": {"Lambda DU": "900 FIT"}}}),
    "a device that it adds": ({"sif": USES}, {}, {"devices": {"controller": {"Lambda DU": "30 FIT"}}}),
    "the same value in other words": ({}, {}, {"devices": {"valve": {"Lambda DU": "9.2e-7 /h"}}}),
    "its row moves down": ({}, {}, {"files": {"lopa.csv": plant()["lopa.csv"].replace("\n", "\n\n", 1)}}),
    "the tag of an alternative": ({"sif": SPARE}, {}, {"tags": {"PT-3": {"MTTR": "9 h"}}}),
    "an output without credit": ({"sif": {"also_acts": "XV-3"}}, {}, {"tags": {"XV-3": {"Action": "Open"}}}),
    "a row comes to it": ({}, {"rows": [{"SIF": "SIF-2"}]}, {"rows": [{}]}),
    "a row leaves it": ({}, {"rows": [{}]}, {"rows": [{"SIF": "SIF-2"}]}),
    "a row may be its own": ({}, {"rows": [{"SIF": "SIF-2"}]}, {"rows": [{"SIF": "sif 1"}]}),
    "a credited SIF gets worse": ({"row": CREDITS_2}, {}, {"tags": {"XV-2": {"Proof test interval": "9 years"}}}),
    "a credited SIF retires": ({"row": CREDITS_2}, {}, {"files": second("retired: 2020-01-01\n")}),
    "the tag of a layer is removed": (ALARM, {}, {"tags": {"PT-3": {"Removed": "2020-01-01"}}}),
    "a hazard names it": ({"row": NAMES_H1}, {"files": hazop(BLOCKED, BLOCKED)}, {"files": hazop(BLOCKED, GUARDED)}),
    "its hazard loses another SIF's row": (
        {"row": NAMES_H1, "files": hazop(BLOCKED, GUARDED)},
        {"rows": [OF_SIF_2]},
        {"rows": [{"SIF": "SIF-2", "HAZOP": ""}]},
    ),
    "its own hazard gets another cause": (OWN_HAZARD, {}, {"files": hazop({"Cause": "Fire"})}),
    "the hazard of a row that may be its own": (TIED, {"files": hazop(BLOCKED)}, {"files": hazop(ADVISES)}),
    "the cause of its hazard names it": (FORMER, {"tags": FORMER_OF_BOTH}, {"tags": {"XV-1": {"Formerly": "XV-9"}}}),
    "its layer is only recommended": (ALARM, {}, {"files": hazop({"Recommendation": "Install A-1"})}),
    "its valve is screened": ({}, {"files": screened("XV-3")}, {"files": screened("XV-1")}),
    "another SIF takes its screened valve": ({}, {"files": screened("XV-1")}, {"files": screened("XV-1") | WITH_SIL_3}),
    "that SIF gets a target": ({}, {"files": screened("XV-1") | ON_XV_1}, {"files": screened("XV-1") | WITH_SIL_3}),
    "that SIF gets a row": (
        {"files": screened("XV-1") | ON_XV_1},
        {},
        {"rows": [{"SIF": "SIF-2", "Frequency": "3"}]},
    ),
    "another SIF explains a replacement": ({}, {"files": REPLACED}, {"files": REPLACED | ADDS_A_CARD}),
    "the screening of its valve": ({}, {"files": screened("XV-1", "pump")}, {"files": screened("XV-1")}),
    "a waiver": ({"row": {"Cause tags": "XV-1"}}, {}, {"files": waiver("sif-shares-cause", "L-1")}),
    "a file that is not read": ({}, {}, {"files": {"lopa.xls": "ID,SIF,Frequency\nL-8,SIF-1,1\n"}}),
    "a note": ({}, {}, {"files": {"notes/basis.md": "# Basis\n"}}),
}


@pytest.mark.parametrize("name", REACHING_EDITS)
def test_an_edit_that_reaches_a_sif(name):
    staying, before, after = REACHING_EDITS[name]
    earlier = assess(loaded(plant(**staying | before)), as_of=TODAY)
    was = results(earlier)["SIF-1"]
    later = assessed_again(loaded(plant(**staying | after)), earlier)
    with pytest.raises(AssertionError):  # or this case would show nothing
        assert_same(was, results(later)["SIF-1"], (), {})
    assert "SIF-1" not in later.unchanged


def test_an_edit_of_another_sif_keeps_the_very_results():
    earlier = assess(loaded(plant()), as_of=TODAY)
    results(earlier)
    later = assessed_again(loaded(plant(tags={"XV-2": {"Service": "Feed"}}), parse_file), earlier)
    assert later.unchanged == {"SIF-1"}
    assert later.sifs["SIF-1"].verification is earlier.sifs["SIF-1"].verification
    assert later.sifs["SIF-1"].study is later.study


def test_nothing_is_kept_for_another_date_or_method():
    study = loaded(plant())
    earlier = assess(study, as_of=TODAY)
    assert not assessed_again(study, earlier, as_of=date(2026, 6, 2)).unchanged
    assert not assessed_again(study, earlier, method="cut-sets").unchanged
    assert not assessed_again(study, earlier).on(date(2026, 6, 2)).unchanged


def test_no_earlier_study_stays_alive():
    earlier = assess(loaded(plant(row=CREDITS_2, sif=SPARE)), as_of=TODAY)
    results(earlier)
    gone = [weakref.ref(part) for part in (earlier, earlier.written, earlier.study, earlier.links, earlier.inquiry)]
    later = assess(
        loaded(plant(row=CREDITS_2, sif=SPARE, tags={"XV-3": {"MTTR": "9 h"}})), as_of=TODAY, earlier=earlier
    )
    del earlier
    gc.collect()
    assert later.unchanged == {"SIF-1", "SIF-2"}
    assert [part() for part in gone] == [None] * len(gone)


def test_no_sif_reads_what_may_differ():
    """Any use of these fields fails here."""
    whole = assess(loaded(plant(row=CREDITS_2, sif=SPARE, files=screened("XV-1") | REPLACED)), as_of=TODAY)
    expected = results(assess(whole.written, as_of=TODAY))
    vars(whole.study).update(dict.fromkeys(READ_BY_NO_SIF, NotImplemented))
    assert_same(results(whole), expected, (), {})
