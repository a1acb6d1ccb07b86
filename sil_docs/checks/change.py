"""Management of change."""
