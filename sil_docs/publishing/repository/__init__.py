"""Links from the site to the git repository on its server. Nothing here makes a request.

A view only marks a file and line, or a commit (`marks.py`). When the site is written, `links.py` turns each mark into a
link, in the form that the server wants (`servers.py`). Everywhere else a mark becomes plain text, so a document is the
same at every commit.
"""
