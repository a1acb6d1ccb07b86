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
