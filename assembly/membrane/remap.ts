// Carries stored tensors over a mesh that has slipped against the surface. The equations are with the twins.
import { at, get, set } from '../common/memory';
import { after, along, before, node, planeDot } from './nodes';
import {
  add,
  atCorner,
  both,
  cornersOf,
  det,
  div,
  dot,
  edge,
  getPair,
  mul,
  opposite,
  owner,
  setPair,
  splat,
  squaredLength,
  sub,
} from './pairs';

export function tensorsOnSides(
  begin: i32,
  end: i32,
  count: i32,
  elements: usize,
  x: usize,
  tensors: usize,
  sides: usize,
): void {
  for (let t = 2 * begin; t < 2 * end; t += 2) {
    const corners = cornersOf(elements, t);
    const s0 = inline.always(squaredLength(x, corners, 0, 1));
    const s1 = inline.always(squaredLength(x, corners, 1, 2));
    const s2 = inline.always(squaredLength(x, corners, 2, 0));
    const d0 = opposite(s0, s1, s2);
    const d1 = opposite(s1, s2, s0);
    const d2 = opposite(s2, s0, s1);
    const area4 = f64x2.sqrt(dot(s0, s1, s2, d0, d1, d2));
    const normal = getPair(tensors, count + t);
    const tangential = getPair(tensors, 2 * count + t);
    setPair(sides, t, normal);
    setPair(sides, 3 * count + t, tangential);
    inline.always(storeTurned(sides, count + t, 3 * count, d2, area4, normal, tangential));
    inline.always(storeTurned(sides, 2 * count + t, 3 * count, d1, f64x2.neg(area4), normal, tangential));
  }
}

/** Stores a deviator turned anticlockwise by the angle of the vector (c, s). */
function storeTurned(array: usize, index: i32, stride: i32, c: v128, s: v128, normal: v128, tangential: v128): void {
  const inverse = div(splat(1), add(mul(c, c), mul(s, s)));
  const cos = mul(inverse, det(c, s, s, c));
  const sin = mul(inverse, mul(add(c, c), s));
  setPair(array, index, det(cos, sin, tangential, normal));
  setPair(array, index + stride, add(mul(sin, normal), mul(cos, tangential)));
}

export function remapTriangles(
  begin: i32,
  end: i32,
  count: i32,
  elements: usize,
  twins: usize,
  x: usize,
  slip: usize,
  tensors: usize,
  sides: usize,
  out: usize,
): void {
  for (let t = 2 * begin; t < 2 * end; t += 2) {
    const corners = cornersOf(elements, t);
    const ux = inline.always(edge(x, corners, 0, 1));
    const uy = inline.always(edge(x + 8, corners, 0, 1));
    const uz = inline.always(edge(x + 16, corners, 0, 1));
    const vx = inline.always(edge(x, corners, 0, 2));
    const vy = inline.always(edge(x + 8, corners, 0, 2));
    const vz = inline.always(edge(x + 16, corners, 0, 2));
    const nx = det(uy, uz, vy, vz);
    const ny = det(uz, ux, vz, vx);
    const nz = det(ux, uy, vx, vy);
    const squared = dot(nx, ny, nz, nx, ny, nz);
    const area2 = f64x2.sqrt(squared);
    let shares = splat(0);
    let trace = shares;
    let normal = shares;
    let tangential = shares;
    let turn = splat(0);
    for (let k = 0; k < 3; k++) {
      const next = after(k, 3);
      const ex = inline.always(edge(x, corners, k, next));
      const ey = inline.always(edge(x + 8, corners, k, next));
      const ez = inline.always(edge(x + 16, corners, k, next));
      const mx = det(ey, ez, ny, nz);
      const my = det(ez, ex, nz, nx);
      const mz = det(ex, ey, nx, ny);
      const from = inline.always(cornerDot(slip, corners, k, mx, my, mz));
      const to = inline.always(cornerDot(slip, corners, next, mx, my, mz));
      if (k == 0) turn = div(sub(to, from), mul(area2, dot(ex, ey, ez, ex, ey, ez)));
      const share = f64x2.pmax(splat(0), div(add(from, to), squared));
      const first = get<i32>(twins, k * count + t);
      const second = get<i32>(twins, k * count + t + 1);
      const theirs = both(at<f64>(tensors, owner(first, count)), at<f64>(tensors, owner(second, count)));
      const theirNormal = both(at<f64>(sides, first), at<f64>(sides, second));
      const theirTangential = both(at<f64>(sides, 3 * count + first), at<f64>(sides, 3 * count + second));
      const s = k == 0 ? splat(0) : k == 1 ? area2 : f64x2.neg(area2);
      inline.always(storeTurned(out, count + t, count, dot(ux, uy, uz, ex, ey, ez), s, theirNormal, theirTangential));
      shares = add(shares, share);
      trace = add(trace, mul(share, theirs));
      normal = add(normal, mul(share, getPair(out, count + t)));
      tangential = add(tangential, mul(share, getPair(out, 2 * count + t)));
    }
    const kept = f64x2.pmax(splat(0), sub(splat(1), shares));
    shares = add(shares, kept);
    trace = add(trace, mul(kept, getPair(tensors, t)));
    normal = add(normal, mul(kept, getPair(tensors, count + t)));
    tangential = add(tangential, mul(kept, getPair(tensors, 2 * count + t)));
    setPair(out, t, div(trace, shares));
    inline.always(storeTurned(out, count + t, count, splat(1), turn, div(normal, shares), div(tangential, shares)));
  }
}

function cornerDot(vectors: usize, corners: usize, k: i32, x: v128, y: v128, z: v128): v128 {
  const vx = inline.always(atCorner(vectors, corners, k));
  const vy = inline.always(atCorner(vectors + 8, corners, k));
  return dot(vx, vy, inline.always(atCorner(vectors + 16, corners, k)), x, y, z);
}

export function remapSegments(
  begin: i32,
  end: i32,
  count: i32,
  x: usize,
  slip: usize,
  values: usize,
  out: usize,
): void {
  for (let t = begin; t < end; t++) {
    const segment = along(x, t, count);
    const inverse = 1 / planeDot(segment, segment);
    const behind = max(0, -inverse * planeDot(segment, v128.load(node(slip, t))));
    const ahead = max(0, inverse * planeDot(segment, v128.load(node(slip, after(t, count)))));
    const taken = behind * get<f64>(values, before(t, count)) + ahead * get<f64>(values, after(t, count));
    const kept = max(0, 1 - behind - ahead);
    set<f64>(out, t, (kept * get<f64>(values, t) + taken) / (kept + behind + ahead));
  }
}
