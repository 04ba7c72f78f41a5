# A drop with a viscous surface. Without that viscosity it breaks up near capillary 0.4, and the run stops and says so.
bodies:
  - kind: drop
    capillary: 0.33 # μ a / (γ t₀)
    shearViscosity: 5
time:
  end: 9
