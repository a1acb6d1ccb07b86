"""Studies of earlier releases, with columns of their own under headers that now count. All data is illustrative."""

from tests.support import SMALL, appended

SIF = "sifs/SIF-1.yaml"
WITH_VENTS = appended("instruments.csv", "XV-3,valve,Vent,,,Open\nXV-4,valve,Drain,,,Open\n")


def _devices_with(headers, cells):
    first, *rows = SMALL["devices.csv"].splitlines()
    return {**SMALL, "devices.csv": "\n".join([f"{first},{headers}", *(f"{row},{cells}" for row in rows), ""])}


OLDER = {
    "plain": WITH_VENTS,
    "listed": appended(
        "study.yaml",
        "text_columns: [Replacement interval, Fixed PFD]\n",
        _devices_with("Replacement interval,Fixed PFD", "5 years,0.1"),
    ),
    "replacement": _devices_with("Replacement interval (h)", "43.800"),
    "words": _devices_with("Fixed PFD,Overhaul interval", "see report,on condition"),
    "fixed": _devices_with("Fixed PFD", "1e-5"),
    "table": {
        **WITH_VENTS,
        SIF: None,
        "sifs.csv": "ID,Sensors,Logic solver,Final elements,Replacement interval,Also acts,Common causes\n"
        'SIF-1,PT-1,SIS-1,"1oo2 (XV-1, XV-2)",5 years,XV-3,none\n',
    },
}
