id: SIF-7
title: Low combustion air flow shuts off the gas (illustrative target)
hazop: [3.3]
target_sil: 1  # illustrative: the SIL that the thesis found it to reach
sensors: PDTLL-374C
logic_solver: [DCS-1, DCS-2]
final_elements:
  - {vote: 1oo2, of: [XV-770, XV-772]}
  - {vote: 1oo3, of: [XV-770, XV-771, XV-772]}
  - {vote: 1oo2, of: [XV-778, XV-780]}
  - {vote: 1oo3, of: [XV-778, XV-779, XV-780]}
srs:
  safe_state: The main gas and the pilot gas are shut off.
