# Written by `sil-docs approve`. `basis` holds what the latest signature approved, to say what changes later.
sif: SIF-1
scheme: 2
signatures:
- {by: Terminal manager, role: Approver (illustrative), date: '2025-10-10', moc: MOC-001, fingerprint: 745febede0274396a830dce544e0425a51d87bcb2710215cfcb21db225105b53}
- {by: Terminal manager, role: Approver (illustrative), date: '2026-12-19', moc: MOC-003, scheme: 2, fingerprint: 480cda3b01b4b9d8394cf21fe18647db997e543411964086a16ee961f9707f23}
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
    tolerable_frequencies.People.5.frequency: 7b8eb69f 1e-5
    tolerable_frequencies.People.5.description: b5ca646e More than 3 deaths
    tolerable_frequencies.People.5.hazop_severity: 2bf175f9 4
    tolerable_frequencies.People.4.frequency: d282152c 1e-4
    tolerable_frequencies.People.4.description: f21c779a Up to 3 deaths or permanent disability
    tolerable_frequencies.People.4.hazop_severity: 2bf175f9 4
    tolerable_frequencies.People.3.frequency: a217af5d 1e-3
    tolerable_frequencies.People.3.description: 81ed98aa Major injury
    tolerable_frequencies.People.3.hazop_severity: a4aab3f1 3
    tolerable_frequencies.People.2.frequency: d1b02798 1e-2
    tolerable_frequencies.People.2.description: a99b9d42 Minor injury
    tolerable_frequencies.People.2.hazop_severity: cc11310c 2
    tolerable_frequencies.People.1.frequency: 620d94a9 1e-1
    tolerable_frequencies.People.1.description: bbc5df85 First aid
    tolerable_frequencies.People.1.hazop_severity: 391552c0 1
    tolerable_frequencies.Asset.5.frequency: 7b8eb69f 1e-5
    tolerable_frequencies.Asset.5.description: 2a1612d5 Above US$ 100 M
    tolerable_frequencies.Asset.5.hazop_severity: 2bf175f9 4
    tolerable_frequencies.Asset.4.frequency: d282152c 1e-4
    tolerable_frequencies.Asset.4.description: 3e5c5e43 US$ 10 to 100 M
    tolerable_frequencies.Asset.4.hazop_severity: 2bf175f9 4
    tolerable_frequencies.Asset.3.frequency: a217af5d 1e-3
    tolerable_frequencies.Asset.3.description: 727259df US$ 1 to 10 M
    tolerable_frequencies.Asset.3.hazop_severity: a4aab3f1 3
    tolerable_frequencies.Asset.2.frequency: d1b02798 1e-2
    tolerable_frequencies.Asset.2.description: 762d0ce1 US$ 0.1 to 1 M
    tolerable_frequencies.Asset.2.hazop_severity: cc11310c 2
    tolerable_frequencies.Asset.1.frequency: 620d94a9 1e-1
    tolerable_frequencies.Asset.1.description: 15e1a3db Below US$ 0.1 M
    tolerable_frequencies.Asset.1.hazop_severity: 391552c0 1
    initiating_events.BPCS loop failure.frequency: 620d94a9 1e-1
    initiating_events.BPCS loop failure.type: be38f435 BPCS
    modifiers.Ignition of flammable liquid or gas.probability: 9552644c 0.3
    modifiers.Present under 12 h a day.probability: aefa4892 0.5
    modifiers.Present under 12 h a day.categories: ed59e6fa People
  device level switch:
    proof_test_coverage: 78684daf 90%
    device: 1208c21f level switch
    description: 9976f290 Vibrating fork with self-monitoring and an isolating amplifier
    type: 955cca1c B
    lambda_du: d31e90a2 60 FIT
    lambda_dd: b0997255 300 FIT
    lambda_sd: 98089e6d 0 FIT
    lambda_su: 70aeabc7 180 FIT
    sc: a4aab3f1 3
    response_time: 29df0c7e 1 s
    useful_life: 575eee23 12 years
    source: e99c519a Illustrative
  device metal-seated ball valve:
    proof_test_coverage: 78684daf 90%
    device: 196ef1ab metal-seated ball valve
    description: 00b2df57 DN 300 full-bore ball valve, class 150, fire-safe, with metal seats and a spring-return pneumatic a…
    type: 79864059 A
    lambda_du: dacf2ef6 550 FIT
    lambda_dd: 98089e6d 0 FIT
    lambda_sd: 98089e6d 0 FIT
    lambda_su: a7473f30 350 FIT
    sc: a4aab3f1 3
    response_time: 49d7c009 60 s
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
  device solenoid:
    proof_test_coverage: ff5c3741 99%
    device: 1365de8c solenoid
    description: ec2fd1a0 Three-way solenoid valve, 24 V DC, that vents when de-energised
    type: 79864059 A
    lambda_du: f1d22325 150 FIT
    lambda_dd: 98089e6d 0 FIT
    lambda_sd: 98089e6d 0 FIT
    lambda_su: 4727c39d 500 FIT
    sc: a4aab3f1 3
    response_time: 40a3e010 0.5 s
    useful_life: d7ebee16 10 years
    source: e99c519a Illustrative
  hazop 1.1:
    id: e7a84a5f 1.1
    node: d42ffa54 Tank-1
    deviation: 87fc14b6 More level
    cause: fef9652b Level indication LT-1 fails
    consequence: e0adb76e Tank-1 overfills; the spill ignites and people nearby are hurt
    safeguards: b3c18251 LSHH-1 closes XV-1 through interlock I-1
    severity: 873bdc7c 4
    likelihood: 391552c0 1
    recommendation: 156e9f1e Set the SIL of the overfill trip by LOPA
    owner: dbc3aa76 Process safety engineer
    status: 9f0efc47 Closed
  instrument I-1:
    tag: 14661522 I-1
    device: dd2201cf safety PLC
    service: 04b5b5db Tank farm interlock system
    pid: ae337412 PID-TF-01
  instrument LSHH-1:
    tag: 8355d884 LSHH-1
    device: 83666b31 level switch
    service: e687b504 Tank-1 level above the datum plate
    range: d4844644 0-14.4 m
    accuracy: dea5593c ±10 mm
    trip_point: 2f382a71 13.6 m rising
    delay: 29df0c7e 1 s
    pid: ae337412 PID-TF-01
  instrument XV-1:
    partial_test_interval: 972e4ad5 3 months
    partial_test_coverage: 9431912b 60%
    tag: 153ec443 XV-1
    device: 2c87e166 metal-seated ball valve; solenoid
    service: 56e5451d Tank-1 inlet
    action: d7cf5045 Close
    success_criterion: 252544c3 Shut in 40 to 60 s against 16 bar with leakage class V to IEC 60534-4
    pid: ae337412 PID-TF-01
  lopa L-1:
    id: 1cb91f1d L-1
    hazop: 29285907 1.1
    sif: ddad9d4a SIF-1
    source: 4854d2cc 14th Chemical Process Safety Sharing, 2024
    category: d4bc0ae2 People
    severity: 2bf175f9 4
    initiating_event: 6540ae20 BPCS loop failure
    cause_tags: fe825a0c LT-1
    modifiers: 4fe970a7 Ignition of flammable liquid or gas; Present under 12 h a day
  lopa L-2:
    id: 4ebc9ce2 L-2
    hazop: 29285907 1.1
    sif: ddad9d4a SIF-1
    source: 4854d2cc 14th Chemical Process Safety Sharing, 2024
    category: 7e8da454 Asset
    severity: a4aab3f1 3
    initiating_event: 6540ae20 BPCS loop failure
    cause_tags: fe825a0c LT-1
    modifiers: d573f649 Ignition of flammable liquid or gas
  note Why SIF-1 is SIL 2:
    title: 44058c78 Why SIF-1 is SIL 2
    text: 87a9fa56 With no other layer, an overfill harms people 0.1 × 0.3 × 0.5 = 0.015 times a year, where 0.0001 is…
  sif SIF-1:
    sensors: 21a5061e LSHH-1
    logic_solver: 8eedd5f9 I-1
    final_elements: befd9ac7 XV-1
    id: ddad9d4a SIF-1
    title: 10c3ce83 High level in Tank-1 closes the inlet
    unit: d42ffa54 Tank-1
    target_sil: cc11310c 2
    srs.description: b9974135 When gasoline wets LSHH-1 for 1 s, I-1 de-energises the solenoid of XV-1, which closes and stops th…
    srs.safe_state: 823da6be XV-1 is closed and stays closed. No power or air is needed to reach this state or to hold it.
    srs.hazardous_safe_states: 5f0f675d Closing XV-1 blocks the pipeline. The valve must take at least 40 s, to keep the surge below the li…
    srs.plant_modes: dd90b5e1 Always armed, whether the tank is filling, standing or delivering. It is out of use only while the …
    srs.process_safety_time: 4369b869 12 min
    srs.response_time: ec2eb2a6 90 s
    srs.max_spurious_trip_rate: fe5e65a0 0.1 /yr
    srs.common_cause: a300fa5e LSHH-1 has its own roof nozzle, cable and measuring principle, apart from the radar gauge LT-1. XV-…
    srs.dangerous_combinations: c3299bc0 XV-1 must not reopen while the pipeline is pumping against it. The reset is therefore refused until…
    srs.application_program: 29570c4f - LSHH-1 reads dry at 14.4 to 17.6 mA and wet at 6.4 to 9.6 mA. Any other current is a fault. - Wet…
    srs.manual_shutdown: 8359e456 Latching push buttons HS-1A in the control room and HS-1B at the tank farm gate break the solenoid …
    srs.reset: e989b677 By push button HS-1R beside XV-1, once LSHH-1 has been dry for 60 s and the pipeline pumps are stop…
    srs.start_up: c8c37da8 I-1 starts with the function tripped. Before each batch the operator confirms that no fault or bypa…
    srs.bypasses: f1f076ee A key switch bypasses LSHH-1 for at most 8 h, under a permit from the shift supervisor, and only wh…
    srs.procedures: 47028243 On a trip, call the pipeline station to stop pumping, dip the tank, and draw it down below 12.5 m w…
    srs.failure_modes: 0188c32a | Failure | Found by | Response | |---|---|---| | Fork corroded, wire broken or shorted | Diagnosti…
    srs.fault_action: 87c87ca6 A detected fault in LSHH-1 or I-1 raises a high-priority alarm. The operator has a running batch st…
    srs.proof_test: '8f808087 Procedure PT-01, between batches and with no bypass set: 1. Record the state as found, before any c…'
    srs.major_accident: f3e3010d XV-1 stands 15 m from the tank shell, is fire-tested to ISO 10497, and must stay shut through 30 mi…
    srs.hazardous_area: 8f5f8db8 LSHH-1 is Ex ia IIB T4 for zone 0. The solenoid and limit switches of XV-1 are Ex db IIB T4 for zon…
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
