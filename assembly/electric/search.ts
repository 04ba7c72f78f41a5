// Nearest control points, through bins about two cells wide. `bins` holds each bin's last point + 1, then each point's
// predecessor in its bin + 1.
import { at, get, set } from '../common/memory';
import { pair } from '../common/simd';
import { wrapOnce } from '../common/wrap';
import { along, cellsAlong, controlAt, LABEL, NORMAL, PLACE, read, readPair, shortest, write } from './records';

/** A query: a place, a direction and a label, laid out as in a control record; then the results, and the candidates. */
const PASSED_OVER = 7;
const FOUND = 8;
const CANDIDATES = 28;
const ROOM = 64;
export const QUERY = CANDIDATES + ROOM + 4;

/** A point's key is its squared distance in steps of 1/GRAIN, times INDICES, plus its index. */
const GRAIN = 4096.0;
const INDICES = 1 << 24;

function binsAlong(shape: usize, axis: i32): i32 {
  return max(cellsAlong(shape, axis) >> 1, 1);
}

export function binCount(shape: usize): i32 {
  return binsAlong(shape, 0) * binsAlong(shape, 1) * binsAlong(shape, 2);
}

function binOf(shape: usize, axis: i32, place: f64): i32 {
  return <i32>floor((place * binsAlong(shape, axis)) / cellsAlong(shape, axis));
}

function binWithin(shape: usize, axis: i32, place: f64): i32 {
  return min(max(binOf(shape, axis, place), 0), binsAlong(shape, axis) - 1);
}

export function addToBins(shape: usize, bins: usize, record: usize, index: i32): void {
  const row = binWithin(shape, 1, read(record, 1)) * binsAlong(shape, 2) + binWithin(shape, 2, read(record, 2));
  const bin = row * binsAlong(shape, 0) + binWithin(shape, 0, read(record, 0));
  set<i32>(bins, binCount(shape) + index, get<i32>(bins, bin));
  set<i32>(bins, bin, index + 1);
}

function indexOf(key: f64): i32 {
  return (<i32>(<i64>key)) & (INDICES - 1);
}

export function foundIndex(query: usize, n: i32): i32 {
  return indexOf(read(query, FOUND + n));
}

/** Whether the last search came across a point of a sheet that it did not want. */
export function passedOver(query: usize): bool {
  return read(query, PASSED_OVER) != 0;
}

/** Drops the unwanted candidates, and ranks the rest by their keys. */
function select(controls: usize, query: usize, count: i32, wanted: i32, facing: f64, foreign: bool): i32 {
  const keys = at<f64>(query, CANDIDATES);
  const label = read(query, LABEL);
  const x = read(query, NORMAL);
  const y = read(query, NORMAL + 1);
  const z = read(query, NORMAL + 2);
  let kept = 0;
  for (let n = 0; n < count; n++) {
    const record = controlAt(controls, indexOf(read(keys, n)));
    const isOwn = read(record, LABEL) == label && inline.always(along(record, NORMAL, x, y, z)) > facing;
    write(keys, kept, read(keys, n));
    kept += <i32>(isOwn != foreign);
  }
  if (kept < count) write(query, PASSED_OVER, 1);
  write(keys, kept, Infinity);
  for (let n = 0; n < kept; n += 2) {
    const two = readPair(keys, n >> 1);
    let ahead = i64x2.splat(0);
    for (let m = 0; m < kept; m++) ahead = i64x2.sub(ahead, f64x2.lt(v128.load64_splat(at<f64>(keys, m)), two));
    write(query, FOUND + min(i32x4.extract_lane(ahead, 0), wanted), read(keys, n));
    write(query, FOUND + min(i32x4.extract_lane(ahead, 2), wanted), read(keys, n + 1));
  }
  return min(kept, wanted);
}

/**
 * Finds up to `wanted` points within `limit`, looking first within `reach`. They are of the query's sheet (its label,
 * and a normal whose product with its direction exceeds `facing`) or, if `foreign`, of any other.
 */
export function findNearest(
  shape: usize,
  controls: usize,
  bins: usize,
  query: usize,
  wanted: i32,
  facing: f64,
  foreign: bool,
  reach: f64,
  limit: f64,
): i32 {
  const x = read(query, PLACE);
  const y = read(query, PLACE + 1);
  const z = read(query, PLACE + 2);
  const periods = pair(cellsAlong(shape, 0), cellsAlong(shape, 2));
  const bx = binsAlong(shape, 0);
  const bz = binsAlong(shape, 2);
  const chain = binCount(shape) - 1;
  write(query, PASSED_OVER, 0);
  let count = 0;
  for (let more = true; more; reach = min(1.5 * reach, limit)) {
    const firstX = binOf(shape, 0, x - reach);
    const firstZ = binOf(shape, 2, z - reach);
    const spanX = min(binOf(shape, 0, x + reach) - firstX + 1, bx);
    const spanZ = min(binOf(shape, 2, z + reach) - firstZ + 1, bz);
    const startX = spanX == bx ? 0 : wrapOnce(firstX, bx);
    const startZ = spanZ == bz ? 0 : wrapOnce(firstZ, bz);
    const lastY = binWithin(shape, 1, y + reach);
    const bound = reach * reach;
    count = 0;
    for (let j = binWithin(shape, 1, y - reach); j <= lastY; j++) {
      for (let k = 0; k < spanZ; k++) {
        const row = (j * bz + wrapOnce(startZ + k, bz)) * bx;
        for (let i = 0; i < spanX; i++) {
          for (let q = get<i32>(bins, row + wrapOnce(startX + i, bx)); q > 0; q = get<i32>(bins, chain + q)) {
            const record = controlAt(controls, q - 1);
            const ax = abs(read(record, PLACE) - x);
            const az = abs(read(record, PLACE + 2) - z);
            const flat = f64x2.pmin(pair(ax, az), f64x2.sub(periods, pair(ax, az)));
            const dx = f64x2.extract_lane(flat, 0);
            const dy = read(record, PLACE + 1) - y;
            const dz = f64x2.extract_lane(flat, 1);
            const square = dx * dx + dy * dy + dz * dz;
            write(query, CANDIDATES + count, floor(square * GRAIN) * INDICES + (q - 1));
            count += <i32>(square <= bound);
            if (count < ROOM) continue;
            count = select(controls, query, count, wanted, facing, foreign);
            memory.copy(at<f64>(query, CANDIDATES), at<f64>(query, FOUND), count << 3);
          }
        }
      }
    }
    count = select(controls, query, count, wanted, facing, foreign);
    // A point just out of reach may tie with the last.
    more = reach < limit && (count < wanted || read(query, FOUND + count - 1) >= floor(bound * GRAIN) * INDICES);
  }
  return count;
}

/** Writes the vector from a control point to (x, y, z) at out[0…2]. */
export function offsetFrom(shape: usize, record: usize, x: f64, y: f64, z: f64, out: usize): void {
  write(out, 0, shortest(x - read(record, PLACE), cellsAlong(shape, 0)));
  write(out, 1, y - read(record, PLACE + 1));
  write(out, 2, shortest(z - read(record, PLACE + 2), cellsAlong(shape, 2)));
}

/** The product of two vectors in memory. */
export function product(array: usize, index: i32, vector: usize): f64 {
  return along(array, index, read(vector, 0), read(vector, 1), read(vector, 2));
}

/** The square of a vector in memory. */
export function squareOf(vector: usize): f64 {
  return product(vector, 0, vector);
}
