# Written by `sil-docs approve`. `basis` holds what the latest signature approved, to say what changes later.
sif: SIF-1
scheme: 1
signatures:
- by: Safety lead
  role: Approver
  date: '2026-03-01'
  fingerprint: 70527e76954d7897a2156a9bc86771d6fa809ad4aab02b6e75b69006f32cb411
basis:
  sif SIF-1:
    sensors: cc6d8112 PT-1
    logic_solver: 10f3b9b0 SIS-1
    final_elements.vote: 7e42aa4e 1oo2
    final_elements.of: 54eb8b5b XV-1, XV-2
    id: ddad9d4a SIF-1
    title: a00634d7 High drum pressure closes the inlet
  instrument PT-1:
    tag: 7d2608e7 PT-1
    device: 83d74932 transmitter
    service: d90abb23 Drum pressure
    range: 3a042cd9 0-40 barg
    trip_point: 2577b7bd 30 barg
  instrument SIS-1:
    tag: 8883830b SIS-1
    device: a645c1c7 controller
    service: 29fd129b Safety system
  instrument XV-1:
    tag: 153ec443 XV-1
    device: 0f894f09 valve
    service: 0f695ae9 Drum inlet
    action: d7cf5045 Close
  instrument XV-2:
    tag: dd3ba24d XV-2
    device: 0f894f09 valve
    service: 0f695ae9 Drum inlet
    action: d7cf5045 Close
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
    extra.fixed pfd: 1094a514 1e-5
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
    extra.fixed pfd: 1094a514 1e-5
  device valve:
    proof_test_coverage: 78684daf 90%
    device: 45d6d56c valve
    type: 79864059 A
    lambda_du: 957dec1e 1200 FIT
    lambda_su: f4ecd53c 400 FIT
    sc: a4aab3f1 3
    response_time: c58a148a 6 s
    source: e99c519a Illustrative
    extra.fixed pfd: 1094a514 1e-5
  lopa L-1:
    id: 1cb91f1d L-1
    hazop: e3259d50 1.1
    sif: ddad9d4a SIF-1
    source: e99c519a Illustrative
    category: d4bc0ae2 People
    initiating_event: 9e82d28d Pressure controller fails
    cause_tags: b114ca39 PIC-9
    frequency: 620d94a9 0.1
    modifiers: '7ed149c5 presence: 0.5'
    ipls: 820385ea PSV-1
    tolerable_frequency: 2b069bd3 2e-5
  hazop 1.1:
    id: e7a84a5f 1.1
    node: ff1c8f5a Drum V-1
    deviation: 60ad15b2 More pressure
    cause: a2dccd54 PIC-9 fails
    consequence: 1860a2c8 Drum ruptures
    safeguards: b4f8b809 PSV-1; SIF-1
  layer PSV-1:
    id: 5b92c06f PSV-1
    type: dae7cf8c relief
    tags: 820385ea PSV-1
    pfd: 620d94a9 0.1
    source: e99c519a Illustrative
  study:
    defaults.proof_test_interval: 1e31c671 1 year
    defaults.mttr: ade1a1c2 8 h
    defaults.beta: 055e5a48 5%
    defaults.mission_time: d7ebee16 10 years
