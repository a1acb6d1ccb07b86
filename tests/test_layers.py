"""One SIF credited as a protection layer for another."""

import pytest

from tests.support import SMALL, appended, changed

OTHER = "id: SIF-2\ntarget_sil: 1\nsensors: PT-2\nlogic_solver: SIS-2\nfinal_elements: {}\n"
TAGS = "PT-2,transmitter,,,,\nSIS-2,controller,,,,\nXV-3,valve,,,,Close\n"


@pytest.mark.parametrize("credit", ["SIF-2: 0.1", "TRIP"])
@pytest.mark.parametrize(("valve", "is_found"), [("XV-1", True), ("XV-3", False)])
def test_it_must_share_no_tag_with_the_sif_that_it_backs(cli, make_study, credit, valve, is_found):
    files = appended("layers.csv", "TRIP,SIF,SIF-2,0.1,Illustrative\n", appended("instruments.csv", TAGS, SMALL))
    files = changed("lopa.csv", ",PSV-1,", f",{credit},", {**files, "sifs/2.yaml": OTHER.format(valve)})
    findings = cli("check", make_study(files), "--format", "json").json["findings"]
    assert any(finding["code"] == "layer-not-independent" for finding in findings) == is_found


@pytest.mark.parametrize(
    ("pfd", "sil", "valve", "is_found"),
    [("0.1", "1", "XV-3", False), ("0.1", "3", "XV-3", True), ("0.001", "1", "XV-3", True), ("0.1", "", "", True)],
)
def test_it_earns_no_more_than_it_is_shown_to_achieve(cli, make_study, pfd, sil, valve, is_found):
    """By hand, SIF-2's one valve gives about 1200 FIT x (0.9 x 1 + 0.1 x 10) years / 2 = 0.01."""
    files = changed("lopa.csv", ",PSV-1,", ",SIF-2,", appended("instruments.csv", TAGS))
    files |= {"layers.csv": f"ID,Type,PFD,SIL\nSIF-2,SIF,{pfd},{sil}\n", "sifs/2.yaml": OTHER.format(valve)}
    findings = cli("check", make_study(files), "--format", "json").json["findings"]
    assert any(finding["code"] == "sif-credit-too-high" for finding in findings) == is_found
