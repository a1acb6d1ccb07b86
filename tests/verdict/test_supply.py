"""A SIF that is energised to trip must count its supply. All data is illustrative."""

import pytest

from sil_docs.linking.trip_wording import says_energise_to_trip, supply_named_by
from tests.verdict.plant import plant, table, waiver

CODE = "supply-not-counted"
NEEDS_ENERGY = """
Energise to trip. | energize-to-trip | ETT | **Energised** to open | The solenoid is energised to activate the deluge
Energise | Energize on demand | The valve opens when energised | Normally de-energised | Shunt trip | ETT/DTT
De-energise to trip, except the deluge valve, which is energised to open. | Not de-energise to trip
Energise and de-energise to trip | No energise to trip outputs, except XV-3 | Energise the solenoid to open the valve
Energise to trip, with no line monitoring | Not fail-safe: energise to trip | Energise to trip (not DTT)
Energise or de-energise to trip: energise | Must be energised for the valve to open | Power is needed to trip
"""
NEEDS_NONE = """
De-energise to trip. | deenergize to trip | DTT | De energised to close | De\u2011energise to trip
Not energise to trip | De-energise to trip, not energise to trip (ETT) | No output is energised to trip | non-ETT
Energise to trip is not used. | ETT: no | Normally energised and de-energised to trip | Energised to run | de - energise
De-energise to trip rather than energise to trip | Trips when not energised | Trips when de-energised
The setting of ETT-1 is 80 °C | Normally energised, fail to close | There are no energise-to-trip outputs | TBD
Energise or de-energise to trip: de-energise | Energised to operate normally | Energised for start-up | It isn't ETT
"""


def items(text):
    return [item.strip() for line in text.strip().splitlines() for item in line.split("|")]


def test_the_words_for_energise_to_trip():
    assert [text for text in items(NEEDS_ENERGY) if not says_energise_to_trip(text)] == []
    assert [text for text in items(NEEDS_NONE) if says_energise_to_trip(text)] == []


def test_a_supply_is_the_thing_itself():
    supplies = """UPS | UPS-101A | 10-PSU-1 | Battery bank | 24 V DC supply | 24VDC power supply unit | power_supply
    supply | Power supply for the solenoids | Uninterruptible power supply (illustrative) | psu24 | UPS-A1"""
    others = """Battery room detector | Water supply | Fuel supply valve | UPS fault relay | Low power solenoid | no UPS
    Solenoid, fed by the UPS | PLC with power supply | Battery limit valve | Power supply monitor | PS-1 | groups"""
    assert [text for text in items(supplies) if supply_named_by(text) != "electric"] == []
    assert [text for text in items(others) if supply_named_by(text)] == []


def energised(sif, principle="Energise to trip", more=None, tags=None):
    chains = {
        "PT-1": "transmitter",
        "SIS-1": "controller",
        "XV-1": "valve",
        "XV-2": "valve",
        "E-1": "UPS",
        "E-2": "UPS",
    }
    chains |= {"XV-3": "valve; UPS", "PT-3": "transmitter; UPS", "V-9": "air receiver", "K-1": "controller"}
    files = plant(sif=sif, files={"sifs/2.yaml": None, "srs.yaml": f"trip_principle: {principle}\n", **(more or {})})
    files["devices.csv"] += "UPS,10 FIT,3\nair receiver,10 FIT,3\n"
    rows = [{"Tag": tag, "Device": chain, **(tags or {}).get(tag, {})} for tag, chain in chains.items()]
    return files | {"instruments.csv": table(*rows)}


@pytest.mark.parametrize(
    ("sif", "is_counted"),
    [
        ({}, False),
        ({"srs": "{trip_principle: De-energise to trip}"}, True),
        ({"logic_solver": "[SIS-1, E-1]"}, True),
        ({"final_elements": "[XV-1, {vote: 1oo2, of: [E-1, E-2]}]"}, True),
        ({"final_elements": "XV-3"}, True),
        ({"logic_solver": "{tag: SIS-1, uses: UPS}"}, True),
        ({"final_elements": "{vote: 1oo2, of: [XV-1, E-1]}"}, False),
        ({"final_elements": "{vote: 1oo2, of: [XV-1, XV-3]}"}, False),
        ({"sensors": "PT-3"}, False),
        ({"also_acts": "[E-1]"}, False),
        ({"final_elements": "[XV-1, V-9]"}, False),
        ({"final_elements": "[XV-1, V-9]", "srs": "{trip_principle: Energised to open by air}"}, True),
    ],
)
def test_the_supply_must_stand_where_its_failure_counts(judged, sif, is_counted):
    result = judged(energised(sif))
    assert (CODE in result.codes, CODE in result.json["assumptions"]) == (not is_counted, not is_counted)


def test_a_contactor_that_switches_a_supply_off_is_no_supply(judged):
    tags = {"K-1": {"Service": "Heater power supply"}}
    assert CODE in judged(energised({"final_elements": "[XV-1, K-1]"}, tags=tags)).codes


def test_a_waiver_explains_it_and_the_verdict_still_names_it(judged):
    result = judged(energised({}, more=waiver(CODE, "SIF-1")))
    assert (result.verdict, CODE in result.codes, CODE in result.json["assumptions"]) == ("met", False, True)
