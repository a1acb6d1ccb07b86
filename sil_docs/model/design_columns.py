"""The columns of a design that release 0.3.0 kept as text, by what it means to miss a value in them."""

# A value that is missed costs credit, unless it was meant to override a better one.
EARN_CREDIT = ("extended_test_interval", "extended_test_coverage", "replacement_interval")
# A value that is missed makes the figure better than it is.
ADD_FAILURES = ("fixed_pfd", "common_causes")
DESIGN_COLUMNS = (*EARN_CREDIT, *ADD_FAILURES, "also_acts")
