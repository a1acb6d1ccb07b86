# Every SIF inherits these.
hazardous_safe_states: "Not applicable: any of the safe states may occur together."
plant_modes: All modes in which V-1 holds pressure.
max_spurious_trip_rate: 0.1 /yr
common_cause: Each transmitter has its own process connection and input module. Each valve has its own air line.
trip_principle: De-energise to trip.
dangerous_combinations: "Not applicable: no output opens a flow path."
application_program: Each trip latches, and uses the maker's certified blocks alone.
manual_shutdown: A hard-wired button in the control room closes the inlet and stops both pumps.
reset: The operator resets a trip in the field, once its cause has cleared.
start_up: No trip is overridden at start-up. V-1 is filled above its low trip point before a pump starts.
bypasses: A sensor may be bypassed with a key and a permit, for at most one shift. Outputs have no bypass.
interfaces: SIS-1 sends its measurements, trips and faults to the control system, and accepts nothing from it.
procedures: The operating manual gives the response to each trip and fault alarm.
failure_modes: A transmitter that fails drives its signal out of range. A loss of air or power gives the safe state.
fault_action: A detected fault raises an alarm. If it is not repaired within 24 h, the operator stops the unit.
proof_test: Each SIF is tested from its process connection to its final element, with the unit stopped.
environment: Outdoors, from -10 to 45 °C, in salt air.
major_accident: The inlet valves close on a loss of air, and are fire-safe for 30 minutes.
