# A red blood cell that tumbles. At capillary 0.75 and viscosityRatio 1 its membrane tank-treads instead.
bodies:
  - kind: capsule
    shape: biconcave # reduced volume 0.644
    tilt: 45
    law: skalak
    dilation: 5 # Skalak's C: resistance to a change of area
    capillary: 0.1
    bending: 0.015
    restCurvature: initial # the biconcave shape is free of bending stress
    viscosityRatio: 4
domain:
  size: 6
  cells: 48
time:
  end: 24
