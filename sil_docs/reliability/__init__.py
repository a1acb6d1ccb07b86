"""What is achieved: PFDavg, PFH, trips and architecture. Pure functions; times in hours, rates per hour.

Start at `design` (a SIF as numbers) and `methods` (the four ways to calculate it).

    annex_b/, isa_tr84/   closed equations: `formulas` is the arithmetic, and `working` the lines that show it
    exact, cut_sets       time averages over a fault tree, by way of `events`, `fault_tree`, `bdd` and `timeline`
    working/              formulas as trees, and the lines that show how `exact` and `cut_sets` reach a result
    sampling              `exact` for many draws of the rates, by way of `lognormal` and `draws`
    common_cause          beta, and the failure that strikes a whole group
    architecture          the SIL that fault tolerance allows
    trips                 the spurious trip rate

The standards were not at hand. Their equations are second-hand, and docs/validation.md holds them against published
figures. What is marked "unconfirmed" has no published figure behind it.
"""
