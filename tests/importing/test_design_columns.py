"""Extended tests, replacement, fixed PFDs, common causes and other outputs in the files of a plant."""

from tests.reading.support import load

REGISTER = """\
    SIF No,Sensor tags,Sensor voting,Logic solver,FE tags,FE replacement interval (years),Also acts,Common causes
    SIF-1,PT-1A/B,1oo2,SIS-1,XV-1,10,"XV-3, XA-4","PT-1A, PT-1B: 5%"
    SIF-2,LT-1,1oo1,SIS-1,XV-5,,,shared air
    """


def test_vendor_data(imported):
    table = """\
        Model;λDU (FIT);Fixed PFD;Replacement interval (years);Leak test interval (months);Leak test coverage (%)
        GD-1;500;0,1;on condition;;
        V-2;900;;5;48;99
        GD-2;400;see map;;;
        """
    detector, valve, unread = load(imported(table).folder).devices.values()
    assert (detector.fixed_pfd.value, detector.replacement_interval) == (0.1, None)
    assert list(detector.added_cells.not_read.values()) == ["replacement_interval"]
    values = (valve.replacement_interval, valve.extended_test_interval, valve.extended_test_coverage)
    assert [each.value for each in values] == [43800, 35040, 0.99]
    assert unread.lambda_du is None


def test_a_register_and_its_next_issue(imported):
    imported(REGISTER)
    outcome = imported(REGISTER.replace("5%", "7%"), "--update")
    sif = load(outcome.folder).sifs["SIF-1"]
    assert [(cause.tags, cause.beta.value) for cause in sif.common_causes] == [(("PT-1A", "PT-1B"), 0.07)]
    assert sif.also_acts == ("XV-3", "XA-4")
    assert sif.final_elements.replacement_interval.value == 87600
    assert ["value-not-read" in doubts for doubts in outcome.column("sifs", "doubts")] == [False, True]
