# A red blood cell in a viscous dextran solution, in physical units.
# `tanktread plan` shows the dimensionless groups that follow from them.
units: SI
fluid:
  viscosity: 25 mPa s
domain:
  size: 18 um
  cells: 48
flow:
  shearRate: 40 1/s
bodies:
  - kind: capsule
    shape: biconcave
    radius: 2.82 um # of the sphere with the cell's volume, 94 um^3
    law: skalak
    shearModulus: 5 uN/m
    dilation: 10
    bendingModulus: 2e-19 J
    viscosity: 6 mPa s
time:
  end: 250 ms
