// The velocities of a drop's nodes. The equations are with the twin.
import { at, get, set } from '../common/memory';
import { node, planeDot, scale, storeNode, zOf } from './nodes';
import { add, addPair, getPair, mul, setPair, splat, sub } from './pairs';

const RIDGE: f64 = 1e-9;

// A row of the normal equations: six coefficients, the right-hand side and a spare.
const ROW = 8;
const RIGHT = 6;

/** Stores the mean of xyz per node. */
function average(count: i32, values: usize, mean: usize): void {
  let xy = splat(0);
  let z: f64 = 0;
  for (let i = 0; i < count; i++) {
    xy = add(xy, v128.load(node(values, i)));
    z += zOf(node(values, i));
  }
  storeNode(mean, scale(1 / <f64>count, xy), z / count);
}

function addToRow(rows: usize, row: i32, factor: f64, first: v128, second: v128, third: v128, right: f64): void {
  addPair(rows, ROW * row, scale(factor, first));
  addPair(rows, ROW * row + 2, scale(factor, second));
  addPair(rows, ROW * row + 4, scale(factor, third));
  set<f64>(rows, ROW * row + RIGHT, get<f64>(rows, ROW * row + RIGHT) + factor * right);
}

function solve(rows: usize): void {
  for (let p = 0; p < 6; p++) {
    const pivot = at<f64>(rows, ROW * p);
    const inverse = 1 / get<f64>(pivot, p);
    for (let c = 0; c < ROW; c += 2) setPair(pivot, c, scale(inverse, getPair(pivot, c)));
    for (let r = 0; r < 6; r++) {
      const factor = r == p ? 0 : -get<f64>(rows, ROW * r + p);
      for (let c = 0; c < ROW; c += 2) addPair(rows, ROW * r + c, scale(factor, getPair(pivot, c)));
    }
  }
}

function swapped(a: v128): v128 {
  return v128.shuffle<f64>(a, a, 1, 0);
}

export function slideVelocities(
  begin: i32,
  end: i32,
  count: i32,
  x: usize,
  u: usize,
  normals: usize,
  work: usize,
  slid: usize,
  speed: usize,
): void {
  if (begin == end) return;
  average(count, x, work);
  const center = v128.load(work);
  const centerZ = zOf(work);
  average(count, u, work);
  const drift = v128.load(work);
  const driftZ = zOf(work);

  memory.fill(work, 0, 6 * ROW * 8);
  for (let row = 0; row < 6; row++) set<f64>(work, ROW * row + row, RIDGE * count);
  for (let i = 0; i < count; i++) {
    const r = sub(v128.load(node(x, i)), center);
    const rz = zOf(node(x, i)) - centerZ;
    const n = v128.load(node(normals, i));
    const nz = zOf(node(normals, i));
    const outward = planeDot(sub(v128.load(node(u, i)), drift), n) + (zOf(node(u, i)) - driftZ) * nz;
    const first = mul(r, n);
    const second = f64x2(rz * nz, planeDot(swapped(r), n));
    const third = add(scale(rz, n), scale(nz, r));
    inline.always(addToRow(work, 0, f64x2.extract_lane(first, 0), first, second, third, outward));
    inline.always(addToRow(work, 1, f64x2.extract_lane(first, 1), first, second, third, outward));
    inline.always(addToRow(work, 2, f64x2.extract_lane(second, 0), first, second, third, outward));
    inline.always(addToRow(work, 3, f64x2.extract_lane(second, 1), first, second, third, outward));
    inline.always(addToRow(work, 4, f64x2.extract_lane(third, 0), first, second, third, outward));
    inline.always(addToRow(work, 5, f64x2.extract_lane(third, 1), first, second, third, outward));
  }
  solve(work);
  const diagonal = f64x2(get<f64>(work, RIGHT), get<f64>(work, ROW + RIGHT));
  const zz = get<f64>(work, 2 * ROW + RIGHT);
  const xy = get<f64>(work, 3 * ROW + RIGHT);
  const withZ = f64x2(get<f64>(work, 4 * ROW + RIGHT), get<f64>(work, 5 * ROW + RIGHT));

  let most: f64 = 0;
  for (let i = 0; i < count; i++) {
    const r = sub(v128.load(node(x, i)), center);
    const rz = zOf(node(x, i)) - centerZ;
    const strain = add(add(mul(diagonal, r), scale(xy, swapped(r))), scale(rz, withZ));
    const strainZ = planeDot(withZ, r) + zz * rz;
    const v = sub(v128.load(node(u, i)), drift);
    const vz = zOf(node(u, i)) - driftZ;
    const n = v128.load(node(normals, i));
    const nz = zOf(node(normals, i));
    const left = planeDot(sub(v, strain), n) + (vz - strainZ) * nz;
    storeNode(node(slid, i), add(add(drift, strain), scale(left, n)), driftZ + strainZ + left * nz);
    const squared = planeDot(v, v) + vz * vz;
    if (squared > most) most = squared;
  }
  store<f64>(speed, sqrt(most));
}
