# Membrane viscosity as in Li (2021): on the lattice, through a stiff spring in series with the dashpot.
flow:
  engine: lbm
  reynolds: 0.1
domain:
  size: 5
  cells: 30
bodies:
  - kind: capsule
    law: skalak
    capillary: 0.3
    shearViscosity: 10
    maxwell:
      scheme: int1 # or fd, int2
      every: 2 # steps between updates of the stress
      # relaxationTime is left out: the default is short, but stable
time:
  end: 3
