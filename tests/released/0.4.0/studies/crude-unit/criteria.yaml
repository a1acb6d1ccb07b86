source: Jittasopawadee, 2017

# Three cells are published, all at class A: H0 gives 0, L1 gives 1 and E2 gives 2. The others are illustrative,
# and so are the limits of H0 to H3 and the words for E0 to E5.
sil_matrix:
  demand_classes:  # per year
    E: {below: 0.001, description: Less than once in 1000 years}
    D: {from: 0.001, below: 0.01, description: Within 1000 years}
    C: {from: 0.01, below: 0.1, description: Within 100 years}
    B: {from: 0.1, below: 1, description: Within 10 years}
    A: {from: 1, description: Within 1 year}
  categories:
    Health:
      estimate: probable loss of life
      severities:
        H0: {below: 0.001, description: No injury}
        H1: {from: 0.001, below: 0.01, description: Slight injury}
        H2: {from: 0.01, below: 0.1, description: Minor injury}
        H3: {from: 0.1, below: 1, description: Major injury}
        H4: {from: 1, up_to: 3, description: 1 to 3 deaths}
        H5: {above: 3, description: More than 3 deaths}
      cells:
        A: [0, 1, 2, 3, 4, b]
        B: [0, a, 1, 2, 3, 4]
        C: [0, 0, a, 1, 2, 3]
        D: [0, 0, 0, a, 1, 2]
        E: [0, 0, 0, 0, a, 1]
    Loss:
      estimate: expected loss
      severities:  # US dollars
        L0: {below: 1e3}
        L1: {from: 1e3, below: 1e4}
        L2: {from: 1e4, below: 1e5}
        L3: {from: 1e5, below: 1e6}
        L4: {from: 1e6, below: 1e7}
        L5: {from: 1e7}
      cells:
        A: [0, 1, 2, 3, 4, b]
        B: [0, a, 1, 2, 3, 4]
        C: [0, 0, a, 1, 2, 3]
        D: [0, 0, 0, a, 1, 2]
        E: [0, 0, 0, 0, a, 1]
    Environment:
      severities: {E0: No effect, E1: Slight, E2: Minor, E3: Local, E4: Major, E5: Massive}
      cells:
        A: [0, 1, 2, 3, 4, b]
        B: [0, a, 1, 2, 3, 4]
        C: [0, 0, a, 1, 2, 3]
        D: [0, 0, 0, a, 1, 2]
        E: [0, 0, 0, 0, a, 1]

screening:
  - {equipment: Reactor, service: Emergency depressuring, sil: 2, interval: 5 years}
  - equipment: Furnace
    service: [High outlet temperature, Low fuel pressure, Low air flow]
    sil: 2
    interval: 5 years
    source: The SIL is unreadable in the report, and is inferred from its results
  - {equipment: Pump, service: Backflow, sil: 2, interval: 5 years}
  - {equipment: Tank, service: High level, sil: 1, interval: 2 years}
  - {equipment: Hydraulic valve, sil: 1, interval: 2 years}
  - {equipment: Water spray, service: Fire detection, sil: 1, interval: 2 years}
  - {equipment: [Pump, Compressor], service: [Hot motor, Low lube oil pressure, Vibration], sil: 1, interval: 5 years}
  - {equipment: Feed coil, service: Low flow, sil: 1, interval: 5 years}
  - {equipment: Vessel, service: Depressuring on high pressure, sil: 1, interval: 5 years}
  - {equipment: Boiler, service: [Low water level, High steam temperature], sil: 1, interval: 5 years}
  - {equipment: Generator, service: Machine protection, sil: 1, interval: 5 years}
  # Someone must write Other in the list: a valve that nobody has classed gets no SIL by default.
  - {equipment: Other, sil: 1, interval: 5 years}
  # Tight shut-off is leakage class V or VI.
  - {leakage_class: [I, II, III, IV], sil: 0, overrides: yes}
