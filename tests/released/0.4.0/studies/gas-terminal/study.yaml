format: 1
title: Gas terminal
revision: B
description: >-
  A small terminal that receives gas from a pipeline, heats it and stores its condensate. The study shows four designs
  that need more than a vote and a test interval: a HIPPS with leak tests, a burner trip with double block and bleed, a
  deluge that is energised to trip, and gas detection. All of it is illustrative and is not design data.
document:
  number: GT-SRS-001
  report_number: GT-SIL-001
  hazop_number: GT-HAZ-001
  status: For design
  prepared: Instrument engineer
defaults:
  proof_test_interval: 1 year
  mission_time: 20 years
  mttr: 24 h
