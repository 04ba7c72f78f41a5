// Nearest control points, through bins about two cells wide. `bins` holds each bin's last point + 1, then each point's
// predecessor in its bin + 1.
import { at, get, set } from '../common/memory';
import {
  along,
  cellsAlong,
  controlAt,
  LABEL,
  NORMAL,
  pair,
  PLACE,
  read,
  readPair,
  shortest,
  wrap,
  write,
  writePair,
} from './records';

/** A query: a place, a direction and a label, laid out as in a control record; then the results, and the candidates. */
const PASSED_OVER = 7;
const FOUND = 8;
const SQUARES = 48;
const ROOM = 64;
const INDICES = SQUARES + ROOM + 2;
export const QUERY = INDICES + ROOM + 2;

export function binsAlong(shape: usize, axis: i32): i32 {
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

export function foundIndex(query: usize, n: i32): i32 {
  return <i32>read(query, FOUND + 2 * n + 1);
}

export function foundSquare(query: usize, n: i32): f64 {
  return read(query, FOUND + 2 * n);
}

/** Whether the last search came across a point of a sheet that it did not want. */
export function passedOver(query: usize): bool {
  return read(query, PASSED_OVER) != 0;
}

/** Drops the unwanted candidates, and ranks the rest by distance and then by index. */
function select(controls: usize, query: usize, count: i32, wanted: i32, facing: f64, foreign: bool): i32 {
  const squares = at<f64>(query, SQUARES);
  const indices = at<f64>(query, INDICES);
  let kept = 0;
  for (let n = 0; n < count; n++) {
    const record = controlAt(controls, <i32>read(indices, n));
    const isOwn =
      read(record, LABEL) == read(query, LABEL) &&
      inline.always(product(record, NORMAL, at<f64>(query, NORMAL))) > facing;
    write(squares, kept, read(squares, n));
    write(indices, kept, read(indices, n));
    kept += <i32>(isOwn != foreign);
  }
  if (kept < count) write(query, PASSED_OVER, 1);
  write(squares, kept, Infinity);
  for (let n = 0; n < kept; n++) {
    const square = f64x2.splat(read(squares, n));
    const index = f64x2.splat(read(indices, n));
    let ahead = i64x2.splat(0);
    for (let m = 0; m + m < kept; m++) {
      const earlier = v128.and(f64x2.eq(readPair(squares, m), square), f64x2.lt(readPair(indices, m), index));
      ahead = i64x2.sub(ahead, v128.or(f64x2.lt(readPair(squares, m), square), earlier));
    }
    const rank = i32x4.extract_lane(ahead, 0) + i32x4.extract_lane(ahead, 2);
    writePair(at<f64>(query, FOUND), min(rank, wanted), v128.shuffle<f64>(square, index, 0, 2));
  }
  return min(kept, wanted);
}

/** Makes the points found the only candidates. */
function keepFound(query: usize, count: i32): void {
  for (let n = 0; n < count; n++) {
    write(query, SQUARES + n, foundSquare(query, n));
    write(query, INDICES + n, foundIndex(query, n));
  }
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
    const startX = spanX == bx ? 0 : wrap(firstX, bx);
    const startZ = spanZ == bz ? 0 : wrap(firstZ, bz);
    const lastY = binWithin(shape, 1, y + reach);
    const bound = reach * reach;
    count = 0;
    for (let j = binWithin(shape, 1, y - reach); j <= lastY; j++) {
      for (let k = 0; k < spanZ; k++) {
        const row = (j * bz + wrap(startZ + k, bz)) * bx;
        for (let i = 0; i < spanX; i++) {
          for (let q = get<i32>(bins, row + wrap(startX + i, bx)); q > 0; q = get<i32>(bins, chain + q)) {
            const record = controlAt(controls, q - 1);
            const ax = abs(read(record, PLACE) - x);
            const az = abs(read(record, PLACE + 2) - z);
            const flat = f64x2.pmin(pair(ax, az), f64x2.sub(periods, pair(ax, az)));
            const dx = f64x2.extract_lane(flat, 0);
            const dy = read(record, PLACE + 1) - y;
            const dz = f64x2.extract_lane(flat, 1);
            const square = dx * dx + dy * dy + dz * dz;
            write(query, SQUARES + count, square);
            write(query, INDICES + count, q - 1);
            count += <i32>(square <= bound);
            if (count < ROOM) continue;
            count = select(controls, query, count, wanted, facing, foreign);
            keepFound(query, count);
          }
        }
      }
    }
    count = select(controls, query, count, wanted, facing, foreign);
    more = count < wanted && reach < limit;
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
