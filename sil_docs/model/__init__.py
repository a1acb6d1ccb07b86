"""The study as frozen, typed objects in which every value knows its file and line. No I/O.

Values, and how they are read from text:

- `location.py` says where a value stands, and what is wrong with it. `entry.py` is the base of every study object.
- `numbers.py`, `quantities.py`, `dates.py`, `sil.py` and `encodings.py` read single values.
- `fields.py` makes the types of fields from them. `placeholders.py` tells a reason from a word such as "TBD".
- `structure_text.py` and `common_cause_text.py` read a design from one cell, with `cell_syntax.py`.

What a study holds. `study.py` is the whole, and each class's fields are its file format:

- Targets: `hazop.py`, `lopa.py`, `allocation.py` and `criteria.py`.
- Designs: `equipment.py`, `sif.py`, `sif_row.py`, `reuse.py` and `design_columns.py`.
- Texts: `srs.py` and `pictures.py`.
- The life of the plant: `records.py`, `moc.py`, `policy.py` and `renaming.py`.

For the packages that work on a study:

- `inputs.py` names the parts that a result read. `identical.py` and `kept.py` tell whether a result can be used again.
- `display.py` prints numbers, `word_changes.py` compares two texts, and `addresses.py` makes file names of ids.
"""
