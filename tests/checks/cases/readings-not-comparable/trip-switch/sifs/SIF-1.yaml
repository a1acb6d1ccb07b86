id: SIF-1
title: High drum pressure closes the inlet
sensors: {vote: 1oo2, of: [PT-1, PSHH-2], deviation_alarm_coverage: 60%}
logic_solver: SIS-1
final_elements:
  vote: 1oo2
  of: [XV-1, XV-2]
