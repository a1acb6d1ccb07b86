"""What an assessor would find: one small function per rule, in one registry."""

from sil_docs.checks import allocation, change, design, hazop, integrity, lopa, operation, reading, srs, waivers
from sil_docs.checks.registry import RULES, Finding, Rule
from sil_docs.checks.waivers import check

__all__ = ["RULES", "Finding", "Rule", "check"]

# Importing a module registers its rules. This is also their order in the manual.
TOPICS = (reading, hazop, lopa, allocation, integrity, design, srs, operation, change, waivers)
