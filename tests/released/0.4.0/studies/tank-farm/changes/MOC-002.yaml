id: MOC-002
title: Run P-1 on one contactor until the spare for KM-2B arrives
reason: The coil of KM-2B has failed, and a spare takes three weeks. Truck loading needs P-1.
scope: [SIF-2]
impact_analysis: >-
  KM-2B is linked out, so the final element goes from 1oo2 to 1oo1. SIF-2 still meets SIL 1. An operator stays at the
  pump while it runs. The link is sealed, and is taken out when the new contactor is fitted.
requester: Operations manager
approver: Terminal manager
requested: 2026-02-09
approved: 2026-02-09
implemented: 2026-02-10
expires: 2026-03-09
restored: 2026-03-02
status: closed
