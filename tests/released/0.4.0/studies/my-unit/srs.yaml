# Every SIF inherits these requirements, and may override one under its own `srs`.
trip_principle: De-energise to trip.
reset: By the operator from the control room, once the cause has cleared.
major_accident: Not applicable, as the function only has to act before a release.

chapters:
  scope: The safety instrumented functions of this unit. All data is illustrative.
  general_requirements: # each key is the requirement's id
    GEN-01: The SIS shall share no sensor, controller or valve with the BPCS.
