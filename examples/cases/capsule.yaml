# A spherical capsule in shear flow, to start from.
# Lengths are in capsule radii, and time is in 1 / (shear rate).
domain:
  size: 8 # the edge of the box
  cells: 64 # across the gap; `tanktread converge` estimates the error that this leaves
bodies:
  - kind: capsule # or drop, vesicle
    shape: sphere # or spheroid, biconcave, { file: cell.off }
    law: neo-hookean # or skalak, zero-thickness
    capillary: 0.1 # viscous over elastic stress
    viscosityRatio: 1 # inner over outer
time:
  end: 12 # long enough to tell the kind of motion
