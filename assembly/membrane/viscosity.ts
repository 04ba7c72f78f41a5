// Membrane viscosity. The equations are with the twins. Sides have squared lengths sₖ and stretch by qₖ = eₖ · D · eₖ.
import { get, set } from '../common/memory';
import { along, planeDot } from './nodes';
import {
  add,
  cornersOf,
  div,
  dot,
  edgeProduct,
  getPair,
  mul,
  opposite,
  setPair,
  splat,
  squaredLength,
  sub,
} from './pairs';

export function triangleStrain(
  begin: i32,
  end: i32,
  count: i32,
  elements: usize,
  x: usize,
  u: usize,
  strain: usize,
): void {
  for (let t = 2 * begin; t < 2 * end; t += 2) {
    const corners = cornersOf(elements, t);
    const s0 = inline.always(squaredLength(x, corners, 0, 1));
    const s1 = inline.always(squaredLength(x, corners, 1, 2));
    const s2 = inline.always(squaredLength(x, corners, 2, 0));
    const d0 = opposite(s0, s1, s2);
    const d1 = opposite(s1, s2, s0);
    const d2 = opposite(s2, s0, s1);
    const q0 = inline.always(edgeProduct(x, u, corners, 0, 1));
    const q1 = inline.always(edgeProduct(x, u, corners, 1, 2));
    const q2 = inline.always(edgeProduct(x, u, corners, 2, 0));
    const inverse = div(splat(1), f64x2.sqrt(dot(s0, s1, s2, d0, d1, d2)));
    const mean = mul(mul(inverse, inverse), dot(q0, q1, q2, d0, d1, d2));
    const first = div(q0, s0);
    setPair(strain, t, add(mean, mean));
    setPair(strain, count + t, sub(first, mean));
    setPair(strain, 2 * count + t, mul(inverse, sub(opposite(q1, q2, q0), mul(first, d1))));
  }
}

export function triangleViscosity(
  begin: i32,
  end: i32,
  count: i32,
  elements: usize,
  x: usize,
  rates: usize,
  shear: f64,
  dilatational: f64,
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
    const area4 = f64x2.sqrt(dot(s0, s1, s2, d0, d1, d2));
    // Half of the stress's three components.
    const isotropic = mul(splat(dilatational / 2), getPair(rates, t));
    const normal = mul(splat(shear), getPair(rates, count + t));
    const tangential = mul(splat(shear), getPair(rates, 2 * count + t));
    const common = div(sub(isotropic, normal), area4);
    const first = div(add(mul(area4, normal), mul(tangential, sub(s1, s2))), s0);
    setPair(weights, t, add(mul(common, d0), first));
    setPair(weights, count + t, sub(mul(common, d1), tangential));
    setPair(weights, 2 * count + t, add(mul(common, d2), tangential));
  }
}

export function turnTensors(begin: i32, end: i32, count: i32, strain: usize, tensors: usize): void {
  for (let t = 2 * begin; t < 2 * end; t += 2) {
    const tangent = getPair(strain, 2 * count + t);
    const twice = div(splat(2), add(splat(1), mul(tangent, tangent)));
    const cos = sub(twice, splat(1));
    const sin = mul(twice, tangent);
    const normal = getPair(tensors, count + t);
    const tangential = getPair(tensors, 2 * count + t);
    setPair(tensors, count + t, add(mul(cos, normal), mul(sin, tangential)));
    setPair(tensors, 2 * count + t, sub(mul(cos, tangential), mul(sin, normal)));
  }
}

export function segmentStrain(begin: i32, end: i32, count: i32, x: usize, u: usize, strain: usize): void {
  for (let t = begin; t < end; t++) {
    const segment = along(x, t, count);
    set<f64>(strain, t, planeDot(segment, along(u, t, count)) / planeDot(segment, segment));
  }
}

export function segmentViscosity(
  begin: i32,
  end: i32,
  count: i32,
  x: usize,
  rates: usize,
  viscosity: f64,
  weights: usize,
): void {
  for (let t = begin; t < end; t++) {
    const segment = along(x, t, count);
    set<f64>(weights, t, (0.5 * viscosity * get<f64>(rates, t)) / sqrt(planeDot(segment, segment)));
  }
}
