# A capsule's membrane charges in a pulse, is driven the other way by a reversal, and discharges.
domain:
  size: 8
  cells: 64
flow:
  shearRate: 0
bodies:
  - capillary: 0.5
    bending: 0.01
    conductivityRatio: 0.5
    capacitance: 0.2 # the charging time is 0.2 × (1 / 0.5 + 1 / 2) = 0.5
field:
  capillary: 0.05
  waveform:
    table: [[0, 1], [2, 1], [2, -1], [4, -1], [4, 0]] # a time given twice is a jump
time:
  end: 6
