"""The parts of the MkDocs plugin. Only they, plugin.py and mkdocs_build.py know MkDocs.

settings.py    reads mkdocs.yml as it is written
overrides.py   changes the settings that the site cannot live with, and says which
files.py       puts the studies' pages among the user's files, so that links to them are found
navigation.py  puts the studies in front of the user's navigation
frames.py      gets an empty frame from the theme, whatever other plugins do to it
anchors.py     checks the links from the user's pages to places in the studies' pages
server.py      serves the site for `sil-docs serve`
"""

PLUGIN_NAME = "sil-docs"
