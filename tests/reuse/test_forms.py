"""A SIF means the same as a row, as a YAML file, and from a typical."""

import pytest

from sil_docs.change.scheme1.facts import facts_of as scheme1_facts
from sil_docs.model.sif import Sif
from sil_docs.model.sif_row import TYPED_SRS_FIELDS, SifRow
from tests.importing.conftest import workbook
from tests.reuse.support import (
    AS_A_ROW,
    FROM_A_TYPICAL,
    GROUPS,
    NO_SIF,
    TYPICAL,
    WRITTEN_OUT,
    fingerprint_of,
    load,
    verification_of,
)
from tests.support import changed

WORKBOOK = workbook({"SIFs": [["ID", "Typical", "With"], ["SIF-1", "high-pressure", "drum: 1; interval: 2 years"]]})
FORMS = {
    "a row": AS_A_ROW,
    "a row in sifs/": {**NO_SIF, "sifs/unit-1.csv": AS_A_ROW["sifs.csv"]},
    "a row with a group": {
        **changed("sifs.csv", "1oo2 (XV-1, XV-2, beta: 10%)", "inlet valves", AS_A_ROW),
        "groups.yaml": GROUPS,
    },
    "a group of groups": {
        **changed("sifs.csv", "1oo2 (XV-1, XV-2, beta: 10%); XV-3", "isolation", AS_A_ROW),
        "groups.yaml": f"isolation: [inlet valves, XV-3]\n{GROUPS}",
    },
    "a list in a list": {
        **changed("sifs.csv", "1oo2 (XV-1, XV-2, beta: 10%)", "inlet", AS_A_ROW),
        "groups.yaml": f"inlet: [inlet valves]\n{GROUPS}",
    },
    "a row and a file": {
        **changed("sifs.csv", "V-1 is isolated.,", ",", AS_A_ROW),
        "sifs/SIF-1.yaml": "id: SIF-1\nsrs:\n  safe_state: V-1 is isolated.\n",
    },
    "the words of a cell in YAML": changed(
        "sifs/SIF-1.yaml", "{vote: 1oo2, of: [PT-1, PT-2]}", "1oo2 (PT-1, PT-2)", WRITTEN_OUT
    ),
    "a typical": FROM_A_TYPICAL,
    "a typical from a workbook": {**FROM_A_TYPICAL, "sifs/SIF-1.yaml": None, "sifs.xlsx": WORKBOOK},
    "the company's libraries": {
        **FROM_A_TYPICAL,
        "study.yaml": NO_SIF["study.yaml"] + "groups: ../company/groups.yaml\ntypicals: ../company/typicals\n",
        "groups.yaml": None,
        "typicals/high-pressure.yaml": None,
        "../company/groups.yaml": GROUPS + "another plant's valves: [XV-901, XV-902]\n",
        "../company/typicals/high-pressure.yaml": TYPICAL,
    },
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_has_the_result_and_the_fingerprint_of_the_written_sif(form, make_study):
    written = make_study(WRITTEN_OUT, "one/plant")
    other = make_study(FORMS[form], "two/plant")
    assert verification_of(written).pfd_avg > 0
    assert verification_of(other).pfd_avg == verification_of(written).pfd_avg
    assert verification_of(other).why == verification_of(written).why
    assert fingerprint_of(other) == fingerprint_of(written)
    assert load(other).remarks == ()


@pytest.mark.parametrize("form", FORMS)
def test_an_approval_of_scheme_1_sees_through_every_form(form, make_study):
    def canonical(files, name):
        facts = scheme1_facts(load(make_study(files, name)).sifs["SIF-1"])
        return {field: fact.canonical for field, fact in facts.items()}

    assert canonical(FORMS[form], "two") == canonical(WRITTEN_OUT, "one")


@pytest.mark.parametrize(
    ("files", "path", "old", "new"),
    [
        (FROM_A_TYPICAL, "groups.yaml", "10%", "2%"),
        (FROM_A_TYPICAL, "groups.yaml", "1oo2", "2oo2"),
        (FROM_A_TYPICAL, "typicals/high-pressure.yaml", "is isolated", "is vented"),
        (FROM_A_TYPICAL, "sifs/SIF-1.yaml", "2 years", "3 years"),
        (AS_A_ROW, "sifs.csv", ",24,", ",36,"),
        (AS_A_ROW, "sifs.csv", "Instrument engineer", "Operator"),
    ],
)
def test_a_change_in_any_form_changes_the_fingerprint(files, path, old, new, make_study):
    before = fingerprint_of(make_study(files, "one"))
    assert fingerprint_of(make_study(changed(path, old, new, files), "two")) != before


def test_each_value_knows_its_file_and_line(make_study):
    files = {
        **FROM_A_TYPICAL,
        "sifs.csv": "ID,Unit,Logic solver\n\nSIF-1,Drums,SIS-1\n",
        "sifs/SIF-1.yaml": FROM_A_TYPICAL["sifs/SIF-1.yaml"] + "srs:\n  reset: By hand.\n",
    }
    sif = load(make_study(files)).sifs["SIF-1"]
    assert str(sif.at("unit")) == "sifs.csv:3"
    assert str(sif.logic_solver.at("tag")) == "sifs.csv:3"
    assert str(sif.srs["reset"].at()) == "sifs/SIF-1.yaml:5"
    assert str(sif.at("proof_test_interval")) == "typicals/high-pressure.yaml:3"
    assert str(sif.at("trip_points", "PT-1")) == "typicals/high-pressure.yaml:7"
    assert str(sif.at("srs", "safe_state")) == "typicals/high-pressure.yaml:9"
    assert str(sif.final_elements.of[0].at("beta")) == "groups.yaml:1"


def test_the_table_has_a_column_for_each_key_that_fits_in_a_cell():
    assert set(SifRow.keys().values()) - set(TYPED_SRS_FIELDS) == set(Sif.keys().values()) - {"alternatives", "srs"}
