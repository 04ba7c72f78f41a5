// Folded and inverted elements. What they are is said with the twins.
import { get, set } from '../common/memory';
import { after, along, node, planeCross, planeDot } from './nodes';
import { add, atCorner, cornersOf, det, dot, edge, splat } from './pairs';

function clear(found: usize): void {
  set<i32>(found, 0, 0);
  set<i32>(found, 1, -1);
  set<i32>(found, 2, -1);
}

function note(found: usize, t: i32, inverted: bool): void {
  set<i32>(found, 0, get<i32>(found, 0) + 1);
  set<i32>(found, 1, t);
  if (inverted) set<i32>(found, 2, t);
}

function cornerSum(values: usize, corners: usize): v128 {
  const two = add(inline.always(atCorner(values, corners, 0)), inline.always(atCorner(values, corners, 1)));
  return add(two, inline.always(atCorner(values, corners, 2)));
}

/** A bit for each of the two triangles that faces along its vector. */
function facing(x: usize, corners: usize, mx: v128, my: v128, mz: v128): i32 {
  const ux = inline.always(edge(x, corners, 0, 1));
  const uy = inline.always(edge(x + 8, corners, 0, 1));
  const uz = inline.always(edge(x + 16, corners, 0, 1));
  const vx = inline.always(edge(x, corners, 0, 2));
  const vy = inline.always(edge(x + 8, corners, 0, 2));
  const vz = inline.always(edge(x + 16, corners, 0, 2));
  return i64x2.bitmask(
    f64x2.gt(dot(mx, my, mz, det(uy, uz, vy, vz), det(uz, ux, vz, vx), det(ux, uy, vx, vy)), splat(0)),
  );
}

function facingAsBefore(x: usize, earlier: usize, corners: usize): i32 {
  const ux = inline.always(edge(x, corners, 0, 1));
  const uy = inline.always(edge(x + 8, corners, 0, 1));
  const uz = inline.always(edge(x + 16, corners, 0, 1));
  const vx = inline.always(edge(x, corners, 0, 2));
  const vy = inline.always(edge(x + 8, corners, 0, 2));
  const vz = inline.always(edge(x + 16, corners, 0, 2));
  return facing(earlier, corners, det(uy, uz, vy, vz), det(uz, ux, vz, vx), det(ux, uy, vx, vy));
}

export function findFoldedTriangles(
  begin: i32,
  end: i32,
  count: i32,
  elements: usize,
  x: usize,
  earlier: usize,
  normals: usize,
  found: usize,
): void {
  if (begin == end) return;
  clear(found);
  for (let t = 0; t < count; t += 2) {
    const corners = cornersOf(elements, t);
    const mx = inline.always(cornerSum(normals, corners));
    const my = inline.always(cornerSum(normals + 8, corners));
    const mz = inline.always(cornerSum(normals + 16, corners));
    const upright = inline.always(facing(x, corners, mx, my, mz));
    if (upright == 3) continue;
    const steady = facingAsBefore(x, earlier, corners);
    if (!(upright & 1)) note(found, t, !(steady & 1));
    if (!(upright & 2)) note(found, t + 1, !(steady & 2));
  }
}

export function findFoldedSegments(
  begin: i32,
  end: i32,
  count: i32,
  x: usize,
  earlier: usize,
  normals: usize,
  found: usize,
): void {
  if (begin == end) return;
  clear(found);
  for (let t = 0; t < count; t++) {
    const mean = add(v128.load(node(normals, t)), v128.load(node(normals, after(t, count))));
    const segment = along(x, t, count);
    if (!(planeCross(mean, segment) > 0)) note(found, t, !(planeDot(segment, along(earlier, t, count)) > 0));
  }
}
