format: 1
title: Tank farm
revision: D
description: >-
  Overfill of Tank-1, from the HAZOP to the last proof test. The risk criteria, HAZOP scenario 1.1 and LOPA rows L-1
  and L-2 take their figures from a talk at the 14th Chemical Process Safety Sharing (Thailand, 2024). Everything else,
  including all failure rates, is illustrative and is not design data.
document:
  number: TF-SRS-001
  report_number: TF-SIL-001
  hazop_number: TF-HAZ-001
  status: As operated
  date: 2026-12-19
  prepared: Instrument engineer
  checked: Process safety engineer
  approved: Terminal manager
  history:
    - {revision: A, date: 2024-02-12, description: Issued for design, by: Instrument engineer}
    - {revision: B, date: 2024-09-13, description: As built and validated, by: Instrument engineer}
    - {revision: C, date: 2025-10-10, description: Trip point of LSHH-1 lowered under MOC-001, by: Instrument engineer}
    - {revision: D, date: 2026-12-19, description: XV-1 replaced under MOC-003; FT-2 renamed under MOC-004, by: Instrument engineer}
method: exact
defaults:
  proof_test_interval: 1 year
  mission_time: 10 years  # devices are overhauled or replaced at every second turnaround
  mttr: 24 h
turnaround: 5 years
in_service: 2024-09-16
as_of: 2026-12-19  # pinned, so that the example's tests never fall overdue
hazop:
  team: [Independent chair, Process engineer, Instrument engineer, Shift supervisor, Maintenance planner]
  assumptions:
    - Tank-1 holds gasoline and is filled from one pipeline, one batch at a time.
    - Two unrelated causes are not taken to occur together.
