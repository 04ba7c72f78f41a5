# Bending rounds a capsule's ends and keeps its membrane from wrinkling. With none, D is nearly twice as large.
bodies:
  - kind: capsule
    capillary: 0.05
    bending: 0.0375 # κ / (a² Es)
    restCurvature: zero # or initial, or a number: the sphere's own is 2
time:
  end: 3
