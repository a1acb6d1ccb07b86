"""Assumptions: what is accepted in a SIF's favour, such as a proof test that finds every failure.

Unlike a doubt, an assumption never changes the verdict. It is a warning, and it is named beside the verdict.

`assumptions_of` is the entry. Each file holds the assumptions of one kind:

- `defaults.py`: a value is not given, or cannot be used.
- `overrides.py`: a more favourable value hides another.
- `credits.py`: a deviation alarm, a trip on faults, a fixed PFD or an extended test may flatter.
- `plausibility.py`: a value of the design is unusual for a real plant.
- `tags.py`: the letters of a tag suggest another kind of device.
- `trip_points.py`: the sensors of one vote trip at different points.
- `supply.py`: a SIF is energised to trip, and its structure holds no supply.
- `ageing.py`: the mission time or a useful life runs out, or a device is not installed yet.
- `worksheets.py`: a LOPA row is taken as written, or a cell could have been read in another way.
- `coverage.py`: a HAZOP scenario of the SIF has no worksheet row. This reads the rows of other SIFs too, so
  `SifAssessment` asks it directly, and adds what it read to the SIF's inputs.

To add an assumption:

1. Add its code to `AssumptionCode` in `caveats.py`.
2. Write a function here that yields an `Assumption`, and call it from `assumptions_of` or `worksheets.about_row`.
3. Declare the finding as a warning, with `caveat_rule` in `sil_docs/checks/`.
4. Add it to the table of assumptions in docs/verdict.md, and a test to tests/verdict/test_assumptions.py.
"""

from datetime import date

from sil_docs.assessment.assumptions import (
    ageing,
    defaults,
    overrides,
    plausibility,
    supply,
    tags,
    trip_points,
    worksheets,
)
from sil_docs.assessment.assumptions.credits import credits_of
from sil_docs.assessment.caveats import Assumption
from sil_docs.assessment.diversity import independence_relied_on
from sil_docs.assessment.tag_history import TagHistories
from sil_docs.assessment.verification import Verification
from sil_docs.model.inputs import Input
from sil_docs.model.study import Study


def assumptions_of(
    verification: Verification, study: Study, histories: TagHistories, as_of: date, inputs: frozenset[Input]
) -> tuple[Assumption, ...]:
    """Every assumption of a SIF, once each. `inputs` are the parts of the study that the SIF rests on."""
    sif = verification.sif
    resolved = verification.resolved
    assumptions = [
        *defaults.perfect_tests(resolved, study),
        *defaults.no_repair_time(resolved, study),
        *defaults.certified_figures(resolved),
        *defaults.left_out_by_method(verification),
        *overrides.favourable_overrides(sif, resolved, study),
        *overrides.partial_tests_beyond_valves(resolved),
        *credits_of(sif, resolved),
        *plausibility.low_rates(resolved, study.criteria.thresholds),
        *plausibility.low_betas(resolved),
        *plausibility.low_beta_multipliers(resolved, study.criteria),
        *plausibility.short_times(resolved),
        *plausibility.good_partial_tests(resolved),
        *plausibility.claims_of_devices(verification),
        *tags.tags_of_another_kind(sif, resolved),
        *trip_points.unequal_trip_points(sif, resolved, study),
        *independence_relied_on(sif, resolved),
        *supply.supply_left_out(sif, resolved, study),
        *ageing.useful_life_below_mission(resolved),
        *ageing.time_run_out(sif, resolved, histories, as_of),
        *ageing.not_installed_yet(sif, histories, as_of),
        *worksheets.remarks_on_inputs(study, inputs),
    ]
    for result in verification.target.rows:
        assumptions += worksheets.about_row(result, sif)
    once_each = dict.fromkeys(assumptions)  # one setting can reach many devices
    return tuple(once_each)
