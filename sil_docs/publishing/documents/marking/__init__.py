"""Revision marks: an earlier and a later document as one, in which all that differs is marked.

Without what is marked as added it is the earlier document, and without what is marked as removed the later one.

base.py         finds the version of each study that a document is marked against
document.py     the marked document: its cover, its sections and its list of changes
comparison.py   compares blocks: paragraphs, headings, lists, drawings and tables
columns.py      lays the columns of two tables side by side
runs.py         compares the words of two paragraphs
pairing.py      decides which old thing has become which new thing
whole.py        marks a block as a whole
change_list.py  the list of changes after the cover
records.py      the commits and MOC records of each change
"""
