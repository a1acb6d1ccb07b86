"""The cases of tests/reliability/plant_cases.py by two other programs. Exit 1 where one differs by more than 1%.

apt-get install scram
pip install repyability
python -m benchmarks.plant_peers

It prints the rows of tests/reliability/peer_figures.csv.
"""

import subprocess
import sys
from importlib.metadata import version
from itertools import count
from math import sqrt
from pathlib import Path
from tempfile import TemporaryDirectory
from xml.etree import ElementTree

from tests.reliability.plant_cases import KEYS, RATE, checked
from tests.reliability.stepped import MISSION, YEAR

TOLERANCE = 0.01


class Tree:
    """Fault trees in the Open-PSA format. Each method defines an event or a gate, and gives the reference to it."""

    def __init__(self):
        self.numbers = count()
        self.definitions = {}  # by reference

    def _define(self, kind, body):
        name = f"n{next(self.numbers)}"
        reference = f'<{kind} name="{name}"/>'
        self.definitions[reference] = f'<define-{kind} name="{name}">{body}</define-{kind}>'
        return reference

    def _in_time(self, model, *values):
        floats = "".join(f'<float value="{value!r}"/>' for value in values)
        return self._define("basic-event", f"<{model}>{floats}<system-mission-time/></{model}>")

    def fixed(self, probability):
        return self._define("basic-event", f'<float value="{probability!r}"/>')

    def hidden(self, rate, years=1.0):
        return self._in_time("periodic-test", rate, years * YEAR, years * YEAR)

    def repaired(self, rate, hours):
        return self._in_time("GLM", 0.0, rate, 1 / hours)

    def gate(self, kind, *inputs):
        return self._define("gate", f"<{kind}>{''.join(inputs)}</{kind.split()[0]}>")

    def device(self, rate, shares):
        """`shares` maps the years for which a failure can stay hidden to its share of the rate."""
        return self.gate("or", *(self.hidden(rate * share, years) for years, share in shares.items()))

    def vote(self, m, members):
        r = len(members) - m + 1
        return self.gate("and" if m == 1 else "or" if r == 1 else f'atleast min="{r}"', *members)

    def voted(self, m, n, beta, channel):
        return self.gate("or", channel(beta), self.vote(m, [channel(1 - beta) for _ in range(n)]))

    def pfd_avg(self, top):
        used, waiting = {}, [top]
        while waiting:
            definition = used[waiting[-1]] = self.definitions[waiting[-1]]
            waiting[-1:] = [reference for reference in self.definitions if reference in definition]
        model = f'<opsa-mef><define-fault-tree name="sif">{"".join(used.values())}</define-fault-tree></opsa-mef>'
        with TemporaryDirectory() as folder:
            path = Path(folder, "tree.xml")
            path.write_text(model, encoding="utf-8")
            options = ["--bdd", "--probability", "1", "--sil", "1", "--mission-time", str(MISSION), "--time-step", "1"]
            report = subprocess.run(["scram", *options, path], capture_output=True, check=True).stdout
        return float(ElementTree.fromstring(report).find(".//safety-integrity-levels").get("PFD-avg"))


def by_scram():
    """It has one test interval for an event, so each share of a device is an event of its own."""
    t = Tree()

    def device(shares):
        return lambda share: t.device(share * RATE, shares)

    def plain(share):
        return t.hidden(share * RATE)

    def detector(share):
        return t.gate("or", t.fixed(0.02 * share), plain(share))

    def alarmed(share):
        return t.gate("or", plain(0.1 * share), t.repaired(0.9 * share * RATE, 72.0))

    def trips_on_two():
        detected = [t.repaired(5e-6, 8.0) for _ in range(3)]
        failed = [t.gate("or", t.hidden(1e-7), fault) for fault in detected]
        return t.gate("and", t.vote(2, failed), t.gate("not", t.vote(2, detected)))

    def shared_across_groups():
        cause = plain(0.1)
        return t.gate("or", *(t.gate("and", t.gate("or", cause, plain(1)), plain(1)) for _ in range(2)))

    def sticking(share):
        return t.gate("or", t.fixed(0.001 * share), valve(share))

    replaced, worn = device({1: 0.7, 6: 0.3}), device({1: 0.7, 12: 0.3})
    leak_tested, valve = device({1: 0.7, 4: 0.25, 12: 0.05}), device({0.25: 0.4, 1: 0.3, 2: 0.25, 4: 0.05})
    nozzle = t.hidden(0.1 * sqrt(RATE * 5e-7))
    trees = {
        "replaced": replaced(1),
        "replaced pair": t.voted(1, 2, 0.1, replaced),
        "one replaced": t.gate("or", worn(0.1), t.gate("and", replaced(0.9), worn(0.9))),
        "leak test": leak_tested(1),
        "full leak test": t.device(RATE, {1: 0.7, 4: 0.3}),
        "leak-tested pair": t.voted(1, 2, 0.1, leak_tested),
        "fixed and rate": detector(1),
        "three fixed": t.gate("or", *(detector(1) for _ in range(3))),
        "fixed pair": t.voted(1, 2, 0.1, lambda share: t.fixed(0.1 * share)),
        "fixed trio": t.voted(2, 3, 0.05, detector),
        "fixed group": t.gate("or", t.fixed(0.001), t.voted(2, 3, 0.05, plain)),
        "alarm 1oo2, PFDavg": t.vote(1, [alarmed(1) for _ in range(2)]),
        "alarm 2oo3, PFDavg": t.gate("or", plain(0.05), t.vote(2, [alarmed(0.95) for _ in range(3)])),
        "2oo3 trips on 2, beta 0, PFDavg": trips_on_two(),
        "shared by unlike": t.gate("or", nozzle, t.gate("and", plain(1), t.hidden(5e-7))),
        "shared across groups": shared_across_groups(),
        "shared in a vote": t.gate("or", plain(0.1), t.voted(2, 3, 0.05, plain)),
        "all on valves": t.gate("or", valve(0.05), t.voted(1, 2, 0.1, sticking)),
    }
    peer = (
        "scram " + subprocess.run(["scram", "--version"], capture_output=True, check=True, text=True).stdout.split()[1]
    )
    return [(name, peer, t.pfd_avg(top)) for name, top in trees.items()]


def by_repyability():
    """Its full test finds every failure. So it can stand for a replacement, or an extended test of 100%."""
    import surpyval
    from repyability import BetaFactor, CCFGroup, RepairableRBD

    def pfd_avg(years, names="A", beta=None, rate=RATE):
        test = {"interval": YEAR, "coverage": 0.7, "full_test": years * YEAR}
        unit = {"reliability": surpyval.Exponential.from_params([rate]), "repairability": "instant", "inspection": test}
        edges = [edge for name in names for edge in (("in", name), (name, "out"))]
        groups = [CCFGroup(list(names), BetaFactor(beta))] if beta else None
        diagram = RepairableRBD(edges, dict.fromkeys(names, unit), ccf_groups=groups)
        return float(diagram.mission_unavailability(MISSION))

    figures = {
        "replaced": pfd_avg(6),
        "replaced pair": pfd_avg(6, "AB", 0.1),
        "better replaced pair": pfd_avg(6, "AB", 0.1, rate=5e-7),
        "full leak test": pfd_avg(4),
    }
    return [(name, f"repyability {version('repyability')}", figure) for name, figure in figures.items()]


def main():
    ours = {case.name: case.ours for key in KEYS for case in checked(key)}
    worst = 0.0
    print("Case,Peer,PFDavg")
    for name, peer, figure in by_scram() + by_repyability():
        print(f'"{name}",{peer},{figure:.5e}')
        worst = max(worst, abs(ours[name] / figure - 1))
    print(f"The largest difference is {worst:.2%}.", file=sys.stderr)
    return int(worst > TOLERANCE)


if __name__ == "__main__":
    sys.exit(main())
