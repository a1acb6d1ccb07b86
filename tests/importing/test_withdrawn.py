"""What a later file no longer gives must not leave the study looking safer. All data is illustrative."""

from tests.importing.conftest import contents, workbook

HEADER = ["ID", "SIF", "Initiating event", "Frequency", "TMEL"]


def test_an_update_stops_at_a_sheet_that_it_no_longer_understands(imported, attempt):
    drum = [HEADER, ["L-1", "SIF-1", "Loop fails", 0.1, 1e-3], ["L-2", "SIF-1", "Pump stops", 0.1, 1e-3]]
    row = ["L-3", "SIF-1", "Outlet is shut", 0.1, 1e-5]
    study = imported(workbook({"Drum": drum, "Pump": [HEADER, row]}), name="lopa.xlsx")
    before = contents(study.folder)
    outcome = attempt(workbook({"Drum": drum, "Pump": [list("vwxyz"), row]}), "--update", name="lopa.xlsx")
    assert (outcome.code, "the sheet 'Pump' is not understood" in outcome.err) == (2, True)
    assert contents(study.folder) == before


def test_an_order_that_is_cancelled_after_it_was_recorded_is_a_warning(imported):
    header = "Work Order,Location,Description,Status,Actual Finish,Result\n"
    other = "WO-2,PT-2,Proof test,COMP,2026-01-06,Pass\n"
    imported(f"{header}WO-1,PT-1,Proof test,COMP,2026-01-05,Pass\n{other}")
    report = imported(f"{header}WO-1,PT-1,Proof test,CAN,2026-01-05,Pass\n{other}", name="later.csv").report
    assert "the study has a record of WO-1" in report
