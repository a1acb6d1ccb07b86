id: SIF-2
sensors: PT-1
logic_solver: SIS-1
final_elements: {vote: 2oo2, of: [XV-1, XV-2]}
