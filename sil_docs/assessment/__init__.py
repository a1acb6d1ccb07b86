"""The assessment turns a `Study` into its results. Each result is calculated once.

This map gives the modules in reading order. To audit a verdict, read the first three groups.

From a SIF as it is written to its numbers:

- `assessment.py` is the entry. Its `assess` sets the targets, and each `SifAssessment` calls the steps below.
- `in_force.py` leaves out the SIFs that are retired, and `counted_records.py` the records that do not count.
- `resolve.py` turns the tags and votes of a SIF into a design in numbers, and lists the inputs that are missing.
- `settings.py` finds the value that applies where a parameter is set at several levels.
- `failure_data.py` gives the rates of a device, `parts.py` adds its tests, and `betas.py` gives the betas of a vote.
- `group_credits.py` adds what a group claims itself, such as a deviation alarm.
- `unchanged.py` says which SIFs an edit cannot reach, so that `assess` can keep their results from before it.

From the numbers to a verdict:

- `verification.py` calculates the design and holds it against the target.
- `limits.py` gives the limits that fault tolerance and systematic capability put on the SIL.
- `diversity.py` says what a claim of `independence` earns, and when it is in doubt.
- `reasons.py` puts the reasons for a verdict into a sentence.
- `part_results.py` words the figures of an unfinished design.

What may be wrong, and what that does to the verdict:

- `caveats.py` says what a doubt, an effect and an assumption are. `doubts/` and `assumptions/` raise them.
- `verdict.py` judges the SIF again, with every open doubt decided against it.
- `worst_case.py` sets the target for that, and `failed_tags.py` judges a SIF whose own tag causes the demand.
- `recommendations.py` lists what a HAZOP row recommends. A layer that is only recommended is a doubt.
- `provisos.py` words the doubts and assumptions for the reader.

Advice and evidence, which change no verdict:

- `working.py` compares the methods. `optimum.py` finds the longest test interval. `remedies.py` tries single changes.
- `rare_work.py` finds the longest time between extended tests or replacements. `uncertainty.py` draws the rates.
- `requirements.py` and `derived_fields.py` fill in the safety requirements specification (SRS).
- `relied_on.py` adds to it the alarms, trips on faults and common causes that the calculation counts.
- `timing.py` adds up the response time. `registers.py` makes the cause-and-effect matrix.
- `trace.py` links hazards, rows, SIFs, tags and records. `alignment.py` compares the HAZOP with the worksheets.
- `operation.py` compares the plant's records with the design. It uses `service.py`, `schedule.py` and `site_rates.py`.
- `tag_history.py` says which devices a tag had on each day. `renewals.py` plans their replacement.
- `lapses.py` and `bypasses.py` say which tags are failed, late or bypassed today.
- `what_if/` says what a further bypass or a deferred test would do.
- `pooling.py` adds up the hours and failures of the studies that share devices, and `evidence.py` says which hours a
  test has examined. `device_experience.py` updates a rate, and `site_experience.py` says what that means for a SIF.
- `indicators.py` gives the figures by year and unit, with the tests on time from `punctuality.py`.
- `life_cycle.py` finds the evidence for each step of the safety life cycle.
- `results.py` gives the results as JSON.

Four words are used throughout:

- A figure is the PFDavg of a SIF in low demand mode, and otherwise its PFH.
- A row is one line of a worksheet, such as a LOPA. A row "sizes" the SIF whose target it sets.
- An allocation is the result of a row by a method other than LOPA, such as a risk graph.
- The `inputs` of a result are the parts of the study that it read. A change to one of them makes an approval stale.
"""
