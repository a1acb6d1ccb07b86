"""Bytes to Study, from a folder or a git revision alike. `loader.py` is the way in.

Where the bytes come from:

- `source.py` reads a folder, and `git_source.py` a commit, through `git.py`, `git_objects.py` and `lfs.py`.
- `submodules.py` says which repository holds a file. `limits.py` bounds all input.
- `study_format.py` lists the tables, and `layout.py` says which file holds what. `libraries.py` adds the company's.
- `study_files.py` holds the files of one study by their kind, and gathers their faults and remarks.

One file to entries:

- `files.py` is the entry, and `parsed.py` holds the outcome. `text.py` decodes, and `conflicts.py` refuses a merge.
- `yaml_tree.py` reads YAML with its lines. `entries.py` turns raw text into typed entries.
- `ambiguity.py` remarks on a number that may have been meant otherwise.

One table, in the order of the work, which `table_files.py` leads:

- `grid.py` reads CSV and Markdown as cells. `workbook.py` reads xlsx, with `xlsx_runs.py`, `number_format.py` and
  `merged_cells.py`. `any_workbook.py` and `binary.py` read the bare values of any workbook.
- `header.py` says what each column means, and `table.py` makes the raw rows.
- `as_seen.py` reads struck-out and formatted cells, which `styled.py` describes.
- `synonyms.py` reads a column under another header from `vocabulary.py`.
- `added_columns.py` and `added_headers.py` read the columns that an older study may use for text of its own.
- `text_columns.py` and `header_hints.py` remark on a column that is kept as text, and perhaps should count.

The SIFs, which `sifs.py` puts together from the values of `sif_values.py`:

- `sif_rows.py` reads a row of the table of SIFs. `own_files.py` tells that table from a user's own list.
- `typicals.py` fills in a typical, and `named_groups.py` writes out a group.

The whole study:

- `references.py` and `listed_tags.py` check that each name finds something. `criteria_shape.py` checks the matrices.
- `unread.py` reports the files that are not read. `worksheet_signs.py` tells whether they may hold worksheet rows.
  `own_export.py` knows a workbook that sil-docs wrote.
- `pictures.py` finds the pictures. `picture_files.py`, `bitmaps.py` and `svg_files.py` check them.
- `parsed_files.py` and `last_reading.py` keep what has not changed, for the next reading.

Shared with `importing` and `publishing`:

- `prose_syntax.py`, `prose_lists.py` and `prose_spans.py` define the Markdown of a study. `html.py` parses HTML.
"""
