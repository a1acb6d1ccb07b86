"""A study that is read and linked after an earlier one is what it would be from nothing.

Set SIL_DOCS_STUDIES to try more seeds than the suite does.
"""

import gc
import os
import re
import weakref
from collections import Counter
from collections.abc import Mapping
from dataclasses import fields, is_dataclass, replace
from random import Random

import pytest

from sil_docs.linking.binding import Links
from sil_docs.model.entry import Entry
from sil_docs.model.inputs import Ref
from sil_docs.model.location import StudyError
from sil_docs.reading.files import parse_file
from sil_docs.reading.loader import load_study
from sil_docs.reading.parsed_files import ParsedFiles
from tests.change.generated import Generator, files_of
from tests.change.random_edits import edited
from tests.change.test_property import MemorySource
from tests.support import SMALL, appended, changed

SEEDS = int(os.environ.get("SIL_DOCS_STUDIES", "1"))
L1, L2, L3 = (Ref("lopa", f"L-{number}") for number in (1, 2, 3))
# With rows that share a hazard, a row without a SIF, a row of SIFs, a typical, a group and former names.
PLANT = SMALL | {
    "criteria.yaml": "layers:\n  Dike: 0.01\n  DIKE.: 0.1\nmodifiers:\n  presence: 0.5\n",
    "hazop.csv": SMALL["hazop.csv"] + "1.2,Drum V-1,More level,PT-1 fails or XV-2 sticks,Overfill,LAH-3; SIF-2\n",
    "layers.csv": "ID,Type,Tags,PFD,Description\nPSV-1,relief,PSV-1,0.1,\nLAH-3,alarm,LT-2,0.1,Level alarm\n",
    "lopa.csv": SMALL["lopa.csv"]
    + "L-2,1.2,SIF-8,People,PT-1 fails,,0.1,LAH-3: 0.5,dike,1e-4,Illustrative\n"
    + "L-3,1.2,SIF-2,People,XV-2 sticks,,0.1,presence,SIF-1: 0.1; LT-9 trip: 0.1,1e-4,Illustrative\n"
    + "L-4,1.1; 1.3,,People,Pump stops,,0.1,,Level alarm: 0.1,1e-4,Illustrative\n",
    "instruments.csv": "Tag,Device,Trip point,Formerly\nPT-1,transmitter,30 barg,\nLT-2,transmitter,80 %,LT-9\n"
    "SIS-1,controller,,\nXV-1,valve,,\nXV-2,valve,,\n",
    "sifs.csv": "ID,Typical,With,Formerly,HAZOP\nSIF-2,trip,sensor: LT-9,SIF-8,1.3\n",
    "typicals/trip.yaml": "title: Level trip\nsensors: <sensor>\nlogic_solver: SIS-1\nfinal_elements: inlet\n",
    "groups.yaml": "inlet: {vote: 1oo2, of: [XV-1, XV-2]}\n",
    "changes/MOC-1.yaml": "id: MOC-1\ntitle: Replace XV-1\nscope: [SIF-1]\n",
}
NAME = re.compile(r"[A-Z]+-\d|\d\.\d|fails|sticks|[Dd]ike|alarm|trip\b")


def in_full(value):
    """With the lines, the order and the spelling that `==` leaves out."""
    if isinstance(value, Entry):
        return [in_full(getattr(value, name)) for name in type(value).model_fields], value.model_fields_set
    if is_dataclass(value):
        return [in_full(getattr(value, field.name)) for field in fields(value)]
    if isinstance(value, Mapping):
        return [(key, in_full(member)) for key, member in value.items()]
    if type(value) in (list, tuple):
        return [in_full(member) for member in value]
    return value


def every_link(links):
    hazards = [
        (links.cause_of_hazard(row), links.safeguards(row), links.instruments_of_hazard(row))
        for row in links.study.hazop.values()
    ]
    layers = [links.instruments_of_layer(layer) for layer in links.study.layers.values()]
    return in_full([links.rows, links.changes, links.analysed_hazards, links.rows_of_hazard, hazards, layers])


def kept_rows(before, after):
    return {ref for ref, binding in before.rows.items() if after.rows.get(ref) is binding}


def linked(files, parse=parse_file, earlier=None):
    try:
        return Links(load_study(MemorySource(files), parse), earlier)
    except StudyError as error:
        return str(error)


def with_text_edited(files, random):
    path = random.choice([*files, "lopa.csv", "lopa.csv", "hazop.csv", "layers.csv"])
    lines = files[path].splitlines(keepends=True)
    number = random.randrange(len(lines))
    names = NAME.findall(lines[number])
    action = random.randrange(8)
    if names and action > 2:
        other = random.choice(NAME.findall("".join(PLANT.values())))
        lines[number] = lines[number].replace(random.choice(names), other, 1)
    elif action == 2:
        lines[number] = lines[number].replace("0.1", "0.10", 1)
    elif action == 1:
        lines.append(lines.pop(number))
    else:
        lines.insert(number, "\n")
    return files | {path: "".join(lines)}


class Walk:
    """Reads one version after another, both after the last and from nothing."""

    def __init__(self):
        self.parse = ParsedFiles()
        self.links = None
        self.tally = Counter()

    def opens(self, files):
        links = linked(files, self.parse, self.links)
        fresh = linked(files)
        if isinstance(fresh, str):
            assert links == fresh
            return False
        expected = every_link(fresh)
        assert in_full(links.study) == in_full(fresh.study)
        assert every_link(links) == expected
        self.tally[self.links is not None and bool(kept_rows(self.links, links))] += 1
        self.links = links
        return True


@pytest.mark.parametrize("seed", range(SEEDS))
def test_random_edits_of_text_and_lines(seed):
    random = Random(seed)
    walk = Walk()
    files = PLANT
    assert walk.opens(files), linked(files)
    for _ in range(40):
        other = with_text_edited(files, random)
        if walk.opens(other):
            files = other
    assert walk.tally[True] > 5


@pytest.mark.parametrize("seed", range(SEEDS))
def test_random_edits_of_generated_studies(seed):
    random = Random(seed)
    walk = Walk()
    study = Generator(random).study()
    while not walk.opens(files_of(study)):
        study = Generator(random).study()
    while walk.tally[True] < 6:
        other, _ = edited(study, random)
        if walk.opens(files_of(other)):
            study = other


def before_and_after(files):
    parse = ParsedFiles()
    before = linked(PLANT, parse)
    assert before.rows
    after = linked(files, parse, before)
    assert every_link(after) == every_link(linked(files))
    return before, after


@pytest.mark.parametrize(
    "files",
    [
        appended("sifs/SIF-1.yaml", "proof_test_interval: 2 years\nsrs: {safe_state: Inlet closed}\n", PLANT),
        changed("devices.csv", "1200", "1300", PLANT),
        changed("instruments.csv", "30 barg", "31 barg", PLANT),
    ],
)
def test_a_value_that_is_no_name_changes_no_link(files):
    before, after = before_and_after(files)
    assert kept_rows(before, after) == set(before.rows)
    assert after.study.sifs["SIF-2"] is before.study.sifs["SIF-2"]  # through its row, typical, group and former tag


@pytest.mark.parametrize(
    ("files", "kept"),
    [
        (changed("lopa.csv", "PIC-9,0.1", "PIC-9,0.10", PLANT), {L2, L3}),
        (changed("lopa.csv", "PT-1 fails", "Pump stops", PLANT), {L1}),  # L-3 is its sister row
        (changed("lopa.csv", "L-2", "\nL-2", PLANT), {L1}),
        (changed("hazop.csv", "PT-1 fails or", "PT-1 or", PLANT), {L1}),
        (changed("layers.csv", "alarm,LT-2", "BPCS,LT-2", PLANT), {L1, L3}),
        (changed("sifs.csv", "1.3", "1.4", PLANT), {L1, L2, L3}),
    ],
)
def test_only_the_rows_that_read_an_entry_are_bound_again(files, kept):
    before, after = before_and_after(files)
    assert kept_rows(before, after) == kept


@pytest.mark.parametrize(
    "files",
    [
        changed("criteria.yaml", "  Dike: 0.01\n  DIKE.: 0.1\n", "  DIKE.: 0.1\n  Dike: 0.01\n", PLANT),
        changed("sifs/SIF-1.yaml", "sensors: PT-1", "sensors: LT-2", PLANT),
        changed("typicals/trip.yaml", "Level trip", "Level alarm", PLANT),
        changed("groups.yaml", "XV-1, XV-2", "XV-2, XV-1", PLANT),
        appended("instruments.csv", "PT-9A,transmitter,,\n", PLANT),
    ],
)
def test_other_names_bind_all_again(files):
    assert not kept_rows(*before_and_after(files))


def test_a_retired_sif_binds_all_again():
    before = linked(PLANT)
    sifs = before.study.sifs
    assert before.rows[L3].sif == "SIF-2"
    after = Links(replace(before.study, sifs={"SIF-1": sifs["SIF-1"]}, retired={"SIF-2": sifs["SIF-2"]}), before)
    assert after.rows[L3].sif is None


def test_no_earlier_study_stays_alive():
    parse = ParsedFiles()
    links = linked(PLANT, parse)
    assert links.rows
    first = weakref.ref(links.study)
    binding = links.rows[L3]
    links = linked(changed("lopa.csv", "PIC-9,0.1", "PIC-9,0.2", PLANT), parse, links)
    gc.collect(0)
    assert links.rows[L3] is binding
    assert first() is None
