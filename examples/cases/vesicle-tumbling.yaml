# A vesicle ten times as viscous inside as outside turns end over end.
# To stop it with an electric field, as in Kolahdouz & Salac (2015), add
#   --set field.mason=15 --set bodies.0.conductivityRatio=0.1 --set bodies.0.capacitance=0.0002
domain:
  size: 8
  cells: 64
bodies:
  - kind: vesicle
    shape: prolate
    reducedVolume: 0.93
    capillary: 10 # μ a³ γ̇ / κ
    viscosityRatio: 10
    tilt: 45
time:
  end: 40
