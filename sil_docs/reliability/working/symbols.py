"""The symbols of the working, in the order of the key. Where IEC 61508-6 has a symbol, it is that one."""

from sil_docs.model.sif import Subsystem
from sil_docs.reliability.working.expression import SIGMA, Symbol

_SHARE = 6  # digits, so that 1 - 0.99995 can be checked
_TIME = 8

# Rates and shares
DU = Symbol("λ", "DU", "dangerous undetected failure rate", "/h")
DD = Symbol("λ", "DD", "dangerous detected failure rate, without faults that trip their channel", "/h")
D = Symbol("λ", "D", "dangerous failure rate", "/h")
SD = Symbol("λ", "SD", "safe detected failure rate", "/h")
BETA = Symbol("β", "", "share of undetected failures that have a common cause", digits=_SHARE)
BETA_D = Symbol("β", "D", "share of detected failures that have a common cause", digits=_SHARE)
K = Symbol("K", "", "share of the comparisons in 1oo2D that work", digits=_SHARE)
DEVIATION = Symbol("DC", "A", "coverage of the deviation alarm", digits=_SHARE)
MISSED = Symbol("λ", "K", "rate of detected failures that the comparison in 1oo2D misses, over both channels", "/h")
FIXED = Symbol("p", "", "fixed PFD", digits=_SHARE)

# Tests and repairs
T1 = Symbol("T", "1", "proof test interval", "h")
T2 = Symbol("T", "2", "mission time, or the replacement interval if that is shorter", "h")
T_PARTIAL = Symbol("T", "P", "partial test interval", "h")
T_EXTENDED = Symbol("T", "E", "extended test interval", "h")
PTC = Symbol("PTC", "", "proof test coverage", digits=_SHARE)
PTC_PARTIAL = Symbol("PTC", "P", "coverage of the partial test", digits=_SHARE)
PTC_EXTENDED = Symbol("PTC", "E", "coverage of the extended test", digits=_SHARE)
TESTED_SHARE = Symbol("s", "", "share of the undetected failures that just these tests reveal")
MRT = Symbol("MRT", "", "mean repair time after a test", "h")
MTTR = Symbol("MTTR", "", "mean time to restoration of a detected failure", "h")

# Annex B
T_CE = Symbol("t", "CE", "channel equivalent mean down time", "h")
T_GE = Symbol("t", "GE", "voted group equivalent mean down time", "h")
T_CE_1OO2D = Symbol("t′", "CE", "channel equivalent mean down time in 1oo2D", "h")
T_GE_1OO2D = Symbol("t′", "GE", "voted group equivalent mean down time in 1oo2D", "h")

# Fault trees
TIME = Symbol("t", "", "time from new", "h", _TIME)
LAST_TEST = Symbol("t", "test", "time of the last test whose repairs are finished", "h", _TIME)
AGE = Symbol("τ", "", "time for which a failure can have been hidden", "h")
MEAN_AGE = Symbol(
    "τ",
    "avg",
    "time average of τ, the time for which a failure can have been hidden: about half the test interval",
    "h",
)
EXPOSURE = Symbol("H", "", "exposure of an event: its rates times their times at risk")
EVENT = Symbol("q", "", "probability that an event is present")
MEAN_EVENT = Symbol("q", "avg", "time average of q, the probability that an event is present")
GATE = Symbol("Q", "", "probability that a gate, a subsystem or the SIF has failed")
EVENT_RATE = Symbol("λ", "", "rate at which an event occurs", "/h")
CRITICALITY = Symbol("I", "", "probability that this event alone would now fail the SIF, summed over like events")
FREQUENCY = Symbol("f", "", "frequency at which a subsystem or the SIF fails", "/h")
MEAN_GATE = Symbol("Q", "avg", "mean of Q over one period")
MEAN_FREQUENCY = Symbol("f", "avg", "mean of f over one period, or over all of them", "/h")
TOGETHER = Symbol("κ", "", "mean of a product over the product of the means: 4/3 for two events that age alike")
OTHER_CUT_SETS = Symbol("R", "", "sum of the remaining cut sets")
START = Symbol("t", "a", "start of the averaging", "h", _TIME)
END = Symbol("t", "b", "end of the averaging", "h", _TIME)
SPAN = Symbol("T", "", "time over which the average is taken", "h", _TIME)
PERIOD = Symbol("Δt", "", "length of a period", "h")

# Results
BYPASS_TIME = Symbol("t", "B", "time in bypass at each test", "h")
BYPASS_INTERVAL = Symbol("T", "B", "interval of the tests that need the bypass", "h")
BYPASSED = Symbol("b", "", "share of time in bypass")
PFD_GROUP = Symbol("PFD", "G", "average probability of failure on demand of one tag or voted group")
PFH_GROUP = Symbol("PFH", "G", "average frequency of dangerous failure of one tag or voted group", "/h")
_PLACES = "of the sensors (S), logic solver (L), final elements (FE) or whole SIF (SYS)"
PFD = Symbol("PFD", "", f"average probability of failure on demand {_PLACES}")
PFH = Symbol("PFH", "", f"average frequency of dangerous failure {_PLACES}", "/h")
PFD_WITH_BYPASS = Symbol("PFD", "avg", "PFD with the time in bypass")

WHOLE_SIF = "SYS"
SUBSYSTEMS: dict[Subsystem, str] = {"sensors": "S", "logic_solver": "L", "final_elements": "FE"}

_IN_ORDER = [*(value for value in list(vars().values()) if isinstance(value, Symbol) and value is not SIGMA), SIGMA]


def down_time(failure: int) -> Symbol:
    """tCE for the first failure in a group, tGE for the second, and then tG2E, tG3E and so on."""
    if failure <= 2:
        return T_CE if failure == 1 else T_GE
    return Symbol("t", f"G{failure - 1}E", f"voted group equivalent mean down time after {failure} failures", "h")


def place_in_key(symbol: Symbol) -> int:
    """The further down times, which are not listed above, follow tGE."""
    return _IN_ORDER.index(symbol if symbol in _IN_ORDER else T_GE)
