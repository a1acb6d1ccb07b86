inlet valves: {vote: 1oo2, of: [SDV-11, SDV-12], beta: 10%}
both pumps: [XS-4A, XS-4B]
