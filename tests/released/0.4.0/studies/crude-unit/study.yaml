format: 1
title: Crude unit
revision: A
description: >-
  Shutdown valves screened into a SIL and a test interval, and three SIFs with their longest proof test intervals:
  SIF-V1007 is tested at its own, and the other two show theirs as an alternative.
  The screening rules, the scales of the SIL matrix, three of its cells and the tags of SIF-C1001 are from
  P. Jittasopawadee, "Safety Integrity Level Determination of Devices for Safety Instrument System in Refinery Industry",
  2017. The other cells, the valve list, the scenarios, the designs and the rates are illustrative. The SRS is not yet
  written, and one valve matches no rule.
turnaround: 5 years
defaults:
  mission_time: 10 years
  mttr: 24 h
  beta: 10%
