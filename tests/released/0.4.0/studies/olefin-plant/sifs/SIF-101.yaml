id: SIF-101
title: High splitter pressure shuts off the reboiler steam
sensors: PT-101
logic_solver: SIS-1
final_elements: XV-101
