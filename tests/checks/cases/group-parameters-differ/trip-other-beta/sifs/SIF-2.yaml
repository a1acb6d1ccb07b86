id: SIF-2
sensors: PT-1
logic_solver: SIS-1
final_elements: {vote: 1oo2, of: [XV-2, XV-1], beta: 10%}
