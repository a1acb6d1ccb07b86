# An illustrative study, file by file. Its approvals were written by `sil-docs approve` of release 0.4.0.
approvals/SIF-1.yaml: |
  # Written by `sil-docs approve`. `basis` holds what the latest signature approved, to say what changes later.
  sif: SIF-1
  scheme: 2
  signatures:
  - {by: Lead, role: Approver, date: '2026-10-01', scheme: 2, fingerprint: 6190f31f13a0cfbc4ff21d18f0e72b3ea411d053069946becea04ff977d0fc99}
  basis:
    device HIPPS valve:
      proof_test_coverage: 66aa8c2c 70%
      device: 528b9335 HIPPS valve
      description: f448c512 Axial valve with a spring-return actuator
      type: 79864059 A
      lambda_du: db7d561b 700 FIT
      lambda_su: 7c2732d5 200 FIT
      sc: a4aab3f1 3
      response_time: b0a3d3db 2 s
      source: e99c519a Illustrative
    device pressure transmitter:
      proof_test_coverage: a1093408 95%
      device: 6ac696e8 pressure transmitter
      description: ad0f2717 With its impulse line
      type: 955cca1c B
      lambda_du: f1d22325 150 FIT
      lambda_dd: 860127f4 600 FIT
      lambda_su: 7c2732d5 200 FIT
      sc: a4aab3f1 3
      response_time: 1f4ce7e3 0.3 s
      source: e99c519a Illustrative
    device solenoid:
      proof_test_coverage: a1093408 95%
      replacement_interval: 50e1523a 5 years
      device: 1365de8c solenoid
      description: 733715e3 De-energised to vent
      type: 79864059 A
      lambda_du: 7c2732d5 200 FIT
      lambda_su: f4ecd53c 400 FIT
      sc: a4aab3f1 3
      response_time: 46e500c1 0.1 s
      useful_life: 7d4f6ce3 8 years
      source: e99c519a Illustrative
    device solid-state logic:
      proof_test_coverage: ff5c3741 99%
      device: 7ef6c891 solid-state logic
      description: 293a9fd4 Of the HIPPS alone
      type: 79864059 A
      lambda_du: e203ee61 3 FIT
      lambda_dd: 7c2732d5 200 FIT
      lambda_su: f1d22325 150 FIT
      hft: 391552c0 1
      sc: a4aab3f1 3
      response_time: cb5f386f 0.05 s
      source: e99c519a Illustrative
    hazop 1.1:
      id: e7a84a5f 1.1
      node: 6efc06f1 Inlet header
      deviation: 60ad15b2 More pressure
      cause: b422ffe5 PIC-100 fails and opens the let-down valve
      consequence: f7ac7781 The header ruptures and releases gas
      safeguards: 95b4b9b7 SIF-1
    instrument HIPPS-1:
      tag: fc5bb13f HIPPS-1
      device: af10b7c4 solid-state logic
      service: c1a0fe8a HIPPS cabinet
    instrument PT-101A:
      tag: 4198c2ca PT-101A
      device: 93864d5d pressure transmitter
      service: 7ba83bc0 Header pressure
      range: 856350cc 0-120 barg
      accuracy: 5c724932 0.5%
      trip_point: e61c4c68 72 barg
    instrument PT-101B:
      tag: 62ed9a5c PT-101B
      device: 93864d5d pressure transmitter
      service: 7ba83bc0 Header pressure
      range: 856350cc 0-120 barg
      accuracy: 5c724932 0.5%
      trip_point: e61c4c68 72 barg
    instrument PT-101C:
      tag: 71dc5537 PT-101C
      device: 93864d5d pressure transmitter
      service: 7ba83bc0 Header pressure
      range: 856350cc 0-120 barg
      accuracy: 5c724932 0.5%
      trip_point: e61c4c68 72 barg
    instrument XV-101:
      tag: ee9d6485 XV-101
      device: 63a3957b HIPPS valve; solenoid
      service: 5576fe1f Pipeline inlet
      action: d7cf5045 Close
      success_criterion: 69ec3bb1 Leaks less than PSV-102 can pass
    instrument XV-102:
      tag: a375c3e7 XV-102
      device: 63a3957b HIPPS valve; solenoid
      service: 5576fe1f Pipeline inlet
      action: d7cf5045 Close
      success_criterion: 69ec3bb1 Leaks less than PSV-102 can pass
    lopa L-1:
      id: 1cb91f1d L-1
      hazop: 29285907 1.1
      sif: ddad9d4a SIF-1
      source: e99c519a Illustrative
      category: d4bc0ae2 People
      initiating_event: a1c5ee49 Pressure control of the let-down valve fails
      cause_tags: 3ed62ac9 PIC-100
      frequency: 620d94a9 0.1
      modifiers: '274c0b4b presence: 0.15'
      tolerable_frequency: 7b8eb69f 1e-5
    note Layout:
      title: 54800340 Layout
      text: 98ad2bc5 ![The header](layout.svg)
      picture 1: 7a1ca587 notes/layout.svg (checksum 48380b20)
    sif SIF-1:
      sensors.beta: 055e5a48 5%
      sensors.vote: f4bed6cb 2oo3
      sensors.of: 84d7b43b PT-101A, PT-101B, PT-101C
      sensors.deviation_alarm_coverage: 9431912b 60%
      sensors.trip_on_faults: cc11310c 2
      logic_solver: 14c7fc9e HIPPS-1
      final_elements.extended_test_interval: 24a3b724 4 years
      final_elements.extended_test_coverage: 66d43c24 97%
      final_elements.beta: 2ce00b72 3%
      final_elements.vote: 7e42aa4e 1oo2
      final_elements.of: 0debb6c5 XV-101, XV-102
      common_causes.XV-101, XV-102.beta: eb4ba63b 0.5%
      common_causes.XV-101, XV-102.description: e8449cc7 One hydraulic return line
      id: ddad9d4a SIF-1
      title: 103a06b0 High header pressure closes the pipeline inlet (HIPPS)
      unit: 44ab1dca Reception
      srs.description: 130a1bb2 Two of three transmitters close both inlet valves before the header exceeds its design pressure.
      srs.safe_state: 7b46466f The pipeline inlet is closed.
      srs.response_time: 0cf93c30 3 s
      srs.process_safety_time: 85792998 8 s
      srs.common_cause: 643cce1f Each transmitter has its own heated tapping. The two valves share one hydraulic return line.
      srs.fault_action: beaf0172 One detected fault or a deviation of 3 bar raises an alarm. Two detected faults close the inlet.
      srs.proof_test: 6df7626d A full stroke every year, and a seat leak test of each valve at every fourth one.
    srs:
      hazardous_safe_states: 'fe20b29e Not applicable: any of the safe states may occur together.'
      plant_modes: cc52f9db All modes in which the terminal holds gas.
      max_spurious_trip_rate: fe5e65a0 0.1 /yr
      trip_principle: bad0066b De-energise to trip.
      dangerous_combinations: '9b9543b8 Not applicable: no two outputs are hazardous together.'
      application_program: 46897551 Each trip latches, and uses the maker's certified blocks alone.
      manual_shutdown: e00fa950 Each function has a hard-wired button in the control room.
      reset: 8be6f20c The operator resets a trip in the field, once its cause has cleared.
      start_up: 029d188e No trip is overridden at start-up.
      bypasses: d4f48f12 A sensor may be bypassed with a key and a permit, for at most one shift. Outputs have no bypass.
      interfaces: 021c3286 Each logic solver sends its measurements, trips and faults to the control system, and accepts nothi…
      procedures: dddc96c9 The operating manual gives the response to each trip and fault alarm.
      failure_modes: 6d0ca1fa A sensor that detects its own fault drives its signal out of range.
      environment: dc2476cf Outdoors, from -20 to 40 °C.
      major_accident: eed72ff1 The valves are fire-safe for 30 minutes.
    study:
      defaults.proof_test_interval: 1e31c671 1 year
      defaults.mttr: 9df59c3d 24 h
      defaults.mission_time: b77018ac 20 years
  release: 0.4.0
  study_digest: b29ed767c6bba604
approvals/SIF-2.yaml: |
  # Written by `sil-docs approve`. `basis` holds what the latest signature approved, to say what changes later.
  sif: SIF-2
  scheme: 2
  signatures:
  - {by: Lead, role: Approver, date: '2026-10-01', scheme: 2, fingerprint: 9eca5f9d85e5e0dc1273a9d812e1ab3f5e582a12b28e28dfa5d55df8be864e6b}
  basis:
    device flame scanner:
      proof_test_coverage: a1093408 95%
      replacement_interval: d7ebee16 10 years
      device: 905e2d48 flame scanner
      description: 9286df11 Self-checking
      type: 955cca1c B
      lambda_du: caeee0f9 250 FIT
      lambda_dd: 8166304d 900 FIT
      lambda_su: dece6ed5 800 FIT
      sc: a4aab3f1 3
      response_time: 29df0c7e 1 s
      useful_life: d7ebee16 10 years
      source: e99c519a Illustrative
    device gas block valve:
      proof_test_coverage: 78684daf 90%
      device: 5af60587 gas block valve
      description: 2bba17e8 Spring-closed with its own coil
      type: 79864059 A
      lambda_du: 860127f4 600 FIT
      lambda_su: 4727c39d 500 FIT
      sc: cc11310c 2
      response_time: 29df0c7e 1 s
      source: e99c519a Illustrative
    device safety controller:
      proof_test_coverage: ff5c3741 99%
      device: 11d9ed41 safety controller
      description: 78e1e74d With its input and output modules
      type: 955cca1c B
      lambda_du: b25fb285 15 FIT
      lambda_dd: 8166304d 900 FIT
      lambda_su: f4ecd53c 400 FIT
      hft: 391552c0 1
      sc: a4aab3f1 3
      response_time: 1f4ce7e3 0.3 s
      source: e99c519a Illustrative
    hazop 2.1:
      id: 6cc53cdf 2.1
      node: 91891415 Heater H-201
      deviation: f1c02954 No flame
      cause: 80942d38 The fuel gas supply dips and the flame goes out
      consequence: cfe07157 Unburnt gas explodes in the firebox
      safeguards: dd154179 SIF-2
    instrument BMS-1:
      tag: 47e6ce44 BMS-1
      device: eea7a2df safety controller
      service: 870b7dc2 Burner management
    instrument BT-201:
      tag: c25d62db BT-201
      device: 20f72589 flame scanner
      service: a17fc390 Flame of heater H-201
      range: 43c683cb 0-100 %
      accuracy: 62dd72c5 5%
      trip_point: 689926e3 20 %
    instrument XV-201:
      tag: e2e60981 XV-201
      device: 93c24d2f gas block valve
      service: 689ba93b Fuel gas to H-201
      action: d7cf5045 Close
      success_criterion: a2f39ee4 Bubble tight
    instrument XV-202:
      tag: 4f560657 XV-202
      device: 93c24d2f gas block valve
      service: 689ba93b Fuel gas to H-201
      action: d7cf5045 Close
      success_criterion: a2f39ee4 Bubble tight
    instrument XV-203:
      tag: 31e9c77b XV-203
      device: 48303baf vent valve
      service: 939920bf Vent between XV-201 and XV-202
      action: 3e52f04f Open
      success_criterion: 8f1750a4 Fully open
    lopa L-2:
      id: 4ebc9ce2 L-2
      hazop: 8eb8ee4d 2.1
      sif: e01ce44e SIF-2
      source: e99c519a Illustrative
      category: d4bc0ae2 People
      initiating_event: 98be81ef The fuel gas supply dips
      cause_tags: 75c88160 PCV-200
      frequency: 620d94a9 0.1
      modifiers: 'dc8b4869 presence: 0.1'
      tolerable_frequency: 5164b5c9 8e-5
    note Layout:
      title: 54800340 Layout
      text: 98ad2bc5 ![The header](layout.svg)
      picture 1: 7a1ca587 notes/layout.svg (checksum 48380b20)
    sif SIF-2:
      sensors: 1c836d2a BT-201
      logic_solver: 68a0bfcb BMS-1
      final_elements.beta: 620d94a9 10%
      final_elements.vote: 7e42aa4e 1oo2
      final_elements.of: a6554665 XV-201, XV-202
      final_elements.independence: 10daeae9 Each valve has its own maker and coil
      id: e01ce44e SIF-2
      title: b62fedcc Loss of flame shuts off the fuel gas of H-201
      unit: 433d9319 Heater
      also_acts: fb2f27af XV-203
      srs.description: 64650283 When the scanner sees no flame, both block valves close and the vent between them opens.
      srs.safe_state: 63370614 No fuel gas reaches the burner.
      srs.response_time: 0cf93c30 3 s
      srs.process_safety_time: c58a148a 6 s
      srs.start_up: 60530d82 The trip is held off for 5 s of ignition, and only after a timed purge.
    srs:
      hazardous_safe_states: 'fe20b29e Not applicable: any of the safe states may occur together.'
      plant_modes: cc52f9db All modes in which the terminal holds gas.
      max_spurious_trip_rate: fe5e65a0 0.1 /yr
      common_cause: f1adbee5 Each sensor has its own cable and input channel.
      trip_principle: bad0066b De-energise to trip.
      dangerous_combinations: '9b9543b8 Not applicable: no two outputs are hazardous together.'
      application_program: 46897551 Each trip latches, and uses the maker's certified blocks alone.
      manual_shutdown: e00fa950 Each function has a hard-wired button in the control room.
      reset: 8be6f20c The operator resets a trip in the field, once its cause has cleared.
      bypasses: d4f48f12 A sensor may be bypassed with a key and a permit, for at most one shift. Outputs have no bypass.
      interfaces: 021c3286 Each logic solver sends its measurements, trips and faults to the control system, and accepts nothi…
      procedures: dddc96c9 The operating manual gives the response to each trip and fault alarm.
      failure_modes: 6d0ca1fa A sensor that detects its own fault drives its signal out of range.
      fault_action: 89a965d6 A detected fault raises an alarm. If it is not repaired within 24 h, the operator stops the unit.
      proof_test: 615936bb Each SIF is tested from its sensors to its final elements.
      environment: dc2476cf Outdoors, from -20 to 40 °C.
      major_accident: eed72ff1 The valves are fire-safe for 30 minutes.
    study:
      defaults.proof_test_interval: 1e31c671 1 year
      defaults.mttr: 9df59c3d 24 h
      defaults.mission_time: b77018ac 20 years
  release: 0.4.0
  study_digest: b29ed767c6bba604
approvals/SIF-3.yaml: |
  # Written by `sil-docs approve`. `basis` holds what the latest signature approved, to say what changes later.
  sif: SIF-3
  scheme: 2
  signatures:
  - {by: Lead, role: Approver, date: '2026-10-01', scheme: 2, fingerprint: 5ad399d75efbbac174513d5a2f3b02f1972ed277654db77c03820c59a770150b}
  basis:
    device deluge valve:
      proof_test_coverage: a1093408 95%
      device: fb8d8ac6 deluge valve
      description: 730fcfa6 With its release solenoid
      type: 79864059 A
      lambda_du: 0fa35512 1500 FIT
      lambda_dd: 45005f6c 100 FIT
      lambda_su: 45005f6c 100 FIT
      sc: cc11310c 2
      response_time: 5a81cebe 10 s
      source: e99c519a Illustrative
    device fire water:
      device: 94408db5 fire water
      description: 8fbb812d The ring main with its pumps
      type: 79864059 A
      fixed_pfd: d1b02798 0.01
      sc: cc11310c 2
      response_time: 5a81cebe 10 s
      source: 98a24adb Illustrative fire water study
    device flame detector:
      proof_test_coverage: a1093408 95%
      device: 9eeb1940 flame detector
      description: 24aebee7 Triple infrared
      type: 955cca1c B
      lambda_du: 7c2732d5 200 FIT
      lambda_dd: 957dec1e 1200 FIT
      lambda_su: b0997255 300 FIT
      sc: cc11310c 2
      response_time: 7b3798e7 5 s
      source: e99c519a Illustrative
    device power supply:
      proof_test_coverage: a1093408 95%
      replacement_interval: 50e1523a 5 years
      device: ebb07d86 power supply
      description: 830929a6 Battery-backed 24 V supply with its field cable
      type: 79864059 A
      lambda_du: f4ecd53c 400 FIT
      lambda_dd: 0c8a1815 2500 FIT
      lambda_su: 98089e6d 0 FIT
      sc: cc11310c 2
      response_time: 98089e6d 0 s
      useful_life: 7d4f6ce3 8 years
      source: e99c519a Illustrative
    device safety controller:
      proof_test_coverage: ff5c3741 99%
      device: 11d9ed41 safety controller
      description: 78e1e74d With its input and output modules
      type: 955cca1c B
      lambda_du: b25fb285 15 FIT
      lambda_dd: 8166304d 900 FIT
      lambda_su: f4ecd53c 400 FIT
      hft: 391552c0 1
      sc: a4aab3f1 3
      response_time: 1f4ce7e3 0.3 s
      source: e99c519a Illustrative
    hazop 3.1:
      id: fa748467 3.1
      node: b814f76a Condensate pumps
      deviation: 2215836e Loss of containment
      cause: ff122ed1 A pump seal leaks and the pool ignites
      consequence: da1fb55a The fire spreads to the condensate tank
      safeguards: 0611c0d9 SIF-3
    instrument FD-301A:
      tag: 6f6d5194 FD-301A
      device: 4d58e25c flame detector
      service: eceaaf6c Fire at the condensate pumps
      range: 43c683cb 0-100 %
      accuracy: 62dd72c5 5%
      trip_point: 52cbde66 50 %
    instrument FD-301B:
      tag: 5f848889 FD-301B
      device: 4d58e25c flame detector
      service: eceaaf6c Fire at the condensate pumps
      range: 43c683cb 0-100 %
      accuracy: 62dd72c5 5%
      trip_point: 52cbde66 50 %
    instrument FGS-1:
      tag: 189f02eb FGS-1
      device: eea7a2df safety controller
      service: 9f1d7e86 Fire and gas system
    instrument UPS-301:
      tag: 451535bc UPS-301
      device: 94d0805a power supply
      service: b0da616c Supply that opens XV-301
      success_criterion: 6765b4e2 At least 21 V at XV-301
    instrument XV-301:
      tag: 236283e4 XV-301
      device: 6468bd5d deluge valve; fire water
      service: 8025e4c8 Deluge of the condensate pumps
      action: 3e52f04f Open
      success_criterion: ff34fc62 Water at every nozzle
    lopa L-3:
      id: e173f64d L-3
      hazop: 427bb230 3.1
      sif: 6b67c053 SIF-3
      source: e99c519a Illustrative
      category: 7e8da454 Asset
      initiating_event: dae474bb A pump seal leaks
      cause_tags: 274c8a81 P-301
      frequency: 620d94a9 0.1
      modifiers: '28cb589d ignition: 0.02'
      tolerable_frequency: d282152c 1e-4
    note Layout:
      title: 54800340 Layout
      text: 98ad2bc5 ![The header](layout.svg)
      picture 1: 7a1ca587 notes/layout.svg (checksum 48380b20)
    sif SIF-3:
      sensors.beta: 620d94a9 10%
      sensors.vote: 7e42aa4e 1oo2
      sensors.of: 6688ba6b FD-301A, FD-301B
      sensors.fixed_pfd: d1b02798 1%
      logic_solver: 32453612 all of (FGS-1, UPS-301)
      final_elements: 67480bfb XV-301
      id: 6b67c053 SIF-3
      title: c51e3298 Fire at the condensate pumps opens the deluge
      unit: d1596647 Storage
      srs.description: 384a0db2 Either flame detector opens the deluge valve.
      srs.safe_state: 592916f3 Water sprays the pumps and the near side of the tank.
      srs.response_time: f9de43c9 30 s
      srs.process_safety_time: e9920d34 5 min
      srs.trip_principle: cd839986 Energise to trip. The cable is monitored, and a loss of the supply raises an alarm.
    srs:
      hazardous_safe_states: 'fe20b29e Not applicable: any of the safe states may occur together.'
      plant_modes: cc52f9db All modes in which the terminal holds gas.
      max_spurious_trip_rate: fe5e65a0 0.1 /yr
      common_cause: f1adbee5 Each sensor has its own cable and input channel.
      dangerous_combinations: '9b9543b8 Not applicable: no two outputs are hazardous together.'
      application_program: 46897551 Each trip latches, and uses the maker's certified blocks alone.
      manual_shutdown: e00fa950 Each function has a hard-wired button in the control room.
      reset: 8be6f20c The operator resets a trip in the field, once its cause has cleared.
      start_up: 029d188e No trip is overridden at start-up.
      bypasses: d4f48f12 A sensor may be bypassed with a key and a permit, for at most one shift. Outputs have no bypass.
      interfaces: 021c3286 Each logic solver sends its measurements, trips and faults to the control system, and accepts nothi…
      procedures: dddc96c9 The operating manual gives the response to each trip and fault alarm.
      failure_modes: 6d0ca1fa A sensor that detects its own fault drives its signal out of range.
      fault_action: 89a965d6 A detected fault raises an alarm. If it is not repaired within 24 h, the operator stops the unit.
      proof_test: 615936bb Each SIF is tested from its sensors to its final elements.
      environment: dc2476cf Outdoors, from -20 to 40 °C.
      major_accident: eed72ff1 The valves are fire-safe for 30 minutes.
    study:
      defaults.proof_test_interval: 1e31c671 1 year
      defaults.mttr: 9df59c3d 24 h
      defaults.mission_time: b77018ac 20 years
  release: 0.4.0
  study_digest: b29ed767c6bba604
approvals/SIF-4.yaml: |
  # Written by `sil-docs approve`. `basis` holds what the latest signature approved, to say what changes later.
  sif: SIF-4
  scheme: 2
  signatures:
  - {by: Lead, role: Approver, date: '2026-10-01', scheme: 2, fingerprint: 705a6d8b6d2c0d0406ea9020f58c25cb323065b36209510be12855b7d92ca12a}
  basis:
    device gas detector:
      proof_test_coverage: a1093408 95%
      replacement_interval: d7ebee16 10 years
      device: e16f64ba gas detector
      description: 603d15c4 Infrared point detector
      type: 955cca1c B
      lambda_du: 4727c39d 500 FIT
      lambda_dd: baaf0480 1800 FIT
      lambda_su: b0997255 300 FIT
      sc: cc11310c 2
      response_time: 5a81cebe 10 s
      useful_life: d7ebee16 10 years
      source: e99c519a Illustrative
    device safety controller:
      proof_test_coverage: ff5c3741 99%
      device: 11d9ed41 safety controller
      description: 78e1e74d With its input and output modules
      type: 955cca1c B
      lambda_du: b25fb285 15 FIT
      lambda_dd: 8166304d 900 FIT
      lambda_su: f4ecd53c 400 FIT
      hft: 391552c0 1
      sc: a4aab3f1 3
      response_time: 1f4ce7e3 0.3 s
      source: e99c519a Illustrative
    device shutdown valve:
      proof_test_coverage: 78684daf 90%
      device: 990fdc2b shutdown valve
      description: dc708cf4 Ball valve with a spring-return actuator
      type: 79864059 A
      lambda_du: d0b30172 1300 FIT
      lambda_su: f4ecd53c 400 FIT
      sc: cc11310c 2
      response_time: a269c56e 15 s
      source: e99c519a Illustrative
    device solenoid:
      proof_test_coverage: a1093408 95%
      replacement_interval: 50e1523a 5 years
      device: 1365de8c solenoid
      description: 733715e3 De-energised to vent
      type: 79864059 A
      lambda_du: 7c2732d5 200 FIT
      lambda_su: f4ecd53c 400 FIT
      sc: a4aab3f1 3
      response_time: 46e500c1 0.1 s
      useful_life: 7d4f6ce3 8 years
      source: e99c519a Illustrative
    hazop 4.1:
      id: 51679b87 4.1
      node: 837000b4 Metering house
      deviation: 2215836e Loss of containment
      cause: fb0f8941 A flange leaks indoors
      consequence: 50922779 Gas collects and explodes
      safeguards: 87e5b9e0 SIF-4
    instrument AT-401A:
      tag: 0e0231c2 AT-401A
      device: 4ede7c84 gas detector
      service: df12ff8a Gas in the metering house
      range: 8cd07b92 0-100 %LEL
      accuracy: 62dd72c5 5%
      trip_point: 0ee0f555 40 %LEL
    instrument AT-401B:
      tag: e580d6f0 AT-401B
      device: 4ede7c84 gas detector
      service: df12ff8a Gas in the metering house
      range: 8cd07b92 0-100 %LEL
      accuracy: 62dd72c5 5%
      trip_point: 0ee0f555 40 %LEL
    instrument AT-401C:
      tag: 5639e79c AT-401C
      device: 4ede7c84 gas detector
      service: df12ff8a Gas in the metering house
      range: 8cd07b92 0-100 %LEL
      accuracy: 62dd72c5 5%
      trip_point: 0ee0f555 40 %LEL
    instrument FGS-1:
      tag: 189f02eb FGS-1
      device: eea7a2df safety controller
      service: 9f1d7e86 Fire and gas system
    instrument XA-401:
      tag: 5d8d8b38 XA-401
      service: e5ffe2aa Beacon and horn of the metering house
      action: 4e1288ba Sound
      success_criterion: 9283159d Seen and heard at both doors
    instrument XV-401:
      tag: c9b60ba5 XV-401
      device: 8305e7e1 shutdown valve; solenoid
      service: b6b062bf Inlet of the metering house
      action: d7cf5045 Close
      success_criterion: f421f2b3 Class IV
    lopa L-4:
      id: 11794497 L-4
      hazop: b9fc865a 4.1
      sif: ee9c86fa SIF-4
      source: e99c519a Illustrative
      category: d4bc0ae2 People
      initiating_event: fb0f8941 A flange leaks indoors
      cause_tags: b0170c16 FL-401
      frequency: d1b02798 0.01
      modifiers: '9e3e22ad ignition: 0.1; presence: 0.1'
      tolerable_frequency: 7b8eb69f 1e-5
    note Layout:
      title: 54800340 Layout
      text: 98ad2bc5 ![The header](layout.svg)
      picture 1: 7a1ca587 notes/layout.svg (checksum 48380b20)
    sif SIF-4:
      sensors.beta: 620d94a9 10%
      sensors.vote: f4bed6cb 2oo3
      sensors.of: 7fd41c30 AT-401A, AT-401B, AT-401C
      sensors.fixed_pfd: 055e5a48 5%
      logic_solver: 0f5779ea FGS-1
      final_elements: 6dc0c868 XV-401
      id: ee9c86fa SIF-4
      title: 63d187b1 Gas in the metering house closes its inlet
      unit: 44ab1dca Reception
      target_rrf: f9cacf3c 12
      also_acts: 39d811b1 XA-401
      srs.description: e4bdaff2 Gas at two of three detectors closes the inlet and warns anyone inside.
      srs.safe_state: b3f07b78 The inlet of the metering house is closed.
      srs.response_time: f9de43c9 30 s
      srs.process_safety_time: 13c49952 2 min
    srs:
      hazardous_safe_states: 'fe20b29e Not applicable: any of the safe states may occur together.'
      plant_modes: cc52f9db All modes in which the terminal holds gas.
      max_spurious_trip_rate: fe5e65a0 0.1 /yr
      common_cause: f1adbee5 Each sensor has its own cable and input channel.
      trip_principle: bad0066b De-energise to trip.
      dangerous_combinations: '9b9543b8 Not applicable: no two outputs are hazardous together.'
      application_program: 46897551 Each trip latches, and uses the maker's certified blocks alone.
      manual_shutdown: e00fa950 Each function has a hard-wired button in the control room.
      reset: 8be6f20c The operator resets a trip in the field, once its cause has cleared.
      start_up: 029d188e No trip is overridden at start-up.
      bypasses: d4f48f12 A sensor may be bypassed with a key and a permit, for at most one shift. Outputs have no bypass.
      interfaces: 021c3286 Each logic solver sends its measurements, trips and faults to the control system, and accepts nothi…
      procedures: dddc96c9 The operating manual gives the response to each trip and fault alarm.
      failure_modes: 6d0ca1fa A sensor that detects its own fault drives its signal out of range.
      fault_action: 89a965d6 A detected fault raises an alarm. If it is not repaired within 24 h, the operator stops the unit.
      proof_test: 615936bb Each SIF is tested from its sensors to its final elements.
      environment: dc2476cf Outdoors, from -20 to 40 °C.
      major_accident: eed72ff1 The valves are fire-safe for 30 minutes.
    study:
      defaults.proof_test_interval: 1e31c671 1 year
      defaults.mttr: 9df59c3d 24 h
      defaults.mission_time: b77018ac 20 years
  release: 0.4.0
  study_digest: b29ed767c6bba604
devices.csv: |
  Device,Description,Type,Lambda DU (FIT),Lambda DD (FIT),Lambda SU (FIT),Fixed PFD,Proof test coverage,Useful life,Replacement interval,SC,Internal HFT,Response time,Source
  pressure transmitter,With its impulse line,B,150,600,200,,95%,,,3,,0.3 s,Illustrative
  flame scanner,Self-checking,B,250,900,800,,95%,10 years,10 years,3,,1 s,Illustrative
  flame detector,Triple infrared,B,200,1200,300,,95%,,,2,,5 s,Illustrative
  gas detector,Infrared point detector,B,500,1800,300,,95%,10 years,10 years,2,,10 s,Illustrative
  solid-state logic,Of the HIPPS alone,A,3,200,150,,99%,,,3,1,0.05 s,Illustrative
  safety controller,With its input and output modules,B,15,900,400,,99%,,,3,1,0.3 s,Illustrative
  HIPPS valve,Axial valve with a spring-return actuator,A,700,,200,,70%,,,3,,2 s,Illustrative
  solenoid,De-energised to vent,A,200,,400,,95%,8 years,5 years,3,,0.1 s,Illustrative
  gas block valve,Spring-closed with its own coil,A,600,,500,,90%,,,2,,1 s,Illustrative
  vent valve,Opens when de-energised,A,600,,500,,90%,,,2,,1 s,Illustrative
  shutdown valve,Ball valve with a spring-return actuator,A,1300,,400,,90%,,,2,,15 s,Illustrative
  deluge valve,With its release solenoid,A,1500,100,100,,95%,,,2,,10 s,Illustrative
  power supply,Battery-backed 24 V supply with its field cable,A,400,2500,0,,95%,8 years,5 years,2,,0 s,Illustrative
  fire water,The ring main with its pumps,A,,,,0.01,,,,2,,10 s,Illustrative fire water study
hazop.csv: |
  ID,Node,Deviation,Cause,Consequence,Safeguards
  1.1,Inlet header,More pressure,PIC-100 fails and opens the let-down valve,The header ruptures and releases gas,SIF-1
  2.1,Heater H-201,No flame,The fuel gas supply dips and the flame goes out,Unburnt gas explodes in the firebox,SIF-2
  3.1,Condensate pumps,Loss of containment,A pump seal leaks and the pool ignites,The fire spreads to the condensate tank,SIF-3
  4.1,Metering house,Loss of containment,A flange leaks indoors,Gas collects and explodes,SIF-4
instruments.csv: |
  Tag,Device,Service,Range,Accuracy,Trip point,Action,Success criterion
  PT-101A,pressure transmitter,Header pressure,0-120 barg,0.5%,72 barg,,
  PT-101B,pressure transmitter,Header pressure,0-120 barg,0.5%,72 barg,,
  PT-101C,pressure transmitter,Header pressure,0-120 barg,0.5%,72 barg,,
  HIPPS-1,solid-state logic,HIPPS cabinet,,,,,
  XV-101,HIPPS valve; solenoid,Pipeline inlet,,,,Close,Leaks less than PSV-102 can pass
  XV-102,HIPPS valve; solenoid,Pipeline inlet,,,,Close,Leaks less than PSV-102 can pass
  BT-201,flame scanner,Flame of heater H-201,0-100 %,5%,20 %,,
  BMS-1,safety controller,Burner management,,,,,
  XV-201,gas block valve,Fuel gas to H-201,,,,Close,Bubble tight
  XV-202,gas block valve,Fuel gas to H-201,,,,Close,Bubble tight
  XV-203,vent valve,Vent between XV-201 and XV-202,,,,Open,Fully open
  FD-301A,flame detector,Fire at the condensate pumps,0-100 %,5%,50 %,,
  FD-301B,flame detector,Fire at the condensate pumps,0-100 %,5%,50 %,,
  FGS-1,safety controller,Fire and gas system,,,,,
  UPS-301,power supply,Supply that opens XV-301,,,,,At least 21 V at XV-301
  XV-301,deluge valve; fire water,Deluge of the condensate pumps,,,,Open,Water at every nozzle
  AT-401A,gas detector,Gas in the metering house,0-100 %LEL,5%,40 %LEL,,
  AT-401B,gas detector,Gas in the metering house,0-100 %LEL,5%,40 %LEL,,
  AT-401C,gas detector,Gas in the metering house,0-100 %LEL,5%,40 %LEL,,
  XV-401,shutdown valve; solenoid,Inlet of the metering house,,,,Close,Class IV
  XA-401,,Beacon and horn of the metering house,,,,Sound,Seen and heard at both doors
lopa.csv: |
  ID,HAZOP,SIF,Category,Initiating event,Cause tags,Frequency,Modifiers,IPLs,Tolerable frequency,Source
  L-1,1.1,SIF-1,People,Pressure control of the let-down valve fails,PIC-100,0.1,presence: 0.15,,1e-5,Illustrative
  L-2,2.1,SIF-2,People,The fuel gas supply dips,PCV-200,0.1,presence: 0.1,,8e-5,Illustrative
  L-3,3.1,SIF-3,Asset,A pump seal leaks,P-301,0.1,ignition: 0.02,,1e-4,Illustrative
  L-4,4.1,SIF-4,People,A flange leaks indoors,FL-401,0.01,ignition: 0.1; presence: 0.1,,1e-5,Illustrative
notes/layout.md: |
  # Layout

  ![The header](layout.svg)
notes/layout.svg: |
  <svg xmlns="http://www.w3.org/2000/svg" width="90" height="30"><text y="20">Header</text></svg>
sifs/SIF-1.yaml: |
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
sifs/SIF-2.yaml: |
  id: SIF-2
  title: Loss of flame shuts off the fuel gas of H-201
  unit: Heater
  sensors: BT-201
  logic_solver: BMS-1
  # Double block and bleed. Either block valve stops the gas. The vent opens too, and earns no credit.
  final_elements: {vote: 1oo2, of: [XV-201, XV-202], beta: 10%, independence: Each valve has its own maker and coil}
  also_acts: [XV-203]
  srs:
    description: When the scanner sees no flame, both block valves close and the vent between them opens.
    safe_state: No fuel gas reaches the burner.
    response_time: 3 s
    process_safety_time: 6 s
    start_up: The trip is held off for 5 s of ignition, and only after a timed purge.
sifs/SIF-3.yaml: |
  id: SIF-3
  title: Fire at the condensate pumps opens the deluge
  unit: Storage
  sensors:
    vote: 1oo2
    of: [FD-301A, FD-301B]
    beta: 10%
    fixed_pfd: 1% # the mapping study finds that at least one detector sees 99% of the fires
  # The valve opens only with power, so the supply must work too.
  logic_solver: [FGS-1, UPS-301]
  final_elements: XV-301
  srs:
    description: Either flame detector opens the deluge valve.
    safe_state: Water sprays the pumps and the near side of the tank.
    response_time: 30 s
    process_safety_time: 5 min
    trip_principle: Energise to trip. The cable is monitored, and a loss of the supply raises an alarm.
sifs/SIF-4.yaml: |
  id: SIF-4
  title: Gas in the metering house closes its inlet
  unit: Reception
  target_rrf: 12 # an illustrative explosion study asks for more than the LOPA does
  sensors:
    vote: 2oo3
    of: [AT-401A, AT-401B, AT-401C]
    beta: 10%
    fixed_pfd: 5% # the mapping study finds that two detectors see 95% of the leaks
  logic_solver: FGS-1
  final_elements: XV-401
  also_acts: [XA-401] # the target takes no credit for the warning
  srs:
    description: Gas at two of three detectors closes the inlet and warns anyone inside.
    safe_state: The inlet of the metering house is closed.
    response_time: 30 s
    process_safety_time: 2 min
srs.yaml: |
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
study.yaml: |
  format: 1
  title: Gas terminal
  revision: B
  description: >-
    A small terminal that receives gas from a pipeline, heats it and stores its condensate. The study shows four designs
    that need more than a vote and a test interval: a HIPPS with leak tests, a burner trip with double block and bleed, a
    deluge that is energised to trip, and gas detection. All of it is illustrative and is not design data.
  document:
    number: GT-SRS-001
    report_number: GT-SIL-001
    hazop_number: GT-HAZ-001
    status: For design
    prepared: Instrument engineer
  defaults:
    proof_test_interval: 1 year
    mission_time: 20 years
    mttr: 24 h
waivers.csv: |
  Code,Subject,Reason,Owner,Expires
  deviation-alarm-credited,SIF-1,"Illustrative: a deviation of 3 bar raises an alarm, which each proof test checks. The operating manual requires a repair within 24 h.",Instrument engineer,
