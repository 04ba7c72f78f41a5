/** A test surface that needs no SDK code: an ellipsoid on latitude and longitude lines, or an ellipse. */
export function ellipsoid(dimensions, radii, center = [0, 0, 0], around = 24) {
  const place = (unit) => unit.map((value, axis) => center[axis] + radii[axis] * value);
  const ring = (z) =>
    Array.from({ length: around }, (_, n) => {
      const [angle, radius] = [(2 * Math.PI * n) / around, Math.sqrt(1 - z * z)];
      return place([radius * Math.cos(angle), radius * Math.sin(angle), z]);
    });
  const next = (n) => (n + 1) % around;
  if (dimensions === 2) {
    const points = ring(0).map(([x, y]) => [x, y, 0]);
    return {
      positions: Float64Array.from(points.flat()),
      elements: Int32Array.from(points.flatMap((_, n) => [n, next(n)])),
    };
  }
  const rings = around / 2 - 1;
  const points = Array.from({ length: rings }, (_, r) => ring(-Math.cos((Math.PI * (r + 1)) / (rings + 1)))).flat();
  const [south, north] = [points.length, points.length + 1];
  const elements = [];
  for (let n = 0; n < around; n++) {
    elements.push(south, next(n), n, north, (rings - 1) * around + n, (rings - 1) * around + next(n));
    for (let low = 0; low < (rings - 1) * around; low += around) {
      elements.push(low + n, low + next(n), low + around + next(n), low + n, low + around + next(n), low + around + n);
    }
  }
  points.push(place([0, 0, -1]), place([0, 0, 1]));
  return { positions: Float64Array.from(points.flat()), elements: Int32Array.from(elements) };
}
