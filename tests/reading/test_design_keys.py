"""The keys and columns of extended tests, replacement, fixed PFDs, common causes and other outputs."""

import csv
import io

import pytest

from sil_docs.assessment.assessment import assess
from sil_docs.assessment.results import sif_json
from sil_docs.change.basis import Basis
from sil_docs.change.scheme2 import fingerprint
from sil_docs.model.common_cause_text import common_causes_text
from sil_docs.model.structure_text import structure_text
from tests.reading.support import faults, load, rows, workbook
from tests.support import SMALL, appended, changed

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


def with_column(path, header, cell, files=SMALL):
    """The cell is in the last row of the table."""
    first, *rows, last = files[path].splitlines()
    lines = [f"{first},{header}", *(f"{row}," for row in rows), f"{last},{cell}"]
    return {**files, path: "\n".join(lines) + "\n"}


def as_row(files=WITH_VENT, **cells):
    row = {"ID": "SIF-1", "Title": "High drum pressure closes the inlet", "Sensors": "PT-1", "Logic solver": "SIS-1"}
    row |= {"Final elements": "1oo2 (XV-1, XV-2)"} | {name.replace("_", " "): cell for name, cell in cells.items()}
    text = io.StringIO()
    csv.writer(text).writerows([row, row.values()])
    return {**files, SIF: None, "sifs.csv": text.getvalue()}


def judged(study):
    result = sif_json(assess(study).sifs["SIF-1"].verification)
    return result["verdict"], result["doubts"]


@pytest.mark.parametrize(
    ("header", "cell", "field", "value"),
    [
        ("Replacement interval (years)", "5", "replacement_interval", 43800),
        ("Replacement interval [years]", "2,5", "replacement_interval", 21900),
        ("Replacement interval in months", "6", "replacement_interval", 4380),
        ("Replacement period (years)", "18 months", "replacement_interval", 13140),
        ("Extended test coverage (%)", "99", "extended_test_coverage", 0.99),
        ("fixed_pfd", "0,1", "fixed_pfd", 0.1),
        ("Fixed PFD (-)", "0", "fixed_pfd", 0),
    ],
)
def test_a_column_takes_units_and_decimal_commas(header, cell, field, value):
    (device,) = rows("devices.csv", f"Device;{header}\nvalve;{cell}\n")
    assert getattr(device, field).value == value
    assert not device.extra


def test_a_workbook_is_read_as_it_shows():
    table = [
        ["Device", "Leak test interval", "Leak test coverage", "Replacement interval", "Fixed PFD"],
        [None, None, None, "years", None],
        ["valve", 48, 0.99, 8, 1.25e-3],
    ]
    (device,) = rows("devices.xlsx", workbook(table, formats={"B3": '0 "months"', "C3": "0%", "E3": "0.0E+00"}))
    values = (device.extended_test_interval, device.extended_test_coverage, device.replacement_interval)
    assert [each.value for each in (*values, device.fixed_pfd)] == [35040, 0.99, 70080, 1.25e-3]


@pytest.mark.parametrize("header", ["Overhaul interval", "Leak test interval", "Replacement interval (vendor)"])
def test_a_header_in_doubt_earns_no_credit(make_study, header):
    study = load(make_study(with_column("devices.csv", header, "2 years")))
    assert study.devices["valve"].extra == {header: "2 years"}
    assert ["Did you mean" in remark.message for remark in study.remarks] == [True]
    assert judged(study) == ("met", [])


LEFT_OUT = {
    "cell": with_column("devices.csv", "Fixed PFD", "see mapping study"),
    "not available": with_column("devices.csv", "Fixed PFD", "n/a"),
    "one": with_column("devices.csv", "Fixed PFD", "1"),
    "header": with_column("devices.csv", "Fixd PFD", "0.1"),
    "twice": with_column("devices.csv", "Fixed PFD,Fixed PFD", "0,0.1"),
    "other table": with_column("instruments.csv", "Fixed PFD", "0.1"),
    "prose": as_row(Common_causes="Shared air supply"),
    "unknown tag": as_row(Common_causes="XV-1, XV-9, beta: 5%"),
    "one tag": as_row(Common_causes="XV-1, XV-1, beta: 5%"),
    "no semicolon": as_row(Common_causes="XV-1, XV-2, beta: 5%, PT-1, SIS-1"),
    "near header": as_row(Shared_causes="XV-1, XV-2, beta: 5%"),
    "SRS field": as_row(Common_cause="XV-1, XV-2, beta: 5%"),
    "only a list": {**SMALL, "sifs.csv": "ID,Title,Common causes\nSIF-1,Trip,Shared air supply\n"},
    "override": changed(
        "study.yaml",
        "mttr",
        "replacement_interval: 2 years\n  mttr",
        with_column("devices.csv", "Replacement interval", "never"),
    ),
}


@pytest.mark.parametrize("case", LEFT_OUT)
def test_a_cell_that_is_left_out_is_a_doubt(make_study, case):
    assert judged(load(make_study(LEFT_OUT[case]))) == ("incomplete", ["value-not-read"])


@pytest.mark.parametrize(
    "files",
    [
        with_column("devices.csv", "Fixed PFD", "none"),
        with_column("devices.csv", "Replacement interval", "on condition"),
        appended("study.yaml", "text_columns: [Fixed PFD]\n", LEFT_OUT["cell"]),
        as_row(Common_cause="Separate taps", Also_acts="Vents the drum"),
        {**as_row(Common_causes="Shared air supply"), "srs.yaml": "custom_fields: {common_causes: Shared causes}\n"},
        {**as_row(Typical="trip", Also_acts="see <annex>"), "typicals/trip.yaml": "unit: Drum\n"},
        {**SMALL, "sifs.csv": "ID,Title,Also acts\nSIF-1,Trip,Horn\nSIF-7,,Horn\n"},
        {**SMALL, "sifs.csv": "ID,Sensors,Replacement interval\nSIF-1,PT-1,5 years\n"},
    ],
)
def test_an_older_study_with_such_a_column_stays_met(make_study, files):
    assert judged(load(make_study(files))) == ("met", [])


def test_each_form_of_a_sif_has_one_fingerprint(make_study):
    in_yaml = """\
        id: SIF-1
        title: High drum pressure closes the inlet
        sensors: PT-1
        logic_solver: SIS-1
        final_elements:
          vote: 1oo2
          of: [XV-1, XV-2]
          fixed_pfd: 1e-4
          trip_on_faults: 2
          independence: >
            A 6" ball valve (maker A), and a gate valve;
            see note: 4
        replacement_interval: 5 years
        also_acts: [XV-3, XV-4]
        common_causes:
          - {tags: [XV-1, XV-2], beta: 2.5%, description: "Wet air, or frost"}
          - {tags: [PT-1, XV-1], beta: 0.01}
        """
    text = '"A 6"" ball valve (maker A), and a gate valve; see note: 4"'
    vote = f"1oo2 (XV-2, XV-1, independence: {text}, Fixed PFD: 0,0001, trip on faults: 2)"
    causes = 'XV-1, PT-1: 0,01\nXV-2, XV-1, beta: 2,5%, description: "Wet air, or frost"'
    typical = in_yaml.replace("        id: SIF-1\n", "").replace("[XV-3, XV-4]", "vents").replace("PT-1", "PT-<n>")
    files = appended("instruments.csv", "XV-4,,Drain,,,Open\n", WITH_VENT)
    forms = [
        {**files, SIF: in_yaml},
        as_row(
            files, Final_elements=vote, Replacement_interval="60 months", Also_acts="XV-4; XV-3", Common_causes=causes
        ),
        {
            **files,
            SIF: "id: SIF-1\ntypical: trip\nwith: {n: 1}\n",
            "typicals/trip.yaml": typical.replace("tags: [XV-1, XV-2]", "tags: valves"),
            "groups.yaml": "vents: [XV-3, XV-4]\nvalves: 1oo2 (XV-1, XV-2)\n",
        },
    ]
    studies = [load(make_study(form, f"plant{number}")) for number, form in enumerate(forms)]
    assert len({fingerprint(Basis(study).of("SIF-1")) for study in studies}) == 1
    sif = studies[0].sifs["SIF-1"]
    again = as_row(
        files, Final_elements=structure_text(sif.final_elements), Common_causes=common_causes_text(sif.common_causes)
    )
    read = load(make_study(again)).sifs["SIF-1"]
    assert (read.final_elements, read.common_causes) == (sif.final_elements, sif.common_causes)


@pytest.mark.parametrize(
    ("cell", "message"),
    [
        ("1oo3 (XV-1, XV-2, independence: not like, XV-3)", "may be a member, or more of the text"),
        ('1oo2 (XV-1, XV-2, independence: "Ball and gate)', "do not match"),
        ('all of (XV-1, XV-2, independence: "Ball, gate")', '"Ball, gate")\' has no vote'),
    ],
)
def test_a_text_that_cannot_be_told_from_the_members_is_refused(make_study, cell, message):
    (fault,) = faults(make_study(as_row(Final_elements=cell)))
    assert message in fault.message


@pytest.mark.parametrize(("own", "verdict"), [("", "incomplete"), (", common_causes: []", "met")])
def test_an_alternative_does_not_lose_a_common_cause_unseen(make_study, own, verdict):
    lines = "common_causes: [{tags: [XV-1, XV-2], beta: 1%}]\n"
    lines += f"alternatives: [{{name: A, final_elements: {{vote: 1oo2, of: [XV-1, XV-3]}}{own}}}]\n"
    files = appended(SIF, lines, appended("instruments.csv", "XV-3,valve,,,,Close\n"))
    ((_, changed_design),) = assess(load(make_study(files))).sifs["SIF-1"].alternatives
    assert changed_design.verdict == verdict
