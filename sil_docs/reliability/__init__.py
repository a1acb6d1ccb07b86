"""What is achieved: PFDavg, PFH, trips and architecture. Pure functions; times in hours, rates per hour.

Start at `design` (a SIF as numbers) and `methods` (the four ways to calculate it).

    annex_b/, isa_tr84/   closed equations: `formulas` is the arithmetic, and `working` the lines that show it
    exact, cut_sets       time averages over a fault tree, by way of `events`, `fault_tree`, `bdd` and `timeline`
    working/              formulas as trees, and the lines that show how `exact` and `cut_sets` reach a result
    sampling              `exact` for many draws of the rates, by way of `lognormal` and `draws`
    common_cause          beta, and the failure that strikes a whole group
    membership            what a tag keeps of its own rate in a vote; `deviation` has what an alarm detects of that
    breakdown             what a result is made of
    degraded, tripped     what is left of a vote while some tags have failed, or are held in the tripped state
    at_ages               the figures at the real ages of the tests
    intervals             the search for the longest test interval
    architecture          the SIL that fault tolerance allows
    capability            the SIL that systematic capability allows
    failure_rates         formulas on one device's rates; `field_data` has those on a site's own records
    trips                 the spurious trip rate

The standards were not at hand. Their equations are second-hand, and docs/validation.md holds them against published
figures. What is marked "unconfirmed" has no published figure behind it.
"""
