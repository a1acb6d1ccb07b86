id: SIF-4
title: High blowdown drum level closes its inlet (illustrative target)
hazop: [2.1]
target_sil: 1  # illustrative: the SIL that the thesis found it to reach
sensors: LSHH-255
logic_solver: DCS-1
final_elements: LV-255
srs:
  safe_state: LV-255 is closed.
