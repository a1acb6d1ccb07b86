"""Vendor data, instrument indexes, and registers of nodes, safeguards and recommendations. All data is illustrative."""

import pytest

from tests.importing.conftest import workbook
from tests.reading.support import load

HAZOP = [
    ["No", "Node", "Cause", "Consequence", "Recommendations"],
    ["1.1", "Node 1: Drum", "Plug", "Burst", "Fit a strainer"],
    ["1.2", "Node 1: Drum", "Leak", "Spill", ""],
    ["2.1", "Node 2: Pump", "Trip", "No flow", "Buy a spare"],
]
REGISTER = [
    ["Rec No", "Recommendation", "HAZOP ref", "Responsible", "Status", "Due"],
    ["1", "Fit a strainer", "1.1", "Piping", "Closed", "May"],
    ["2", "Add a drip tray", "1.2", "Civil", "Open", ""],
    ["3", "Buy a spare", "", "Stores", "Open", ""],
    ["4", "Train the shifts", "", "Operations", "Open", ""],
]
JOINED = {
    "1.1": ("Fit a strainer", "Piping", "Closed"),
    "1.2": ("Add a drip tray", "Civil", "Open"),
    "2.1": ("Buy a spare", "Stores", "Open"),
    "R-4": ("Train the shifts", "Operations", "Open"),
}
INDEX = "Tag No,Instrument type,Model,Range min,Range max,Units,Trip setpoint,Fail action,System\n"
RATES = "Model,λDU (FIT)\nP1,40\n"


def as_csv(rows):
    return "".join(",".join(row) + "\n" for row in rows)


def actions(study):
    return {row["ID"]: (row["Recommendation"], row["Owner"], row["Status"]) for row in study.table("hazop")}


def rates(study):
    return {name: device.lambda_du and device.lambda_du.value for name, device in load(study.folder).devices.items()}


@pytest.mark.parametrize(
    ("text", "options"),
    [
        (RATES, ()),
        ("Make,Model No.,λ DU FIT,DC,MTTF (years)\nA,P1,40,90%,300\n", ()),
        ("Device,Model,Dangerous undetected (/h)\nP1,,4e-8\n", ()),
        ("Model,λdu\nP1,4e-8\n", ("--map", "λdu=Lambda DU (/h)")),
        ("Model,λdu\nP1,0.04\n", ("--map", "λdu=Lambda DU (1e-6/h)")),
        ("Failure rates in FIT\nModel,Type,SD,SU,DD,DU\nP1,Transmitter,0,1,2,40\n", ()),
        ("Model,DU,Unit\nP1,40,FIT\n", ()),
    ],
)
def test_ways_to_give_a_rate(imported, text, options):
    """A FIT is 1e-9 per hour."""
    assert rates(imported(text, *options)) == {"P1": pytest.approx(4e-8)}


@pytest.mark.parametrize("title", ["", "Failure rates in FIT\n"])
def test_a_rate_without_a_unit_is_not_guessed(imported, title):
    study = imported(f"{title}Model,λdu\nP1,4e-8\n")
    assert rates(study) == {"P1": None}
    assert '--map "λdu=Lambda DU (UNIT)"' in study.report


def test_a_rate_without_a_name_is_nobodys(imported):
    study = imported("Device,Description,Lambda DU (/h)\nCPU,Processor,\n,Barrier,3e-9\nV1,Valve,8e-7\n,Booster,5e-8\n")
    assert rates(study) == {"CPU": None, "V1": pytest.approx(8e-7)}
    assert "row 3 has no device name, and is left out: Barrier" in study.report


def test_two_rates_for_one_model_give_none(imported):
    rows = [["Model", "Service", "λDU (FIT)"], ["V1", "Full stroke", 500], ["", "Tight shut-off", 1500]]
    study = imported(workbook({"Rates": rows}, ["A2:A3"]), name="a.xlsx")
    assert rates(study) == {"V1": None}
    assert "says '1500 FIT' instead" in study.report


def test_an_index(imported):
    rows = "PT-1,Transmitter,P1,-1,40,barg,30,Upscale,SIS\nXV-1,Valve,V1,,,,,FO,ESD\nTT-1,RTD,TBA,0,,°C,,,Fuel gas\n"
    study = imported(INDEX + rows + "PG-1,Gauge,G1,0,60,barg,,,Local\nFT-1,Orifice,F1,0,9,t/h,,,DCS\n")
    read = [
        (row["Tag"], row["Device"], row["Range"], row["Trip point"], row["Action"])
        for row in study.table("instruments")
    ]
    assert read == [
        ("PT-1", "P1", "-1 to 40 barg", "30 barg", ""),
        ("XV-1", "V1", "", "", "Open"),
        ("TT-1", "", "", "", ""),
    ]
    assert rates(study) == {"P1": None, "V1": None}
    for said in ("1 row, PG-1", "1 row, FT-1", "'FO' as Open", "only one of its limits"):
        assert said in study.report


@pytest.mark.parametrize("order", [1, -1])
def test_rates_may_come_before_or_after_the_index(imported, order):
    for name, text in [("index.csv", INDEX + "PT-1,Transmitter,P1,0,9,bar,5,,SIS\n"), ("rates.csv", RATES)][::order]:
        study = imported(text, name=name)
    assert (rates(study), study.table("instruments")[0]["Device"]) == ({"P1": pytest.approx(4e-8)}, "P1")


def test_several_columns_mapped_to_range(imported):
    options = [word for header in ("Lo", "Hi", "In") for word in ("--map", f"{header}=Range")]
    (row,) = imported("Tag,Lo,Hi,In,Trip\nLT-1,0,250,m3,200\n", *options).table("instruments")
    assert (row["Range"], row["Trip point"]) == ("0 to 250 m3", "200 m3")


def test_a_trip_point_with_a_unit_of_its_own(imported):
    (row,) = imported("Tag,LRV,URV,UOM,Trip,Trip unit\nLT-1,0,900,mm,80,%\n").table("instruments")
    assert (row["Range"], row["Trip point"]) == ("0 to 900 mm", "80 %")


@pytest.mark.parametrize(
    ("header", "options"),
    [
        ("Node,Design intent", ()),
        ("Description,Intention", ()),
        ("What,Why", ("--map", "What=Node", "--map", "Why=Design intent")),
    ],
)
def test_a_node_register_under_any_name(imported, header, options):
    assert imported(f"{header}\nDrum,Holds feed\n", *options).table("nodes") == [
        {"Node": "Drum", "Design intent": "Holds feed"}
    ]


def test_a_register_names_its_nodes_as_the_hazop_does(imported):
    imported(as_csv(HAZOP))
    study = imported("Node No,Description,P&ID\n1,Drum,D-1\n,,D-2\n3,Cooler,D-3\n", name="list.csv")
    assert {name: node.drawings for name, node in load(study.folder).nodes.items()} == {
        "Node 1: Drum": ("D-1", "D-2"),
        "Cooler": ("D-3",),
    }


def test_a_safeguard_register_credits_only_its_ipls(imported):
    """0.1 x 0.01 / 1e-5 = 100."""
    imported("No.,Safeguard,Type,Tag,IPL?,PFD\n1,Relief valve,PSV,PSV-1,Yes,0.01\n2,Rounds,Procedure,,No,0.1\n")
    study = imported("Cause,Frequency,IPLs,TMEL\nPlug,0.1,PSV-1; Rounds,1e-5\n", name="lopa.csv")
    assert [(row["ID"], row["PFD"]) for row in study.table("layers")] == [("PSV-1", "0.01"), ("Rounds", "")]
    assert study.rrfs == [100]


@pytest.mark.parametrize(
    ("rrf", "pfd", "is_warned"), [("10", "0.1", True), ("100", "0.01", False), ("1000", "0.01", True)]
)
def test_of_a_safeguard_s_pfd_and_rrf_the_less_favourable_counts(imported, rrf, pfd, is_warned):
    study = imported(f"Safeguard,Type,Tag,PFD,RRF\nRelief valve,PSV,PSV-1,0.01,{rrf}\n")
    assert (study.table("layers")[0]["PFD"], "do not agree" in study.report) == (pfd, is_warned)


def test_recommendations_join_the_worksheet_beside_them(imported):
    study = imported(workbook({"Actions": REGISTER, "Sheet2": HAZOP}), name="a.xlsx")
    assert actions(study) == JOINED
    assert study.table("hazop")[0]["Due"] == "1: May"


def test_recommendations_join_the_study_and_follow_a_revision(imported):
    imported(as_csv(HAZOP))
    assert actions(imported(as_csv(REGISTER), name="register.csv")) == JOINED
    assert actions(imported(as_csv(REGISTER), name="register.csv")) == JOINED
    revised = imported(as_csv(REGISTER).replace("Closed", "Reopened"), "--update", name="register.csv")
    assert actions(revised) == JOINED | {"1.1": ("Fit a strainer", "Piping", "Reopened")}


def test_a_worksheet_that_gives_only_numbers_gets_the_texts(imported):
    worksheet = [["No", "Cause", "Consequence", "Recommendations"], ["1.1", "Plug", "Burst", "3, 4"]]
    register = [REGISTER[0], *REGISTER[3:]]
    study = imported(workbook({"Sheet1": worksheet, "Actions": register}), name="a.xlsx")
    assert actions(study) == {"1.1": ("Buy a spare\nTrain the shifts", "Stores\nOperations", "Open\nOpen")}


def test_no_recommendation_is_lost_where_it_cannot_be_joined(imported):
    imported(as_csv(HAZOP))
    study = imported("Action No,Action,Scenario ref,By\n7,Paint it,1.1,A\n7,Lag it,9.9,B\n", name="more.csv")
    assert [(row["Recommendation"], row["Owner"]) for row in study.table("hazop")[3:]] == [
        ("Paint it", "A"),
        ("Lag it", "B"),
    ]
    assert "no HAZOP row has the id '9.9'" in study.report


def test_a_range_under_a_second_header_row(imported):
    (row,) = imported("Tag,Service,Range,,,Trip\n,,Low,High,Unit,\nPT-1,Drum,0,10,bar,8\n").table("instruments")
    assert (row["Range"], row["Trip point"]) == ("0 to 10 bar", "8 bar")


def test_a_list_of_tags_with_their_rates(imported):
    study = imported("Tag,Model,λDU (FIT),Test interval (months)\nPT-1,P1,40,12\nPT-2,P1,40,24\n")
    assert rates(study) == {"P1": pytest.approx(4e-8)}
    assert [row["Proof test interval"] for row in study.table("instruments")] == ["12 months", "24 months"]


def test_two_recommendations_with_the_same_words_stay_two(imported):
    register = [REGISTER[0], REGISTER[1], ["9", "Fit a strainer", "1.1", "Civil", "Open", ""]]
    study = imported(workbook({"Sheet1": HAZOP, "Actions": register}), name="a.xlsx")
    assert actions(study)["1.1"] == ("Fit a strainer\nFit a strainer", "Piping\nCivil", "Closed\nOpen")
