// Triangle kernels take two triangles at a time, t and t + 1, one in each lane; a closed surface has an even number.
// Values per triangle lie in rows of `count`, so the pair's are adjacent.
import { get, getVector, setVector } from '../common/memory';

export function splat(a: f64): v128 {
  return f64x2.splat(a);
}

export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

export function div(a: v128, b: v128): v128 {
  return f64x2.div(a, b);
}

export function dot(ax: v128, ay: v128, az: v128, bx: v128, by: v128, bz: v128): v128 {
  return f64x2.add(f64x2.add(f64x2.mul(ax, bx), f64x2.mul(ay, by)), f64x2.mul(az, bz));
}

/** a d − b c: one component of a cross product. */
export function det(a: v128, b: v128, c: v128, d: v128): v128 {
  return f64x2.sub(f64x2.mul(a, d), f64x2.mul(b, c));
}

export function largest(a: v128): f64 {
  return max(f64x2.extract_lane(a, 0), f64x2.extract_lane(a, 1));
}

export function getPair(array: usize, index: i32): v128 {
  return getVector<f64>(array, index);
}

export function setPair(array: usize, index: i32, value: v128): void {
  setVector<f64>(array, index, value);
}

export function addPair(array: usize, index: i32, value: v128): void {
  const address = array + ((<usize>index) << 3);
  v128.store(address, f64x2.add(v128.load(address), value));
}

/** The values at two addresses. */
export function both(first: usize, second: usize): v128 {
  return v128.load64_lane(second, v128.load64_zero(first), 1);
}

/** The address of the node numbers of triangles t and t + 1. */
export function cornersOf(elements: usize, t: i32): usize {
  return elements + <usize>t * 12;
}

/** The byte offset of a corner in an array of xyz per node. The second triangle's corners are 3, 4 and 5. */
function offset(corners: usize, k: i32): usize {
  return <usize>get<i32>(corners, k) * 24;
}

/** One component, to which `x` points, at corner k. */
export function atCorner(x: usize, corners: usize, k: i32): v128 {
  return both(x + offset(corners, k), x + offset(corners, k + 3));
}

/** One component, to which `x` points, of the edge from corner j to corner k. */
export function edge(x: usize, corners: usize, j: i32, k: i32): v128 {
  return f64x2.sub(inline.always(atCorner(x, corners, k)), inline.always(atCorner(x, corners, j)));
}

/** The x and y of one triangle's edge. */
function planeEdge(x: usize, corners: usize, j: i32, k: i32): v128 {
  return f64x2.sub(v128.load(x + offset(corners, k)), v128.load(x + offset(corners, j)));
}

/** xy products of the two triangles, and their z products, summed into one dot product each. */
function sumProducts(first: v128, second: v128, z: v128): v128 {
  return f64x2.add(f64x2.add(v128.shuffle<f64>(first, second, 0, 2), v128.shuffle<f64>(first, second, 1, 3)), z);
}

export function squaredLength(x: usize, corners: usize, j: i32, k: i32): v128 {
  const first = inline.always(planeEdge(x, corners, j, k));
  const second = inline.always(planeEdge(x, corners, j + 3, k + 3));
  const z = inline.always(edge(x + 16, corners, j, k));
  return inline.always(sumProducts(mul(first, first), mul(second, second), mul(z, z)));
}

/** (xₖ − xⱼ) · (uₖ − uⱼ). */
export function edgeProduct(x: usize, u: usize, corners: usize, j: i32, k: i32): v128 {
  const first = mul(inline.always(planeEdge(x, corners, j, k)), inline.always(planeEdge(u, corners, j, k)));
  const second = mul(
    inline.always(planeEdge(x, corners, j + 3, k + 3)),
    inline.always(planeEdge(u, corners, j + 3, k + 3)),
  );
  const z = mul(inline.always(edge(x + 16, corners, j, k)), inline.always(edge(u + 16, corners, j, k)));
  return inline.always(sumProducts(first, second, z));
}

/** 4A times the cotangent of the angle opposite the side of squared length s. */
export function opposite(s: v128, next: v128, previous: v128): v128 {
  return f64x2.sub(f64x2.add(next, previous), s);
}

/** The triangle that a side belongs to. */
export function owner(side: i32, count: i32): i32 {
  return side - select(2 * count, select(count, 0, side >= count), side >= 2 * count);
}
