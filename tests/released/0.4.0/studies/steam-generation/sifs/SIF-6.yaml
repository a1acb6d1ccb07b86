id: SIF-6
title: Low fuel gas pressure shuts off the gas (illustrative target)
hazop: [3.2]
target_sil: 2  # illustrative: the SIL that the thesis found it to reach
sensors: {vote: 2oo3, of: [PSLL-373A, PSLL-373B, PSLL-373C]}
logic_solver: DCS-1
final_elements:
  - {vote: 1oo2, of: [XV-770, XV-772]}
  - {vote: 1oo3, of: [XV-770, XV-771, XV-772]}
  - {vote: 1oo2, of: [XV-778, XV-780]}
  - {vote: 1oo3, of: [XV-778, XV-779, XV-780]}
srs:
  safe_state: The main gas and the pilot gas are shut off.
