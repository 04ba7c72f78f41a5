# A red cell in a gentle flow: it keeps its dimples and tumbles. Sized to run live in the playground.
domain: { size: 5, cells: 32 }
bodies:
  - kind: capsule
    shape: biconcave
    law: skalak
    capillary: 0.02
    bending: 0.01
    viscosityRatio: 3
    tilt: 45
time: { end: 60, sampleEvery: 0.1 }
