"""Study to Assessment: every result, computed once."""
