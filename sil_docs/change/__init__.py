"""Versions of a study: what differs, what covers it, who approved it, and how it came to be.

Comparing two versions:

- `items.py` and `facts.py` turn a study into named values. `basis.py` says on which of them each SIF rests.
- `pictures.py` makes a picture one of the values of the text that names it.
- `changes.py` lists the fields that differ. `renames.py` and `possible_renames.py` pair items that have two names.
- `diff.py` finds the SIFs that the changes reach. `reopened.py` and `wording.py` say what follows.
- `deleted_sifs.py` tells whether a SIF that goes is still needed.
- `assessor.py` lets each version borrow the results of another, which saves time and changes nothing.
- `marked_words.py` shows where a long text has changed.

Reviewing a change, for `diff` and `check --base`:

- `review.py` is the entry. `sides.py` reads the base and the head. `review_report.py` words the outcome.
- `origins.py` says which commit each side is, and whether it has uncommitted changes.
- `cover.py` says which MOC record covers what. It asks `record_uses.py`, `restoration.py` and `reviewed_changes.py`.
- `evidence.py` holds that evidence is only added to, and `plant_changes.py` that new equipment has its date.

Approvals:

- `approvals.py` writes one, and `approval_status.py` judges one. `findings.py` reports what is wrong with it.
- `since_approval.py` says what has changed since. `kept_fingerprints.py` spares the work for a SIF that is untouched.
- `scheme1/` and `scheme2.py` give the fingerprints. `as_approved.py` undoes renames for them.
- `older_columns.py` keeps an approval current that covers as text a column which is read today.
- `approval_roles.py` applies the policy. `signatures.py` finds and verifies the commit of each signature.

The audit trail:

- `versions.py` reads the study at each commit, and `landings.py` says when each commit reached the branch.
- `history.py` compares each commit with its parents, and `merges.py` finds what a merge did by itself.
- `summary.py` and `trail.py` hold the outcome, which `cache.py` keeps.
- `committed.py` tells whether files are those of a commit, and `drift.py` whether they are those that were issued.
- `on_record.py` gives `check` the drift and the proofs of signatures, without the whole trail.
- `investigation.py` answers the command `history`, with `as_it_stood.py` and `day_report.py` for a past day.
"""
