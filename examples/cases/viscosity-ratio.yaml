# A viscous interior slows a capsule's response, and leans it toward the flow.
bodies:
  - kind: capsule
    capillary: 0.1
    viscosityRatio: 5 # inner over outer
time:
  end: 8
