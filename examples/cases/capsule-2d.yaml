# A circular capsule with a Hookean membrane: Breyiannis & Pozrikidis (2000) find D = 0.38.
dimensions: 2
domain:
  size: 16
  cells: 512
bodies:
  - kind: capsule
    capillary: 0.05
time:
  end: 8
