"""The study as frozen, typed objects in which every value knows its file and line. No I/O."""
