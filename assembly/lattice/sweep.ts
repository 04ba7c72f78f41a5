// Streams and collides row by row. A row pulls each population from one strip, which no other row pulls from; so it may
// borrow the padding beside that strip for the value that wraps round in x. Padding is zero again when the row is done.
import { at, get, set } from '../common/memory';
import { all } from '../common/simd';
import { wrapOnce } from '../common/wrap';
import { collide } from './collision';
import { cx, cy, cz, opposite, Shape, strip } from './lattice';
import { Corrected, Forced, Free, InPlace, Relaxed, Row, setRates, setSource, setTarget, source } from './row';

/** A view of a Float64Array. */
class Fluid {
  viscosity: f64;
  magic: f64;
  bulkRatio: f64;
  ghostRatio: f64;
  inertia: f64;
  baseShear: f64;
  viscous: f64;
}

function prepare<T>(scratch: usize, fluid: Fluid): Row {
  const row = changetype<Row>(scratch);
  row.viscosity = fluid.viscosity;
  row.magic = fluid.magic;
  row.bulkRatio = fluid.bulkRatio;
  row.ghostRatio = fluid.ghostRatio;
  row.inertia = fluid.inertia;
  row.baseShear = fluid.baseShear;
  row.viscous = fluid.viscous != 0;
  setRates<T>(row, all<T>(0));
  return row;
}

/**
 * Fills the tables for row (j, k), less the row's own offset, so that they hold for the next rows too until one of them
 * meets a side of the box. Returns a bit for each population that streams along x.
 */
function aim<T>(row: Row, populations: usize, shape: Shape, j: i32, k: i32, streams: bool, inPlace: bool): i32 {
  let shifted = 0;
  for (let q = 0; q < shape.fields; q++) {
    let from = strip<T>(populations, shape, inPlace ? q : opposite(q), 0);
    if (streams && <u32>(j - cy(q)) < <u32>shape.ny) {
      const rows = wrapOnce(k - cz(q), shape.nz) - k - cy(q) * shape.nz;
      from = at<T>(strip<T>(populations, shape, inPlace ? opposite(q) : q, rows), -cx(q));
      if (cx(q) != 0) shifted |= 1 << q;
    }
    setSource(row, q, from);
    // In place, a population goes where its opposite came from.
    if (inPlace) setTarget(row, opposite(q), from);
    else setTarget(row, q, strip<T>(populations, shape, q, 0));
  }
  return shifted;
}

/** Whether the tables of the row before (j, k) do not hold for it. */
function turns(shape: Shape, j: i32, k: i32): bool {
  return shape.nz == 1 ? j < 2 || j == shape.ny - 1 : k < 2 || k == shape.nz - 1;
}

/** Populations with cx = 1. */
const EASTWARD = (1 << 1) | (1 << 5) | (1 << 7) | (1 << 11) | (1 << 13);

function fillGhosts<T>(row: Row, first: usize, nx: i32, shifted: i32): void {
  for (let bits = shifted & EASTWARD; bits != 0; bits &= bits - 1) {
    const from = source(row, ctz(bits)) + first;
    set<T>(from, 0, get<T>(from, nx));
  }
  for (let bits = shifted & ~EASTWARD; bits != 0; bits &= bits - 1) {
    const from = source(row, ctz(bits)) + first;
    set<T>(from, nx - 1, get<T>(from, -1));
  }
}

function clearGhosts<T>(row: Row, first: usize, nx: i32, shifted: i32, written: bool): void {
  for (let bits = shifted & EASTWARD; bits != 0; bits &= bits - 1) {
    const from = source(row, ctz(bits)) + first;
    if (written) set<T>(from, nx, get<T>(from, 0));
    set<T>(from, 0, 0);
  }
  for (let bits = shifted & ~EASTWARD; bits != 0; bits &= bits - 1) {
    const from = source(row, ctz(bits)) + first;
    if (written) set<T>(from, -1, get<T>(from, nx - 1));
    set<T>(from, nx - 1, 0);
  }
}

// These collide one row, whose tables and ghosts are in place. A last vector may overhang into the padding.

function collideFree<T, Mode>(row: Row, shape: Shape, index: i32, excess: usize): void {
  const first = at<T>(0, index * shape.pitch);
  row.excessField = at<T>(excess, index * shape.nx) - first;
  if (v128.any_true(row.excess)) setRates<T>(row, all<T>(0));
  collide<T, Free, Mode>(row, first, at<T>(first, shape.nx), shape.fields);
}

function collideForced<T, Mode>(
  row: Row,
  shape: Shape,
  index: i32,
  force: usize,
  velocity: usize,
  excess: usize,
): void {
  const first = at<T>(0, index * shape.pitch);
  const end = at<T>(first, shape.nx);
  const whole = first + ((end - first) & ~15);
  const component = at<T>(0, shape.nx * shape.ny * shape.nz);
  const toField = at<T>(0, index * shape.nx) - first;
  row.force = force + toField;
  row.velocity = velocity + toField;
  row.excessField = excess + toField;
  row.forceStride = row.velocityStride = component;
  collide<T, Forced, Mode>(row, first, whole, shape.fields);
  if (whole == end) return;

  // The velocity field has no padding.
  const tail = changetype<usize>(row) + offsetof<Row>('tailX');
  row.velocity = tail - whole;
  row.velocityStride = 16;
  collide<T, Forced, Mode>(row, whole, end, shape.fields);
  for (let c: usize = 0; c < (shape.fields == 9 ? 2 : 3); c++) {
    for (let byte: usize = 0; byte < end - whole; byte += sizeof<T>()) {
      store<T>(velocity + toField + c * component + whole + byte, load<T>(tail + 16 * c + byte));
    }
  }
}

function overhangs<T>(shape: Shape): bool {
  return (at<T>(0, shape.nx) & 15) != 0;
}

/** Gives the two diagonals that a wall has sent back, east and west, its momentum. */
function drag<T>(row: Row, first: usize, nx: i32, east: i32, west: i32, speed: f64): void {
  const gain = <T>(speed / 6);
  const eastward = source(row, east) + first;
  const westward = source(row, west) + first;
  for (let x = 0; x < nx; x++) {
    set<T>(eastward, x, <T>(get<T>(eastward, x) + gain));
    set<T>(westward, x, <T>(get<T>(westward, x) - gain));
  }
}

function streamCollide<T>(
  begin: i32,
  end: i32,
  shape: Shape,
  fluid: Fluid,
  populations: usize,
  streams: bool,
  wallSpeed: f64,
  lag: f64,
  forced: bool,
  active: usize,
  field: usize,
  excess: usize,
  scratch: usize,
): void {
  const row = prepare<T>(scratch, fluid);
  const nx = shape.nx;
  let shifted = 0;
  let aimed = false;
  for (let index = begin, j = begin / shape.nz, k = begin % shape.nz; index < end; index++, k++) {
    if (k == shape.nz) {
      k = 0;
      j++;
    }
    if (turns(shape, j, k)) aimed = false;
    if ((load<u8>(active + index) != 0) != forced) continue;
    if (!aimed) shifted = aim<T>(row, populations, shape, j, k, streams, true);
    aimed = true;
    const y = j + 0.5 - 0.5 * shape.ny;
    row.drift = all<T>(fluid.baseShear * y);
    row.offset = all<T>(lag * y);
    const first = at<T>(0, index * shape.pitch);
    if (wallSpeed != 0 && j == 0) drag<T>(row, first, nx, 5, 8, -wallSpeed);
    if (wallSpeed != 0 && j == shape.ny - 1) drag<T>(row, first, nx, 7, 6, wallSpeed);
    fillGhosts<T>(row, first, nx, shifted);
    if (forced) collideForced<T, InPlace>(row, shape, index, field, field, excess);
    else collideFree<T, InPlace>(row, shape, index, excess);
    clearGhosts<T>(row, first, nx, shifted, true);
    for (let q = 0; overhangs<T>(shape) && q < shape.fields; q++) {
      v128.store(at<T>(source(row, q) + first, nx + ((shifted >> q) & 1) * cx(q)), all<T>(0));
    }
  }
}

function relaxPopulations<T>(
  begin: i32,
  end: i32,
  shape: Shape,
  fluid: Fluid,
  from: usize,
  to: usize,
  relaxation: f64,
  corrected: bool,
  defect: usize,
  active: usize,
  force: usize,
  velocity: usize,
  excess: usize,
  scratch: usize,
): void {
  const row = prepare<T>(scratch, fluid);
  row.relaxation = all<T>(relaxation);
  row.offset = all<T>(0);
  row.toNew = to - from;
  row.toDefect = defect - from;
  let shifted = 0;
  for (let index = begin, j = begin / shape.nz, k = begin % shape.nz; index < end; index++) {
    if (index == begin || turns(shape, j, k)) shifted = aim<T>(row, from, shape, j, k, true, false);
    row.drift = all<T>(fluid.baseShear * (j + 0.5 - 0.5 * shape.ny));
    const first = at<T>(0, index * shape.pitch);
    fillGhosts<T>(row, first, shape.nx, shifted);
    if (corrected) collideFree<T, Corrected>(row, shape, index, excess);
    else if (load<u8>(active + index)) collideForced<T, Relaxed>(row, shape, index, force, velocity, excess);
    else collideFree<T, Relaxed>(row, shape, index, excess);
    clearGhosts<T>(row, first, shape.nx, shifted, false);
    for (let q = 0; overhangs<T>(shape) && q < shape.fields; q++) {
      v128.store(at<T>(strip<T>(to, shape, q, index), shape.nx), all<T>(0));
    }
    if (++k == shape.nz) {
      k = 0;
      j++;
    }
  }
}

// prettier-ignore
export function streamCollide_f32(
  begin: i32, end: i32, shape: usize, fluid: usize, populations: usize, streams: bool, wallSpeed: f64, lag: f64,
  forced: bool, active: usize, field: usize, excess: usize, scratch: usize,
): void {
  streamCollide<f32>(
    begin, end, changetype<Shape>(shape), changetype<Fluid>(fluid), populations, streams, wallSpeed, lag, forced, active,
    field, excess, scratch,
  );
}

// prettier-ignore
export function streamCollide_f64(
  begin: i32, end: i32, shape: usize, fluid: usize, populations: usize, streams: bool, wallSpeed: f64, lag: f64,
  forced: bool, active: usize, field: usize, excess: usize, scratch: usize,
): void {
  streamCollide<f64>(
    begin, end, changetype<Shape>(shape), changetype<Fluid>(fluid), populations, streams, wallSpeed, lag, forced, active,
    field, excess, scratch,
  );
}

// prettier-ignore
export function relaxPopulations_f32(
  begin: i32, end: i32, shape: usize, fluid: usize, from: usize, to: usize, relaxation: f64, corrected: bool,
  defect: usize, active: usize, force: usize, velocity: usize, excess: usize, scratch: usize,
): void {
  relaxPopulations<f32>(
    begin, end, changetype<Shape>(shape), changetype<Fluid>(fluid), from, to, relaxation, corrected, defect, active,
    force, velocity, excess, scratch,
  );
}

// prettier-ignore
export function relaxPopulations_f64(
  begin: i32, end: i32, shape: usize, fluid: usize, from: usize, to: usize, relaxation: f64, corrected: bool,
  defect: usize, active: usize, force: usize, velocity: usize, excess: usize, scratch: usize,
): void {
  relaxPopulations<f64>(
    begin, end, changetype<Shape>(shape), changetype<Fluid>(fluid), from, to, relaxation, corrected, defect, active,
    force, velocity, excess, scratch,
  );
}
