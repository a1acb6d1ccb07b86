id: SIF-F1001
title: High furnace outlet temperature shuts off the fuel gas
unit: Furnace F-1001
proof_test_interval: 2 years
sensors: TZA-002HH
logic_solver: {tag: PLC-1, uses: [input channel, 2 x output channel]}
final_elements: {vote: 1oo2, of: [UZ-011, UZ-012]}

alternatives:
  - name: Longest test interval
    description: The longest that meets the target and fits the turnaround, as sil-docs optimise finds it.
    proof_test_interval: 5 years
