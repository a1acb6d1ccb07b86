"""An illustrative SIL verification workbook, laid out as an engineering contractor writes one."""

import io

from openpyxl import Workbook

SIF_COUNT = 245
YEAR = 8760
BETA = 0.1
# λDU per hour. No failure is detected, so that the file's PFDs follow from the simple formulas below.
TRANSMITTER, SOLVER, VALVE = 2e-7, 1e-8, 1e-6
DEFAULTS = "format: 1\ndefaults: {beta: 10%, proof_test_coverage: 100%, mission_time: 20 years}\n"
RATE_MAPS = [text for kind in ("DU", "DD", "SU", "SD") for text in ("--map", f"Components!λ{kind}=Lambda {kind} (/h)")]


def pfd(vote, rate):
    """ISA-TR84.00.02, the simplified equations, for a yearly test."""
    alone, common = (1 - BETA) * rate * YEAR, BETA * rate * YEAR / 2
    return {"1oo1": rate * YEAR / 2, "1oo2": alone**2 / 3 + common, "2oo3": alone**2 + common}[vote]


def has_one_tag_for_three_legs(number):
    return number % 7 == 0


def has_diagnostic_solver(number):
    return number % 50 == 0


def understates_its_valve(number):
    return number in (11, 123)


def sif_id(number):
    return f"{2 + (number - 1) // 30}.{(number - 1) % 30 + 1}"


def _rows(number):
    name, loop = sif_id(number), 300 + number
    sensors, sensor_vote = (f"20-PT-{loop}A, B, C", "2oo3") if number % 2 else (f"20-LT-{loop}", "1oo1")
    if has_one_tag_for_three_legs(number):
        sensors, sensor_vote = f"20-PT-{loop}", "2oo3"
    first = 400 + 2 * number
    valves, valve_vote = (f"Shut XV-{first},{first + 1}", "1oo2") if number % 3 else (f"Open BDV-{first}", "1oo1")
    solver, solver_vote = ("ESD-02", "1oo2D_R") if has_diagnostic_solver(number) else ("ESD-01", "1oo1")
    pfds = [pfd(sensor_vote, TRANSMITTER), pfd("1oo1", SOLVER), pfd(valve_vote, VALVE)]
    if understates_its_valve(number):
        pfds[2] /= 10
    parts = [(sensors, sensor_vote), (solver, solver_vote), (valves, valve_vote)]
    summary = [name, f"Illustrative trip {number}"]
    for (tags, vote), figure in zip(parts, pfds, strict=True):
        summary += [tags, f"D-{number // 20}", vote, YEAR, figure]
    summary += [sum(pfds), 0.004 if number == 3 else 0.01, 2]
    models = [("Maker A", "TX-1", TRANSMITTER), ("Maker B", "PLC-2", SOLVER), ("Maker C", "BV-3", VALVE)]
    if number % 11 == 0:
        models[2] = (None, None, VALVE)
    components = [[name, summary[1]]]
    for index, ((tags, vote), (make, model, rate)) in enumerate(zip(parts, models, strict=True), 1):
        components.append([f"{name}.{index}", tags, make, model, "Illustrative", rate, 0, rate, 0, vote, YEAR, 8])
    return summary, components


def _summary(book, title, rows):
    sheet = book.create_sheet(title)
    sheet.append(["SIL verification summary (illustrative)"])
    groups = [cell for name in ("Initiator", "Logic Solver", "Final Control Element") for cell in (name, *[None] * 4)]
    sheet.append(["SIF No.", "Description", *groups, "Total PFDavg", "Target PFD", "Target SIL"])
    each = ("Tag number", "P&ID", "Configuration", "Test Interval (Hrs)", "PFDavg")
    sheet.append([None, None, *(f"{header}{digit}" for digit in ("", "2", "3") for header in each)])
    for cells in ("A1:T1", "A2:A3", "B2:B3", "C2:G2", "H2:L2", "M2:Q2", "R2:R3", "S2:S3", "T2:T3"):
        sheet.merge_cells(cells)
    for row in rows:
        sheet.append(row)


def _components(book, title, rows):
    sheet = book.create_sheet(title)
    rates = ["λDU", "λDD", "λSU", "λSD"]
    sheet.append(
        ["No.", "Tag number", "Make", "Model", "Source", *rates, "Configuration", "Test Interval (Hrs)", "MTTR (Hrs)"]
    )
    for row in rows:
        sheet.append(row)


def contractor_workbook(count=SIF_COUNT):
    book = Workbook()
    book.remove(book.active)
    summaries, components = zip(*map(_rows, range(1, count + 1)), strict=True)
    _summary(book, "Sample", summaries[:3])
    _summary(book, "Summary", summaries)
    _components(book, "Components", [row for rows in components for row in rows])
    _components(book, "Sample components", components[0])
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()
