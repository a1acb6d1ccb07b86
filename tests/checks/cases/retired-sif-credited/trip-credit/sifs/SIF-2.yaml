id: SIF-2
retired: 2026-06-01
sensors: LT-7
logic_solver: SIS-7
final_elements: XV-8
