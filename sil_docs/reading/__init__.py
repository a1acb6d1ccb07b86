"""Bytes to Study, from a folder or a git revision alike."""
