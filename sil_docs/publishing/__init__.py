"""Pages, drawings, the search index, the MkDocs plugin and documents."""
