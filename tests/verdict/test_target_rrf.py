"""An RRF that the SIF states, from a study made elsewhere."""

import pytest

from tests.change.support import APPROVER, codes
from tests.support import SMALL, appended, changed

# By hand, 1oo1 with perfect yearly tests: PFDavg = λDU × T / 2 = 1000e-9 × 8760 / 2 = 4.38e-3, an RRF of 228.
ALONE = {
    "devices.csv": "Device,Type,Lambda DU (FIT),SC\nsensor,A,400,3\nrelay,A,100,3\nvalve,A,500,3\n",
    "instruments.csv": "Tag,Device\nPT-1,sensor\nSIS-1,relay\nXV-1,valve\n",
    "sifs/SIF-1.yaml": "id: SIF-1\nproof_test_interval: 1 year\n"
    "sensors: PT-1\nlogic_solver: SIS-1\nfinal_elements: XV-1\n",
}


@pytest.mark.parametrize(
    ("files", "keys", "expected"),
    [
        (ALONE, "target_rrf: 200", (200, "2", "met")),
        (ALONE, "target_rrf: 250", (250, "2", "not met")),
        (ALONE, "target_rrf: 250\ntarget_sil: 1", (250, "2", "not met")),
        (ALONE, "target_rrf: 50\ntarget_sil: 3", (50, "3", "not met")),
        (ALONE, "target_rrf: 50\nmode: high demand", (None, None, "incomplete")),
        # The LOPA row of SMALL needs 250.
        (SMALL, "target_rrf: 20", (250, "2", "met")),
        (SMALL, "target_rrf: 5000", (5000, "3", "not met")),
    ],
)
def test_the_strictest_target_governs(files, keys, expected, make_study, cli):
    folder = make_study(appended("sifs/SIF-1.yaml", f"{keys}\n", files))
    (sif,) = cli("calc", folder, "--format", "json").json["studies"][0]["sifs"]
    assert (sif["required_rrf"], sif["required_sil"], sif["verdict"]) == expected


def test_a_pfd_is_no_rrf(make_study, cli):
    outcome = cli("calc", make_study(appended("sifs/SIF-1.yaml", "target_rrf: 0.004\n", ALONE)))
    assert (outcome.code, "SIF-1.yaml:6: error: target_rrf: '0.004' is below 1" in outcome.err) == (2, True)


@pytest.mark.parametrize(("rrf", "verdict"), [(200, "met"), (300, "incomplete")])
def test_it_must_be_reached_with_the_tag_that_causes_the_hazard_failed(rrf, verdict, make_study, cli):
    # With both sensors, about 600e-9 × 4380 = 2.6e-3, an RRF of 380. With one of them, the 228 from above.
    files = changed("sifs/SIF-1.yaml", "PT-1", "{vote: 1oo2, of: [PT-1, PT-2], beta: 1%}", ALONE)
    files = appended("sifs/SIF-1.yaml", f"hazop: 1.1\ntarget_rrf: {rrf}\n", files)
    files = appended("instruments.csv", "PT-2,sensor\n", files)
    files["hazop.csv"] = "ID,Node,Deviation,Cause,Consequence\n1.1,V-1,More pressure,PT-2 fails low,V-1 ruptures\n"
    (sif,) = cli("calc", make_study(files), "--format", "json").json["studies"][0]["sifs"]
    assert sif["verdict"] == verdict


def test_optimise_keeps_the_rrf_and_not_only_its_band(make_study, cli):
    # λDU × T / 2 = 1 / 150 gives T = 13,333 h. The band of SIL 2 alone would allow 20,000 h.
    folder = make_study(appended("sifs/SIF-1.yaml", "target_rrf: 150\n", ALONE))
    whole_sif = cli("optimise", folder, "--format", "json").json["sifs"][0]["intervals"][0]
    assert whole_sif["limit_hours"] == pytest.approx(13_333, rel=0.01)


def test_a_lower_rrf_makes_the_approval_stale(make_study, cli):
    folder = make_study(appended("sifs/SIF-1.yaml", "target_rrf: 200\n", ALONE))
    assert cli("approve", folder, "--sif", "SIF-1", *APPROVER).code == 0
    make_study(appended("sifs/SIF-1.yaml", "target_rrf: 150\n", ALONE))
    assert "target_rrf: 200 → 150" in codes(cli, folder)["approval-stale"]
