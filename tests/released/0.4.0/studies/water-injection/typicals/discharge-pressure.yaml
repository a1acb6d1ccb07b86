title: High discharge pressure stops P-4<train>
sensors: {vote: 1oo2, of: [PT-41<train>, PT-42<train>], beta: 5%}
logic_solver: SIS-1
final_elements: XS-4<train>
srs:
  description: Stops P-4<train> before its discharge line is overpressured.
  safe_state: P-4<train> is stopped.
  process_safety_time: 6 s
  response_time: 2 s
