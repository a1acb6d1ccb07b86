"""A seeded, illustrative refinery: per 1,000 SIFs, 8,000 tags, 10,000 HAZOP rows and 3,000 LOPA rows.

python benchmarks/refinery.py FOLDER [SIFS [SHORT]]

SHORT is the share of the SIFs that fall short of their target, such as 0.33.
"""

import csv
import random
import sys
from pathlib import Path

from sil_docs.model.srs import SRS_FIELDS

SIFS_PER_UNIT = 25
DEVIATIONS = ["More flow", "No flow", "More pressure", "Less pressure", "More level", "More temperature"]
EQUIPMENT = ["column", "reactor", "drum", "furnace", "compressor", "exchanger", "tank", "pump"]
OWN_FIELDS = ("description", "safe_state", "process_safety_time", "response_time", "max_spurious_trip_rate")
HEADERS = {
    "devices": "Device,Type,Lambda DU (FIT),Lambda DD (FIT),Lambda SU (FIT),"
    "Proof test coverage,SC,Response time,Source",
    "instruments": "Tag,Device,Service,Range,Accuracy,Trip point,Action,Success criterion,P&ID",
    "hazop": "ID,Node,Deviation,Cause,Consequence,Safeguards,Severity,Likelihood",
    "layers": "ID,Type,Description,Tags,PFD,Source",
    "lopa": "ID,HAZOP,SIF,Category,Initiating event,Cause tags,Frequency,Modifiers,IPLs,Tolerable frequency,Source",
}
CRITERIA = """\
risk_matrix:
  severities: {1: Slight, 2: Minor, 3: Major, 4: Fatal}
  likelihoods: {1: Remote, 2: Rare, 3: Likely}
  ranks: {L: {label: Low, colour: green}, M: {label: Medium, colour: yellow}, H: {label: High, colour: red}}
  cells: {1: [L, L, L], 2: [L, L, M], 3: [L, M, H], 4: [M, H, H]}
  lopa_from_severity: 4
"""


def write(file: Path, text: str) -> None:
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_text(text, encoding="utf-8")


def devices(rng: random.Random) -> list[list[object]]:
    kinds = {"transmitter": ("B", 40, 400, 2), "controller": ("B", 2, 30, 0.5), "valve": ("A", 500, 2500, 9)}
    kinds["solenoid"] = ("A", 100, 500, 0.2)
    rows: list[list[object]] = []
    for kind, (type_, low, high, seconds) in kinds.items():
        for n in range(40):
            du, coverage = rng.randint(low, high), f"{rng.randint(75, 99)}%"
            dd = du * 8 if type_ == "B" else 0
            rows.append([f"{kind} {n}", type_, du, dd, du // 2, coverage, 3, f"{seconds} s", "Illustrative"])
    return rows


def add_sif(number: int, rng: random.Random, tables: dict[str, list[list[object]]], falls_short: bool) -> str:
    """Adds the SIF's rows to the tables, and returns its file."""
    unit, name = 10 + number // SIFS_PER_UNIT, f"SIF-{number + 1:04}"
    item, loop = f"{rng.choice(EQUIPMENT)} {unit}-E-{number}", 100 + number % SIFS_PER_UNIT * 7
    count = rng.choice((2, 3, 3, 4))
    sensors = [f"{unit}-PT-{loop}{letter}" for letter in "ABCD"[:count]]
    valves = [f"{unit}-XV-{loop + n}" for n in range(7 - count)]
    transmitter, chain = f"transmitter {rng.randrange(40)}", f"valve {rng.randrange(40)}; solenoid {rng.randrange(40)}"
    solver, drawing = f"{unit}-SIS-{loop}", f"PID-{unit}-{number % 9}"
    tables["instruments"] += [
        *([t, transmitter, f"Pressure in {item}", "0-60 barg", "1 %", "45 barg", "", "", drawing] for t in sensors),
        [solver, f"controller {rng.randrange(40)}", "Safety system", "", "", "", "", "", ""],
        *([tag, chain, f"Feed to {item}", "", "", "", "Close", "Class IV", drawing] for tag in valves),
    ]
    relief = f"{unit}-PSV-{loop}"
    tables["layers"].append([relief, "relief", f"Relief valve on {item}", relief, "0.1", "Illustrative"])
    for n in range(10):
        hazard, cause = f"{number + 1}.{n + 1}", f"{unit}-FIC-{loop + n}"
        harm = (
            f"Overpressure of {item}, loss of containment and fire" if n < 3 else f"Upset in {item}, product off spec"
        )
        safeguards = f"{relief}; {name}" if n < 3 else "Operator rounds"
        row = [hazard, f"Unit {unit}, {item}", rng.choice(DEVIATIONS), f"Control loop {cause} fails", harm, safeguards]
        tables["hazop"].append([*row, 4 if n < 3 else rng.randint(1, 3), rng.randint(1, 3)])
        if n < 3:
            tolerable = rng.choice(("1e-4", "1e-4", "5e-5", "2e-5"))
            factors = ["0.1", "ignition: 0.3; presence: 0.5", relief, "4.6e-6" if falls_short else tolerable]
            tables["lopa"].append(
                [f"L-{hazard}", hazard, name, "People", "Control loop fails", cause, *factors, "Illustrative"]
            )
    groups = ", ".join(
        f"{{vote: 1oo{len(g)}, of: [{', '.join(g)}]}}" for g in ([valves] if count == 4 else [valves[:2], valves[2:]])
    )
    return f"""\
id: {name}
title: High pressure in {item} closes its feed
unit: Unit {unit}
proof_test_interval: {rng.choice((6, 12, 12, 24))} months
mttr: {rng.randint(8, 72)} h
beta: {rng.randint(20, 100) / 10}%
sensors: {{vote: {min(2, count - 1)}oo{count}, of: [{", ".join(sensors)}]}}
logic_solver: {solver}
final_elements: [{groups}]
srs:
  description: Closes {valves[0]} and the valves beside it when {sensors[0]} and its group read high.
  safe_state: Feed to {item} closed.
  process_safety_time: {rng.randint(60, 300)} s
  response_time: 30 s
  max_spurious_trip_rate: 0.2 /yr
"""


def generate(folder: Path, sifs: int = 1000, short: float = 0, seed: int = 61511) -> Path:
    rng = random.Random(seed)
    tables: dict[str, list[list[object]]] = {name: [] for name in HEADERS} | {"devices": devices(rng)}
    for number in range(sifs):
        falls_short = int((number + 1) * short) > int(number * short)  # spreads them evenly
        write(folder / "sifs" / f"SIF-{number + 1:04}.yaml", add_sif(number, rng, tables, falls_short))
    for name, rows in tables.items():
        with (folder / f"{name}.csv").open("w", encoding="utf-8", newline="") as file:
            csv.writer(file, lineterminator="\n").writerows([HEADERS[name].split(","), *rows])
    write(folder / "study.yaml", "format: 1\ntitle: Illustrative refinery\ndefaults: {mission_time: 12 years}\n")
    write(folder / "criteria.yaml", CRITERIA)
    inherited = (field for key, field in SRS_FIELDS.items() if not field.derived and key not in OWN_FIELDS)
    text = "as the site standard lays down for every function of the refinery, which the unit's manual repeats"
    write(folder / "srs.yaml", "".join(f"{field.key}: {field.label} {text}.\n" for field in inherited))
    return folder


if __name__ == "__main__":
    generate(Path(sys.argv[1]), *map(int, sys.argv[2:3]), *map(float, sys.argv[3:4]))
