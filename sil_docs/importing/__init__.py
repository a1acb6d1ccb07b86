"""Worksheets and other tools' files to study files. `importer.py` runs one import from start to end.

1. `source_file.py` opens the file. `formats.py` makes sheets of it, with `documents/` for Word and Markdown, and
   `forms/` for LOPA forms. `openpha.py` and its neighbours read an Open-PHA file, which has no sheets.
2. `worksheet.py` hands each sheet to `plant/` or to `sheet_import.py`. There, `headers.py` finds the header,
   `column_roles.py` says what each column is, `records.py` joins the lines, and `rows.py` makes the rows of a `Draft`.
3. `vetting.py` sets aside what the study would reject, and `comparison.py` holds the file's results against ours.
4. `again/` merges the draft with what the study has, and `writing.py` writes all of the files or none.
"""
