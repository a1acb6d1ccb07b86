"""Two plain models of failing devices, which share no code with the engine. Rates are per hour, and times in hours.

One sums the probability of failure over small steps of time. The other is a Markov chain over every channel's state.
"""

from itertools import product
from math import prod

import numpy as np

YEAR = 8760.0
MISSION = 12 * YEAR
STEP = 10.0  # it divides a month of 730 h, so no test falls inside a step
TIMES = np.arange(STEP / 2, MISSION, STEP)


def every(interval, first=None):
    return list(np.arange(first or interval, MISSION, interval))


def hidden(rate, *renewals):
    """The probability, at each step, that a failure has come since the last time in any of these lists."""
    cleared = np.array(sorted([0.0, *(time for times in renewals for time in times)]))
    last = cleared[np.searchsorted(cleared, TIMES) - 1]
    return 1 - np.exp(-rate * (TIMES - last))


def any_of(*failed):
    return 1 - prod(1 - probability for probability in failed)


def at_least(count, *failed):
    """By a truth table."""
    rows = (row for row in product((False, True), repeat=len(failed)) if sum(row) >= count)
    return sum(prod(q if down else 1 - q for q, down in zip(failed, row, strict=True)) for row in rows)


def device(rate, *levels, replaced=()):
    """A device. Each level is a coverage and the times of its tests, from the shallowest test to the deepest.

    A failure is cleared by the first test that can find it, by each deeper test, and by a replacement.
    """
    shares, covered = [], 0.0
    for depth, (coverage, _) in enumerate(levels):
        shares.append(hidden(rate * (coverage - covered), replaced, *(times for _, times in levels[depth:])))
        covered = coverage
    return any_of(*shares, hidden(rate * (1 - covered), replaced))


def mean(failed):
    return float(np.mean(failed))


WORKS, HIDDEN, DETECTED, ALARMED, IN_REPAIR, SAFE, SAFE_DETECTED = range(7)
TICKS = 2**24  # steps in one test interval, each of about a second


def chain(m, n, du, *, dd=0.0, su=0.0, sd=0.0, beta=0.0, alarm=0.0, trip_on=None, interval=YEAR, mttr=8.0, mrt=0.0):
    """PFDavg, PFH and spurious trips per hour of like channels with perfect tests. Only a working channel can fail.

    `alarm` is the share of a channel's own DU failures that a comparison detects. The plant trips when `m` channels
    have failed safe, or when `trip_on` channels have a detected fault. An alarm is no such fault.
    A plant that has tripped is in no danger.
    """
    alone = {HIDDEN: du * (1 - alarm), ALARMED: du * alarm, DETECTED: dd, SAFE: su, SAFE_DETECTED: sd}
    together = {HIDDEN: du, DETECTED: dd, SAFE: su, SAFE_DETECTED: sd}
    repair_time = {DETECTED: mttr, ALARMED: mttr, SAFE: mttr, SAFE_DETECTED: mttr, IN_REPAIR: mrt}
    kinds = [WORKS, *(kind for kind, rate in alone.items() if rate), *[IN_REPAIR] * bool(mrt)]
    states = {state: number for number, state in enumerate(product(kinds, repeat=n))}
    down, failures, trips = range(len(states), len(states) + 3)  # three columns that only count
    rates = np.zeros((len(states) + 3,) * 2)

    def has_tripped(state):
        faults = state.count(DETECTED) + state.count(SAFE_DETECTED)
        return state.count(SAFE) + state.count(SAFE_DETECTED) >= m or faults >= (trip_on or n + 1)

    def is_dangerous(state):
        return sum(kind in (HIDDEN, DETECTED, ALARMED, IN_REPAIR) for kind in state) > n - m and not has_tripped(state)

    def move(old, new, rate):
        if rate:
            rates[states[old], states[new]] += rate
            rates[states[old], states[old]] -= rate
        if rate and not has_tripped(old):  # a start after a trip is no new failure
            rates[states[old], failures] += rate * (is_dangerous(new) and not is_dangerous(old))
            rates[states[old], trips] += rate * has_tripped(new)

    proof_test = np.zeros_like(rates)
    for state, number in states.items():
        rates[number, down] = is_dangerous(state)
        for kind, rate in together.items():
            move(state, tuple(kind if now == WORKS else now for now in state), beta * rate)
        for place, now in enumerate(state):
            if now == WORKS:
                for kind, rate in alone.items():
                    move(state, (*state[:place], kind, *state[place + 1 :]), (1 - beta) * rate)
            elif now != HIDDEN and not has_tripped(state):
                move(state, (*state[:place], WORKS, *state[place + 1 :]), 1 / repair_time[now])
        if has_tripped(state):  # the plant starts again when every known failure is repaired
            move(state, tuple(HIDDEN if now == HIDDEN else WORKS for now in state), 1 / mttr)
        found = IN_REPAIR if mrt else WORKS
        proof_test[number, states[tuple(found if now == HIDDEN else now for now in state)]] = 1

    one_interval = np.linalg.matrix_power(np.eye(len(rates)) + rates * interval / TICKS, TICKS)
    second = (one_interval @ proof_test @ one_interval)[0] / interval  # the first has no repair after a test
    return {"PFDavg": second[down], "PFH": second[failures], "Trips": second[trips]}
