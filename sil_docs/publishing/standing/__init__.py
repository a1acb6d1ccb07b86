"""How a study stands: the lists behind the figures of the home page and the overviews.

A figure is always the length of one of these lists, so it cannot differ from the list to which it leads.
`tallies.py` names the lists, `members.py` fills them, and `margin.py` works out the margin of one SIF.
"""
