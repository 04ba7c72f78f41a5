# An elastic ring in a plane shear flow. Sized to run live in the playground.
dimensions: 2
domain: { size: [12, 6], cells: 96 }
bodies:
  - kind: capsule
    capillary: 0.1
    bending: 0.005
time: { end: 60, sampleEvery: 0.08 }
