# A drop at rest in two dimensions, flattened across the field. Feng's theory gives a deformation of 0.021.
dimensions: 2
domain:
  size: 16
  cells: 256
flow:
  shearRate: 0
bodies:
  - kind: drop
    capillary: 1 # with no shear this only sets the unit of time, here μ a / γ
    conductivityRatio: 1.75
    permittivityRatio: 3.5
field:
  capillary: 0.1 # electric stress over surface tension
time:
  end: 20
