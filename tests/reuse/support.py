"""One SIF in each of its forms. All data is illustrative."""

import pytest

from sil_docs.assessment.assessment import assess
from sil_docs.change.basis import Basis
from sil_docs.change.scheme2 import fingerprint
from sil_docs.model.location import StudyError
from sil_docs.reading.loader import load_path
from tests.support import SMALL

NO_SIF = {path: text for path, text in SMALL.items() if not path.startswith("sifs/")}
NO_SIF["instruments.csv"] += "PT-2,transmitter,Drum pressure,0-40 barg,30 barg,\nXV-3,valve,Drum outlet,,,Close\n"
NO_SIF["srs.yaml"] = "custom_fields:\n  owner: Responsible role\n"

WRITTEN_OUT = {
    **NO_SIF,
    "sifs/SIF-1.yaml": """\
id: SIF-1
title: High pressure in V-1 closes the inlet
target_sil: 2
proof_test_interval: 2 years
sensors: {vote: 1oo2, of: [PT-1, PT-2]}
logic_solver: SIS-1
final_elements:
  - {vote: 1oo2, of: [XV-1, XV-2], beta: 10%}
  - XV-3
trip_points: {PT-1: 28 barg, PT-2: 28 barg}
srs:
  safe_state: V-1 is isolated.
  response_time: 10 s
  owner: Instrument engineer
""",
}
AS_A_ROW = {
    **NO_SIF,
    "sifs.csv": "ID,Title,Sensors,Logic solver,Final elements,Target SIL,Proof test interval (months),Trip points,"
    "Safe state,Response time (s),Responsible role\n"
    'SIF-1,High pressure in V-1 closes the inlet,"1oo2 (PT-1, PT-2)",SIS-1,"1oo2 (XV-1, XV-2, beta: 10%); XV-3",2,24,'
    "PT-1: 28 barg; PT-2: 28 barg,V-1 is isolated.,10,Instrument engineer\n",
}
GROUPS = "inlet valves: {vote: 1oo2, of: [XV-1, XV-2], beta: 10%}\n"
TYPICAL = """\
title: High pressure in V-<drum> closes the inlet
target_sil: 2
proof_test_interval: <interval>
sensors: {vote: 1oo2, of: [PT-<drum>, PT-2]}
logic_solver: SIS-1
final_elements: [inlet valves, XV-3]
trip_points: {PT-<drum>: 28 barg, PT-2: 28 barg}
srs:
  safe_state: V-<drum> is isolated.
  response_time: 10 s
  owner: Instrument engineer
"""
FROM_A_TYPICAL = {
    **NO_SIF,
    "groups.yaml": GROUPS,
    "typicals/high-pressure.yaml": TYPICAL,
    "sifs/SIF-1.yaml": "id: SIF-1\ntypical: high-pressure\nwith: {drum: 1, interval: 2 years}\n",
}


def load(folder):
    return load_path(folder)[0]


def verification_of(folder, sif="SIF-1"):
    return assess(load(folder)).sifs[sif].verification


def fingerprint_of(folder, sif="SIF-1"):
    return fingerprint(Basis(load(folder)).of(sif))


def only_fault(folder):
    """Its place, without the study's folder, and its message and hint."""
    with pytest.raises(StudyError) as raised:
        load(folder)
    (fault,) = raised.value.faults
    return f"{fault.location.file.partition(f'{folder.name}/')[2]}:{fault.location.line}", fault.message, fault.hint
