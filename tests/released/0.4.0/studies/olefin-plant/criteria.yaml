source: An engineering contractor's criteria for an olefin plant

credit_matrix:
  frequency_classes:  # per year; a frequency on a boundary takes the higher class
    F0: {below: 0.01}
    F1: {from: 0.01, below: 0.05}
    F2: {from: 0.05, below: 0.25}
    F3: {from: 0.25, below: 2}
    F4: {from: 2}
  consequence_classes:
    C1: Less than C2
    C2: Reversible injury; a small, contained release
    C3: Irreversible injury; minor impact on the public; a large contained or minor off-site release
    C4: 1 or 2 deaths or serious permanent injuries; injuries to the public; moderate off-site harm
    C5: 3 or more deaths; any death of the public; large or permanent off-site harm
  cells:  # the layers needed at C1 to C5
    F4: [none, 1 not by SIS, 3 not by SIS, 4 redesign, 4 redesign]
    F3: [none, transition, 2, 3, 4 redesign]
    F2: [none, transition, 1, 2, 3]
    F1: [none, none, transition, 1, 2]
    F0: [none, none, transition, transition, 1]
  rare_mode_steps: 1

  causes:
    Analyser failure: F4
    Operator error without a procedure: F3
    Rotating equipment failure: F3
    Local power loss: F3
    Control loop or valve failure: F2
    Shut-off valve moves: F2
    Operator error against a procedure: F2
    Tube leak: F2
    Tube rupture: F1
    Double jeopardy: F0

  measures:
    pressure ratio:  # achievable pressure / design pressure
      classes:
        C2: {up_to: 1.1}
        C3: {above: 1.1, up_to: 1.5}
        C4: {above: 1.5}
    excess temperature:  # above the design temperature
      unit: K
      classes:
        C2: {below: 50}
        C3: {from: 50, up_to: 200}
        C4: {above: 200}
    cold excursion:  # below the minimum design metal temperature
      unit: K
      classes:
        C3: {up_to: 10}
        C4: {above: 10}
    inventory: {unit: kg}
    flash fraction: {}
    gas inflow: {unit: kg/min}
    cloud mass:  # a flange leak is stated as C3
      unit: kg
      sum_of_products: [[inventory, flash fraction], [5, gas inflow]]
      classes:
        C4: {above: 0, below: 5000}
        C5: {from: 5000}
    people exposed: {}
    low oxygen:
      unit: "%"
      classes:
        C1: {from: 19.5}
        C2: {from: 17, below: 19.5}
        C3: {from: 12, below: 17}
        C4: {below: 12}
      escalations:
        - {class: C4, becomes: C5, measure: people exposed, above: 3}
    high oxygen:
      unit: "%"
      classes:
        C1: {up_to: 23.5}
        C2: {above: 23.5, up_to: 30}
        C3: {above: 30, up_to: 35}
        C4: {above: 35}
      escalations:
        - {class: C4, becomes: C5, measure: people exposed, above: 3}
    # The highest AEGL that is exceeded. Inside the fence, AEGL 3 beyond a limited area is stated as C5.
    AEGL outside:
      classes:
        C3: {from: 1, below: 2}
        C4: {from: 2, below: 3}
        C5: {from: 3}
    AEGL inside:
      classes:
        C3: {from: 2, below: 3}
        C4: {from: 3}

  layers:
    Relief valve: {credits: 3, requires: [sized for the case, clean service]}
    Rupture disc: {credits: 3, requires: [sized for the case, clean service]}
    Key interlock: 3
    Independent function: {credits_are_sil: yes}
    Two check valves in series: 1
    Flame arrestor: 1
    Car seal: 1
    Low occupancy: {credits: 1, max_occupancy: 20%, categories: [Workers, Public]}
    Operator action:
      credits: 1
      requires: [high-priority alarm, independent, written response, trained]
      min_time: {routine action: 10 min, seldom action: 30 min}
      keeps_sif: yes

  minimum_sils:
    - {sil: 1, condition: replaces or shrinks a relief valve, measure: pressure ratio, from: 1.1, up_to: 1.5}

# After IEC 61511-3 Annex D, and not confirmed against the standard's text. Calibrate it before any real use.
risk_graph:
  parameters:
    Consequence: {CA: Minor injury, CB: Serious injury or one death, CC: Several deaths, CD: Many deaths}
    Occupancy: {FA: Under a tenth of the time, FB: More often}
    Avoidance: {PA: People are warned and can escape, PB: They cannot}
  demands: {W1: Below 0.03 a year, W2: 0.03 to 0.3 a year, W3: 0.3 to 3 a year}
  paths:
    CA: 1
    CB FA PA: 2
    CB FA PB: 3
    CB FB PA: 3
    CB FB PB: 4
    CC FA PA: 3
    CC FA PB: 4
    CC FB PA: 4
    CC FB PB: 5
    CD FA PA: 4
    CD FA PB: 5
    CD FB PA: 5
    CD FB PB: 6
  rows:  # the SIL at W1, W2 and W3
    1: [0, 0, a]
    2: [0, a, 1]
    3: [a, 1, 2]
    4: [1, 2, 3]
    5: [2, 3, 4]
    6: [3, 4, b]
