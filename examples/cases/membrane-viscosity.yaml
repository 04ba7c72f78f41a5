# A viscous membrane. The default engine solves for its stress along with the flow, so it does not shorten the step.
bodies:
  - kind: capsule
    law: skalak
    capillary: 0.3
    shearViscosity: 10 # Bq_s = μ_s / (μ a)
    dilatationalViscosity: 1 # Bq_d
time:
  end: 8
