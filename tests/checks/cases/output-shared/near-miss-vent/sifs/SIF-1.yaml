id: SIF-1
title: High drum pressure closes the inlet
sensors: PT-1
logic_solver: SIS-1
final_elements:
  vote: 1oo2
  of: [XV-1, XV-2]
also_acts: [BDV-3]
