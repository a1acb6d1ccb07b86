id: SIF-V1007
title: High drum level closes the inlet
unit: Drum V-1007
proof_test_interval: 5 years
sensors: LZA-003HH
logic_solver: {tag: PLC-1, uses: [input channel, output channel]}
final_elements: UZ-031
