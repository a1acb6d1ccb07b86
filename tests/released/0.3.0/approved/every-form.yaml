# An illustrative study, file by file. Its approvals were written by `sil-docs approve` of release 0.3.0.
approvals/SIF-1.yaml: |
  # Written by `sil-docs approve`. `basis` holds what the latest signature approved, to say what changes later.
  sif: SIF-1
  scheme: 2
  signatures:
  - {by: Safety lead, role: Approver, date: '2026-12-19', scheme: 2, fingerprint: 72773ea0777fa07bf9376729ebc6b3de665359140cce6c189379761802af252b}
  basis:
    device ball valve:
      proof_test_coverage: 78684daf 90%
      device: a7f667fd ball valve
      type: 79864059 A
      lambda_du: db7d561b 700 FIT
      lambda_dd: 98089e6d 0 FIT
      lambda_su: b0997255 300 FIT
      sc: a4aab3f1 3
      response_time: 85792998 8 s
      source: e99c519a Illustrative
    device pressure transmitter:
      proof_test_coverage: a1093408 95%
      device: 6ac696e8 pressure transmitter
      type: 955cca1c B
      lambda_du: 5dc2f353 90 FIT
      lambda_dd: dacf2ef6 550 FIT
      lambda_su: f4bb939d 130 FIT
      sc: a4aab3f1 3
      response_time: 40a3e010 0.5 s
      source: e99c519a Illustrative
    device safety PLC:
      proof_test_coverage: ff5c3741 99%
      device: 5f03bfe0 safety PLC
      type: 955cca1c B
      lambda_du: b25fb285 15 FIT
      lambda_dd: baaf0480 1800 FIT
      lambda_su: d31e90a2 60 FIT
      sc: a4aab3f1 3
      response_time: 40a3e010 0.5 s
      source: e99c519a Illustrative
    device solenoid:
      proof_test_coverage: ff5c3741 99%
      device: 1365de8c solenoid
      type: 79864059 A
      lambda_du: f1d22325 150 FIT
      lambda_dd: 98089e6d 0 FIT
      lambda_su: 4727c39d 500 FIT
      sc: a4aab3f1 3
      response_time: 40a3e010 0.5 s
      source: e99c519a Illustrative
    hazop 1.1:
      id: e7a84a5f 1.1
      node: 0fa0d935 Degasser V-1
      deviation: 60ad15b2 More pressure
      cause: 0f9d1eea Level control of the upstream separator fails and gas blows through
      consequence: 12a92620 V-1 ruptures and releases gas
      safeguards: 5c311c36 PSV-1; SIF-1
    instrument PT-1A:
      tag: 858a229a PT-1A
      device: 93864d5d pressure transmitter
      service: acca515e V-1 pressure
      range: 9b0958b9 0-16 barg
      accuracy: e02c011d ±0.5% of span
      trip_point: 76061141 9 barg rising
    instrument PT-1B:
      tag: 90b6128f PT-1B
      device: 93864d5d pressure transmitter
      service: acca515e V-1 pressure
      range: 9b0958b9 0-16 barg
      accuracy: e02c011d ±0.5% of span
      trip_point: 76061141 9 barg rising
    instrument PT-1C:
      tag: 202aa3c5 PT-1C
      device: 93864d5d pressure transmitter
      service: acca515e V-1 pressure
      range: 9b0958b9 0-16 barg
      accuracy: e02c011d ±0.5% of span
      trip_point: 76061141 9 barg rising
    instrument SDV-11:
      tag: ae4304d3 SDV-11
      device: 2adeb480 ball valve; solenoid
      service: 01fda118 V-1 inlet
      action: d7cf5045 Close
      success_criterion: edd2237f Closed with leakage class IV
    instrument SDV-12:
      tag: 708ac65f SDV-12
      device: 2adeb480 ball valve; solenoid
      service: 01fda118 V-1 inlet
      action: d7cf5045 Close
      success_criterion: edd2237f Closed with leakage class IV
    instrument SIS-1:
      tag: 8883830b SIS-1
      device: dd2201cf safety PLC
      service: 29fd129b Safety system
    layer PSV-1:
      id: 5b92c06f PSV-1
      type: dae7cf8c relief
      tags: b2594b98 PSV-1
      pfd: d1b02798 0.01
      source: e99c519a Illustrative
    lopa L-1:
      id: 1cb91f1d L-1
      hazop: 29285907 1.1
      sif: ddad9d4a SIF-1
      source: e99c519a Illustrative
      category: d4bc0ae2 People
      initiating_event: 0c8ca9bc Level control of the upstream separator fails
      cause_tags: 2d7884a7 LIC-90
      frequency: 620d94a9 0.1
      ipls: b75832ed PSV-1
      tolerable_frequency: 30f0ee65 5e-6
    sif SIF-1:
      sensors.beta: 055e5a48 5%
      sensors.vote: f4bed6cb 2oo3
      sensors.of: ee3201d8 PT-1A, PT-1B, PT-1C
      logic_solver: a550806a SIS-1
      final_elements.beta: 620d94a9 10%
      final_elements.vote: 7e42aa4e 1oo2
      final_elements.of: c8af6ef6 SDV-11, SDV-12
      id: ddad9d4a SIF-1
      title: cf1590bf High pressure in V-1 closes the inlet
      target_rrf: b9a9f157 300
      srs.description: 4234515a Stops gas that blows through from the upstream separator, before V-1 is overpressured.
      srs.safe_state: b4f3b1ec The inlet of V-1 is closed.
      srs.process_safety_time: 503dc3a1 40 s
      srs.response_time: a269c56e 15 s
    srs:
      hazardous_safe_states: 'fe20b29e Not applicable: any of the safe states may occur together.'
      plant_modes: 9714b386 All modes in which V-1 holds pressure.
      max_spurious_trip_rate: fe5e65a0 0.1 /yr
      common_cause: 02d408ba Each transmitter has its own process connection and input module. Each valve has its own air line.
      trip_principle: bad0066b De-energise to trip.
      dangerous_combinations: '659d15d9 Not applicable: no output opens a flow path.'
      application_program: 46897551 Each trip latches, and uses the maker's certified blocks alone.
      manual_shutdown: 56a7f1b7 A hard-wired button in the control room closes the inlet and stops both pumps.
      reset: 8be6f20c The operator resets a trip in the field, once its cause has cleared.
      start_up: b8828361 No trip is overridden at start-up. V-1 is filled above its low trip point before a pump starts.
      bypasses: d4f48f12 A sensor may be bypassed with a key and a permit, for at most one shift. Outputs have no bypass.
      interfaces: ae7651bf SIS-1 sends its measurements, trips and faults to the control system, and accepts nothing from it.
      procedures: dddc96c9 The operating manual gives the response to each trip and fault alarm.
      failure_modes: ca3a77b9 A transmitter that fails drives its signal out of range. A loss of air or power gives the safe stat…
      fault_action: 89a965d6 A detected fault raises an alarm. If it is not repaired within 24 h, the operator stops the unit.
      proof_test: 46b2f266 Each SIF is tested from its process connection to its final element, with the unit stopped.
      environment: 6d0596ba Outdoors, from -10 to 45 °C, in salt air.
      major_accident: 71f67b54 The inlet valves close on a loss of air, and are fire-safe for 30 minutes.
    study:
      defaults.proof_test_interval: 1e31c671 1 year
      defaults.mttr: 9df59c3d 24 h
      defaults.mission_time: d7ebee16 10 years
  release: 0.3.0
  study_digest: d98a57597af72619
approvals/SIF-2.yaml: |
  # Written by `sil-docs approve`. `basis` holds what the latest signature approved, to say what changes later.
  sif: SIF-2
  scheme: 2
  signatures:
  - {by: Safety lead, role: Approver, date: '2026-12-19', scheme: 2, fingerprint: 5afebd2bdd5a33e627a81fa001612656139e783270f2e2f1a777b4508d240d5d}
  basis:
    device ball valve:
      proof_test_coverage: 78684daf 90%
      device: a7f667fd ball valve
      type: 79864059 A
      lambda_du: db7d561b 700 FIT
      lambda_dd: 98089e6d 0 FIT
      lambda_su: b0997255 300 FIT
      sc: a4aab3f1 3
      response_time: 85792998 8 s
      source: e99c519a Illustrative
    device level transmitter:
      proof_test_coverage: 78684daf 90%
      device: 1d6280ac level transmitter
      type: 955cca1c B
      lambda_du: caeee0f9 250 FIT
      lambda_dd: 8166304d 900 FIT
      lambda_su: f1d22325 150 FIT
      sc: cc11310c 2
      response_time: b0a3d3db 2 s
      source: e99c519a Illustrative
    device safety PLC:
      proof_test_coverage: ff5c3741 99%
      device: 5f03bfe0 safety PLC
      type: 955cca1c B
      lambda_du: b25fb285 15 FIT
      lambda_dd: baaf0480 1800 FIT
      lambda_su: d31e90a2 60 FIT
      sc: a4aab3f1 3
      response_time: 40a3e010 0.5 s
      source: e99c519a Illustrative
    device solenoid:
      proof_test_coverage: ff5c3741 99%
      device: 1365de8c solenoid
      type: 79864059 A
      lambda_du: f1d22325 150 FIT
      lambda_dd: 98089e6d 0 FIT
      lambda_su: 4727c39d 500 FIT
      sc: a4aab3f1 3
      response_time: 40a3e010 0.5 s
      source: e99c519a Illustrative
    hazop 1.2:
      id: b83db121 1.2
      node: 0fa0d935 Degasser V-1
      deviation: 87fc14b6 More level
      cause: 6902a2b2 LIC-1 fails and the outlet flow stops
      consequence: 4be91268 Water fills the flare header and blocks it
      safeguards: dd154179 SIF-2
    instrument LT-2:
      tag: 26bf9511 LT-2
      device: fa608789 level transmitter
      service: 9d2e35e2 V-1 high level
      range: a2ce42d6 0-100%
      accuracy: ec9c49ac ±2% of span
      trip_point: b4e566ab 85% rising
    instrument SDV-11:
      tag: ae4304d3 SDV-11
      device: 2adeb480 ball valve; solenoid
      service: 01fda118 V-1 inlet
      action: d7cf5045 Close
      success_criterion: edd2237f Closed with leakage class IV
    instrument SDV-12:
      tag: 708ac65f SDV-12
      device: 2adeb480 ball valve; solenoid
      service: 01fda118 V-1 inlet
      action: d7cf5045 Close
      success_criterion: edd2237f Closed with leakage class IV
    instrument SIS-1:
      tag: 8883830b SIS-1
      device: dd2201cf safety PLC
      service: 29fd129b Safety system
    lopa L-2:
      id: 4ebc9ce2 L-2
      hazop: bdedeee5 1.2
      sif: e01ce44e SIF-2
      source: e99c519a Illustrative
      category: 7e8da454 Asset
      initiating_event: 6560140e Level control of V-1 fails high
      cause_tags: b4e0a880 LIC-1
      frequency: 620d94a9 0.1
      tolerable_frequency: fd18aa2b 2e-3
    sif SIF-2:
      sensors: 9e5dda7d LT-2
      logic_solver: a550806a SIS-1
      final_elements.beta: 620d94a9 10%
      final_elements.vote: 7e42aa4e 1oo2
      final_elements.of: c8af6ef6 SDV-11, SDV-12
      id: e01ce44e SIF-2
      title: f38b77ed High level in V-1 closes the inlet
      srs.description: d9d7792d Keeps water out of the flare header.
      srs.safe_state: b4f3b1ec The inlet of V-1 is closed.
      srs.process_safety_time: 13c49952 120 s
      srs.response_time: c87406b5 20 s
      extra.remark: f56d6823 Checked
    srs:
      hazardous_safe_states: 'fe20b29e Not applicable: any of the safe states may occur together.'
      plant_modes: 9714b386 All modes in which V-1 holds pressure.
      max_spurious_trip_rate: fe5e65a0 0.1 /yr
      common_cause: 02d408ba Each transmitter has its own process connection and input module. Each valve has its own air line.
      trip_principle: bad0066b De-energise to trip.
      dangerous_combinations: '659d15d9 Not applicable: no output opens a flow path.'
      application_program: 46897551 Each trip latches, and uses the maker's certified blocks alone.
      manual_shutdown: 56a7f1b7 A hard-wired button in the control room closes the inlet and stops both pumps.
      reset: 8be6f20c The operator resets a trip in the field, once its cause has cleared.
      start_up: b8828361 No trip is overridden at start-up. V-1 is filled above its low trip point before a pump starts.
      bypasses: d4f48f12 A sensor may be bypassed with a key and a permit, for at most one shift. Outputs have no bypass.
      interfaces: ae7651bf SIS-1 sends its measurements, trips and faults to the control system, and accepts nothing from it.
      procedures: dddc96c9 The operating manual gives the response to each trip and fault alarm.
      failure_modes: ca3a77b9 A transmitter that fails drives its signal out of range. A loss of air or power gives the safe stat…
      fault_action: 89a965d6 A detected fault raises an alarm. If it is not repaired within 24 h, the operator stops the unit.
      proof_test: 46b2f266 Each SIF is tested from its process connection to its final element, with the unit stopped.
      environment: 6d0596ba Outdoors, from -10 to 45 °C, in salt air.
      major_accident: 71f67b54 The inlet valves close on a loss of air, and are fire-safe for 30 minutes.
    study:
      defaults.proof_test_interval: 1e31c671 1 year
      defaults.mttr: 9df59c3d 24 h
      defaults.mission_time: d7ebee16 10 years
  release: 0.3.0
  study_digest: d98a57597af72619
approvals/SIF-3.yaml: |
  # Written by `sil-docs approve`. `basis` holds what the latest signature approved, to say what changes later.
  sif: SIF-3
  scheme: 2
  signatures:
  - {by: Safety lead, role: Approver, date: '2026-12-19', scheme: 2, fingerprint: d29f4858ed192f9b00065816fc8625811e30ca615c3c783fed11526423fc9a51}
  basis:
    device circuit breaker:
      proof_test_coverage: a1093408 95%
      device: 00049fda circuit breaker
      type: 79864059 A
      lambda_du: b0997255 300 FIT
      lambda_dd: 98089e6d 0 FIT
      lambda_su: f4ecd53c 400 FIT
      sc: cc11310c 2
      response_time: 36391c9d 0.2 s
      source: e99c519a Illustrative
    device level transmitter:
      proof_test_coverage: 78684daf 90%
      device: 1d6280ac level transmitter
      type: 955cca1c B
      lambda_du: caeee0f9 250 FIT
      lambda_dd: 8166304d 900 FIT
      lambda_su: f1d22325 150 FIT
      sc: cc11310c 2
      response_time: b0a3d3db 2 s
      source: e99c519a Illustrative
    device safety PLC:
      proof_test_coverage: ff5c3741 99%
      device: 5f03bfe0 safety PLC
      type: 955cca1c B
      lambda_du: b25fb285 15 FIT
      lambda_dd: baaf0480 1800 FIT
      lambda_su: d31e90a2 60 FIT
      sc: a4aab3f1 3
      response_time: 40a3e010 0.5 s
      source: e99c519a Illustrative
    hazop 1.3:
      id: f7d272bf 1.3
      node: 0fa0d935 Degasser V-1
      deviation: b21784cc Less level
      cause: a7b6658d LIC-1 fails and V-1 is drawn empty
      consequence: a373f07b The pumps run dry and their seals release gas
      safeguards: 0611c0d9 SIF-3
    instrument LT-3:
      tag: 5f8a474f LT-3
      device: fa608789 level transmitter
      service: 7a2b9e2e V-1 low level
      range: a2ce42d6 0-100%
      accuracy: ec9c49ac ±2% of span
      trip_point: 0477f0f9 15% falling
    instrument SIS-1:
      tag: 8883830b SIS-1
      device: dd2201cf safety PLC
      service: 29fd129b Safety system
    instrument XS-4A:
      tag: 7d13da4c XS-4A
      device: bfd00738 circuit breaker
      service: 1b4c3742 P-4A motor
      action: 4a784e3e Stop
      success_criterion: 1d8d1388 All three poles are open
    instrument XS-4B:
      tag: 55da3973 XS-4B
      device: bfd00738 circuit breaker
      service: 3ea5eaa0 P-4B motor
      action: 4a784e3e Stop
      success_criterion: 1d8d1388 All three poles are open
    lopa L-3:
      id: e173f64d L-3
      hazop: b4579e36 1.3
      sif: 6b67c053 SIF-3
      source: e99c519a Illustrative
      category: d4bc0ae2 People
      initiating_event: 6ece88ac Level control of V-1 fails low
      cause_tags: b4e0a880 LIC-1
      frequency: 620d94a9 0.1
      modifiers: '9c929fc9 ignition: 0.1'
      tolerable_frequency: 52bd9fbb 2e-4
    sif SIF-3:
      sensors: d1c7e036 LT-3
      logic_solver: a550806a SIS-1
      final_elements: d190d304 all of (XS-4A, XS-4B)
      id: 6b67c053 SIF-3
      title: 2e197272 Low level in V-1 stops both pumps
      srs.description: c1947097 Keeps the pumps from running dry.
      srs.safe_state: 1addb486 P-4A and P-4B are stopped.
      srs.process_safety_time: f9de43c9 30 s
      srs.response_time: 7b3798e7 5 s
      extra.remark: f56d6823 Checked
    srs:
      hazardous_safe_states: 'fe20b29e Not applicable: any of the safe states may occur together.'
      plant_modes: 9714b386 All modes in which V-1 holds pressure.
      max_spurious_trip_rate: fe5e65a0 0.1 /yr
      common_cause: 02d408ba Each transmitter has its own process connection and input module. Each valve has its own air line.
      trip_principle: bad0066b De-energise to trip.
      dangerous_combinations: '659d15d9 Not applicable: no output opens a flow path.'
      application_program: 46897551 Each trip latches, and uses the maker's certified blocks alone.
      manual_shutdown: 56a7f1b7 A hard-wired button in the control room closes the inlet and stops both pumps.
      reset: 8be6f20c The operator resets a trip in the field, once its cause has cleared.
      start_up: b8828361 No trip is overridden at start-up. V-1 is filled above its low trip point before a pump starts.
      bypasses: d4f48f12 A sensor may be bypassed with a key and a permit, for at most one shift. Outputs have no bypass.
      interfaces: ae7651bf SIS-1 sends its measurements, trips and faults to the control system, and accepts nothing from it.
      procedures: dddc96c9 The operating manual gives the response to each trip and fault alarm.
      failure_modes: ca3a77b9 A transmitter that fails drives its signal out of range. A loss of air or power gives the safe stat…
      fault_action: 89a965d6 A detected fault raises an alarm. If it is not repaired within 24 h, the operator stops the unit.
      proof_test: 46b2f266 Each SIF is tested from its process connection to its final element, with the unit stopped.
      environment: 6d0596ba Outdoors, from -10 to 45 °C, in salt air.
      major_accident: 71f67b54 The inlet valves close on a loss of air, and are fire-safe for 30 minutes.
    study:
      defaults.proof_test_interval: 1e31c671 1 year
      defaults.mttr: 9df59c3d 24 h
      defaults.mission_time: d7ebee16 10 years
  release: 0.3.0
  study_digest: d98a57597af72619
approvals/SIF-4A.yaml: |
  # Written by `sil-docs approve`. `basis` holds what the latest signature approved, to say what changes later.
  sif: SIF-4A
  scheme: 2
  signatures:
  - {by: Safety lead, role: Approver, date: '2026-12-19', scheme: 2, fingerprint: a552acc4783cca7cf50fdac44008509cf7ec0f30e2b9afa02ed388402ba97a1a}
  basis:
    device circuit breaker:
      proof_test_coverage: a1093408 95%
      device: 00049fda circuit breaker
      type: 79864059 A
      lambda_du: b0997255 300 FIT
      lambda_dd: 98089e6d 0 FIT
      lambda_su: f4ecd53c 400 FIT
      sc: cc11310c 2
      response_time: 36391c9d 0.2 s
      source: e99c519a Illustrative
    device pressure transmitter:
      proof_test_coverage: a1093408 95%
      device: 6ac696e8 pressure transmitter
      type: 955cca1c B
      lambda_du: 5dc2f353 90 FIT
      lambda_dd: dacf2ef6 550 FIT
      lambda_su: f4bb939d 130 FIT
      sc: a4aab3f1 3
      response_time: 40a3e010 0.5 s
      source: e99c519a Illustrative
    device safety PLC:
      proof_test_coverage: ff5c3741 99%
      device: 5f03bfe0 safety PLC
      type: 955cca1c B
      lambda_du: b25fb285 15 FIT
      lambda_dd: baaf0480 1800 FIT
      lambda_su: d31e90a2 60 FIT
      sc: a4aab3f1 3
      response_time: 40a3e010 0.5 s
      source: e99c519a Illustrative
    hazop 2.1:
      id: 6cc53cdf 2.1
      node: c55f60d0 Pump P-4A
      deviation: 60ad15b2 More pressure
      cause: f798c093 The choke of well A closes
      consequence: de3f3eab The discharge line of P-4A ruptures
      safeguards: c4af07de SIF-4A
    instrument PT-41A:
      tag: 71ed4fb5 PT-41A
      device: 93864d5d pressure transmitter
      service: 18bd80d8 P-4A discharge pressure
      range: 53a845c8 0-400 barg
      accuracy: e02c011d ±0.5% of span
      trip_point: 5c5a03f6 290 barg rising
    instrument PT-42A:
      tag: e1add85f PT-42A
      device: 93864d5d pressure transmitter
      service: 18bd80d8 P-4A discharge pressure
      range: 53a845c8 0-400 barg
      accuracy: e02c011d ±0.5% of span
      trip_point: 5c5a03f6 290 barg rising
    instrument SIS-1:
      tag: 8883830b SIS-1
      device: dd2201cf safety PLC
      service: 29fd129b Safety system
    instrument XS-4A:
      tag: 7d13da4c XS-4A
      device: bfd00738 circuit breaker
      service: 1b4c3742 P-4A motor
      action: 4a784e3e Stop
      success_criterion: 1d8d1388 All three poles are open
    lopa L-4A:
      id: b3f5b04e L-4A
      hazop: 8eb8ee4d 2.1
      sif: fa9ec65c SIF-4A
      source: e99c519a Illustrative
      category: d4bc0ae2 People
      initiating_event: f798c093 The choke of well A closes
      cause_tags: cd40c0cf HV-8A
      frequency: 620d94a9 0.1
      modifiers: 'dc8b4869 presence: 0.1'
      tolerable_frequency: 897b308d 5e-5
    sif SIF-4A:
      sensors.beta: 055e5a48 5%
      sensors.vote: 7e42aa4e 1oo2
      sensors.of: c3ad3e5f PT-41A, PT-42A
      logic_solver: a550806a SIS-1
      final_elements: fc819a5a XS-4A
      id: fa9ec65c SIF-4A
      title: aa131747 High discharge pressure stops P-4A
      srs.description: df7b8029 Stops P-4A before its discharge line is overpressured.
      srs.safe_state: 01e99cda P-4A is stopped.
      srs.process_safety_time: c58a148a 6 s
      srs.response_time: b0a3d3db 2 s
      extra.remark: f56d6823 Checked
    srs:
      hazardous_safe_states: 'fe20b29e Not applicable: any of the safe states may occur together.'
      plant_modes: 9714b386 All modes in which V-1 holds pressure.
      max_spurious_trip_rate: fe5e65a0 0.1 /yr
      common_cause: 02d408ba Each transmitter has its own process connection and input module. Each valve has its own air line.
      trip_principle: bad0066b De-energise to trip.
      dangerous_combinations: '659d15d9 Not applicable: no output opens a flow path.'
      application_program: 46897551 Each trip latches, and uses the maker's certified blocks alone.
      manual_shutdown: 56a7f1b7 A hard-wired button in the control room closes the inlet and stops both pumps.
      reset: 8be6f20c The operator resets a trip in the field, once its cause has cleared.
      start_up: b8828361 No trip is overridden at start-up. V-1 is filled above its low trip point before a pump starts.
      bypasses: d4f48f12 A sensor may be bypassed with a key and a permit, for at most one shift. Outputs have no bypass.
      interfaces: ae7651bf SIS-1 sends its measurements, trips and faults to the control system, and accepts nothing from it.
      procedures: dddc96c9 The operating manual gives the response to each trip and fault alarm.
      failure_modes: ca3a77b9 A transmitter that fails drives its signal out of range. A loss of air or power gives the safe stat…
      fault_action: 89a965d6 A detected fault raises an alarm. If it is not repaired within 24 h, the operator stops the unit.
      proof_test: 46b2f266 Each SIF is tested from its process connection to its final element, with the unit stopped.
      environment: 6d0596ba Outdoors, from -10 to 45 °C, in salt air.
      major_accident: 71f67b54 The inlet valves close on a loss of air, and are fire-safe for 30 minutes.
    study:
      defaults.proof_test_interval: 1e31c671 1 year
      defaults.mttr: 9df59c3d 24 h
      defaults.mission_time: d7ebee16 10 years
  release: 0.3.0
  study_digest: d98a57597af72619
approvals/SIF-4B.yaml: |
  # Written by `sil-docs approve`. `basis` holds what the latest signature approved, to say what changes later.
  sif: SIF-4B
  scheme: 2
  signatures:
  - {by: Safety lead, role: Approver, date: '2026-12-19', scheme: 2, fingerprint: bfb51cd1e5a457a4624d6e8e84ae58ecde231ba12a883be250d72b316b022b9e}
  basis:
    device circuit breaker:
      proof_test_coverage: a1093408 95%
      device: 00049fda circuit breaker
      type: 79864059 A
      lambda_du: b0997255 300 FIT
      lambda_dd: 98089e6d 0 FIT
      lambda_su: f4ecd53c 400 FIT
      sc: cc11310c 2
      response_time: 36391c9d 0.2 s
      source: e99c519a Illustrative
    device pressure transmitter:
      proof_test_coverage: a1093408 95%
      device: 6ac696e8 pressure transmitter
      type: 955cca1c B
      lambda_du: 5dc2f353 90 FIT
      lambda_dd: dacf2ef6 550 FIT
      lambda_su: f4bb939d 130 FIT
      sc: a4aab3f1 3
      response_time: 40a3e010 0.5 s
      source: e99c519a Illustrative
    device safety PLC:
      proof_test_coverage: ff5c3741 99%
      device: 5f03bfe0 safety PLC
      type: 955cca1c B
      lambda_du: b25fb285 15 FIT
      lambda_dd: baaf0480 1800 FIT
      lambda_su: d31e90a2 60 FIT
      sc: a4aab3f1 3
      response_time: 40a3e010 0.5 s
      source: e99c519a Illustrative
    hazop 2.2:
      id: b0aa8483 2.2
      node: d0b392e2 Pump P-4B
      deviation: 60ad15b2 More pressure
      cause: b82d33e1 The choke of well B closes
      consequence: 26d3fbcc The discharge line of P-4B ruptures
      safeguards: 99235674 SIF-4B
    instrument PT-41B:
      tag: a0dd99cc PT-41B
      device: 93864d5d pressure transmitter
      service: 5223f3ff P-4B discharge pressure
      range: 53a845c8 0-400 barg
      accuracy: e02c011d ±0.5% of span
      trip_point: 5c5a03f6 290 barg rising
    instrument PT-42B:
      tag: d263b43e PT-42B
      device: 93864d5d pressure transmitter
      service: 5223f3ff P-4B discharge pressure
      range: 53a845c8 0-400 barg
      accuracy: e02c011d ±0.5% of span
      trip_point: 5c5a03f6 290 barg rising
    instrument SIS-1:
      tag: 8883830b SIS-1
      device: dd2201cf safety PLC
      service: 29fd129b Safety system
    instrument XS-4B:
      tag: 55da3973 XS-4B
      device: bfd00738 circuit breaker
      service: 3ea5eaa0 P-4B motor
      action: 4a784e3e Stop
      success_criterion: 1d8d1388 All three poles are open
    lopa L-4B:
      id: 4dfc6124 L-4B
      hazop: 946822c5 2.2
      sif: 011e9518 SIF-4B
      source: e99c519a Illustrative
      category: d4bc0ae2 People
      initiating_event: b82d33e1 The choke of well B closes
      cause_tags: ee658344 HV-8B
      frequency: 620d94a9 0.1
      modifiers: 'dc8b4869 presence: 0.1'
      tolerable_frequency: 897b308d 5e-5
    sif SIF-4B:
      sensors.beta: 055e5a48 5%
      sensors.vote: 7e42aa4e 1oo2
      sensors.of: 3fcc7415 PT-41B, PT-42B
      logic_solver: a550806a SIS-1
      final_elements: 61c1fd56 XS-4B
      id: 011e9518 SIF-4B
      title: 95fa6a3a High discharge pressure stops P-4B
      srs.description: 62814969 Stops P-4B before its discharge line is overpressured.
      srs.safe_state: f30f5cc6 P-4B is stopped.
      srs.process_safety_time: c58a148a 6 s
      srs.response_time: b0a3d3db 2 s
      extra.remark: f56d6823 Checked
    srs:
      hazardous_safe_states: 'fe20b29e Not applicable: any of the safe states may occur together.'
      plant_modes: 9714b386 All modes in which V-1 holds pressure.
      max_spurious_trip_rate: fe5e65a0 0.1 /yr
      common_cause: 02d408ba Each transmitter has its own process connection and input module. Each valve has its own air line.
      trip_principle: bad0066b De-energise to trip.
      dangerous_combinations: '659d15d9 Not applicable: no output opens a flow path.'
      application_program: 46897551 Each trip latches, and uses the maker's certified blocks alone.
      manual_shutdown: 56a7f1b7 A hard-wired button in the control room closes the inlet and stops both pumps.
      reset: 8be6f20c The operator resets a trip in the field, once its cause has cleared.
      start_up: b8828361 No trip is overridden at start-up. V-1 is filled above its low trip point before a pump starts.
      bypasses: d4f48f12 A sensor may be bypassed with a key and a permit, for at most one shift. Outputs have no bypass.
      interfaces: ae7651bf SIS-1 sends its measurements, trips and faults to the control system, and accepts nothing from it.
      procedures: dddc96c9 The operating manual gives the response to each trip and fault alarm.
      failure_modes: ca3a77b9 A transmitter that fails drives its signal out of range. A loss of air or power gives the safe stat…
      fault_action: 89a965d6 A detected fault raises an alarm. If it is not repaired within 24 h, the operator stops the unit.
      proof_test: 46b2f266 Each SIF is tested from its process connection to its final element, with the unit stopped.
      environment: 6d0596ba Outdoors, from -10 to 45 °C, in salt air.
      major_accident: 71f67b54 The inlet valves close on a loss of air, and are fire-safe for 30 minutes.
    study:
      defaults.proof_test_interval: 1e31c671 1 year
      defaults.mttr: 9df59c3d 24 h
      defaults.mission_time: d7ebee16 10 years
  release: 0.3.0
  study_digest: d98a57597af72619
devices.csv: |
  Device,Type,Lambda DU (FIT),Lambda DD (FIT),Lambda SU (FIT),Proof test coverage,SC,Response time,Source
  pressure transmitter,B,90,550,130,95%,3,0.5 s,Illustrative
  level transmitter,B,250,900,150,90%,2,2 s,Illustrative
  safety PLC,B,15,1800,60,99%,3,0.5 s,Illustrative
  ball valve,A,700,0,300,90%,3,8 s,Illustrative
  solenoid,A,150,0,500,99%,3,0.5 s,Illustrative
  circuit breaker,A,300,0,400,95%,2,0.2 s,Illustrative
groups.yaml: |
  inlet valves: {vote: 1oo2, of: [SDV-11, SDV-12], beta: 10%}
  both pumps: [XS-4A, XS-4B]
hazop.csv: |
  ID,Node,Deviation,Cause,Consequence,Safeguards
  1.1,Degasser V-1,More pressure,Level control of the upstream separator fails and gas blows through,V-1 ruptures and releases gas,PSV-1; SIF-1
  1.2,Degasser V-1,More level,LIC-1 fails and the outlet flow stops,Water fills the flare header and blocks it,SIF-2
  1.3,Degasser V-1,Less level,LIC-1 fails and V-1 is drawn empty,The pumps run dry and their seals release gas,SIF-3
  2.1,Pump P-4A,More pressure,The choke of well A closes,The discharge line of P-4A ruptures,SIF-4A
  2.2,Pump P-4B,More pressure,The choke of well B closes,The discharge line of P-4B ruptures,SIF-4B
instruments.csv: |
  Tag,Device,Service,Range,Accuracy,Trip point,Action,Success criterion
  PT-1A,pressure transmitter,V-1 pressure,0-16 barg,±0.5% of span,9 barg rising,,
  PT-1B,pressure transmitter,V-1 pressure,0-16 barg,±0.5% of span,9 barg rising,,
  PT-1C,pressure transmitter,V-1 pressure,0-16 barg,±0.5% of span,9 barg rising,,
  LT-2,level transmitter,V-1 high level,0-100%,±2% of span,85% rising,,
  LT-3,level transmitter,V-1 low level,0-100%,±2% of span,15% falling,,
  PT-41A,pressure transmitter,P-4A discharge pressure,0-400 barg,±0.5% of span,290 barg rising,,
  PT-42A,pressure transmitter,P-4A discharge pressure,0-400 barg,±0.5% of span,290 barg rising,,
  PT-41B,pressure transmitter,P-4B discharge pressure,0-400 barg,±0.5% of span,290 barg rising,,
  PT-42B,pressure transmitter,P-4B discharge pressure,0-400 barg,±0.5% of span,290 barg rising,,
  SIS-1,safety PLC,Safety system,,,,,
  SDV-11,ball valve; solenoid,V-1 inlet,,,,Close,Closed with leakage class IV
  SDV-12,ball valve; solenoid,V-1 inlet,,,,Close,Closed with leakage class IV
  XS-4A,circuit breaker,P-4A motor,,,,Stop,All three poles are open
  XS-4B,circuit breaker,P-4B motor,,,,Stop,All three poles are open
layers.csv: |
  ID,Type,Tags,PFD,Source
  PSV-1,relief,PSV-1,0.01,Illustrative
lopa.csv: |
  ID,HAZOP,SIF,Category,Initiating event,Cause tags,Frequency,Modifiers,IPLs,Tolerable frequency,Source
  L-1,1.1,SIF-1,People,Level control of the upstream separator fails,LIC-90,0.1,,PSV-1,5e-6,Illustrative
  L-2,1.2,SIF-2,Asset,Level control of V-1 fails high,LIC-1,0.1,,,2e-3,Illustrative
  L-3,1.3,SIF-3,People,Level control of V-1 fails low,LIC-1,0.1,ignition: 0.1,,2e-4,Illustrative
  L-4A,2.1,SIF-4A,People,The choke of well A closes,HV-8A,0.1,presence: 0.1,,5e-5,Illustrative
  L-4B,2.2,SIF-4B,People,The choke of well B closes,HV-8B,0.1,presence: 0.1,,5e-5,Illustrative
sifs/SIF-1.yaml: |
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
  target_rrf: 300
sifs.csv: |
  ID,Title,Typical,With,Sensors,Logic solver,Final elements,Description,Safe state,Process safety time (s),Response time (s),Remark
  SIF-2,High level in V-1 closes the inlet,,,LT-2,SIS-1,inlet valves,Keeps water out of the flare header.,The inlet of V-1 is closed.,120,20,Checked
  SIF-3,Low level in V-1 stops both pumps,,,LT-3,SIS-1,both pumps,Keeps the pumps from running dry.,P-4A and P-4B are stopped.,30,5,Checked
  SIF-4A,,discharge-pressure,train: A,,,,,,,,Checked
  SIF-4B,,discharge-pressure,train: B,,,,,,,,Checked
srs.yaml: |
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
study.yaml: |
  format: 1
  title: Water injection
  revision: A
  description: >-
    A degasser and two identical injection pumps. The study shows how to write each thing once: SIF-1 is a YAML file,
    SIF-2 and SIF-3 are rows of a table, SIF-4A and SIF-4B come from one typical, and two groups have names. All of it is
    illustrative and is not design data.
  document:
    number: WI-SRS-001
    status: For design
    prepared: Instrument engineer
  defaults:
    proof_test_interval: 1 year
    mission_time: 10 years
    mttr: 24 h
typicals/discharge-pressure.yaml: |
  title: High discharge pressure stops P-4<train>
  sensors: {vote: 1oo2, of: [PT-41<train>, PT-42<train>], beta: 5%}
  logic_solver: SIS-1
  final_elements: XS-4<train>
  srs:
    description: Stops P-4<train> before its discharge line is overpressured.
    safe_state: P-4<train> is stopped.
    process_safety_time: 6 s
    response_time: 2 s
