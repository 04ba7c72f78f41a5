# The walls move to and fro, and the capsule's long axis flips between the two diagonals.
flow:
  waveform: { mean: 0, amplitude: 1, period: 5 }
bodies:
  - kind: capsule
    law: skalak
    capillary: 0.2
time:
  end: 10
