# Two unlike drops pass each other. Their nodes stay evenly spaced as their surfaces turn.
dimensions: 2
domain:
  size: [16, 8]
  cells: 128
bodies:
  - kind: drop
    capillary: 0.2
    viscosityRatio: 3
    center: [-3, 0.6]
  - kind: drop
    capillary: 0.2
    shearViscosity: 2 # in 2D, the one membrane viscosity
    center: [3, -0.6]
time:
  end: 16
