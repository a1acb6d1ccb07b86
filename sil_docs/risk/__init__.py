"""What is required: risk ranks, LOPA and the other ways to a target SIL. Pure functions."""
