id: SIF-2
title: Low flow from P-1 stops the pump
unit: Pump P-1
mode: low demand
sensors: FZT-2
logic_solver: I-1
final_elements:
  vote: 1oo2
  of: [KM-2A, KM-2B]
  beta: 10%

srs:
  description: >-
    When FZT-2 stays below its trip point for 10 s with P-1 running, I-1 opens KM-2A and KM-2B, which are in series in
    the motor supply. With the discharge shut, the seal overheats after 3 minutes.
  safe_state: The motor of P-1 is without power.
  hazardous_safe_states: Not applicable, as a stopped pump only interrupts truck loading, with or without a trip of SIF-1.
  plant_modes: Armed whenever P-1 runs, from 20 s after its start.
  process_safety_time: 3 min
  response_time: 15 s
  max_spurious_trip_rate: 0.2 /yr
  common_cause: >-
    FZT-2 shares no orifice or tapping with the control loop FIC-3. The contactors have separate output channels and
    relays, and are rated for twice the motor current so that they do not weld together. Normal starts and stops use a
    third contactor.
  dangerous_combinations: Not applicable, as both outputs do the same thing and either one is enough.
  application_program: |
    - Flow below the trip point for the whole delay sets the trip latch, which turns both outputs off.
    - A current below 3.6 mA or above 21 mA is a fault.
    - The start override runs once per start, for 20 s. A second start within 5 minutes gets none.
    - A mirror contact that still shows closed 1 s after a trip raises an alarm and blocks the reset.
  manual_shutdown: Latching push buttons HS-2A at the pump and HS-2B at the loading rack break both coil circuits directly.
  reset: From the operator station, once both contactors show open. The reset permits a start and does not start the pump.
  start_up: The operator opens the route to the rack and starts P-1. The flow must pass the trip point within the 20 s override.
  bypasses: Not applicable, as the pump is stopped for all work on this function. The start override ends by itself.
  procedures: After a trip, find why the flow stopped and look at the seal before a restart (OP-12).
  failure_modes: |
    | Failure | Found by | Response |
    |---|---|---|
    | Transmitter signal out of range | Diagnostics | Fault alarm |
    | Impulse line plugged, or reading drifts high | Proof test | Clear and calibrate |
    | One contactor welded | Proof test or a trip | The other stops the pump; replace both |
    | Coil supply lost | The pump stops | Restore, then reset |
  fault_action: A detected fault raises a high-priority alarm. The operator stops P-1 and leaves it stopped until the repair is tested.
  proof_test: |
    Procedure PT-03:

    1. Record the state as found. Check FZT-2 at 0, 20, 50 and 100% of its range, and blow through both impulse lines.
    2. With P-1 running, throttle the discharge until it trips. Record the flow, and the time to the stop: at most 15 s.
    3. With the supply isolated, confirm that every pole of KM-2A and of KM-2B is open.
    4. Confirm the 20 s override, both push buttons, and the fault alarm on an open circuit.
  major_accident: Not applicable, as the contactors are in the substation and a burnt cable stops the pump.
  hazardous_area: FZT-2 is Ex ia IIB T4 for zone 1. The contactors are in a safe area.
