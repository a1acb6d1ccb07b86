"""Pages that are kept from one build to the next.

Every build reads and checks the whole study, and renders each page that is about the whole of it. Only a
page about one SIF, or about some rows, may be taken from the cache. `keys.py` says when.
"""
