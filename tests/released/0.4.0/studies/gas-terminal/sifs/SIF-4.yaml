id: SIF-4
title: Gas in the metering house closes its inlet
unit: Reception
target_rrf: 12 # an illustrative explosion study asks for more than the LOPA does
sensors:
  vote: 2oo3
  of: [AT-401A, AT-401B, AT-401C]
  beta: 10%
  fixed_pfd: 5% # the mapping study finds that two detectors see 95% of the leaks
logic_solver: FGS-1
final_elements: XV-401
also_acts: [XA-401] # the target takes no credit for the warning
srs:
  description: Gas at two of three detectors closes the inlet and warns anyone inside.
  safe_state: The inlet of the metering house is closed.
  response_time: 30 s
  process_safety_time: 2 min
