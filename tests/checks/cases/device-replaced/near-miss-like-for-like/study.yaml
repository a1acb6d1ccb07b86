format: 1
title: Flash drum
defaults:
  proof_test_interval: 1 year
  mission_time: 10 years
  mttr: 8 h
  beta: 5%
in_service: 2026-01-05
