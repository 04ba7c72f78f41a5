// Periodic cubic splines through points in the plane.
import { wrap } from './numbers';

export type Point = [number, number];

/** A closed curve, for a parameter of period 1. */
export type Curve = (parameter: number) => Point;

/** Second derivatives of the periodic spline with unit knot spacing: m₋ + 4m + m₊ = 6 (y₋ − 2y + y₊). */
function secondDerivatives(values: number[]): number[] {
  const n = values.length;
  const at = (i: number) => values[wrap(i, n)];
  // The inverse of (1, 4, 1) is rᵏ / √12 at distance k, which is below rounding from k = 28.
  const r = Math.sqrt(3) - 2;
  return values.map((_, i) => {
    let total = 0;
    for (let k = -28; k <= 28; k++) total += r ** Math.abs(k) * (at(i + k - 1) - 2 * at(i + k) + at(i + k + 1));
    return (6 * total) / Math.sqrt(12);
  });
}

/** The spline that passes through point i of n at the parameter i/n. */
export function periodicSpline(points: Point[]): Curve {
  const n = points.length;
  const [x, y] = [0, 1].map((axis) => {
    const values = points.map((point) => point[axis]);
    const bends = secondDerivatives(values);
    return (i: number, t: number) => {
      const [j, s] = [(i + 1) % n, 1 - t];
      return s * values[i] + t * values[j] + ((s ** 3 - s) * bends[i] + (t ** 3 - t) * bends[j]) / 6;
    };
  });
  return (parameter) => {
    const knot = Math.floor(parameter * n);
    const [i, t] = [wrap(knot, n), parameter * n - knot];
    return [x(i, t), y(i, t)];
  };
}

/** The signed curvature of a closed curve's spline at each of its points; positive on an anticlockwise circle. */
export function splineCurvatures(points: Point[]): number[] {
  const [[dx, ddx], [dy, ddy]] = [0, 1].map((axis) => {
    const values = points.map((point) => point[axis]);
    const bends = secondDerivatives(values);
    const slopes = values.map((value, i) => {
      const j = (i + 1) % points.length;
      return values[j] - value - (2 * bends[i] + bends[j]) / 6;
    });
    return [slopes, bends];
  });
  return points.map((_, i) => (dx[i] * ddy[i] - dy[i] * ddx[i]) / Math.hypot(dx[i], dy[i]) ** 3);
}

/**
 * The stretch of a curve from parameter 0 to `end`, as a function of the fraction of ∫ density ds that lies behind.
 * With the default density that is the fraction of its length.
 */
export function evenly(curve: Curve, end: number, density: (point: Point) => number = () => 1): Curve {
  const pieces = 8192;
  const totals = [0];
  for (let i = 0, last = curve(0); i < pieces; i++) {
    const next = curve((end * (i + 1)) / pieces);
    totals.push(totals[i] + Math.hypot(next[0] - last[0], next[1] - last[1]) * (density(last) + density(next)));
    last = next;
  }
  return (fraction) => {
    const target = fraction * totals[pieces];
    let [low, high] = [0, pieces];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (totals[middle] <= target) low = middle;
      else high = middle;
    }
    return curve((end * (low + (target - totals[low]) / (totals[high] - totals[low]))) / pieces);
  };
}
