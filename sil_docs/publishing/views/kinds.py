"""What a reader calls each kind of thing that has an id."""

from sil_docs.risk.methods import ALLOCATION_METHODS

KINDS = {
    "sifs": "SIF",
    "hazop": "HAZOP",
    "nodes": "Node",
    "lopa": "LOPA",
    **{table: method.label for table, method in ALLOCATION_METHODS.items()},
    "layers": "Layer",
    "instruments": "Tag",
    "groups": "Group",
    "typicals": "Typical",
    "devices": "Device",
    "validations": "Validation",
    "proof_tests": "Proof test",
    "demands": "Demand",
    "failures": "Failure",
    "replacements": "Replacement",
    "bypasses": "Bypass",
    "assessments": "Safety assessment",
    "documents": "Document",
    "changes": "Change",
    "notes": "Note",
}
