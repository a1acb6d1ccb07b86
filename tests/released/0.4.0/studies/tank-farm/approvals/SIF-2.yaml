# Written by `sil-docs approve`. `basis` holds what the latest signature approved, to say what changes later.
sif: SIF-2
scheme: 2
signatures:
- {by: Terminal manager, role: Approver (illustrative), date: '2024-09-13', fingerprint: 0c7ddab77c8a57402536816f882f4fd0ca0213fa8ed10e57db70549822ac3808}
- {by: Terminal manager, role: Approver (illustrative), date: '2026-12-19', moc: MOC-004, scheme: 2, fingerprint: a89ba2d4506a76069688fc8cc07a1ac66185d21772fc481de4eb597e7a2590aa}
basis:
  criteria:
    source: f0cc60b5 Talk at the 14th Chemical Process Safety Sharing, Thailand, 2024
    risk_matrix.severities (order): 38731228 0, 1, 2, 3, 4
    risk_matrix.severities.0: 4c4c3b98 No effect
    risk_matrix.severities.1: 1cfaba12 Slight
    risk_matrix.severities.2: 618b7199 Minor
    risk_matrix.severities.3: b8e3a27c Major
    risk_matrix.severities.4: d296f4c9 Fatal or extensive
    risk_matrix.likelihoods (order): 3e842f7c 1, 2, 3, 4
    risk_matrix.likelihoods.1: aa956cb1 Remote
    risk_matrix.likelihoods.2: 6c845fdc Unlikely
    risk_matrix.likelihoods.3: b199beea Occasional
    risk_matrix.likelihoods.4: f487f9aa Frequent
    risk_matrix.ranks (order): 3e842f7c 1, 2, 3, 4
    risk_matrix.ranks.1.label: 213078ac Level 1
    risk_matrix.ranks.1.action: d1c9c0d4 No action
    risk_matrix.ranks.1.colour: 7f3e916b green
    risk_matrix.ranks.2.label: 4e239956 Level 2
    risk_matrix.ranks.2.action: d2a8f51a Keep a control plan
    risk_matrix.ranks.2.colour: c72b530a yellow
    risk_matrix.ranks.3.label: ed64f593 Level 3
    risk_matrix.ranks.3.action: 9c2817d6 Reduce the risk
    risk_matrix.ranks.3.needs_lopa: 6c76a933 yes
    risk_matrix.ranks.3.colour: 5933d9fa orange
    risk_matrix.ranks.4.label: 44f1ce1f Level 4
    risk_matrix.ranks.4.action: 01e6e325 Unacceptable
    risk_matrix.ranks.4.needs_lopa: 6c76a933 yes
    risk_matrix.ranks.4.colour: 4bc9274d red
    risk_matrix.cells.4: 77ea1407 2; 3; 4; 4
    risk_matrix.cells.3: 6d4d0c39 2; 2; 3; 4
    risk_matrix.cells.2: 9cad1e0a 1; 2; 2; 3
    risk_matrix.cells.1: a332a484 1; 1; 2; 2
    risk_matrix.cells.0: 767955bb 1; 1; 1; 1
    risk_matrix.lopa_from_severity: 2bf175f9 4
    tolerable_frequencies.People.4.frequency: d282152c 1e-4
    tolerable_frequencies.People.4.description: f21c779a Up to 3 deaths or permanent disability
    tolerable_frequencies.People.4.hazop_severity: 2bf175f9 4
    initiating_events.BPCS loop failure.frequency: 620d94a9 1e-1
    initiating_events.BPCS loop failure.type: be38f435 BPCS
    modifiers.Ignition of flammable liquid or gas.probability: 9552644c 0.3
    modifiers.Present under 2 h a day.probability: 620d94a9 0.1
    modifiers.Present under 2 h a day.categories: ed59e6fa People
  device contactor:
    proof_test_coverage: a1093408 95%
    device: 1849dec4 contactor
    description: efa58b9f Motor contactor with mirror contacts and its interposing relay
    type: 79864059 A
    lambda_du: f4ecd53c 400 FIT
    lambda_dd: 98089e6d 0 FIT
    lambda_sd: 98089e6d 0 FIT
    lambda_su: 860127f4 600 FIT
    sc: cc11310c 2
    response_time: 36391c9d 0.2 s
    useful_life: d7ebee16 10 years
    source: e99c519a Illustrative
  device flow transmitter:
    proof_test_coverage: 78684daf 90%
    device: ad2fbf78 flow transmitter
    description: 801cf503 Differential pressure transmitter with its orifice and impulse lines
    type: 955cca1c B
    lambda_du: 76853c40 450 FIT
    lambda_dd: 860127f4 600 FIT
    lambda_sd: 98089e6d 0 FIT
    lambda_su: 7c2732d5 200 FIT
    sc: cc11310c 2
    response_time: b0a3d3db 2 s
    useful_life: 1f8c8ed8 15 years
    source: e99c519a Illustrative
  device safety PLC:
    proof_test_coverage: ff5c3741 99%
    device: 5f03bfe0 safety PLC
    description: 9f10f7fb Safety PLC with its power supply and the channels of one function
    type: 955cca1c B
    lambda_du: b25fb285 15 FIT
    lambda_dd: baaf0480 1800 FIT
    lambda_sd: 8166304d 900 FIT
    lambda_su: d31e90a2 60 FIT
    sc: a4aab3f1 3
    response_time: 40a3e010 0.5 s
    useful_life: b77018ac 20 years
    source: e99c519a Illustrative
  hazop 2.1:
    id: 6cc53cdf 2.1
    node: c138fed2 Pump P-1
    deviation: f0827a1e No or less flow
    cause: 0a3325c0 Loading control loop FIC-3 shuts FV-3 while P-1 runs
    consequence: da3f98fc The pump overheats and its seal fails; the leak ignites beside the pump
    likelihood_before: a4aab3f1 3
    safeguards: 82250284 FT-2 stops P-1 through interlock I-1
    severity: 873bdc7c 4
    likelihood: 391552c0 1
  instrument FZT-2:
    tag: d9b33936 FZT-2
    device: cda56adf flow transmitter
    service: 68277566 P-1 discharge flow
    range: 77799264 0-200 m³/h
    accuracy: ec9c49ac ±2% of span
    trip_point: f4302318 40 m³/h falling
    delay: 5a81cebe 10 s
    pid: 5906627a PID-TF-02
  instrument I-1:
    tag: 14661522 I-1
    device: dd2201cf safety PLC
    service: 04b5b5db Tank farm interlock system
    pid: ae337412 PID-TF-01
  instrument KM-2A:
    tag: 47da118f KM-2A
    device: 00f27a5f contactor
    service: 138a5e4f P-1 motor supply
    action: ea4cedbf Stop P-1
    success_criterion: 377dad9e All three poles open within 0.2 s
    pid: 5906627a PID-TF-02
  instrument KM-2B:
    tag: 6e11d79b KM-2B
    device: 00f27a5f contactor
    service: 138a5e4f P-1 motor supply
    action: ea4cedbf Stop P-1
    success_criterion: 377dad9e All three poles open within 0.2 s
    pid: 5906627a PID-TF-02
  lopa L-3:
    id: e173f64d L-3
    hazop: 8eb8ee4d 2.1
    sif: e01ce44e SIF-2
    source: e99c519a Illustrative
    category: d4bc0ae2 People
    severity: 2bf175f9 4
    initiating_event: 6540ae20 BPCS loop failure
    cause_tags: cd2b80e4 FIC-3; FV-3
    modifiers: 7f269994 Ignition of flammable liquid or gas; Present under 2 h a day
  note Why SIF-1 is SIL 2:
    title: 44058c78 Why SIF-1 is SIL 2
    text: 87a9fa56 With no other layer, an overfill harms people 0.1 × 0.3 × 0.5 = 0.015 times a year, where 0.0001 is…
  sif SIF-2:
    sensors: 4f5a12b2 FZT-2
    logic_solver: 8eedd5f9 I-1
    final_elements.beta: 620d94a9 10%
    final_elements.vote: 7e42aa4e 1oo2
    final_elements.of: e19a96ea KM-2A, KM-2B
    id: e01ce44e SIF-2
    title: 5c2c605a Low flow from P-1 stops the pump
    unit: c138fed2 Pump P-1
    srs.description: dcef7a17 When FZT-2 stays below its trip point for 10 s with P-1 running, I-1 opens KM-2A and KM-2B, which a…
    srs.safe_state: a564b0f3 The motor of P-1 is without power.
    srs.hazardous_safe_states: b641fdea Not applicable, as a stopped pump only interrupts truck loading, with or without a trip of SIF-1.
    srs.plant_modes: ff4c7d49 Armed whenever P-1 runs, from 20 s after its start.
    srs.process_safety_time: 055e5a48 3 min
    srs.response_time: a269c56e 15 s
    srs.max_spurious_trip_rate: a6b9d539 0.2 /yr
    srs.common_cause: 6121518d FZT-2 shares no orifice or tapping with the control loop FIC-3. The contactors have separate output…
    srs.dangerous_combinations: bd576108 Not applicable, as both outputs do the same thing and either one is enough.
    srs.application_program: 92859dc1 - Flow below the trip point for the whole delay sets the trip latch, which turns both outputs off. …
    srs.manual_shutdown: c7137392 Latching push buttons HS-2A at the pump and HS-2B at the loading rack break both coil circuits dire…
    srs.reset: ba67d781 From the operator station, once both contactors show open. The reset permits a start and does not s…
    srs.start_up: 3ca40fa5 The operator opens the route to the rack and starts P-1. The flow must pass the trip point within t…
    srs.bypasses: 04ee982e Not applicable, as the pump is stopped for all work on this function. The start override ends by it…
    srs.procedures: 5a378001 After a trip, find why the flow stopped and look at the seal before a restart (OP-12).
    srs.failure_modes: 231f0352 | Failure | Found by | Response | |---|---|---| | Transmitter signal out of range | Diagnostics | F…
    srs.fault_action: 6df941b3 A detected fault raises a high-priority alarm. The operator stops P-1 and leaves it stopped until t…
    srs.proof_test: '3ea810a5 Procedure PT-03: 1. Record the state as found. Check FZT-2 at 0, 20, 50 and 100% of its range, and …'
    srs.major_accident: 3ce0580c Not applicable, as the contactors are in the substation and a burnt cable stops the pump.
    srs.hazardous_area: 76454f3e FZT-2 is Ex ia IIB T4 for zone 1. The contactors are in a safe area.
  srs:
    chapters.general_requirements.GEN-1: 08d6723f I-1 shares no processor, input, output or power supply with the BPCS.
    chapters.general_requirements.GEN-2: a1879144 Each device is bought with a safety manual and evidence of its systematic capability. Its dangerous…
    chapters.general_requirements.GEN-3: 84c8940a I-1 has two 24 V DC supplies, one from a battery that lasts 60 minutes. The loss of either raises a…
    chapters.general_requirements.GEN-4: 4ebf77ec Instrument air is dry and at 5.5 to 8 barg. The spring of XV-1 gives 1.5 times the torque needed to…
    chapters.general_requirements.GEN-5: c5d3c210 The program can be changed only with the key switch on I-1 and a personal password, from a laptop k…
    chapters.general_requirements.GEN-6: be8cbceb I-1 logs every trip, fault, bypass and reset to within 100 ms, and keeps the log through a power fa…
    chapters.general_requirements.GEN-7: c713a1e3 Safety devices and their cables carry red labels and run through junction boxes of their own.
    chapters.general_requirements.GEN-8: 22b2ebaf Every device is replaced or overhauled to as-new condition within 10 years of entering service.
    chapters.general_requirements.GEN-9: c966d93a The store holds one spare of each device and module, and a repair kit for XV-1, so that a repair ta…
    chapters.application_program_requirements.APP-1: 9661108d The program uses function block diagrams and the maker's certified blocks alone, with one sheet per…
    chapters.application_program_requirements.APP-2: c1b21b3c The scan takes at most 100 ms. A watchdog turns every output off if one takes 250 ms.
    chapters.application_program_requirements.APP-3: cf0538a1 Each trip latches. A reset acts on its rising edge, so a stuck button resets nothing.
    chapters.application_program_requirements.APP-4: f678d8d8 Trip points and delays are constants in the program, and cannot be written from the BPCS.
    chapters.application_program_requirements.APP-5: 18fd64a6 Forcing is disabled in run mode. The program's checksum is recorded at validation and compared at e…
    chapters.application_program_requirements.APP-6: 88eac647 Before loading, someone other than the author tests every trip, fault, bypass and reset on a simula…
    chapters.assumptions.ASM-1: a25cf565 The inflow to Tank-1 is at most 600 m³/h. A higher rate shortens the process safety time of SIF-1.
    chapters.assumptions.ASM-2: 5ab8d4b9 The control room is staffed at all times and has a direct line to the pipeline station.
    chapters.assumptions.ASM-3: 009929a7 The product is clean gasoline of 720 to 775 kg/m³, which does not coat the fork or foul the valve s…
    chapters.assumptions.ASM-4: dd5c4cf0 People are near Tank-1 for under 12 hours a day, and near P-1 for under 2.
    custom_fields.hazardous_area: da48b695 Hazardous area protection
    trip_principle: 4a1bd37a De-energise to trip. The loss of an output signal, of power or of air takes the final element to it…
    interfaces: 0bd09fbd I-1 sends each measurement, trip, fault, bypass and final element position to the BPCS over Modbus …
    environment: '0ada094d Field devices: 5 to 55 °C in direct sun, up to 100% humidity, salt air and heavy rain, so IP66, 316…'
  study:
    defaults.proof_test_interval: 1e31c671 1 year
    defaults.mttr: 9df59c3d 24 h
    defaults.mission_time: d7ebee16 10 years
release: 0.2.0
study_digest: 3566355131f880ef
