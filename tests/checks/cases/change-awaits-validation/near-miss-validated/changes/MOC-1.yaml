id: MOC-1
reason: A valve leaks.
scope: [SIF-1]
impact_analysis: None.
requester: Operations engineer
approver: Technical authority
approved: 2026-02-01
status: approved
