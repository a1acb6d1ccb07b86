"""The lines of working that a page shows. Nothing in here feeds a result: each line retraces what a method did.

    expression, symbols   a formula as a small tree, and the symbols that it is written in
    plain_text            a formula as one line of text
    channels, totals      what the working of several methods has in common
    events, votes         the events and the gates of a fault tree
    averages              from a curve over time to its average
    exact, cut_sets       the working of these two methods

The working of the closed equations is beside their formulas, in `annex_b` and `isa_tr84`.
"""
