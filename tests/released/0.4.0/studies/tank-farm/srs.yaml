chapters:
  scope: >-
    This specification covers the safety instrumented system of the tank farm: the interlock system I-1, and SIF-1 and
    SIF-2 from process connection to final element. It is the basis for buying the devices, writing the application
    program and validating both. Fire and gas detection, the loading rack and the pipeline station's own trips are
    outside it. Its content is illustrative.
  references:
    IEC 61511-1:2016: Requirements for safety instrumented systems in the process industry
    IEC 60534-4: Seat leakage classes
    ISO 10497: Fire type-testing of valves
    PID-TF-01: P&ID of Tank-1
    PID-TF-02: P&ID of pump P-1
  general_requirements:
    GEN-1: I-1 shares no processor, input, output or power supply with the BPCS.
    GEN-2: >-
      Each device is bought with a safety manual and evidence of its systematic capability. Its dangerous undetected
      rate is no higher, and its proof test coverage no lower, than in the devices table; otherwise the SIF is verified again.
    GEN-3: I-1 has two 24 V DC supplies, one from a battery that lasts 60 minutes. The loss of either raises an alarm.
    GEN-4: Instrument air is dry and at 5.5 to 8 barg. The spring of XV-1 gives 1.5 times the torque needed to close at 16 bar.
    GEN-5: >-
      The program can be changed only with the key switch on I-1 and a personal password, from a laptop kept for that
      purpose. I-1 has no remote access.
    GEN-6: I-1 logs every trip, fault, bypass and reset to within 100 ms, and keeps the log through a power failure.
    GEN-7: Safety devices and their cables carry red labels and run through junction boxes of their own.
    GEN-8: Every device is replaced or overhauled to as-new condition within 10 years of entering service.
    GEN-9: The store holds one spare of each device and module, and a repair kit for XV-1, so that a repair takes at most 24 h.
  application_program_requirements:
    APP-1: The program uses function block diagrams and the maker's certified blocks alone, with one sheet per SIF.
    APP-2: The scan takes at most 100 ms. A watchdog turns every output off if one takes 250 ms.
    APP-3: Each trip latches. A reset acts on its rising edge, so a stuck button resets nothing.
    APP-4: Trip points and delays are constants in the program, and cannot be written from the BPCS.
    APP-5: Forcing is disabled in run mode. The program's checksum is recorded at validation and compared at each proof test.
    APP-6: Before loading, someone other than the author tests every trip, fault, bypass and reset on a simulator.
  assumptions:
    ASM-1: The inflow to Tank-1 is at most 600 m³/h. A higher rate shortens the process safety time of SIF-1.
    ASM-2: The control room is staffed at all times and has a direct line to the pipeline station.
    ASM-3: The product is clean gasoline of 720 to 775 kg/m³, which does not coat the fork or foul the valve seats.
    ASM-4: People are near Tank-1 for under 12 hours a day, and near P-1 for under 2.
  abbreviations:
    BPCS: Basic process control system
    FIT: Failures in 10⁹ hours
    LOPA: Layer of protection analysis
    MOC: Management of change
    PFDavg: Average probability of failure on demand
    RRF: Risk reduction factor
    SIF: Safety instrumented function
    SIL: Safety integrity level

custom_fields:
  hazardous_area: Hazardous area protection

# Every SIF inherits these.
trip_principle: De-energise to trip. The loss of an output signal, of power or of air takes the final element to its safe state.
interfaces: >-
  I-1 sends each measurement, trip, fault, bypass and final element position to the BPCS over Modbus TCP. It accepts
  only two requests in return, to start a partial stroke and to reset SIF-2, and checks each itself. A lost link raises
  an alarm and trips nothing. Trips and faults also light a hard-wired annunciator in the control room.
environment: >-
  Field devices: 5 to 55 °C in direct sun, up to 100% humidity, salt air and heavy rain, so IP66, 316 stainless steel
  and surge protection on each loop. Product: 10 to 45 °C. I-1: an air-conditioned room, and 45 °C for 8 h if the cooling fails.
