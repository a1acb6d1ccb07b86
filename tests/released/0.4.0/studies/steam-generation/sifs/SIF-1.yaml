id: SIF-1
title: High drum level stops the heat input
hazop: [1.1]
target_sil: 2
sensors:
  - {vote: 2oo3, of: [LTHH-252A, LTHH-252B, LTHH-252C]}
  - LYHH-252
logic_solver: [DCS-1, DCS-2]
final_elements:
  - {vote: 1oo2, of: [ZY-794Y, ZY-797Y]}
  - {vote: 1oo2, of: [ZY-795Y, ZY-798Y]}
  - {vote: 1oo2, of: [XV-770, XV-772]}
  - {vote: 1oo3, of: [XV-770, XV-771, XV-772]}
alternatives:
  - name: Improved
    description: The same devices, tested every three months.
    proof_test_interval: 3 months
srs:
  safe_state: The ducts and the main gas are shut.
