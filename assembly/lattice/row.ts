// What the collision of a row needs, kept in a thread's scratch space. A collision has more live values than there are
// registers, so it loads each coefficient and address from here at the moment of use.
import { affine, all, minus, plus, scaled, times } from '../common/simd';

// Types that pick a variant of the collision when it is compiled.

/** Whether the cells take a force and store their velocity. */
export class Free {}
export class Forced {}

/** Where the result goes: over the input, blended into a second array, or blended with a defect added. */
export class InPlace {}
export class Relaxed {}
export class Corrected {}

export function is<A, B>(): bool {
  return idof<A>() == idof<B>();
}

/** Whether the viscosity may differ from the outer one. */
export function varies<Forcing, Mode>(): bool {
  return is<Forcing, Forced>() || is<Mode, Corrected>();
}

/** The rates are s (shear), b (bulk), g (ghost) and o (odd). */
// prettier-ignore
export class Row {
  /** The excess viscosity for which the coefficients below hold. */
  excess: v128;
  /** s/12, (1 − s)/4, and s/4 times the inertia. */
  shear: v128;
  keepShear: v128;
  flux: v128;
  /** b/24, and 4/s to take the factor off the fluxes again. */
  bulk: v128;
  unscale: v128;
  /** g/12 and (1 − g)/4. */
  ghost: v128;
  keepGhost: v128;
  /** o/12 and (1 − o)/4. */
  odd: v128;
  keepOdd: v128;
  /** A quarter of the xy stress that the base shear adds where the viscosity is not the outer one. */
  stress: v128;
  /** The base flow on this row, and what is added to the x-velocity that is stored. */
  drift: v128;
  offset: v128;
  relaxation: v128;
  /** Takes the velocity of a vector that overhangs the row. */
  tailX: v128;
  tailY: v128;
  tailZ: v128;

  viscosity: f64;
  magic: f64;
  bulkRatio: f64;
  ghostRatio: f64;
  inertia: f64;
  baseShear: f64;

  /** Like those in the tables, these addresses are added to a cell's offset. */
  force: usize;
  velocity: usize;
  excessField: usize;
  viscous: bool;
  /** Bytes from one component to the next. */
  forceStride: usize;
  velocityStride: usize;
  /** Bytes from a population's old value to its new one, and to its defect. */
  toNew: usize;
  toDefect: usize;

  /** Two tables: where each population streams from, and where it goes. Named fields cost one load, an index two. */
  from0: usize; from1: usize; from2: usize; from3: usize; from4: usize; from5: usize; from6: usize;
  from7: usize; from8: usize; from9: usize; from10: usize; from11: usize; from12: usize; from13: usize;
  from14: usize; from15: usize; from16: usize; from17: usize; from18: usize;
  to0: usize; to1: usize; to2: usize; to3: usize; to4: usize; to5: usize; to6: usize;
  to7: usize; to8: usize; to9: usize; to10: usize; to11: usize; to12: usize; to13: usize;
  to14: usize; to15: usize; to16: usize; to17: usize; to18: usize;
}

export function source(row: Row, q: i32): usize {
  return load<usize>(changetype<usize>(row) + 4 * q, offsetof<Row>('from0'));
}

export function setSource(row: Row, q: i32, address: usize): void {
  store<usize>(changetype<usize>(row) + 4 * q, address, offsetof<Row>('from0'));
}

export function setTarget(row: Row, q: i32, address: usize): void {
  store<usize>(changetype<usize>(row) + 4 * q, address, offsetof<Row>('to0'));
}

/** Stores a population after the collision. Unless in place, `to` holds its old value. */
export function put<T, Mode>(row: Row, to: usize, value: v128): void {
  if (is<Mode, InPlace>()) {
    v128.store(to, value);
  } else {
    const old = v128.load(to);
    const target = is<Mode, Corrected>() ? plus<T>(value, v128.load(to + row.toDefect)) : value;
    v128.store(to + row.toNew, affine<T>(row.relaxation, minus<T>(target, old), old));
  }
}

/** Stores two opposite populations from their even and odd parts. */
export function putPair<T, Mode>(row: Row, forth: usize, back: usize, cell: usize, even: v128, odd: v128): void {
  put<T, Mode>(row, forth + cell, plus<T>(even, odd));
  put<T, Mode>(row, back + cell, minus<T>(even, odd));
}

/** The rate 1/(Λ + ½), over 12. */
function twelfth<T>(lambda: v128): v128 {
  return v128.div<T>(all<T>(1.0 / 12), plus<T>(lambda, all<T>(0.5)));
}

/** Drops the last bits, so that ¼ − 3x is exact and rounding is no steady source of mass or momentum. */
function shortened<T>(x: v128): v128 {
  return minus<T>(plus<T>(x, all<T>(1)), all<T>(1));
}

function kept<T>(rate: v128): v128 {
  return minus<T>(all<T>(0.25), scaled<T>(3, rate));
}

export function setRates<T>(row: Row, excess: v128): void {
  const even = scaled<T>(3 * row.viscosity, plus<T>(excess, all<T>(1)));
  const shear = twelfth<T>(even);
  const ghost = shortened<T>(twelfth<T>(scaled<T>(row.ghostRatio, even)));
  const odd = shortened<T>(twelfth<T>(row.magic > 0 ? v128.div<T>(all<T>(row.magic), even) : even));
  row.excess = excess;
  row.shear = shear;
  row.keepShear = kept<T>(shear);
  row.flux = scaled<T>(3 * row.inertia, shear);
  row.bulk = scaled<T>(0.5, twelfth<T>(scaled<T>(row.bulkRatio, even)));
  row.unscale = affine<T>(all<T>(4), even, all<T>(2));
  row.ghost = ghost;
  row.keepGhost = kept<T>(ghost);
  row.odd = odd;
  row.keepOdd = kept<T>(odd);
  row.stress = scaled<T>(-3 * row.viscosity * row.baseShear, times<T>(shear, excess));
}
