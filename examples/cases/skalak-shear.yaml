# A Skalak capsule in shear flow: the case of Li (2021), table 2.2, who finds D = 0.4345 at 23.5°.
domain:
  size: 6.283185307179586 # 2π radii
  cells: 120
bodies:
  - kind: capsule
    law: skalak
    capillary: 0.3
    subdivisions: 4 # 5120 triangles
time:
  end: 4.17
