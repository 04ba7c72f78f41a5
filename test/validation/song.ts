// The interface problems of Song (2019, §2.3.5 and §2.5), each with its exact solution. Where the thesis prints data that
// do not fit the solution, the solution decides.
const square = (x, y, z) => x * x + y * y + z * z;
const round = (x, y, z) => square(x, y, z) - 0.25;
const zero = () => 0;

/** A problem on [−1, 1]ᵈ whose jumps and boundary values are those of a solution. `slopes` are the two gradients. */
export function manufactured({
  dimensions = 2,
  levelSet = round,
  inside,
  outside,
  slopes,
  conductivity = { inside: 1, outside: 1 },
  source,
}) {
  const flux = (side, x, y, z, normal) =>
    conductivity[side] * slopes[side](x, y, z).reduce((sum, slope, axis) => sum + slope * normal[axis], 0);
  const problem = {
    box: { min: Array(dimensions).fill(-1), max: Array(dimensions).fill(1) },
    levelSet,
    conductivity,
    source,
    boundary: outside,
    jump: (x, y, z) => outside(x, y, z) - inside(x, y, z),
    fluxJump: (...at) => flux('outside', ...at) - flux('inside', ...at),
  };
  return { problem, inside, outside, slopes };
}

/** The gradient of a function of r², from its derivative by r². */
const radial = (derivative) => (x, y, z) => [x, y, z].map((part) => 2 * part * derivative(square(x, y, z)));
const flat = radial(zero);

export const logarithm = manufactured({
  inside: () => 1,
  outside: (x, y) => 1 + Math.log(2 * Math.hypot(x, y)),
  slopes: { inside: flat, outside: radial((s) => 0.5 / s) },
});

export const saddle = manufactured({
  inside: (x, y) => x * x - y * y,
  outside: zero,
  slopes: { inside: (x, y) => [2 * x, -2 * y, 0], outside: flat },
});

export const bell = manufactured({
  levelSet: (x, y) => Math.hypot(x - 0.5, y - 0.5) - 0.25,
  conductivity: { inside: 2, outside: 1 },
  inside: (...at) => Math.exp(-square(...at)),
  outside: zero,
  slopes: { inside: radial((s) => -Math.exp(-s)), outside: flat },
  source: { inside: (...at) => 8 * (square(...at) - 1) * Math.exp(-square(...at)) },
});

export const contrast = (outer, inner = 1) =>
  manufactured({
    conductivity: { inside: inner, outside: outer },
    inside: (...at) => square(...at) / inner,
    outside: (...at) => (square(...at) ** 2 - 0.05 * Math.log(4 * square(...at)) - 0.5 ** 4) / outer + 0.25 / inner,
    slopes: { inside: radial(() => 1 / inner), outside: radial((s) => (2 * s - 0.05 / s) / outer) },
    source: { inside: () => 4, outside: (...at) => 16 * square(...at) },
  });

export const exponential = manufactured({
  inside: (x, y) => Math.exp(x) * Math.cos(y),
  outside: zero,
  slopes: { inside: (x, y) => [Math.exp(x) * Math.cos(y), -Math.exp(x) * Math.sin(y), 0], outside: flat },
});

export const quartic = (outer) =>
  manufactured({
    dimensions: 3,
    conductivity: { inside: 1, outside: outer },
    inside: (...at) => -10 * square(...at) ** 2,
    outside: (...at) => square(...at) ** 2,
    slopes: { inside: radial((s) => -20 * s), outside: radial((s) => 2 * s) },
    source: { inside: (...at) => -200 * square(...at), outside: (...at) => 20 * outer * square(...at) },
  });

/** The largest error at the nodes. */
export function largestError({ nodes: [nx, ny], origin, spacing, values, inside }, exact) {
  return values.reduce((most, value, n) => {
    const place = [n % nx, Math.floor(n / nx) % ny, Math.floor(n / (nx * ny))].map(
      (i, axis) => origin[axis] + i * spacing,
    );
    return Math.max(most, Math.abs(value - (inside[n] ? exact.inside : exact.outside)(...place)));
  }, 0);
}
