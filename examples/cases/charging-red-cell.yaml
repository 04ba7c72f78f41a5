# A red cell with a viscous membrane that charges like a capacitor, in shear and a field across the flow.
# `voltage` in the samples is the largest voltage across the membrane, in units of E a.
domain:
  size: 8
  cells: 80 # the dimple is 0.29 radii thick, which needs at least two cells
bodies:
  - shape: biconcave
    tilt: 45
    law: skalak
    dilation: 5
    capillary: 0.5
    bending: 0.015
    shearViscosity: 5
    conductivityRatio: 0.5
    capacitance: 0.1 # it charges in about a quarter of a time unit
    conductance: 0.01
field:
  mason: 2 # electric over viscous stress
time:
  end: 10
