id: SIF-1
title: High pressure in V-1 closes the inlet
sensors: {vote: 2oo3, of: [PT-1A, PT-1B, PT-1C], beta: 5%}
logic_solver: SIS-1
final_elements: inlet valves
srs:
  description: Stops gas that blows through from the upstream separator, before V-1 is overpressured.
  safe_state: The inlet of V-1 is closed.
  process_safety_time: 40 s
  response_time: 15 s
