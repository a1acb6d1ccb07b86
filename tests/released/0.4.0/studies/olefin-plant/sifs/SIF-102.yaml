id: SIF-102
title: High suction drum level stops the compressor
sensors: {vote: 2oo3, of: [LT-102A, LT-102B, LT-102C]}
logic_solver: SIS-1
final_elements: {vote: 1oo2, of: [XV-102A, XV-102B]}
