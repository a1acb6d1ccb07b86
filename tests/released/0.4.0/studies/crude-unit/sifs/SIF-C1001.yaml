id: SIF-C1001
title: High column pressure vents the off-gas and stops fuel and feed
unit: Column C-1001
proof_test_interval: 6 months
sensors: PZA-001HH
logic_solver: {tag: PLC-1, uses: [input channel, 7 x output channel]}
final_elements:
  - UZ-001
  - {vote: 1oo2, of: [UZ-011, UZ-012]}
  - [UZ-021, UZ-022, UZ-023, UZ-024]

alternatives:
  - name: Longest test interval
    description: The longest that meets the target and fits the turnaround, as sil-docs optimise finds it.
    proof_test_interval: 10 months
