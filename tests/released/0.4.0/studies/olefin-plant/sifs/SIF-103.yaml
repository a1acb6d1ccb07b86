id: SIF-103
title: Low vaporiser outlet temperature closes the inlet
sensors: TT-103
logic_solver: SIS-1
final_elements: XV-103
