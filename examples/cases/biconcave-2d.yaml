# With bending this biconcave capsule tumbles; with none it tank-treads (Song 2019).
dimensions: 2
bodies:
  - kind: capsule
    shape: biconcave
    capillary: 0.0125
    bending: 0.05
time:
  end: 20
