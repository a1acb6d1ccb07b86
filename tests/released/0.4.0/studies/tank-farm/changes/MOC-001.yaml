id: MOC-001
title: Lower the trip point of LSHH-1 from 13.7 to 13.6 m
reason: The pipeline's delivery rate rises from 450 to 600 m³/h, which would cut the process safety time from 12 to 9 minutes.
scope: [SIF-1]
impact_analysis: >-
  A fork 100 mm longer restores the 12 minutes. The device type, the program, the LOPA and the PFDavg stay as they are.
  The surge calculation was repeated for 600 m³/h, and 40 s of closing time is still enough. SIF-1 is validated again
  before the first batch at the new rate.
requester: Operations manager
approver: Terminal manager
requested: 2025-08-04
approved: 2025-08-25
implemented: 2025-09-08
status: closed
