import { at, getVector, set } from '../common/memory';

export function findBounds(begin: i32, end: i32, count: i32, points: usize, bounds: usize): void {
  if (begin == end) return;
  let lowXY = f64x2.splat(Infinity);
  let highXY = f64x2.splat(-Infinity);
  let lowZ = lowXY;
  let highZ = highXY;
  // pmin and pmax drop a NaN, but a sum keeps it.
  let sum = f64x2.splat(0);
  for (let n = 0; n < count; n++) {
    const xy = getVector<f64>(points, 3 * n);
    const z = v128.load64_splat(at<f64>(points, 3 * n + 2));
    lowXY = f64x2.pmin(lowXY, xy);
    highXY = f64x2.pmax(highXY, xy);
    lowZ = f64x2.pmin(lowZ, z);
    highZ = f64x2.pmax(highZ, z);
    sum = f64x2.add(sum, f64x2.add(xy, z));
  }
  v128.store(bounds, lowXY);
  v128.store64_lane(bounds, lowZ, 0, 16);
  v128.store(bounds, highXY, 24);
  v128.store64_lane(bounds, highZ, 0, 40);
  if (isFinite(f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1))) return;
  for (let i = 0; i < 6; i++) set<f64>(bounds, i, NaN);
}
