# Written by `sil-docs approve`. `basis` holds what the latest signature approved, to say what changes later.
sif: SIF-1
scheme: 2
signatures:
- {by: Safety lead, role: Approver, date: '2026-03-01', scheme: 2, fingerprint: 5d6e59967dc63d47d8594d21b4f0ba5f020d59673062bc55507e9407a26fb09a}
basis:
  device controller:
    proof_test_coverage: ff5c3741 99%
    device: e1a8c5d7 controller
    type: 955cca1c B
    lambda_du: 3969cb0e 10 FIT
    lambda_dd: 8166304d 900 FIT
    lambda_su: b0997255 300 FIT
    sc: a4aab3f1 3
    response_time: 40a3e010 0.5 s
    source: e99c519a Illustrative
  device transmitter:
    proof_test_coverage: a1093408 95%
    device: b1e41f9c transmitter
    type: 955cca1c B
    lambda_du: 0ad127ff 80 FIT
    lambda_dd: 860127f4 600 FIT
    lambda_su: 49550858 120 FIT
    sc: a4aab3f1 3
    response_time: 29df0c7e 1 s
    source: e99c519a Illustrative
  device valve:
    proof_test_coverage: 78684daf 90%
    device: 45d6d56c valve
    type: 79864059 A
    lambda_du: 957dec1e 1200 FIT
    lambda_su: f4ecd53c 400 FIT
    sc: a4aab3f1 3
    response_time: c58a148a 6 s
    source: e99c519a Illustrative
    extra.replacement interval: 92fec94b 5 years
  hazop 1.1:
    id: e7a84a5f 1.1
    node: ff1c8f5a Drum V-1
    deviation: 60ad15b2 More pressure
    cause: a2dccd54 PIC-9 fails
    consequence: 1860a2c8 Drum ruptures
    safeguards: 5c311c36 PSV-1; SIF-1
  instrument PT-1:
    tag: 7d2608e7 PT-1
    device: 734bbb99 transmitter
    range: 3a042cd9 0-40 barg
    accuracy: 25af9234 1%
    trip_point: 2577b7bd 30 barg
  instrument SIS-1:
    tag: 8883830b SIS-1
    device: 092ee5e4 controller
  instrument XV-1:
    tag: 153ec443 XV-1
    device: d0a8bb1c valve
    action: d7cf5045 Close
    success_criterion: f421f2b3 Class IV
  instrument XV-2:
    tag: dd3ba24d XV-2
    device: d0a8bb1c valve
    action: d7cf5045 Close
    success_criterion: f421f2b3 Class IV
  layer PSV-1:
    id: 5b92c06f PSV-1
    type: dae7cf8c relief
    tags: b2594b98 PSV-1
    pfd: 620d94a9 0.1
    source: e99c519a Illustrative
  lopa L-1:
    id: 1cb91f1d L-1
    hazop: 29285907 1.1
    sif: ddad9d4a SIF-1
    source: e99c519a Illustrative
    category: d4bc0ae2 People
    initiating_event: 9e82d28d Pressure controller fails
    cause_tags: b392d697 PIC-9
    frequency: 620d94a9 0.1
    modifiers: '143d976e presence: 0.5'
    ipls: b75832ed PSV-1
    tolerable_frequency: 2b069bd3 2e-5
  remark column-not-used replacement interval:
    finding: 32971345 column-not-used
  sif SIF-1:
    sensors: 762bf986 PT-1
    logic_solver: a550806a SIS-1
    final_elements.vote: 7e42aa4e 1oo2
    final_elements.of: abfb92c3 XV-1, XV-2
    id: ddad9d4a SIF-1
    title: a00634d7 High drum pressure closes the inlet
  srs:
    description: de9d6e6b As specified.
    safe_state: de9d6e6b As specified.
    hazardous_safe_states: de9d6e6b As specified.
    plant_modes: de9d6e6b As specified.
    process_safety_time: 49d7c009 60 s
    response_time: 5a81cebe 10 s
    max_spurious_trip_rate: fe5e65a0 0.1 /yr
    common_cause: de9d6e6b As specified.
    trip_principle: de9d6e6b As specified.
    dangerous_combinations: de9d6e6b As specified.
    application_program: de9d6e6b As specified.
    manual_shutdown: de9d6e6b As specified.
    reset: de9d6e6b As specified.
    start_up: de9d6e6b As specified.
    bypasses: de9d6e6b As specified.
    interfaces: de9d6e6b As specified.
    procedures: de9d6e6b As specified.
    failure_modes: de9d6e6b As specified.
    fault_action: de9d6e6b As specified.
    proof_test: de9d6e6b As specified.
    environment: de9d6e6b As specified.
    major_accident: de9d6e6b As specified.
  study:
    defaults.proof_test_interval: 1e31c671 1 year
    defaults.mttr: ade1a1c2 8 h
    defaults.beta: 055e5a48 5%
    defaults.mission_time: d7ebee16 10 years
release: 0.3.0
study_digest: d3883c098bf0078e
