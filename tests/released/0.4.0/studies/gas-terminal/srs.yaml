# Every SIF inherits these.
hazardous_safe_states: "Not applicable: any of the safe states may occur together."
plant_modes: All modes in which the terminal holds gas.
max_spurious_trip_rate: 0.1 /yr
common_cause: Each sensor has its own cable and input channel.
trip_principle: De-energise to trip.
dangerous_combinations: "Not applicable: no two outputs are hazardous together."
application_program: Each trip latches, and uses the maker's certified blocks alone.
manual_shutdown: Each function has a hard-wired button in the control room.
reset: The operator resets a trip in the field, once its cause has cleared.
start_up: No trip is overridden at start-up.
bypasses: A sensor may be bypassed with a key and a permit, for at most one shift. Outputs have no bypass.
interfaces: Each logic solver sends its measurements, trips and faults to the control system, and accepts nothing from it.
procedures: The operating manual gives the response to each trip and fault alarm.
failure_modes: A sensor that detects its own fault drives its signal out of range.
fault_action: A detected fault raises an alarm. If it is not repaired within 24 h, the operator stops the unit.
proof_test: Each SIF is tested from its sensors to its final elements.
environment: Outdoors, from -20 to 40 °C.
major_accident: The valves are fire-safe for 30 minutes.
chapters:
  scope: The four SIFs of the reception, the heater and the condensate storage. All data is illustrative.
