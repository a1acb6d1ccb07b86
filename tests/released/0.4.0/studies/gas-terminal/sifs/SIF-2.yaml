id: SIF-2
title: Loss of flame shuts off the fuel gas of H-201
unit: Heater
sensors: BT-201
logic_solver: BMS-1
# Double block and bleed. Either block valve stops the gas. The vent opens too, and earns no credit.
final_elements: {vote: 1oo2, of: [XV-201, XV-202], beta: 10%}
also_acts: [XV-203]
srs:
  description: When the scanner sees no flame, both block valves close and the vent between them opens.
  safe_state: No fuel gas reaches the burner.
  response_time: 3 s
  process_safety_time: 6 s
  start_up: The trip is held off for 5 s of ignition, and only after a timed purge.
