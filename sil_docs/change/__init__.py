"""Management of change: the difference between two studies, their history, and approvals."""
