"""What a bypass or a deferred test does to the risk. Nothing here changes the study.

question.py     what is asked
plant.py        what the records say: the tags that are out, and the ages of the tests
figures.py      one SIF's PFD and PFH while some tags are out and some tests wait
risk.py         a SIF's rows with those figures, and their average over the interval
rows.py         one row: the layers that remain, and its hazard frequency
longest.py      the search for the longest time
time_limits.py  the life of a device, and the time that the SRS gives a bypass
answer.py       one SIF: whether its target is kept, and for how long
affected.py     who the question reaches
notes.py        in words, what the answer takes into account and what it assumes
"""
