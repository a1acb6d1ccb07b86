"""Word and Markdown files: their headings, paragraphs and tables, and the sheets that these make."""
