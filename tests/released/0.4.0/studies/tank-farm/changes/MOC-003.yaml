id: MOC-003
title: Replace XV-1 with a valve that has metal seats
reason: Grit from the pipeline scores the soft seats. Their leakage has risen at each test, and would soon pass class V.
scope: [SIF-1]
impact_analysis: >-
  The size, the closing time and the solenoid stay as they are. The new model has a slightly lower failure rate, so
  SIF-1 still meets its target. It is proof tested and validated before the next batch.
requester: Maintenance planner
approver: Terminal manager
requested: 2026-09-07
approved: 2026-09-28
implemented: 2026-10-19
status: closed
