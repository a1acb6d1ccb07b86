"""The keys for tests, fixed PFDs, alarms and shared causes. Each case is a study, and the same design in `stepped`.

The tests hold the engine to these cases, and docs/validation.md lists them. All data is illustrative.
"""

import csv
from dataclasses import dataclass
from functools import cache
from math import sqrt
from pathlib import Path
from tempfile import TemporaryDirectory

from sil_docs.assessment.assessment import assess
from sil_docs.reading.loader import load_path
from tests.reliability.designs import MONTH, YEAR, study_files
from tests.reliability.stepped import any_of, at_least, chain, device, every, hidden, mean
from tests.support import write_files

TOLERANCE = 0.005
RATE = 2e-6
DEFAULTS = {"mission_time": "12 years", "mttr": "8 h", "mrt": "0 h"}
STEPPED, MARKOV = "Steps", "Markov"
YEARLY = every(YEAR)

PAIR = "{vote: 1oo2, of: [A, B], beta: 10%}"
WORN = {"Proof test coverage": "70%"}
LEAK_TEST = {**WORN, "Extended test interval": "4 years", "Extended test coverage": "95%"}
STROKED = {"Partial test interval": "3 months", "Partial test coverage": "40%"}
REPLACED = {"Replacement interval": "6 years"}
SECOND_KIND = {"Type": "A", "Lambda DU": "5e-7 /h", "SC": 3}

OMEIRI_PFH = 3.295e-9  # Omeiri 2021, from a secondary source
# There a failed channel cannot fail in a second way. The difference grows with rate x interval, and is 0.7% here.
BY_ANOTHER_CONVENTION = ("replaced pair", "repyability 0.15")


@dataclass(frozen=True)
class Checked:
    name: str  # `peer_figures` knows the case by it
    case: str
    measure: str
    model: str
    expected: float
    ours: float


def figures(cells=None, **changes):
    """What the program gives for a study on disk. `cells` are those of the device of the tags A to D."""
    files = study_files({"Lambda DU": f"{RATE} /h", **(cells or {})}, DEFAULTS, **changes)
    with TemporaryDirectory() as folder:
        (study,) = load_path(write_files(Path(folder), files))
        found = assess(study).sifs["S"].verification
    trips = found.trips_per_year and found.trips_per_year / YEAR
    return {"PFDavg": found.pfd_avg, "PFH": found.pfh, "Trips": trips}


def stepped(name, case, failed, cells=None, **changes):
    return Checked(name, case, "PFDavg", STEPPED, mean(failed), figures(cells, **changes)["PFDavg"])


def markov(name, case, measures, expected, cells=None, **changes):
    ours = figures(cells, **changes)
    return [Checked(f"{name}, {one}", case, one, MARKOV, float(expected[one]), ours[one]) for one in measures]


def voted(m, n, beta, channel):
    """Like channels. `channel` gives the probability of failure for a share of a channel's failures."""
    return any_of(channel(beta), at_least(n - m + 1, *[channel(1 - beta)] * n))


def worn(share=1.0, replaced=()):
    return device(share * RATE, (0.7, YEARLY), replaced=replaced)


def leak_tested(share=1.0, replaced=()):
    return device(share * RATE, (0.7, YEARLY), (0.95, every(4 * YEAR)), replaced=replaced)


def replacement():
    six_years = every(6 * YEAR)
    yield stepped("replaced", "1oo1, coverage 70%, new every 6 years", worn(1, six_years), WORN | REPLACED)
    yield stepped(
        "replaced between tests",
        "1oo1, coverage 70%, new every 30 months",
        worn(1, every(30 * MONTH)),
        WORN | {"Replacement interval": "30 months"},
    )
    yield stepped(
        "replaced pair",
        "1oo2, β 10%, coverage 70%, new every 6 years",
        voted(1, 2, 0.1, lambda share: worn(share, six_years)),
        WORN | REPLACED,
        sensors=PAIR,
    )
    yield stepped(
        "better replaced pair",
        "The same, with λDU 5e-7 /h",
        voted(1, 2, 0.1, lambda share: worn(share * 5e-7 / RATE, six_years)),
        WORN | REPLACED | SECOND_KIND,
        sensors=PAIR,
    )
    yield stepped(
        "one replaced",
        "1oo2, β 10%, coverage 70%, one member new every 6 years",
        any_of(worn(0.1), worn(0.9, six_years) * worn(0.9)),
        WORN,
        tags={"A": REPLACED},
        sensors=PAIR,
    )


def extended_test():
    yield stepped("leak test", "1oo1, coverage 70%, and 95% every 4 years", leak_tested(), LEAK_TEST)
    yield stepped(
        "full leak test",
        "1oo1, coverage 70%, and 100% every 4 years",
        device(RATE, (0.7, YEARLY), (1.0, every(4 * YEAR))),
        LEAK_TEST | {"Extended test coverage": "100%"},
    )
    yield stepped(
        "three levels",
        "1oo1, 40% every 3 months, 70% every year, 95% every 20 months",
        device(RATE, (0.4, every(3 * MONTH)), (0.7, YEARLY), (0.95, every(20 * MONTH))),
        LEAK_TEST | STROKED | {"Extended test interval": "20 months"},
    )
    yield stepped(
        "leak-tested pair",
        "1oo2, β 10%, coverage 70%, and 95% every 4 years",
        voted(1, 2, 0.1, leak_tested),
        LEAK_TEST,
        sensors=PAIR,
    )
    early = device(0.9 * RATE, (0.7, every(YEAR, YEAR / 2)), (0.95, every(4 * YEAR)))
    common = device(0.1 * RATE, (0.7, every(YEAR / 2)), (0.95, every(4 * YEAR)))
    yield stepped(
        "staggered leak-tested pair",
        "The same, with staggered proof tests",
        any_of(common, early * leak_tested(0.9)),
        LEAK_TEST,
        tags={"A": {"First test": "6 months"}},
        sensors=PAIR,
    )


def detector(share=1.0):
    return any_of(share * 0.02, hidden(share * RATE, YEARLY))


def plain(share=1.0):
    return hidden(share * RATE, YEARLY)


def fixed_pfd():
    alone, beside = {"Lambda DU": "", "Fixed PFD": 0.1}, {"Fixed PFD": 0.02}
    trio = "vote: 2oo3, of: [A, B, C], beta: 5%"
    yield stepped("fixed", "0.1 alone, tested every 4 years", 0.1, alone, proof_test_interval="4 years")
    yield stepped("fixed and rate", "0.02 beside a rate", detector(), beside)
    thrice = any_of(*[detector()] * 3)
    yield stepped("three fixed", "The same, as `3 x device`", thrice, beside, tags={"A": {"Device": "3 x d"}})
    pair = voted(1, 2, 0.1, lambda share: share * 0.1)
    yield stepped("fixed pair", "0.1 alone in 1oo2, β 10%", pair, alone, sensors=PAIR)
    vote = voted(2, 3, 0.05, detector)
    yield stepped("fixed trio", "0.02 beside a rate in 2oo3, β 5%", vote, beside, sensors=f"{{{trio}}}")
    area = any_of(0.001, voted(2, 3, 0.05, plain))
    yield stepped("fixed group", "0.001 on a 2oo3 group, β 5%", area, sensors=f"{{{trio}, fixed_pfd: 0.001}}")
    first, second = (f"{{vote: 1oo2, of: [{tags}], beta: 10%, fixed_pfd: 0.1}}" for tags in ("A, B", "C, D"))
    yield stepped(
        "fixed groups",
        "0.1 on each of two 1oo2 groups, of which one must work",
        any_of(0.1, voted(1, 2, 0.1, plain)) ** 2,
        sensors=f"{{vote: 1oo2, of: [{first}, {second}], beta: 0%}}",
    )


def _vote(m, n, **keys):
    written = "".join(f", {key}: {value}" for key, value in keys.items())
    return f"{{vote: {m}oo{n}, of: [{', '.join('ABCD'[:n])}]{written}}}"


def deviation_alarm():
    for m, n, beta in ((1, 2, 0.0), (2, 3, 0.05), (2, 2, 0.1)):
        yield from markov(
            f"alarm {m}oo{n}",
            f"{m}oo{n}, β {beta:.0%}, 90% alarmed, MTTR 72 h",
            ["PFDavg", "PFH"] if m < n else ["PFDavg"],
            # Without redundancy beta acts on no vote. It is only the share that the comparison misses.
            chain(m, n, RATE, beta=beta, alarm=0.9, mttr=72)
            if m < n
            else chain(m, n, RATE, alarm=0.9 * (1 - beta), mttr=72),
            sensors=_vote(m, n, beta=beta, deviation_alarm_coverage=0.9, mttr="72 h"),
        )


def trip_on_faults():
    omeiri = {"Lambda DU": "5e-8 /h", "Lambda DD": "4.95e-6 /h"}
    yield from markov(
        "Omeiri",
        "2oo3, trip on 2, λDU 5e-8 /h, λDD 4.95e-6 /h, T 4380 h, MRT 8 h",
        ["PFDavg", "PFH", "Trips"],
        chain(2, 3, 5e-8, dd=4.95e-6, trip_on=2, interval=4380, mrt=8),
        omeiri | {"Lambda SU": "0 /h"},
        sensors=_vote(2, 3, beta=0, trip_on_faults=2, proof_test_interval="4380 h", mrt="8 h"),
    )
    cells = {"Lambda DU": "1e-7 /h", "Lambda DD": "5e-6 /h", "Lambda SU": "1e-6 /h", "Lambda SD": "2e-6 /h"}
    for m, n, faults, beta in ((2, 3, 2, 0), (2, 3, 2, 0.02), (2, 3, 1, 0), (1, 2, 2, 0), (1, 2, 2, 0.02)):
        # Where one member trips the plant, the spurious trip rate is the sum of their rates whatever beta is.
        measures = ["PFDavg", "PFH"] if m == 1 and beta else ["PFDavg", "PFH", "Trips"]
        yield from markov(
            f"{m}oo{n} trips on {faults}, beta {beta}",
            f"{m}oo{n}, trip on {faults}, β {beta:.0%}",
            measures,
            chain(m, n, 1e-7, dd=5e-6, su=1e-6, sd=2e-6, beta=beta, trip_on=faults),
            cells,
            sensors=_vote(m, n, beta=beta, trip_on_faults=faults),
        )


def common_causes():
    two_kinds = {"devices": {"e": SECOND_KIND}, "tags": {"B": {"Device": "e"}}}
    nozzle = hidden(0.1 * sqrt(RATE * 5e-7), YEARLY)
    yield stepped(
        "shared by unlike",
        "β 10% on both members of 1oo2, one with λDU 5e-7 /h",
        any_of(nozzle, plain() * hidden(5e-7, YEARLY)),
        sensors=_vote(1, 2, beta=0),
        common_causes="[{tags: [A, B], beta: 10%}]",
        **two_kinds,
    )
    struck = plain(0.1)
    yield stepped(
        "shared across groups",
        "β 10% on one member of each of two 1oo2 groups in series",
        struck * any_of(plain(), plain()) + (1 - struck) * any_of(plain() ** 2, plain() ** 2),
        sensors=_vote(1, 2, beta=0),
        final_elements="{vote: 1oo2, of: [C, D], beta: 0}",
        common_causes="[{tags: [A, C], beta: 10%}]",
    )
    yield stepped(
        "shared in a vote",
        "β 10% on two members of 2oo3, whose own β is 5%",
        any_of(struck, voted(2, 3, 0.05, plain)),
        sensors=_vote(2, 3, beta=0.05),
        common_causes="[{tags: [A, B], beta: 10%}]",
    )
    early, slow = hidden(RATE, every(YEAR, YEAR / 2)), device(RATE, (0.7, every(2 * YEAR)))
    yield stepped(
        "shared with unlike tests",
        "β 10% on 1oo2: one staggered, one with coverage 70% every 2 years",
        any_of(device(0.1 * RATE, (0.7, every(2 * YEAR))), early * slow),
        tags={"A": {"First test": "6 months"}, "B": WORN | {"Proof test interval": "2 years"}},
        sensors=_vote(1, 2, beta=0),
        common_causes="[{tags: [A, B], beta: 10%}]",
    )


def together():
    def valve(share):
        levels = (0.4, every(3 * MONTH)), (0.7, YEARLY), (0.95, every(2 * YEAR))
        return device(share * RATE, *levels, replaced=every(4 * YEAR))

    def sticking(share):
        return any_of(share * 0.001, valve(share))

    yield stepped(
        "all on valves",
        "1oo2, β 10%: three test levels, new every 4 years, a fixed PFD of 0.001, a shared cause of 5%",
        any_of(valve(0.05), voted(1, 2, 0.1, sticking)),
        LEAK_TEST
        | STROKED
        | {"Extended test interval": "2 years", "Replacement interval": "4 years", "Fixed PFD": 0.001},
        sensors=PAIR,
        common_causes="[{tags: [A, B], beta: 5%}]",
    )
    waiting = 0.95 * 0.6 * RATE * 8
    member = any_of(waiting / (1 + waiting), leak_tested(0.95 * 0.4))
    yield stepped(
        "all on sensors",
        "2oo3, β 5%: 60% alarmed, an extended test, 0.0001 on the group, a shared cause of 2%",
        any_of(0.0001, leak_tested(0.05), leak_tested(0.02), at_least(2, member, member, member)),
        LEAK_TEST,
        sensors=_vote(2, 3, beta=0.05, deviation_alarm_coverage=0.6, fixed_pfd=0.0001),
        common_causes="[{tags: [A, B, C], beta: 2%}]",
    )
    yield from markov(
        "alarm and trip",
        "2oo3, β 2%: λDD 5e-6 /h, 90% alarmed, trip on 2",
        ["PFDavg", "PFH", "Trips"],
        chain(2, 3, RATE, dd=5e-6, beta=0.02, alarm=0.9, trip_on=2),
        {"Lambda DD": "5e-6 /h", "Lambda SU": "0 /h"},
        sensors=_vote(2, 3, beta=0.02, deviation_alarm_coverage=0.9, trip_on_faults=2),
    )


KEYS = {
    "`replacement_interval`": replacement,
    "`extended_test_interval` and `extended_test_coverage`": extended_test,
    "`Fixed PFD` and `fixed_pfd`": fixed_pfd,
    "`deviation_alarm_coverage`": deviation_alarm,
    "`trip_on_faults`": trip_on_faults,
    "`common_causes`": common_causes,
    "Several keys together": together,
}


@cache
def checked(key):
    return list(KEYS[key]())


def omeiri_pfh():
    return next(case.ours for case in checked("`trip_on_faults`") if case.name == "Omeiri, PFH")


def peer_figures():
    """PFDavg by case and program, as `python -m benchmarks.plant_peers` printed them."""
    lines = Path(__file__).with_name("peer_figures.csv").read_text(encoding="utf-8").splitlines()
    return {(row["Case"], row["Peer"]): float(row["PFDavg"]) for row in csv.DictReader(lines)}
