"""How a draft reaches a study that has rows already, so that nobody's work is lost.

Three versions of each cell meet here: what the file gives now, what it gave last time (`kept.py`), and what the
study has (`study_table.py`). `revisions.py` finds the earlier import that a file revises, `pairing.py` tells which
rows are the same, and `merge.py` decides. `table_file.py` then changes only the cells that were decided on.
"""
