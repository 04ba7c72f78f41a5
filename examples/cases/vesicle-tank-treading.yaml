# A vesicle in shear flow. Its shape settles at a fixed angle, 32.4° by Zhao & Shaqfeh (2011), while its membrane
# goes round it.
domain:
  size: 8
  cells: 80
bodies:
  - kind: vesicle
    shape: prolate
    reducedVolume: 0.95
    capillary: 10 # μ a³ γ̇ / κ
    tilt: 45
time:
  end: 20 # more than a turn of the membrane
