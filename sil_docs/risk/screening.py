"""SIL and test interval of a shutdown valve, from its equipment and service."""

from collections.abc import Sequence
from fractions import Fraction

from sil_docs.model.allocation import ScreeningRule, Valve
from sil_docs.model.entry import fold
from sil_docs.model.sil import Sil
from sil_docs.risk.allocation import Allocation, Step


def matches(rule: ScreeningRule, valve: Valve, *, blanks_match: bool = False) -> bool:
    pairs = (
        (rule.equipment, valve.equipment),
        (rule.service, valve.service),
        (rule.leakage_class, valve.leakage_class),
    )
    return all(not wanted or (fold(value) in map(fold, wanted) if value else blanks_match) for wanted, value in pairs)


def _is_stricter(rule: ScreeningRule, sil: Sil, interval: Fraction | None) -> bool:
    return rule.sil > sil or bool(rule.interval and (interval is None or rule.interval.exact < interval))


def screen(valve: Valve, rules: Sequence[ScreeningRule]) -> Allocation:
    """Of several rules that match, the highest SIL and the shortest interval count. No match is never guessed."""
    found = {number: rule for number, rule in enumerate(rules, 1) if matches(rule, valve)}
    found = {number: rule for number, rule in found.items() if rule.overrides} or found
    if not found:
        return Allocation("valves", valve, Sil.NONE, (), ("a screening rule that matches",))
    steps = tuple(
        Step(
            f"Rule {number} gives SIL {rule.sil}{f', tested every {rule.interval}' if rule.interval else ''}.",
            rule.at(),
        )
        for number, rule in found.items()
    )
    sil = max(rule.sil for rule in found.values())
    interval = min((rule.interval.exact for rule in found.values() if rule.interval), default=None)
    overridden = any(rule.overrides for rule in found.values())
    # A blank cell must not be the reason why a stricter rule is passed over.
    missing = tuple(
        f"the values that would rule out rule {number}"
        for number, rule in enumerate(rules, 1)
        if (rule.overrides or not overridden)
        and _is_stricter(rule, sil, interval)
        and matches(rule, valve, blanks_match=True)
    )
    marks = tuple((str(number),) for number in found)
    return Allocation("valves", valve, sil, steps, missing, marks=marks, interval=interval)
