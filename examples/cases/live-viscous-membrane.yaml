# A capsule whose membrane has a viscosity of its own. Sized to run live in the playground.
domain: { size: 6, cells: 48 }
bodies:
  - kind: capsule
    law: skalak
    capillary: 0.15
    shearViscosity: 10
time: { end: 60, sampleEvery: 0.08 }
