"""The headers and numbers of LOPAs as people and programs write them. All data is illustrative."""

import io

import pytest
from openpyxl import load_workbook

from tests.importing.conftest import workbook


def sheet(headers, cells):
    return f"ID,Initiating event,{headers}\n1,Loop fails,{cells}\n"


# In each, the RRF is 0.1 /yr x 0.01 / 1e-5 /yr = 100.
@pytest.mark.parametrize(
    ("headers", "cells"),
    [
        ("ie_frequency_per_year,ipl1_name,ipl1_pfd,proposed_ipl_pfd,sis_pfd,tmel_per_yr", "0.1,PSV,0.01,0.1,0.1,1e-5"),
        ("cause_frequency_yr,ipl_alarm,ipl_prv,target_freq_yr", "0.1,0.1,0.1,1e-5"),
        ("InitiatingEventFrequency,IPL1Name,IPL1PFD,TargetFrequency", "0.1,PSV,0.01,1e-5"),
        ("init_freq,ipls,ipl_pfds,tmel", "0.1,Alarm;PSV,0.1;0.1,1e-5"),
        ("Frequency,IPL 1 (PFD),IPL 2 (PFD),Target (/yr)", "0.1,PSV (10⁻²),SIF (0.01),1e-5"),
        ("Frequency,IPLs,TMEL", '0.1,"Alarm (PFD 0.1), PSV (RRF 10), SIS trip (0.1)",1e-5'),
        ("Frequency,BPCS,Alarm & operator,IPL (PRV),TMEL", "0.1,1,0.1,0.1,1e-5"),
        ("Frequency,Pressure relief,TMEL", "0.1,PRV 0.01,1e-5"),
        ("Frequency,Safeguards,Safeguard PFD,TMEL", "0.1,Alarm independent of the SIS,0.01,1e-5"),
        ("Frequency,IPL,Credit,TMEL", "0.1,PSV,0.01,1e-5"),
        ("Frequency,IPL,RRF,TMEL,Required RRF", "0.1,PSV,100,1e-5,100"),
        ("Frequency,IPL 1,RRF,IPL 2,RRF,TMEL", "0.1,PSV,10,Alarm,10,1e-5"),
        ("Frequency,TMEL,IPLs,RRF,Required RRF", "0.1,1e-5,PSV (0.01),100,100"),
        ("Frequency,ipl_1_pfd,ipl_1_rrf,TMEL", "0.1,0.01,100,1e-5"),
        ("Frequency,IPL,Credit,PFD,TMEL", "0.1,PSV,0.001,0.01,1e-5"),
        ("Frequency,IPLs,PRV,TMEL", "0.1,Relief valve (0.01),0.01,1e-5"),
        ("IEF (per operating year),IPL,PFD,Risk criteria,TMEL", "0.1,PSV,0.01,Category 4,1e-5"),
        ("Years between events,IPL,PFD,TMEL", "10,PSV,0.01,1e-5"),
        ("Frequency (log),IPL,PFD (log),TMEL (log)", "-1,PSV,-2,-5"),
        ("Frequency,IPL,PFD,TMEL", "10-1,PSV,10-2,10-5"),
        ("Frequency,IPL,PFD,TMEL", "0.1*,PSV,0.01 (1),1e-5 (Note 3)\n* From the site's records"),
        ("Frequency,IPL,PFD,TMEL", 'Once per 10 years,PSV,0.01 (RRF 100),"1 in 100,000 years"'),
        ("Likelihood,IPL,PFD,Frequency,TMEL", "0.1,PSV,0.01,1e-3,1e-5"),
        ("IEF,Enabling factor,Frequency,IPL,PFD,TMEL", "0.2,0.5,0.1,PSV,0.01,1e-5"),
        ("Frequency,Batches per year,IPL,PFD,TMEL", "1e-3,100,PSV,0.01,1e-5"),
        ("Frequency (/yr),Batches per year,IPL,PFD,TMEL", "0.1,100,PSV,0.01,1e-5"),
        ("Frequency,Occupancy (%),IPL,PFD,TMEL", "0.2,0.5,PSV,0.01,1e-5"),
        ("Frequency,IPL,PFD,TMEL (onsite),TMEL (offsite),Tolerable?", "0.1,PSV,0.01,1e-4,1e-5,No"),
        ("Category,Frequency,IPL,PFD,TMEL Env,TMEL Safety", "Environment / Safety,0.1,PSV,0.01,1e-3,1e-5"),
    ],
)
def test_an_ordinary_row_is_calculated_with_no_options(imported, headers, cells):
    assert imported(sheet(headers, cells)).rrfs == [100]


@pytest.mark.parametrize(
    ("headers", "cells"),
    [
        ("IEF (per demand)", "1e-3"),
        ("IEF (mitigated)", "1e-3"),
        ("Likelihood (with safeguards)", "1e-3"),
        ("Likelihood", "3"),
        ("Frequency,Basis", "1e-3,per operation"),
        ("Frequency (log per hour)", "-5"),
        ("Frequency", "0.1 (2)"),
        ("Frequency", "10 yr"),
        ("Current frequency", "1e-3"),
    ],
)
def test_a_frequency_that_may_be_something_else_gives_no_result(imported, headers, cells):
    assert imported(sheet(f"TMEL,IPL,PFD,{headers}", f"1e-5,PSV,0.01,{cells}")).rrfs == [None]


def test_a_footnote_that_takes_the_credit_back_is_not_dropped(imported):
    assert imported(sheet("Frequency,IPL,PFD,TMEL", "0.1,PSV,0.01*,1e-5\n* To be installed")).rrfs == [None]


def test_a_rating_after_the_actions_is_not_that_of_today(imported):
    headers = "deviation,cause,severity_before,safeguards,recommendation,severity_after"
    row = imported(f"{headers}\nNo flow,Pump trips,4,Alarm,Add a bund,2\n").table("hazop")[0]
    assert (row["Severity before"], row.get("Severity", ""), row["severity_after"]) == ("4", "", "2")


def test_a_title_with_another_unit_asks_for_it(imported):
    text = "All frequencies are per hour\n" + sheet("Frequency,IPL,PFD,TMEL (/yr)", "1e-6,PSV,0.01,1e-5")
    assert imported(text).rrfs == [None]
    assert imported(text, "--map", "Frequency=Frequency (/h)", "--force").rrfs == [8.76]  # 1e-6 x 8760 x 0.01 / 1e-5


@pytest.mark.parametrize(
    ("row", "rrf"),
    [
        ("Frequency,10-1", 100),
        ("Frequency (per hour),1e-5*", None),
        ("Frequency (per batch),1e-3", None),
        ("Frequency (with IPLs),1e-3", None),
        ("Frequency (per batch),1e-3\nNumber of operations,100", 100),
    ],
)
def test_a_form_keeps_the_unit_of_its_label(imported, row, rrf):
    assert imported(f"Initiating event,Loop fails\n{row}\nTMEL,1e-3\n").rrfs == [rrf]


def test_the_frequency_may_stand_in_the_event(imported):
    assert imported("ID,Initiating event,IPLs,TMEL\n1,Loop fails (0.1/yr),PSV (0.01),1e-5\n").rrfs == [100]


def test_two_occupancies_get_a_warning(imported):
    study = imported(sheet("Frequency,Occupancy,Probability of presence,TMEL", "0.1,0.5,0.5,1e-5"))
    assert "may be one factor" in study.report


def test_hidden_rows_and_columns_are_named(imported):
    rows = [["Cause", "Frequency", "Ignition", "IPL", "PFD", "TMEL"], ["Leak", 0.1, 0.1, "PSV", 0.1, 1e-5]]
    book = load_workbook(io.BytesIO(workbook({"LOPA": [*rows, [None, None, None, "Old alarm", 0.1]]})))
    book["LOPA"].column_dimensions["C"].hidden = True
    for line in (3, 9):
        book["LOPA"].row_dimensions[line].hidden = True
    out = io.BytesIO()
    book.save(out)
    assert "is read like the rest: column C and row 3." in imported(out.getvalue(), name="lopa.xlsx").report


def test_a_hazop_with_unknown_headers_is_no_list_of_nodes(attempt):
    assert attempt("No,Node,Guide word,Neden,Sonuç\n1,Tank,No,Pompa,Duruş\n").code != 0


def test_a_hazop_that_a_program_wrote(imported):
    headers = "parameter,deviation,cause,initial_severity,preventive_safeguards,mitigating_safeguards,residual_severity"
    row = imported(f"{headers}\nFlow,No,Pump trips,4,Alarm,Bund,3\n").table("hazop")[0]
    assert (row["Deviation"], row["Safeguards"]) == ("No Flow", "Alarm\nBund")
    assert (row["Severity before"], row["Severity"]) == ("4", "3")
