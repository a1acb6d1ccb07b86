# A study is a folder that holds this file. Every other file is optional. The tables open in Excel.
# All data in this starter is illustrative: replace it with your own.
format: 1
title: My unit
revision: A
document:
  number: SRS-001
  status: Draft

# These hold for every SIF, unless an instrument, a group, the SIF or a device sets its own.
defaults:
  proof_test_interval: 1 year
  mission_time: 10 years # until replacement or overhaul
  mttr: 24 h # to restore a detected failure
  beta: 10% # the share of failures that strikes redundant channels together
