format: 1
title: Water injection
revision: A
description: >-
  A degasser and two identical injection pumps. The study shows how to write each thing once: SIF-1 is a YAML file,
  SIF-2 and SIF-3 are rows of a table, SIF-4A and SIF-4B come from one typical, and two groups have names. All of it is
  illustrative and is not design data.
document:
  number: WI-SRS-001
  report_number: WI-SIL-001
  hazop_number: WI-HAZ-001
  status: For design
  prepared: Instrument engineer
defaults:
  proof_test_interval: 1 year
  mission_time: 10 years
  mttr: 24 h
