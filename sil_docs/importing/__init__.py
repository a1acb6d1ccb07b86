"""Worksheets and other tools' files to study files."""
