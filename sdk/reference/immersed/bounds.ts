/** The points' bounding box: low xyz, then high xyz; all NaN if a point is not finite. One item. */
export function findBounds(begin: number, end: number, count: number, points: Float64Array, bounds: Float64Array) {
  if (begin === end) return;
  bounds.fill(Infinity, 0, 3).fill(-Infinity, 3, 6);
  for (let i = 0; i < 3 * count; i++) {
    if (!Number.isFinite(points[i])) return void bounds.fill(NaN, 0, 6);
    bounds[i % 3] = Math.min(bounds[i % 3], points[i]);
    bounds[3 + (i % 3)] = Math.max(bounds[3 + (i % 3)], points[i]);
  }
}
