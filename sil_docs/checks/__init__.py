"""What an assessor would find: one small function per rule, in one registry."""

from sil_docs.checks import (
    allocation,
    change,
    claims,
    credits,
    design,
    failure_data,
    hazop,
    integrity,
    layers,
    lopa,
    operation,
    pictures,
    pinned_date,
    plant_life,
    reading,
    records,
    renewals,
    reuse,
    srs,
    srs_values,
    unused,
    waivers,
)
from sil_docs.checks.registry import RULES, Finding, Rule
from sil_docs.checks.waivers import check

__all__ = ["RULES", "Finding", "Rule", "check"]

# Importing a module registers its rules. The manual lists them in this order, under these titles.
TOPICS = {
    reading: "Files",
    hazop: "HAZOP",
    lopa: "LOPA",
    layers: "Protection layers",
    allocation: "Targets",
    integrity: "Verdicts",
    failure_data: "Failure data and tests",
    design: "Design",
    credits: "Extended tests, alarms and fixed PFDs",
    claims: "Independence, further outputs and energise to trip",
    reuse: "Groups and typicals",
    unused: "Values without effect",
    srs: "SRS and traceability",
    srs_values: "Values in SRS texts",
    pictures: "Pictures",
    operation: "Operation",
    renewals: "Planned replacements",
    records: "Records",
    plant_life: "Renames, removals and retirement",
    pinned_date: "A pinned date",
    change: "Management of change",
    waivers: "Waivers",
}
