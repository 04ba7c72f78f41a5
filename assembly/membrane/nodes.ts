// Kernels that take one node or segment at a time keep x and y in a vector, and z beside it.
import { get } from '../common/memory';

/** The address of a node's xyz. */
export function node(array: usize, index: i32): usize {
  return array + <usize>index * 24;
}

/** The address of the xyz of the neighbour in a ring's entry. */
export function neighbour(array: usize, rings: usize, entry: i32): usize {
  return array + <usize>get<i32>(rings, 3 * entry) * 24;
}

export function zOf(address: usize): f64 {
  return load<f64>(address, 16);
}

export function storeNode(address: usize, xy: v128, z: f64): void {
  v128.store(address, xy);
  store<f64>(address, z, 16);
}

export function scale(s: f64, a: v128): v128 {
  return f64x2.mul(f64x2.splat(s), a);
}

export function planeDot(a: v128, b: v128): f64 {
  const products = f64x2.mul(a, b);
  return f64x2.extract_lane(products, 0) + f64x2.extract_lane(products, 1);
}

/** (x, y) → (y, −x), which takes a segment to its outward normal. */
export function clockwise(a: v128): v128 {
  return f64x2.mul(v128.shuffle<f64>(a, a, 1, 0), f64x2(1, -1));
}

export function planeCross(a: v128, b: v128): f64 {
  return inline.always(planeDot(a, clockwise(b)));
}

export function after(i: i32, count: i32): i32 {
  return select(0, i + 1, i + 1 == count);
}

export function before(i: i32, count: i32): i32 {
  return select(count, i, i == 0) - 1;
}

/** The change of a vector along segment t of a closed curve. */
export function along(array: usize, t: i32, count: i32): v128 {
  return f64x2.sub(v128.load(node(array, after(t, count))), v128.load(node(array, t)));
}
