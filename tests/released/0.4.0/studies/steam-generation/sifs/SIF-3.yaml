id: SIF-3
title: High steam temperature stops the heat input
hazop: [1.3]
target_sil: 3
sensors: TISHH-564A
logic_solver: DCS-1
final_elements:
  - {vote: 1oo2, of: [ZY-794Y, ZY-797Y]}
  - {vote: 1oo2, of: [ZY-795Y, ZY-798Y]}
  - {vote: 1oo2, of: [XV-770, XV-772]}
  - {vote: 1oo3, of: [XV-770, XV-771, XV-772]}
alternatives:
  - name: Option 1
    description: Two switches and two DCS chains, tested every three months.
    proof_test_interval: 3 months
    sensors: {vote: 1oo2, of: [TISHH-564A, TISHH-564B]}
    logic_solver: {vote: 1oo2, of: [DCS-1, DCS-2]}
  - name: Option 2
    description: Three switches and two DCS chains, tested every three months. The thesis recommends this one.
    proof_test_interval: 3 months
    sensors: {vote: 2oo3, of: [TISHH-564A, TISHH-564B, TISHH-564C]}
    logic_solver: {vote: 1oo2, of: [DCS-1, DCS-2]}
srs:
  safe_state: The ducts and the main gas are shut.
