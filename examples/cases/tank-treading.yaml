# A run long enough for the membrane to turn. The summary gives the motion and its frequency; each sample has the
# circumference and a marker's position; and each surface has the principal tensions of its triangles.
bodies:
  - kind: capsule
    law: skalak
    capillary: 0.3
time:
  end: 30
  sampleEvery: 0.25
