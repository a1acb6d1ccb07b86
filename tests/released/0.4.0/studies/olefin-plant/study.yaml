format: 1
title: Olefin plant
revision: A
description: >-
  Target SILs by a matrix of protection-layer credits, and one by a risk graph. The matrix, its thresholds and its
  credits take their figures from an engineering contractor's criteria for an olefin plant. The scenarios, designs and
  failure rates are illustrative. The SRS is not yet written, and one scenario calls for a redesign.
defaults:
  proof_test_interval: 1 year
  mission_time: 10 years
  mttr: 24 h
  beta: 10%
