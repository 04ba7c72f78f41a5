// Look-up in the band, and the tricubic Hermite interpolant of its jets.
import { at, get } from '../common/memory';
import { sumOfPair } from '../common/simd';

export const JET = 8;

/** A node's place in the band, or −1. */
export function placeOf(index: usize, key: i32): i32 {
  return get<i32>(index, key) - 1;
}

/** The difference in key between neighbours along an axis. */
export function strideOf(size: i32, axis: i32): i32 {
  return axis == 0 ? 1 : axis == 1 ? size * size : size;
}

/** The difference in key from a cell's low corner to the corner with bits x, y, z. */
export function cornerOf(size: i32, corner: i32): i32 {
  return (corner & 1) + (((corner >> 1) & 1) * size + (corner >> 2)) * size;
}

export function jetAt(jets: usize, place: i32): usize {
  return at<f64>(jets, JET * place);
}

/** a·p + b·q + c·r + d·s */
function blend(a: v128, p: v128, b: v128, q: v128, c: v128, r: v128, d: v128, s: v128): v128 {
  return f64x2.add(f64x2.add(f64x2.mul(a, p), f64x2.mul(b, q)), f64x2.add(f64x2.mul(c, r), f64x2.mul(d, s)));
}

/** Returns φ at a point of the window and stores its gradient. NaN where the band lacks a corner of the cell. */
export function interpolate(size: i32, index: usize, jets: usize, x: f64, y: f64, z: f64, gradient: usize): f64 {
  const last = <f64>(size - 1);
  if (!(x >= 0 && y >= 0 && z >= 0 && x < last && y < last && z < last)) return NaN;
  const key = (<i32>y * size + <i32>z) * size + <i32>x;
  const tx = x - floor(x);
  const ty = y - floor(y);
  const tz = z - floor(z);

  // The weights of the value and the slope at each end; primed, their derivatives.
  const z0 = f64x2.splat((1 + 2 * tz) * (1 - tz) * (1 - tz));
  const z1 = f64x2.splat(tz * (1 - tz) * (1 - tz));
  const z2 = f64x2.splat(tz * tz * (3 - 2 * tz));
  const z3 = f64x2.splat(tz * tz * (tz - 1));
  const dz0 = f64x2.splat(6 * tz * (tz - 1));
  const dz1 = f64x2.splat((1 - tz) * (1 - 3 * tz));
  const dz2 = f64x2.neg(dz0);
  const dz3 = f64x2.splat(tz * (3 * tz - 2));

  // Lanes hold a value and its x-slope, so the x axis is contracted last.
  let value = f64x2.splat(0);
  let slopeX = value;
  let slopeY = value;
  let slopeZ = value;
  for (let corner = 0; corner < 4; corner++) {
    const nearKey = key + cornerOf(size, corner);
    const nearPlace = placeOf(index, nearKey);
    const farPlace = placeOf(index, nearKey + size);
    if ((nearPlace | farPlace) < 0) return NaN;
    const near = jetAt(jets, nearPlace);
    const far = jetAt(jets, farPlace);
    const p0 = v128.load(near);
    const p1 = v128.load(near, 32);
    const p2 = v128.load(far);
    const p3 = v128.load(far, 32);
    const q0 = v128.load(near, 16);
    const q1 = v128.load(near, 48);
    const q2 = v128.load(far, 16);
    const q3 = v128.load(far, 48);
    const p = inline.always(blend(z0, p0, z1, p1, z2, p2, z3, p3));
    const q = inline.always(blend(z0, q0, z1, q1, z2, q2, z3, q3));
    const dp = inline.always(blend(dz0, p0, dz1, p1, dz2, p2, dz3, p3));
    const dq = inline.always(blend(dz0, q0, dz1, q1, dz2, q2, dz3, q3));

    // r is the distance from the corner, s the direction in which it grows.
    const ry = corner & 2 ? 1 - ty : ty;
    const sy: f64 = corner & 2 ? -1 : 1;
    const y0 = f64x2.splat((1 + 2 * ry) * (1 - ry) * (1 - ry));
    const y1 = f64x2.splat(sy * ry * (1 - ry) * (1 - ry));
    const dy0 = f64x2.splat(sy * 6 * ry * (ry - 1));
    const dy1 = f64x2.splat((1 - ry) * (1 - 3 * ry));
    const rx = corner & 1 ? 1 - tx : tx;
    const sx: f64 = corner & 1 ? -1 : 1;
    const wx = f64x2((1 + 2 * rx) * (1 - rx) * (1 - rx), sx * rx * (1 - rx) * (1 - rx));
    const dwx = f64x2(sx * 6 * rx * (rx - 1), (1 - rx) * (1 - 3 * rx));

    const line = f64x2.add(f64x2.mul(y0, p), f64x2.mul(y1, q));
    value = f64x2.add(value, f64x2.mul(wx, line));
    slopeX = f64x2.add(slopeX, f64x2.mul(dwx, line));
    slopeY = f64x2.add(slopeY, f64x2.mul(wx, f64x2.add(f64x2.mul(dy0, p), f64x2.mul(dy1, q))));
    slopeZ = f64x2.add(slopeZ, f64x2.mul(wx, f64x2.add(f64x2.mul(y0, dp), f64x2.mul(y1, dq))));
  }
  store<f64>(gradient, sumOfPair(slopeX));
  store<f64>(gradient, sumOfPair(slopeY), 8);
  store<f64>(gradient, sumOfPair(slopeZ), 16);
  return sumOfPair(value);
}

/** The derivative of field[width · place] along a stride: central, or one-sided at the edge of the band. */
export function difference(index: usize, key: i32, place: i32, stride: i32, field: usize, width: i32): f64 {
  const low = placeOf(index, key - stride);
  const high = placeOf(index, key + stride);
  const rise = get<f64>(field, width * (high < 0 ? place : high)) - get<f64>(field, width * (low < 0 ? place : low));
  return (low | high) < 0 ? rise : rise / 2;
}
