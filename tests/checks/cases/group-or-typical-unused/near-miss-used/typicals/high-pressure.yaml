sensors: PT-1
logic_solver: SIS-1
final_elements: inlet valves
