"""Plants in service, and their reports without a site. All data is illustrative."""

from datetime import date

from tests.checks.support import AS_OF, RUNNING, add, edit

START = date(2024, 1, 10)
HOURS = (AS_OF - START).days * 24  # of one tag
TESTED_HOURS = (date(2026, 1, 10) - START).days * 24  # up to its last test
TESTS = "records/proof_tests.csv"
FAILURES = "records/failures.csv"
DEMANDS = "records/demands.csv"
BYPASSES = "records/bypasses.csv"

KEPT = {**RUNNING, FAILURES: "Tag,Date,Kind\n"}
# Three single devices with perfect tests and no repair time. The LOPA asks for an RRF of 100.
SINGLE = {
    **edit("sifs/SIF-1.yaml", "\n  vote: 1oo2\n  of: [XV-1, XV-2]", " XV-1", KEPT),
    "study.yaml": "format: 1\nin_service: 2024-01-10\ndefaults: {proof_test_interval: 1 year}\n",
    "devices.csv": "Device,Type,SC,Lambda DU (FIT)\ntransmitter,A,3,100\ncontroller,A,3,10\nvalve,A,3,1000\n",
    "lopa.csv": "ID,HAZOP,SIF,Category,Initiating event,Frequency,Tolerable frequency\n"
    "L-1,1.1,SIF-1,People,Pressure controller fails,0.1,1e-3\n",
}


def with_library(files, path="../devices.csv"):
    return {**add("study.yaml", f"devices: {path}\n", files), "devices.csv": None, path: files["devices.csv"]}


def other_tags(files):
    """Another plant of the same design."""
    return {path: text and text.replace("XV-", "YV-").replace("PT-", "QT-") for path, text in files.items()}
