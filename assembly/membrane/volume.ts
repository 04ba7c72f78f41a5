// The enclosed volume, its moments and its gradient. The equations are with the twins.
import { get, set } from '../common/memory';
import { sumOfPair } from '../common/simd';
import { after, before, clockwise, neighbour, node, planeCross, planeDot, scale, storeNode, zOf } from './nodes';
import { add, atCorner, cornersOf, det, dot, mul, splat, sub } from './pairs';

export function surfaceIntegrals(
  begin: i32,
  end: i32,
  count: i32,
  elements: usize,
  x: usize,
  order: i32,
  sums: usize,
): void {
  if (begin == end) return;
  const ox = splat(get<f64>(x, 0));
  const oy = splat(get<f64>(x, 1));
  const oz = splat(get<f64>(x, 2));
  let volume = splat(0);
  let sumX = volume;
  let sumY = volume;
  let sumZ = volume;
  let area = volume;
  let sumXX = volume;
  let sumYY = volume;
  let sumXY = volume;
  for (let t = 0; t < count; t += 2) {
    const corners = cornersOf(elements, t);
    const ax = sub(inline.always(atCorner(x, corners, 0)), ox);
    const ay = sub(inline.always(atCorner(x + 8, corners, 0)), oy);
    const az = sub(inline.always(atCorner(x + 16, corners, 0)), oz);
    const bx = sub(inline.always(atCorner(x, corners, 1)), ox);
    const by = sub(inline.always(atCorner(x + 8, corners, 1)), oy);
    const bz = sub(inline.always(atCorner(x + 16, corners, 1)), oz);
    const cx = sub(inline.always(atCorner(x, corners, 2)), ox);
    const cy = sub(inline.always(atCorner(x + 8, corners, 2)), oy);
    const cz = sub(inline.always(atCorner(x + 16, corners, 2)), oz);
    const v = dot(ax, ay, az, det(by, bz, cy, cz), det(bz, bx, cz, cx), det(bx, by, cx, cy));
    volume = add(volume, v);
    if (order == 0) continue;
    const sx = add(add(ax, bx), cx);
    const sy = add(add(ay, by), cy);
    sumX = add(sumX, mul(v, sx));
    sumY = add(sumY, mul(v, sy));
    sumZ = add(sumZ, mul(v, add(add(az, bz), cz)));
    sumXX = add(sumXX, mul(v, add(mul(sx, sx), dot(ax, bx, cx, ax, bx, cx))));
    sumYY = add(sumYY, mul(v, add(mul(sy, sy), dot(ay, by, cy, ay, by, cy))));
    sumXY = add(sumXY, mul(v, add(mul(sx, sy), dot(ax, bx, cx, ay, by, cy))));
    const nx = det(sub(by, ay), sub(bz, az), sub(cy, ay), sub(cz, az));
    const ny = det(sub(bz, az), sub(bx, ax), sub(cz, az), sub(cx, ax));
    const nz = det(sub(bx, ax), sub(by, ay), sub(cx, ax), sub(cy, ay));
    area = add(area, f64x2.sqrt(dot(nx, ny, nz, nx, ny, nz)));
  }
  set<f64>(sums, 0, sumOfPair(volume) / 6);
  if (order == 0) return;
  set<f64>(sums, 1, sumOfPair(sumX) / 24);
  set<f64>(sums, 2, sumOfPair(sumY) / 24);
  set<f64>(sums, 3, sumOfPair(sumZ) / 24);
  set<f64>(sums, 4, sumOfPair(sumXX) / 120);
  set<f64>(sums, 5, sumOfPair(sumYY) / 120);
  set<f64>(sums, 6, sumOfPair(sumXY) / 120);
  set<f64>(sums, 7, sumOfPair(area) / 2);
}

export function curveIntegrals(begin: i32, end: i32, count: i32, x: usize, order: i32, sums: usize): void {
  if (begin == end) return;
  const origin = v128.load(x);
  let area: f64 = 0;
  let length: f64 = 0;
  let first = splat(0);
  let squares = first;
  let mixed = first;
  let a = first;
  for (let t = 0; t < count; t++) {
    const b = sub(v128.load(node(x, after(t, count))), origin);
    const v = planeCross(a, b);
    area += v;
    if (order > 0) {
      const s = add(a, b);
      first = add(first, scale(v, s));
      squares = add(squares, scale(v, dot(s, a, b, s, a, b)));
      mixed = add(mixed, scale(v, dot(s, a, b, clockwise(s), clockwise(a), clockwise(b))));
      length += sqrt(planeDot(sub(b, a), sub(b, a)));
    }
    a = b;
  }
  set<f64>(sums, 0, area / 2);
  if (order == 0) return;
  v128.store(sums, scale(1.0 / 6, first), 8);
  set<f64>(sums, 3, 0);
  v128.store(sums, scale(1.0 / 24, squares), 32);
  set<f64>(sums, 6, f64x2.extract_lane(mixed, 0) / 24);
  set<f64>(sums, 7, length);
}

export function surfaceNormals(
  begin: i32,
  end: i32,
  starts: usize,
  rings: usize,
  x: usize,
  gradients: usize,
  normals: usize,
): void {
  for (let i = begin; i < end; i++) {
    const xy = v128.load(node(x, i));
    const z = zOf(node(x, i));
    const stop = get<i32>(starts, i + 1);
    let a = sub(v128.load(neighbour(x, rings, stop - 1)), xy);
    let az = zOf(neighbour(x, rings, stop - 1)) - z;
    let across = splat(0);
    let products = across;
    for (let r = get<i32>(starts, i); r < stop; r++) {
      const other = neighbour(x, rings, r);
      const b = sub(v128.load(other), xy);
      const bz = zOf(other) - z;
      across = add(across, sub(scale(bz, a), scale(az, b)));
      products = add(products, mul(a, v128.shuffle<f64>(b, b, 1, 0)));
      a = b;
      az = bz;
    }
    const gradientZ = (f64x2.extract_lane(products, 0) - f64x2.extract_lane(products, 1)) * (1.0 / 6);
    inline.always(storeNormal(i, scale(1.0 / 6, clockwise(across)), gradientZ, gradients, normals));
  }
}

export function curveNormals(begin: i32, end: i32, count: i32, x: usize, gradients: usize, normals: usize): void {
  for (let i = begin; i < end; i++) {
    const chord = sub(v128.load(node(x, after(i, count))), v128.load(node(x, before(i, count))));
    inline.always(storeNormal(i, scale(0.5, clockwise(chord)), 0, gradients, normals));
  }
}

function storeNormal(i: i32, xy: v128, z: f64, gradients: usize, normals: usize): void {
  const inverse = 1 / sqrt(planeDot(xy, xy) + z * z);
  storeNode(node(gradients, i), xy, z);
  storeNode(node(normals, i), scale(inverse, xy), inverse * z);
}
