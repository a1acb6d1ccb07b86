source: Talk at the 14th Chemical Process Safety Sharing, Thailand, 2024

# Score = severity x likelihood: up to 2 is level 1, 3 to 6 level 2, 8 and 9 level 3, 12 and above level 4.
# The words for each severity and likelihood, and what calls for a LOPA, are illustrative.
risk_matrix:
  severities: {0: No effect, 1: Slight, 2: Minor, 3: Major, 4: Fatal or extensive}
  likelihoods: {1: Remote, 2: Unlikely, 3: Occasional, 4: Frequent}
  ranks:
    1: {label: Level 1, action: No action, colour: green}
    2: {label: Level 2, action: Keep a control plan, colour: yellow}
    3: {label: Level 3, action: Reduce the risk, colour: orange, needs_lopa: yes}
    4: {label: Level 4, action: Unacceptable, colour: red, needs_lopa: yes}
  cells:
    4: [2, 3, 4, 4]
    3: [2, 2, 3, 4]
    2: [1, 2, 2, 3]
    1: [1, 1, 2, 2]
    0: [1, 1, 1, 1]
  lopa_from_severity: 4

deviations:
  - No or less flow
  - More flow
  - Reverse flow
  - Misdirected flow
  - More pressure
  - Less pressure
  - More temperature
  - Less temperature
  - More level
  - Less level
  - Equipment failure
  - Utility failure
  - Tube rupture
  - Contamination
  - Composition
  - Exothermic reaction
  - Corrosion or erosion
  - Start-up and shutdown
  - Maintenance
  - Other

# Per year. The LOPA has a severity scale of its own; its mapping to the HAZOP's is illustrative.
tolerable_frequencies:
  People:
    5: {frequency: 1e-5, description: More than 3 deaths, hazop_severity: 4}
    4: {frequency: 1e-4, description: Up to 3 deaths or permanent disability, hazop_severity: 4}
    3: {frequency: 1e-3, description: Major injury, hazop_severity: 3}
    2: {frequency: 1e-2, description: Minor injury, hazop_severity: 2}
    1: {frequency: 1e-1, description: First aid, hazop_severity: 1}
  Asset:
    5: {frequency: 1e-5, description: Above US$ 100 M, hazop_severity: 4}
    4: {frequency: 1e-4, description: US$ 10 to 100 M, hazop_severity: 4}
    3: {frequency: 1e-3, description: US$ 1 to 10 M, hazop_severity: 3}
    2: {frequency: 1e-2, description: US$ 0.1 to 1 M, hazop_severity: 2}
    1: {frequency: 1e-1, description: Below US$ 0.1 M, hazop_severity: 1}
  Community: {5: 1e-5, 4: 1e-4, 3: 1e-3, 2: 1e-2, 1: 1e-1}
  Environment: {5: 1e-5, 4: 1e-4, 3: 1e-3, 2: 1e-2, 1: 1e-1}
public_factor: 10

initiating_events:
  Pressure vessel failure: 1e-6
  Full pipe rupture: {frequency: 1e-5, per: 100 m}
  Overspeed with casing breach: 1e-4
  Dropped crane load: {frequency: 1e-4, per: lift}
  Pipe leak: {frequency: 1e-3, per: 100 m}
  Atmospheric tank failure: 1e-3
  Lightning: 1e-3
  Gasket blowout: 1e-2
  External impact: 1e-2
  Relief valve opens spuriously: 1e-2
  Large fire: 1e-2
  Operator error: {frequency: 1e-2, per: opportunity}
  Pump failure: 3.2e-2
  Cooling water failure: 1e-1
  Pump seal failure: 1e-1
  Hose failure: 1e-1
  BPCS loop failure: {frequency: 1e-1, type: BPCS}
  Regulator failure: 1e-1
  Small fire: 1e-1
  Compressor failure: 2.4e-1

modifiers:
  Ignition above auto-ignition: 1
  Ignition of flammable liquid or gas: 0.3
  Ignition of volatile liquid: 0.2
  Ignition of heavy liquid: 0.1
  Always present: {probability: 1, categories: [People]}
  Present under 12 h a day: {probability: 0.5, categories: [People]}
  Present under 2 h a day: {probability: 0.1, categories: [People]}

layers:
  Independent BPCS: {pfd: 1e-1, type: BPCS}
  Relief valve in dirty service: {pfd: 1e-1, type: relief}
  Alarm with operator action: {pfd: 1e-1, type: alarm, description: Action within 10 minutes}
  Deluge: {pfd: 1e-1, type: other}
  Fire and gas alarm: {pfd: 1e-1, type: alarm}
  Relief valve in clean service: {pfd: 1e-2, type: relief}
  Rupture disc: {pfd: 1e-2, type: relief}
  Flame arrestor: {pfd: 1e-2, type: passive}
  Dike: {pfd: 1e-2, type: passive}
  Underground drainage: {pfd: 1e-2, type: passive}
  Open vent: {pfd: 1e-2, type: passive}
  Fireproofing: {pfd: 1e-2, type: passive}
  Blast wall: {pfd: 1e-3, type: passive}
