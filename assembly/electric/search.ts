// Nearest control points, through bins about two cells wide. `bins` holds each bin's last point + 1, then each point's
// predecessor in its bin + 1.
import { get, set } from '../common/memory';
import { along, cellsAlong, controlAt, LABEL, NORMAL, PLACE, read, shortest, wrap, write } from './records';

/** A query: a place, a direction and a label, laid out as in a control record, and then the results. */
const FOUND = 8;
export const QUERY = 48;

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

/** Puts a point among the `count` nearest so far, by distance and then by index. */
function rank(query: usize, count: i32, wanted: i32, square: f64, index: f64): i32 {
  let n = count;
  for (; n > 0; n--) {
    const before = read(query, FOUND + 2 * n - 2);
    if (before < square || (before == square && read(query, FOUND + 2 * n - 1) < index)) break;
    v128.store(query + ((FOUND + 2 * n) << 3), v128.load(query + ((FOUND + 2 * n - 2) << 3)));
  }
  write(query, FOUND + 2 * n, square);
  write(query, FOUND + 2 * n + 1, index);
  return min(count + 1, wanted);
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
  const nx = <f64>cellsAlong(shape, 0);
  const nz = <f64>cellsAlong(shape, 2);
  const bx = binsAlong(shape, 0);
  const bz = binsAlong(shape, 2);
  const chain = binCount(shape) - 1;
  const label = read(query, LABEL);
  let count = 0;
  for (let more = true; more; reach = min(1.5 * reach, limit)) {
    const firstX = binOf(shape, 0, x - reach);
    const firstZ = binOf(shape, 2, z - reach);
    const spanX = min(binOf(shape, 0, x + reach) - firstX + 1, bx);
    const spanZ = min(binOf(shape, 2, z + reach) - firstZ + 1, bz);
    const startX = spanX == bx ? 0 : wrap(firstX, bx);
    const startZ = spanZ == bz ? 0 : wrap(firstZ, bz);
    const lastY = binWithin(shape, 1, y + reach);
    let bound = reach * reach;
    count = 0;
    for (let j = binWithin(shape, 1, y - reach); j <= lastY; j++) {
      for (let k = 0; k < spanZ; k++) {
        const row = (j * bz + wrap(startZ + k, bz)) * bx;
        for (let i = 0; i < spanX; i++) {
          for (let q = get<i32>(bins, row + wrap(startX + i, bx)); q > 0; q = get<i32>(bins, chain + q)) {
            const record = controlAt(controls, q - 1);
            const ax = abs(read(record, PLACE) - x);
            const az = abs(read(record, PLACE + 2) - z);
            const dx = ax + ax > nx ? nx - ax : ax;
            const dy = read(record, PLACE + 1) - y;
            const dz = az + az > nz ? nz - az : az;
            const square = dx * dx + dy * dy + dz * dz;
            if (square > bound) continue;
            const product = along(
              record,
              NORMAL,
              read(query, NORMAL),
              read(query, NORMAL + 1),
              read(query, NORMAL + 2),
            );
            if ((read(record, LABEL) == label && product > facing) == foreign) continue;
            count = inline.always(rank(query, count, wanted, square, q - 1));
            if (count == wanted) bound = foundSquare(query, wanted - 1);
          }
        }
      }
    }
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
