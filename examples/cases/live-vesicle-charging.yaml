# A vesicle whose membrane charges in a field. Sized to run live in the playground.
domain: { size: 5, cells: 40 }
flow: { shearRate: 0 }
bodies:
  - kind: vesicle
    shape: prolate
    reducedVolume: 0.96
    tilt: 90
    capillary: 10
    conductivityRatio: 0.1
    capacitance: 0.095
field: { mason: 18 }
time: { end: 3, sampleEvery: 0.02 }
