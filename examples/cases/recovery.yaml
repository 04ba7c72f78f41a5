# The walls stop at t = 4, and the capsule recovers its shape: more slowly, the more viscous its membrane.
flow:
  waveform:
    table: [[0, 1], [4, 1], [4, 0]] # time and factor; a time given twice is a jump
bodies:
  - kind: capsule
    capillary: 0.1
    shearViscosity: 2
time:
  end: 10
