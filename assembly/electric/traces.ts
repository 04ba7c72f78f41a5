// The potential and its normal derivative on the surface, as the mean of the two sides, by weighted least squares.
import { at, get, set } from '../common/memory';
import { difference, expand } from './jets';
import {
  addScaled,
  blockCentre,
  cellsAlong,
  controlAt,
  JET,
  LABEL,
  NORMAL,
  pair,
  PLACE,
  read,
  readPair,
  wrap,
  write,
  writePair,
  writeTriple,
} from './records';
import { findNearest, foundIndex, foundSquare, offsetFrom, QUERY } from './search';

const BASIS = 17;
const BLOCK_ROWS = 28;
const DOUBT = 0.4;

/** The product of two functions, each held as its value and its derivative. */
function times(a: v128, b: v128): v128 {
  const byValue = f64x2.mul(v128.shuffle<f64>(a, a, 0, 0), b);
  return f64x2.add(byValue, f64x2.mul(f64x2.replace_lane(a, 0, 0), v128.shuffle<f64>(b, b, 0, 0)));
}

function writeBasis(out: usize, x: v128, y: v128, z: v128): void {
  const xx = times(x, x);
  const yy = times(y, y);
  const zz = times(z, z);
  writePair(out, 0, pair(1, 0));
  writePair(out, 1, x);
  writePair(out, 2, y);
  writePair(out, 3, times(x, y));
  writePair(out, 4, f64x2.sub(xx, yy));
  writePair(out, 5, f64x2.add(f64x2.add(xx, yy), zz));
  writePair(out, 6, times(x, addScaled(xx, -3, yy)));
  writePair(out, 7, times(y, addScaled(yy, -3, xx)));
  writePair(out, 8, z);
  writePair(out, 9, times(x, z));
  writePair(out, 10, times(y, z));
  writePair(out, 11, f64x2.sub(xx, zz));
  writePair(out, 12, times(times(x, y), z));
  writePair(out, 13, times(z, f64x2.sub(xx, yy)));
  writePair(out, 14, times(x, f64x2.sub(yy, zz)));
  writePair(out, 15, times(y, f64x2.sub(xx, zz)));
  writePair(out, 16, times(z, addScaled(zz, -3, xx)));
}

/** The control point of another sheet that lies between this one and the cell at query[PLACE], or −1. */
function sheetBetween(shape: usize, controls: usize, bins: usize, query: usize, side: f64, own: f64, d: f64): i32 {
  const stranger = side != 0 && side != own;
  if (!stranger && (side == 0 ? d >= -DOUBT : d <= DOUBT)) return -1;
  if (findNearest(shape, controls, bins, query, 1, 0, true, 1.5, 6) == 0) return -1;
  return stranger || sqrt(foundSquare(query, 0)) < abs(d) + 1 ? foundIndex(query, 0) : -1;
}

export function traceStencils(
  begin: i32,
  end: i32,
  shape: usize,
  size: i32,
  inverse: usize,
  controls: usize,
  bins: usize,
  sides: usize,
  cells: usize,
  weights: usize,
  query: usize,
): void {
  const nx = cellsAlong(shape, 0);
  const nz = cellsAlong(shape, 2);
  const basis = at<f64>(query, QUERY);
  const terms = at<f64>(basis, 2 * BASIS);
  for (let p = begin; p < end; p++) {
    const record = controlAt(controls, p);
    for (let n = 0; n < 4; n++) writePair(query, n, readPair(record, n));
    const i = blockCentre(shape, record, 0);
    const j = blockCentre(shape, record, 1);
    const k = blockCentre(shape, record, 2);
    offsetFrom(shape, record, i, j, k, terms);
    writeBasis(
      basis,
      pair(-read(terms, 0), read(record, NORMAL)),
      pair(-read(terms, 1), read(record, NORMAL + 1)),
      pair(-read(terms, 2), read(record, NORMAL + 2)),
    );
    const own = at<f64>(weights, 2 * p * (size + JET));
    const moments = at<f64>(own, 2 * size);
    for (let n = 0; n < JET; n++) writePair(moments, n, f64x2.splat(0));
    for (let c = 0; c < size; c += 3) {
      let left = f64x2.splat(0);
      let middle = left;
      let right = left;
      for (let n = 0; n < BASIS; n++) {
        left = addScaled(left, read(inverse, n * BLOCK_ROWS + c), readPair(basis, n));
        middle = addScaled(middle, read(inverse, n * BLOCK_ROWS + c + 1), readPair(basis, n));
        right = addScaled(right, read(inverse, n * BLOCK_ROWS + c + 2), readPair(basis, n));
      }
      writePair(own, c, left);
      writePair(own, c + 1, middle);
      writePair(own, c + 2, right);
    }
    for (let c = 0; c < size; c++) {
      const x = wrap(i + (c % 3) - 1, nx);
      const y = j + ((c / 3) % 3) - 1;
      const z = wrap(k + (c < 9 ? 0 : c < 18 ? -1 : 1), nz);
      const cell = (y * nz + z) * nx + x;
      const side = <f64>get<u8>(sides, cell);
      const d = inline.always(expand(shape, record, x, y, z, terms));
      writeTriple(query, PLACE, x, y, z);
      const other = inline.always(sheetBetween(shape, controls, bins, query, side, read(record, LABEL), d));
      set<i32>(cells, 2 * (p * size + c), cell);
      set<i32>(cells, 2 * (p * size + c) + 1, side == 0 ? -other - 1 : other + 1);
      const weight = f64x2.mul(readPair(own, c), f64x2.splat((side != 0) == other < 0 ? 0.5 : -0.5));
      for (let n = 0; n < JET; n++) writePair(moments, n, addScaled(readPair(moments, n), read(terms, n), weight));
    }
  }
}

function takeTraces<T>(
  begin: i32,
  end: i32,
  shape: usize,
  size: i32,
  spacing: f64,
  slope: f64,
  level: f64,
  controls: usize,
  jets: usize,
  cells: usize,
  weights: usize,
  values: usize,
  unknown: usize,
  means: usize,
  mismatch: usize,
  terms: usize,
): void {
  const nx = cellsAlong(shape, 0);
  const nz = cellsAlong(shape, 2);
  for (let p = begin; p < end; p++) {
    const own = at<f64>(weights, 2 * p * (size + JET));
    let sum = f64x2.splat(0);
    let jump = sum;
    for (let c = 0; c < size; c++) {
      const cell = get<i32>(cells, 2 * (p * size + c));
      const other = get<i32>(cells, 2 * (p * size + c) + 1);
      let value = <f64>get<T>(values, cell);
      if (other != 0) {
        const row = cell / nx;
        const step = difference(shape, controls, jets, abs(other) - 1, cell - row * nx, row / nz, row % nz, terms);
        value += other > 0 ? step : -step;
      }
      sum = addScaled(sum, value, readPair(own, c));
    }
    for (let n = 0; n < JET; n++) jump = addScaled(jump, read(jets, p * JET + n), readPair(own, size + n));
    sum = f64x2.add(sum, jump);
    const record = controlAt(controls, p);
    write(means, 4 * p, f64x2.extract_lane(sum, 0) + level + slope * spacing * read(record, PLACE + 1));
    write(means, 4 * p + 1, read(unknown, p));
    write(mismatch, p, read(unknown, p) - f64x2.extract_lane(sum, 1) / spacing - slope * read(record, NORMAL + 1));
  }
}

export function takeTraces_f32(
  begin: i32,
  end: i32,
  shape: usize,
  size: i32,
  spacing: f64,
  slope: f64,
  level: f64,
  controls: usize,
  jets: usize,
  cells: usize,
  weights: usize,
  values: usize,
  unknown: usize,
  means: usize,
  mismatch: usize,
  terms: usize,
): void {
  takeTraces<f32>(
    begin,
    end,
    shape,
    size,
    spacing,
    slope,
    level,
    controls,
    jets,
    cells,
    weights,
    values,
    unknown,
    means,
    mismatch,
    terms,
  );
}

export function takeTraces_f64(
  begin: i32,
  end: i32,
  shape: usize,
  size: i32,
  spacing: f64,
  slope: f64,
  level: f64,
  controls: usize,
  jets: usize,
  cells: usize,
  weights: usize,
  values: usize,
  unknown: usize,
  means: usize,
  mismatch: usize,
  terms: usize,
): void {
  takeTraces<f64>(
    begin,
    end,
    shape,
    size,
    spacing,
    slope,
    level,
    controls,
    jets,
    cells,
    weights,
    values,
    unknown,
    means,
    mismatch,
    terms,
  );
}
