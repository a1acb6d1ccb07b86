"""Doubts: credits and inputs that may be wrong, each with what it does when it is decided against the SIF.

For example, a row credits an alarm that shares PT-1 with the SIF. The doubt says so, and its effect is that the alarm
takes no credit. The files here only raise doubts. `verdict.py` applies their effects and judges the SIF again.

How the parts fit:

- `inquiry.py` is the entry. It puts every question to a row or a SIF, and collects the doubts.
- `claims.py` lists the credits of a row in one form, whatever the method of its worksheet.
- `independence.py`, `thresholds.py`, `recommended.py` and `other_sifs.py` question those credits, and the row's cause.
- `categories.py`, `screening.py`, `tied_rows.py` and `unread_files.py` ask whether the target leaves something out.
- `equipment.py` questions the design and its failure data, and `deviation_alarms.py` a credited deviation alarm.
- `unread_cells.py` asks whether the figure leaves out a cell that is only kept as text.
- `out_of_service.py` asks whether a tag is removed, a device replaced, or a credited SIF retired.
- `outputs.py` questions the outputs that earn no credit. `../diversity.py` questions a claim of `independence`.
- `alternatives.py` questions an alternative design. `assessment.py` calls it, once for each alternative.

To add a doubt:

1. Add its code to `DoubtCode` in `caveats.py`, and choose its effects from those in that file.
2. Write a function here that yields a `Doubt`, and call it from `Inquiry.about_row` or `Inquiry.about_sif`.
   Call one about the design from `Inquiry._about_structure`, so that it also reaches a SIF that is credited as a layer.
3. If the function reads a new part of the study, add that part to `read`. An approval then goes stale when it changes.
   Make sure that `../unchanged.py` compares that part too, or the SIF would keep its old results after an edit.
4. Declare the finding with `caveat_rule` in `sil_docs/checks/`.
5. Add a row to the table of doubts in docs/verdict.md, and a test to tests/verdict/test_doubts.py.
"""
