id: MOC-004
title: Rename FT-2 to FZT-2
reason: The site now marks the transmitters of the safety system with a Z, so that nobody takes one for a control instrument.
scope: [SIF-2]
impact_analysis: >-
  The tag changes on the nameplate, the P&ID and the operator station, and in the program of I-1. The HAZOP and the
  earlier records keep the old tag. SIF-2 is validated again, because its program is loaded again.
requester: Instrument engineer
approver: Terminal manager
requested: 2026-10-26
approved: 2026-11-02
implemented: 2026-11-16
status: closed
