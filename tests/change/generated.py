"""Random studies that use every worksheet and library. All data is illustrative.

A study is {path: content}: a mapping for a YAML file, a list of rows for a table, or text. None is "not written".
Every study has the same ids, so that any part of one can be put into another.
"""

import csv
import io

import yaml

from sil_docs.assessment.caveats import DoubtCode

SIFS = ("SIF-1", "SIF-2", "SIF-03")
TITLES = ("High drum pressure trip", "High tank level trip", "Low furnace flow trip")
SIF_NAMES = (*SIFS, *SIFS, *SIFS, *SIFS, "sif 1", "SIF-3", "SIF-1; SIF-2", "SIF-9", None)
HAZARDS = ("1.1", "1.2", "2.1", "1.1; 2.1", "9.9", None)
LAYERS = ("PSV-1", "LOOP-1", "ALARM-1", "ALARM-2", "TRIP")
SIF_LAYERS = ("SIF-2", "Level trip SIF-2", "sif 3", "SIF-1", TITLES[1])
TAGS = [f"{kind}-{sif}{leg}" for sif in "123" for kind, legs in (("PT", "ABC"), ("XV", "AB")) for leg in legs]
CAUSE_TAGS = (None, None, None, "PIC-9", "PIC-9", "LIC-8", "XV-1A", "pt 2a", "XV-3B", "P-7")
CAUSES = ("Loop fails", "loop  FAILS", "Pump trips", "Pipe leak", "XV-1A sticks open", "PT-2A fails low", "P-7 trips")
MAINTENANCE = {
    "proof_test_interval": ("6 months", "1 year", "12 months", "2 years", "3 days"),
    "proof_test_coverage": ("90%", "0.95", "100%"),
    "partial_test_interval": ("1 month", "3 months"),
    "partial_test_coverage": ("50%", "70%"),
    "replacement_interval": ("2 years", "24 months", "5 years"),
    "first_test": ("1 month", "2 months"),
    "mttr": ("8 h", "24 h", "0 h"),
    "mrt": ("8 h", "72 h", "8.000 h"),
    "on_detected_fault": ("alarm", "trip"),
}
EXTENDED_TEST = {"extended_test_interval": ("4 years", "6 years"), "extended_test_coverage": ("99%", "100%")}
VOTING = {
    "beta_d": ("1%", "2%"),
    "comparison_coverage": ("90%", "98%"),
    "bypass_time": ("0 h", "4 h", "100 h"),
}
THRESHOLDS = {
    "lowest_bpcs_pfd": ("0.1", "0.01", "0.5"),
    "lowest_alarm_pfd": ("0.1", "0.01", "0.5"),
    "lowest_bpcs_failure_rate": ("1e-5 /h", "1e-7 /h", "1e-4 /h"),
    "most_bpcs_layers": ("0", "1", "2"),
    "least_operator_time": ("1 min", "10 min", "1 h"),
    "lowest_sensor_rate": ("1 FIT", "500 FIT"),
    "lowest_logic_solver_rate": ("0.1 FIT", "50 FIT"),
    "lowest_final_element_rate": ("50 FIT", "2000 FIT"),
    "highest_low_demand_rate": ("1 /yr", "0.05 /yr", "10 /yr"),
    "test_grace": ("0 days", "30 days"),
}


class Generator:
    def __init__(self, random):
        self.random = random
        # Half the studies have no gaps and few slips, or hardly any SIF would be met.
        self.is_sound = random.random() < 0.5

    def slip(self, sound, otherwise):
        return sound if self.is_sound else otherwise

    def one(self, *values):
        return self.random.choice(values)

    def maybe(self, chance, *values):
        if self.is_sound and chance >= 0.85:
            chance = 1
        return self.one(*values) if self.random.random() < chance else None

    def some(self, chance, pools):
        return {name: self.maybe(chance, *values) for name, values in pools.items()}

    def listed(self, most, *values):
        return "; ".join(self.random.sample(values, self.random.randint(0, most)))

    def study(self):
        study = {
            "study.yaml": self.settings(),
            "criteria.yaml": self.criteria(),
            "srs.yaml": self.srs(),
            "hazop.csv": [self.hazard(name) for name in ("1.1", "1.2", "2.1")],
            "layers.csv": [self.layer(name) for name in LAYERS],
            "lopa.csv": [self.lopa_row(f"L-{number}") for number in range(1, 5)],
            "credit_matrix.csv": self.maybe(0.5, [self.credit_row("C-1"), self.credit_row("C-2")]),
            "sil_matrix.csv": self.maybe(0.4, [self.matrix_row()]),
            "risk_graph.csv": self.maybe(0.4, [self.graph_row()]),
            "valves.csv": self.maybe(0.4, [self.valve()]),
            "devices.csv": [self.device(name) for name in ("transmitter", "controller", "valve", "solenoid", "card")],
            "instruments.csv": [self.instrument(tag) for tag in (*TAGS, "SIS-1", "SIS-2", "XY-8", "XY-9")],
            "waivers.csv": self.maybe(0.6, self.waivers()),
            "records/validations.csv": self.maybe(0.4, [self.validation()]),
            "notes/basis.md": self.maybe(0.5, "# Basis\n\nTrips are latched.\n", "# Basis\n\nTrips reset alone.\n"),
            "lopa.xls": self.maybe(0.05, "ID,SIF,Frequency,IPLs\nL-8,SIF-2,1,\n"),
            "old/lopa-unit-2.csv": self.maybe(0.05, "ID,SIF,Frequency\nL-9,SIF-1,1\n"),
        }
        for number, name in enumerate(SIFS, 1):
            study[f"sifs/{name}.yaml"] = self.sif(name, number)
        return study

    def parameters(self, chance):
        beta = self.one({"beta": self.maybe(chance, "2%", "10%", "0.1%")}, {"beta_score": self.maybe(chance, "80")})
        return {**self.maintenance(chance), **self.some(chance, VOTING), **beta}

    def maintenance(self, chance):
        has_extended_test = self.random.random() < chance
        return {**self.some(chance, MAINTENANCE), **self.some(0.9 if has_extended_test else 0, EXTENDED_TEST)}

    def settings(self):
        needed = {"proof_test_interval": ("1 year", "2 years"), "mttr": ("8 h", "24 h")}
        defaults = {**self.parameters(0.3), **self.some(0.97, needed)}
        defaults["mission_time"] = self.maybe(0.97, "10 years", "4 years")
        if not defaults.get("beta_score"):
            defaults["beta"] = self.one("5%", "10%")
        return {
            "format": "1",
            "title": self.one("Plant", "Unit"),
            "method": self.slip("exact", self.maybe(0.8, "exact", "isa-tr84", "iec-61508-6", "cut-sets")),
            "route": self.route(),
            "lopa_rule": self.maybe(0.5, "cumulative", "worst row"),
            "defaults": defaults,
            "turnaround": self.maybe(0.3, "4 years", "5 years"),
            "in_service": self.maybe(0.2, "2012-01-05", "2025-01-05"),
            "as_of": self.maybe(0.3, "2019-01-01", "2026-01-01", "2040-01-01"),
            "text_columns": self.maybe(0.3, ["Cost"]),
            "decimal_mark": self.maybe(0.2, "point"),
        }

    def route(self):
        return self.maybe(
            self.slip(0.05, 0.3), "IEC 61511", "1H", "2H", {"sensors": "2H"}, {"all": "1H", "final_elements": "2H"}
        )

    def criteria(self):
        def library(field, values, **more):
            return self.one(self.one(*values), {field: self.one(*values), **self.some(0.8, more)})

        return {
            "source": self.maybe(0.7, "Illustrative", "Illustrative, second issue"),
            "public_factor": self.maybe(0.8, "10", "100"),
            "tolerable_frequencies": {
                "People": {"Major": self.one("1e-4", "1e-5"), "Minor": self.one("1e-2", "1e-3")},
                "Asset": {"Major": library("frequency", ("1e-3", "1e-4")), "Minor": self.one("1e-2", "2")},
            },
            "initiating_events": {
                "Loop fails": library("frequency", ("0.1", "0.01"), type=("BPCS",), source=("Illustrative",)),
                "Pump trips": self.maybe(0.9, "0.1", "0.5", "2"),
                "Pipe leak": {"frequency": self.one("1e-3", "1e-2"), "per": self.one("100 m", "100 m", "1 km")},
            },
            "modifiers": {
                "ignition": library("probability", ("0.1", "0.3")),
                "presence": library("probability", ("0.1", "0.5"), categories=("People", "Asset")),
                "presence.night": self.one("0.1", "0.2"),
            },
            "layers": {
                "relief valve": library("pfd", ("0.01", "0.1"), type=("relief",)),
                "control loop": library("pfd", ("0.1", "0.01"), type=("BPCS", "other")),
                "alarm": library("pfd", ("0.1", "0.05"), type=("alarm",)),
                "trip": library("pfd", ("0.1", "0.01"), type=("SIF",)),
            },
            "beta_multipliers": self.maybe(0.3, "PDS 2021", {"1oo2": "1", "2oo3": "1.5"}, {"1oo2": "1.2"}),
            "thresholds": self.some(0.25, THRESHOLDS),
            "risk_matrix": self.risk_matrix(),
            "credit_matrix": self.credit_matrix(),
            "sil_matrix": self.sil_matrix(),
            "risk_graph": self.risk_graph(),
            "screening": [
                {"equipment": "vessel", "sil": self.one("1", "2"), "interval": self.one("1 year", "2 years")},
                {"service": self.one("gas", "oil"), "sil": "1", "interval": "1 year", "overrides": self.flag()},
            ],
        }

    def flag(self):
        return self.maybe(0.3, "yes", "no")

    def cells(self, rows, *values):
        return {row: [self.one(*values), self.one(*values)] for row in rows}

    def risk_matrix(self):
        return {
            "severities": {"S1": "Minor", "S2": "Major"},
            "likelihoods": {"L1": "Rare", "L2": "Often"},
            "ranks": {"low": "Low", "high": {"label": "High", "needs_lopa": self.flag()}},
            "cells": self.cells(("S1", "S2"), "low", "high"),
        }

    def credit_matrix(self):
        limit = self.one("0.05", "0.5")
        return {
            "frequency_classes": self.one(
                {"F1": "Rare", "F2": "Often"}, {"F1": {"below": limit}, "F2": {"from": limit}}
            ),
            "consequence_classes": {"C1": "Minor", "C2": "Major"},
            "cells": self.cells(("F1", "F2"), "1", "2", "3", "transition"),
            "rare_mode_steps": self.maybe(0.5, "0", "1"),
            "causes": {"Loop fails": self.one("F1", "F2")},
            "measures": {"mass": {"unit": "kg", "classes": {"C1": {"below": "100"}, "C2": {"from": "100"}}}},
            "layers": {
                "relief valve": self.one("1", "2", {"credits": "2", "requires": "clean service"}),
                "control loop": self.one("1", {"credits": "1", "keeps_sif": "yes"}),
                "alarm": self.one("1", {"credits": "1", "min_time": {"routine": "10 min", "rare": "40 min"}}),
                "trip": {"credits_are_sil": "yes"},
            },
            "minimum_sils": [{"sil": self.one("1", "2"), "condition": "toxic"}],
        }

    def sil_matrix(self):
        def scale():
            return {"severities": {"S1": "Minor", "S2": "Major"}, "cells": self.cells(("D1", "D2"), "0", "1", "2")}

        return {"demand_classes": {"D1": "Rare", "D2": "Often"}, "categories": {"People": scale(), "Asset": scale()}}

    def risk_graph(self):
        return {
            "parameters": {"C": {"CA": "Minor", "CB": "Major"}, "F": {"FA": "Rare", "FB": "Often"}},
            "demands": {"W1": "Rare", "W2": "Often"},
            "paths": {"CA": "X1", "CB FA": self.one("X1", "X2"), "CB FB": "X2"},
            "rows": self.cells(("X1", "X2"), "a", "1", "2"),
        }

    def statements(self, chance):
        pools = {
            "safe_state": ("Inlet closed", "Outlet closed", "TBD"),
            "reset": ("By hand", "Not applicable: it latches"),
            "process_safety_time": ("60 s", "1 min", "5 s", "TBD", "Not applicable: slow"),
            "response_time": ("20 s", "2 s"),
            "max_spurious_trip_rate": ("0.1 /yr", "1e-5 /h"),
            "cyber": ("Zone 1", "Zone 2"),
        }
        return self.some(chance, pools)

    def srs(self):
        chapters = {
            "scope": ("The unit", "The plant"),
            "general_requirements": ({"G-1": "Fail safe"}, {"G-1": "Fail safe", "G.2": "Latched"}),
            "application_program_requirements": ({"A-1": "No loops"}, {"A-1": "No jumps"}),
            "assumptions": ({"S-1": "Air is dry"}, {"S-1": "Air is wet"}),
        }
        custom = {"cyber": self.one("Security zone", "Zone")}
        return {"chapters": self.some(0.5, chapters), "custom_fields": custom, **self.statements(0.6)}

    def hazard(self, name):
        return {
            "ID": name,
            "Cause": self.one(*CAUSES, "PIC-9 fails"),
            "Consequence": self.one("Rupture", "Spill"),
            "Safeguards": self.listed(2, "PSV-1", *SIFS),
            "Severity": self.maybe(0.4, "S1", "People: S2; Asset: S1"),
            "Severity before": self.maybe(0.2, "S2"),
            "Likelihood": self.maybe(0.5, "L1", "L2"),
            "Recommendation": self.maybe(0.3, "Add a trip", "Add a trip\nTrain operators"),
        }

    def layer(self, name):
        kind, layer_type = {
            "PSV-1": ("relief valve", "relief"),
            "LOOP-1": ("Control Loop", "BPCS"),
            "TRIP": ("trip", "SIF"),
        }.get(name, ("alarm", "alarm"))
        tags = ("SIF-2", "SIF-03", "PT-2A") if name == "TRIP" else ("PIC-9", "LIC-8", "LIC-8; LAH-7", "XV-1B", "sif 2")
        return {
            "ID": name,
            "Type": self.maybe(0.6, layer_type, layer_type, layer_type, "BPCS"),
            "Kind": self.one(kind, kind, kind, kind, "alarm"),
            "Description": self.maybe(0.3, "As drawn", "Closes XV-2A", "Part of SIF-2"),
            "Tags": self.maybe(0.5, *tags),
            "PFD": self.maybe(0.5, "0.1", "10%", "0.01"),
            "Operator": self.maybe(0.5, "Panel", "Field"),
            "Time available": self.maybe(0.7, "5 min", "20 min", "2 h"),
            "Conditions": self.listed(2, "clean service", "routine", "rare"),
            "SIL": self.maybe(0.9, "1", "2", "3") if name == "TRIP" else None,
            "Credits": self.maybe(0.1, "1", "3"),
            "Justification": self.maybe(0.3, "Agreed", "TBD"),
        }

    def scenario(self, name):
        return {"ID": name, "HAZOP": self.one(*HAZARDS), "SIF": self.one(*self.slip(SIFS, SIF_NAMES))}

    def lopa_row(self, name):
        cause = self.one(*CAUSES)
        category = self.one("People", "People", "people", "Asset", "Safety", "Other")
        credits = (
            *LAYERS,
            "Relief Valve",
            "dike: 0.1",
            "Restart of P-7: 0.1",
            "PSV-1: 0.001",
            *(f"{sif}: 0.01" for sif in SIF_LAYERS[:3]),
        )
        credits += (f"{self.one(*SIF_LAYERS)}: 0.1",)
        return {
            **self.scenario(name),
            "Category": category,
            "Severity": self.one("Major", "minor"),
            "Public": self.maybe(0.2, "yes", "no"),
            "Initiating event": cause,
            "Cause tags": self.one(*CAUSE_TAGS),
            "Frequency": self.maybe(0.4 if cause in CAUSES[:4] else 0.97, "0.1", "1 in 10 years", "0.01", "0.5", "3"),
            "Count": self.one("250 m", "250 m", "25 m", "25 km") if cause == "Pipe leak" else self.maybe(0.1, "2"),
            "Enabling conditions": self.listed(1, "batch: 0.5", "ignition"),
            "Modifiers": self.listed(2, "Ignition", "presence", "presence.night", "presence: 0.2"),
            "IPLs": self.listed(3, *credits),
            "Tolerable frequency": self.maybe(1 if category in ("Safety", "Other") else 0.2, "1e-4", "1e-3"),
            "Alternatives": self.maybe(0.2, "Bare: none", "More: PSV-1 + alarm"),
            "Workshop  Note": self.maybe(0.2, "Agreed", "Open"),
        }

    def credit_row(self, name):
        return {
            **self.scenario(name),
            "Scenario": self.maybe(0.3, "Overpressure", "XV-2A sticks open"),
            "Cause": self.one(*CAUSES),
            "Cause tags": self.one(*CAUSE_TAGS),
            "Frequency class": self.one("F1", "F2"),
            "Rare mode": self.flag(),
            "Consequence class": self.one("C1", "C2"),
            "Measures": self.maybe(0.3, "mass: 50 kg", "mass: 500"),
            "Layers": self.listed(4, *LAYERS, "relief valve"),
            "Conditions": self.maybe(0.2, "toxic"),
        }

    def matrix_row(self):
        return {
            **self.scenario("M-1"),
            "Scenario": self.maybe(0.3, "Overfill", "PT-2A fails low"),
            "Demand class": self.one("D1", "D2"),
            "Severities": self.one("People: S1; Asset: S2", "Asset: S2; People: S1", "People: S2; Asset: S1"),
        }

    def graph_row(self):
        return {**self.scenario("G-1"), "Path": self.one("CA", "CB FA", "FB CB"), "Demand": self.one("W1", "W2")}

    def valve(self):
        return {
            "Tag": "XV-1A",
            "SIF": self.one(*SIFS),
            "Equipment": self.one("vessel", "vessel", "pump"),
            "Service": self.one("gas", "oil"),
        }

    def device(self, name):
        split = {
            "Lambda DU (FIT)": self.one("5", "20") if name in ("controller", "card") else self.rate(),
            "Lambda DD (FIT)": self.maybe(0.6, "100", "900"),
            "Lambda SU (FIT)": self.maybe(0.6, "100", "400"),
        }
        total = {"MTTF": self.one("200 years", "900 years"), "Dangerous fraction": self.maybe(0.7, "40%", "60%")}
        certified = {"Certified PFDavg": self.one("1e-4", "5e-4"), "Certified interval": self.maybe(0.7, "2 years")}
        return {
            "Device": name,
            "Type": self.maybe(0.95, "A", "A", "B"),
            **self.one(split, split, split, split, total, certified),
            "SC": self.maybe(0.85, "2", "3", "3"),
            "Prior use SIL": self.maybe(0.4, "2", "3"),
            "Prior use": self.maybe(0.5, "Ten years on this site", "TBD"),
            "Internal HFT": self.slip("1", self.maybe(0.1, "0", "1")),
            "Response time": self.maybe(0.8, "1 s", "6 s"),
            "Source": self.maybe(0.8, "Illustrative"),
            "Useful life": self.maybe(0.2, "8 years", "12 years"),
            "Cost": self.maybe(0.1, "1200", "900"),
            "Maker": self.maybe(0.2, "Maker A", "Maker B"),
            "Fixed PFD": self.maybe(0.15, "1e-4", "0.01%", "1e-3", "0"),
            **self.maintenance(0.1),
        }

    def rate(self):
        return self.one("30", "100", "600", *self.slip((), ("60", "300", "0", None)))

    def instrument(self, tag):
        devices = {
            "PT": ("transmitter",),
            "XV": ("valve", "valve; solenoid", "2 x solenoid; valve"),
            "XY": ("solenoid",),
        }
        return {
            "Tag": tag,
            "Device": self.maybe(0.99, *devices.get(tag[:2], ("controller",))),
            "Service": self.maybe(0.3, "Drum", "Tank"),
            "Trip point": self.maybe(0.5, "30 barg", "30 barg", "32 barg") if tag.startswith("PT") else None,
            **self.maintenance(0.04),
        }

    def vote(self, vote, *members):
        own = {
            "deviation_alarm_coverage": ("60%", "90%"),
            "trip_on_faults": ("1", str(len(members))),
            "fixed_pfd": ("1e-4", "1e-3"),
            "independence": ("Other makers", "Radar, and a float"),
        }
        return {"vote": vote, "of": list(members), **self.parameters(0.12), **self.some(0.15, own)}

    def common_causes(self, *tags):
        def cause():
            return {"tags": list(tags), "beta": self.one("2%", "10%"), "description": self.maybe(0.5, "Frost", "Air")}

        return self.one([cause()], [cause(), cause()], [])

    def sif(self, name, number):
        a, b, c = (f"PT-{number}{leg}" for leg in "ABC")
        valve, spare = f"XV-{number}A", self.one(f"XV-{number}B", f"XV-{number}B", "XV-1B", "XV-2B")
        sensors = (
            a,
            self.vote("1oo1", a),
            self.vote(self.one("1oo2", "2oo2", "1oo2D"), a, b),
            self.vote(self.one("2oo3", "1oo3"), a, b, c),
            self.vote("1oo2", self.vote("2oo2", a, b), self.vote("1oo2", a, c)),
        )
        return {
            "id": name,
            "title": self.maybe(0.9, TITLES[number - 1], TITLES[number - 1], "Pump trips"),
            "mode": self.maybe(0.2, "low demand", "high demand"),
            "target_sil": self.maybe(0.5, "1", "SIL 2"),
            "hazop": self.maybe(0.3, *HAZARDS),
            "method": self.maybe(0.2, "exact", "cut-sets"),
            "route": self.route(),
            "mission_time": self.maybe(0.2, "6 years", "8 years"),
            **self.parameters(0.08),
            "sensors": self.maybe(0.98, *sensors),
            "logic_solver": self.one("SIS-1", "SIS-2", {"tag": "SIS-1", "uses": ["2 x card"]}),
            "final_elements": self.one(valve, [valve, spare], self.vote("1oo2", valve, spare)),
            "trip_points": self.maybe(0.2, {a: "28 barg"}, {a: "30 barg"}),
            "common_causes": self.maybe(0.3, self.common_causes(a, valve)),
            "also_acts": self.maybe(0.3, ["XY-8"], ["XY-8", "XY-9"]),
            "alternatives": self.maybe(
                0.2,
                [{"name": "Often", "proof_test_interval": "3 months"}],
                [{"name": "Apart", "common_causes": self.common_causes(a, valve)}],
            ),
            "srs": self.statements(0.25),
        }

    def validation(self):
        return {"SIF": self.one(*SIFS), "Date": self.one("2012-01-05", "2025-01-05"), "Result": "pass"}

    def waivers(self):
        subjects = (*SIFS, *LAYERS, "L-1", "L-2", "L-3", "L-4", "C-1", "C-2", "valve", "transmitter", "lopa.xls")
        pairs = [(str(code), subject) for code in DoubtCode for subject in subjects]
        return [
            {
                "Code": code,
                "Subject": subject,
                "Reason": self.one("Studied apart", "Accepted"),
                "Owner": "Technical authority",
                "Expires": self.maybe(0.3, "2020-01-01", "2030-01-01"),
            }
            for code, subject in self.random.sample(pairs, len(pairs) // 3)
        ]


def _written(content):
    if isinstance(content, dict):
        return {key: _written(value) for key, value in content.items() if value is not None}
    if isinstance(content, list):
        return [_written(member) for member in content if member is not None]
    return content


def _table(rows):
    text = io.StringIO()
    writer = csv.DictWriter(text, list(dict.fromkeys(header for row in rows for header in row)), lineterminator="\n")
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue()


def files_of(study):
    """{path: text}"""
    files = {}
    for path, content in _written(study).items():
        if isinstance(content, dict):
            files[path] = yaml.dump(content, Dumper=yaml.CSafeDumper, sort_keys=False)
        elif isinstance(content, list):
            files[path] = _table(content)
        else:
            files[path] = content
    return files
