proof_test_interval: 3 years
