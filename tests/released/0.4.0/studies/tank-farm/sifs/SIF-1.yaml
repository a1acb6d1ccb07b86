id: SIF-1
title: High level in Tank-1 closes the inlet
unit: Tank-1
mode: low demand
target_sil: 2
sensors: LSHH-1
logic_solver: I-1
final_elements: XV-1

alternatives:
  - name: Tested at turnarounds only
    description: Proof tests every five years. The partial stroke test stays.
    proof_test_interval: 5 years

srs:
  description: >-
    When gasoline wets LSHH-1 for 1 s, I-1 de-energises the solenoid of XV-1, which closes and stops the filling before
    Tank-1 overflows at 14.0 m. At 600 m³/h the level rises 32 mm a minute, so the 400 mm above the trip point last
    12.6 minutes. The function takes nothing from LT-1, whose failure is the cause.
  safe_state: XV-1 is closed and stays closed. No power or air is needed to reach this state or to hold it.
  hazardous_safe_states: >-
    Closing XV-1 blocks the pipeline. The valve must take at least 40 s, to keep the surge below the line's 19 barg
    rating, and a thermal relief valve protects the blocked-in inlet line. SIF-2 may trip at the same time without harm.
  plant_modes: Always armed, whether the tank is filling, standing or delivering. It is out of use only while the inlet is spaded.
  process_safety_time: 12 min
  response_time: 90 s
  max_spurious_trip_rate: 0.1 /yr
  common_cause: >-
    LSHH-1 has its own roof nozzle, cable and measuring principle, apart from the radar gauge LT-1. XV-1 is not used to
    start or stop a batch, and the BPCS has no wire to its solenoid.
  dangerous_combinations: >-
    XV-1 must not reopen while the pipeline is pumping against it. The reset is therefore refused until the pipeline
    station reports its pumps stopped.
  application_program: |
    - LSHH-1 reads dry at 14.4 to 17.6 mA and wet at 6.4 to 9.6 mA. Any other current is a fault.
    - Wet for the whole delay sets the trip latch. The delay rides out splashing.
    - The output to XV-1 is on only while the latch is clear.
    - A partial stroke moves XV-1 to 80% open and back. It is abandoned after 20 s, and a trip overrides it.
    - If the closed limit switch is not made 70 s after a trip, raise the alarm "XV-1 failed to close".
  manual_shutdown: >-
    Latching push buttons HS-1A in the control room and HS-1B at the tank farm gate break the solenoid circuit of XV-1
    directly, without passing through I-1.
  reset: >-
    By push button HS-1R beside XV-1, once LSHH-1 has been dry for 60 s and the pipeline pumps are stopped. A falling
    level never reopens the valve.
  start_up: >-
    I-1 starts with the function tripped. Before each batch the operator confirms that no fault or bypass is shown and
    that the batch fits below 12.5 m. No start-up override exists.
  bypasses: >-
    A key switch bypasses LSHH-1 for at most 8 h, under a permit from the shift supervisor, and only while the manual
    inlet valve is locked shut. The tank cannot fill in that time, so the calculation counts no time in bypass. XV-1 has
    no bypass line and no handwheel.
  procedures: >-
    On a trip, call the pipeline station to stop pumping, dip the tank, and draw it down below 12.5 m with P-1 (OP-11).
    On "XV-1 failed to close", have the pipeline stopped at once and close the manual inlet valve (EP-02).
  failure_modes: |
    | Failure | Found by | Response |
    |---|---|---|
    | Fork corroded, wire broken or shorted | Diagnostics | Fault alarm |
    | Switch stuck at dry | Proof test | Replace before the next batch |
    | Valve or solenoid stuck | Partial stroke or proof test | Repair before the next batch |
    | Seat leaks | Proof test | Overhaul the valve |
    | Air or 24 V lost | The valve closes | Restore, then reset |
  fault_action: >-
    A detected fault in LSHH-1 or I-1 raises a high-priority alarm. The operator has a running batch stopped within
    5 minutes and watches the level until then. No batch starts before the repair is done and tested.
  proof_test: |
    Procedure PT-01, between batches and with no bypass set:

    1. Record the state as found, before any cleaning or adjustment. Read the diagnostics and checksum of I-1.
    2. Lift LSHH-1 out and dip the fork in a can of product. The test button alone does not count.
    3. Confirm the trip alarm, and time XV-1 from open to shut: 40 to 60 s, and at most 90 s from the dip.
    4. Measure the seat leakage at the body drain, with the pipeline at pressure.
    5. Confirm that the reset is refused while the fork is wet, and that HS-1A and HS-1B each close the valve.
    6. Open the switch's circuit and confirm the fault alarm.
    7. Refit the fork, measure its height of 13.6 m, reset, and have a second person check.

    Every three months, run the partial stroke test PT-02 from the operator station.
  major_accident: >-
    XV-1 stands 15 m from the tank shell, is fire-tested to ISO 10497, and must stay shut through 30 minutes of pool
    fire. A fusible plug in its air line closes it in a fire. The switch and the cables need not survive, as their loss
    raises a fault or closes the valve.
  hazardous_area: LSHH-1 is Ex ia IIB T4 for zone 0. The solenoid and limit switches of XV-1 are Ex db IIB T4 for zone 1.
