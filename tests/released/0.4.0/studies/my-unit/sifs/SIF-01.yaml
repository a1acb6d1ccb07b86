# One file per SIF. Its target comes from the rows of lopa.csv that name it.
id: SIF-01
title: High level in drum V-10 closes the feed
sensors: # a tag from instruments.csv, a list that must all work, or a vote
  vote: 1oo2
  of: [LT-11A, LT-11B]
logic_solver: SIS-1
final_elements:
  vote: 1oo2
  of: [XV-12, XV-13]

srs: # `sil-docs check` lists the fields that are still open
  description: Stops the feed before liquid reaches the gas outlet of V-10.
  safe_state: Feed to V-10 closed.
  process_safety_time: 3 min
  response_time: 30 s
