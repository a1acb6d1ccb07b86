id: SIF-1
title: High header pressure closes the pipeline inlet (HIPPS)
unit: Reception
sensors:
  vote: 2oo3
  of: [PT-101A, PT-101B, PT-101C]
  beta: 5%
  deviation_alarm_coverage: 60%
  trip_on_faults: 2
logic_solver: HIPPS-1
final_elements:
  vote: 1oo2
  of: [XV-101, XV-102]
  beta: 3%
  # The yearly full stroke cannot show that the seat is tight. The leak test can.
  extended_test_interval: 4 years
  extended_test_coverage: 97%
common_causes:
  - {tags: [XV-101, XV-102], beta: 0.5%, description: One hydraulic return line}
srs:
  description: Two of three transmitters close both inlet valves before the header exceeds its design pressure.
  safe_state: The pipeline inlet is closed.
  response_time: 3 s
  process_safety_time: 8 s
  common_cause: Each transmitter has its own heated tapping. The two valves share one hydraulic return line.
  fault_action: One detected fault or a deviation of 3 bar raises an alarm. Two detected faults close the inlet.
  proof_test: A full stroke every year, and a seat leak test of each valve at every fourth one.
