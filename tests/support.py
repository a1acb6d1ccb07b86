"""Paths, and a small study that tests vary."""

from pathlib import Path
from textwrap import dedent

import pytest

ROOT = Path(__file__).resolve().parent.parent
STUDIES = ROOT / "studies"
SHARED = ROOT.parent / "shared"

# One SIF that is met. Its LOPA row needs 0.1 x 0.5 x 0.1 / 2e-5 = RRF 250. All data is illustrative.
SMALL = {
    "study.yaml": """\
        format: 1
        title: Flash drum
        defaults:
          proof_test_interval: 1 year
          mission_time: 10 years
          mttr: 8 h
          beta: 5%
        """,
    "hazop.csv": """\
        ID,Node,Deviation,Cause,Consequence,Safeguards
        1.1,Drum V-1,More pressure,PIC-9 fails,Drum ruptures,PSV-1; SIF-1
        """,
    "layers.csv": """\
        ID,Type,Tags,PFD,Source
        PSV-1,relief,PSV-1,0.1,Illustrative
        """,
    "lopa.csv": """\
        ID,HAZOP,SIF,Category,Initiating event,Cause tags,Frequency,Modifiers,IPLs,Tolerable frequency,Source
        L-1,1.1,SIF-1,People,Pressure controller fails,PIC-9,0.1,presence: 0.5,PSV-1,2e-5,Illustrative
        """,
    "devices.csv": """\
        Device,Type,Lambda DU (FIT),Lambda DD (FIT),Lambda SU (FIT),Proof test coverage,SC,Response time,Source
        transmitter,B,80,600,120,95%,3,1 s,Illustrative
        controller,B,10,900,300,99%,3,0.5 s,Illustrative
        valve,A,1200,,400,90%,3,6 s,Illustrative
        """,
    "instruments.csv": """\
        Tag,Device,Service,Range,Trip point,Action
        PT-1,transmitter,Drum pressure,0-40 barg,30 barg,
        SIS-1,controller,Safety system,,,
        XV-1,valve,Drum inlet,,,Close
        XV-2,valve,Drum inlet,,,Close
        """,
    "sifs/SIF-1.yaml": """\
        id: SIF-1
        title: High drum pressure closes the inlet
        sensors: PT-1
        logic_solver: SIS-1
        final_elements:
          vote: 1oo2
          of: [XV-1, XV-2]
        """,
}
SMALL = {path: dedent(text) for path, text in SMALL.items()}


def changed(path, old, new, files=SMALL):
    """The files with one replacement in one of them."""
    assert old in files[path], f"{old!r} is not in {path}"
    return {**files, path: files[path].replace(old, new)}


def appended(path, text, files=SMALL):
    return {**files, path: files.get(path, "") + dedent(text)}


def write_files(folder, files):
    """A value of None leaves that file out."""
    for path, content in files.items():
        if content is not None:
            (folder / path).parent.mkdir(parents=True, exist_ok=True)
            (folder / path).write_bytes(content if isinstance(content, bytes) else dedent(content).encode("utf-8"))
    return folder


def link(path, target):
    """Makes a symbolic link, or skips the test."""
    try:
        path.symlink_to(Path(target), target_is_directory=(path.parent / target).is_dir())
    except OSError as error:
        if getattr(error, "winerror", None) != 1314:  # ERROR_PRIVILEGE_NOT_HELD
            raise
        pytest.skip("on Windows, only an administrator or developer mode can make a symbolic link")
