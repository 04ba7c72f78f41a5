// Surface tension. The equations are with the twins.
import { set } from '../common/memory';
import { along, planeDot } from './nodes';
import { cornersOf, div, dot, mul, opposite, setPair, splat, squaredLength } from './pairs';

export function triangleTension(
  begin: i32,
  end: i32,
  count: i32,
  elements: usize,
  x: usize,
  tension: f64,
  weights: usize,
): void {
  for (let t = 2 * begin; t < 2 * end; t += 2) {
    const corners = cornersOf(elements, t);
    const s0 = inline.always(squaredLength(x, corners, 0, 1));
    const s1 = inline.always(squaredLength(x, corners, 1, 2));
    const s2 = inline.always(squaredLength(x, corners, 2, 0));
    const d0 = opposite(s0, s1, s2);
    const d1 = opposite(s1, s2, s0);
    const d2 = opposite(s2, s0, s1);
    const factor = div(splat(tension / 2), f64x2.sqrt(dot(s0, s1, s2, d0, d1, d2)));
    setPair(weights, t, mul(factor, d0));
    setPair(weights, count + t, mul(factor, d1));
    setPair(weights, 2 * count + t, mul(factor, d2));
  }
}

export function segmentTension(begin: i32, end: i32, count: i32, x: usize, tension: f64, weights: usize): void {
  for (let t = begin; t < end; t++) {
    const segment = along(x, t, count);
    set<f64>(weights, t, (0.5 * tension) / sqrt(planeDot(segment, segment)));
  }
}
