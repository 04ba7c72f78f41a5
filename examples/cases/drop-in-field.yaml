# A conducting drop at rest, drawn out along the field. Taylor's theory gives a deformation of 0.044.
# With conductivityRatio 0.1 and permittivityRatio 2 it flattens instead.
domain:
  size: 8
  cells: 64
flow:
  shearRate: 0
bodies:
  - kind: drop
    capillary: 1 # with no shear this only sets the unit of time, here μ a / γ
    conductivityRatio: 10
    permittivityRatio: 1
field:
  capillary: 0.1 # electric stress over surface tension
time:
  end: 12
