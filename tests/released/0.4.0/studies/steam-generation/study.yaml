format: 1
title: Steam generation
revision: As found
description: >-
  Seven trips of a fired steam generator as they were found, with the proposed improvements as alternatives. Structures,
  rates and the targets of SIF-1 to SIF-3 are from N. Asawawiriyahkul, "Risk Assessment and Design of Safety Instrumented
  System for the Steam Generation System in Petrochemical Industrial Plant", M.Eng. thesis, 2007. The HAZOP, the services
  of the tags and the targets of SIF-4 to SIF-7 are illustrative. The study is meant to have findings.
method: cut-sets
# As in the thesis: no common cause, no repair time, and tests that find every failure.
defaults:
  proof_test_interval: 6 months
  beta: 0%
