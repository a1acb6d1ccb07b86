"""A study whose figures can be worked out by hand: perfect tests, no repair time, and no detected failures."""

from math import exp
from textwrap import dedent

from tests import support

AS_OF = "2026-06-01"
YEAR = 8760
TRANSMITTER = 1e-6  # per hour, as are the next two
CONTROLLER = 1e-8
VALVE = 5e-7
SERIES = CONTROLLER + VALVE

# L-1 needs an RRF of 0.1 x 0.1 / 1e-4 = 100. All data is illustrative.
PLANT = {
    "study.yaml": """\
        format: 1
        title: Separator
        defaults:
          proof_test_interval: 1 year
          beta: 5%
        """,
    "layers.csv": """\
        ID,Type,Tags,PFD,Source
        PSV-1,relief,PSV-1,0.1,Illustrative
        """,
    "lopa.csv": """\
        ID,SIF,Category,Initiating event,Cause tags,Frequency,IPLs,Tolerable frequency,Source
        L-1,SIF-1,People,Outlet blocked,HV-9,0.1,PSV-1,1e-4,Illustrative
        """,
    "devices.csv": """\
        Device,Type,Lambda DU (FIT),SC,Source
        transmitter,B,1000,3,Illustrative
        controller,B,10,3,Illustrative
        valve,A,500,3,Illustrative
        """,
    "instruments.csv": """\
        Tag,Device,Formerly,Proof test interval
        PT-1A,transmitter,PT-0A,
        PT-1B,transmitter,,
        PT-1C,transmitter,,
        SIS-1,controller,,
        XV-1,valve,,
        LT-2,transmitter,,
        SIS-2,controller,,
        XV-2,valve,,
        XV-3,valve,,
        """,
    "sifs/SIF-1.yaml": """\
        id: SIF-1
        title: High pressure
        sensors: {vote: 2oo3, of: [PT-1A, PT-1B, PT-1C]}
        logic_solver: SIS-1
        final_elements: XV-1
        """,
}
PLANT = {path: dedent(text) for path, text in PLANT.items()}
SECOND_SIF = "id: SIF-2\nsensors: LT-2\nlogic_solver: SIS-2\nfinal_elements: XV-2\n"


def mean_in_series(rate, youngest, oldest):
    """The integral of 1 - exp(-rate x age) between two ages, divided by their difference."""
    return 1 - (exp(-rate * youngest) - exp(-rate * oldest)) / (rate * (oldest - youngest))


def with_tests_on(day, files=PLANT):
    return {**files, "records/proof_tests.csv": f"Date,SIF,As found\n{day},SIF-1,pass\n"}


def with_bypass(row, files=PLANT):
    return {**files, "records/bypasses.csv": f"Date,SIF,Tag,Expires,Removed\n{row}\n"}


def changed(path, old, new, files=PLANT):
    return support.changed(path, old, new, files)


def appended(path, text, files=PLANT):
    return support.appended(path, text, files)
