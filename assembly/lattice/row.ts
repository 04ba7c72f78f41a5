// What the collision of a row needs, kept in a thread's scratch space. A collision has more live values than there are
// registers, so it loads each coefficient and address from here at the moment of use.
import { affine, all, minus, plus, scaled, times } from './simd';

/** Where a collision puts its result: over its input, blended into a second array, or blended with a defect added. */
export const IN_PLACE = 0;
export const RELAXED = 1;
export const CORRECTED = 2;

/** Followed in memory by the tables of addresses. The rates are s (shear), b (bulk), g (ghost) and o (odd). */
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

  /** Like the addresses in the tables, these are added to a cell's offset. */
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
}

const SOURCES = 384;
const OWN = SOURCES + 80;

/** Where population q streams from. */
export function source(row: Row, q: i32): usize {
  return load<usize>(changetype<usize>(row) + 4 * q, SOURCES);
}

export function setAddresses(row: Row, q: i32, from: usize, own: usize): void {
  store<usize>(changetype<usize>(row) + 4 * q, from, SOURCES);
  store<usize>(changetype<usize>(row) + 4 * q, own, OWN);
}

export function take(row: Row, q: i32, cell: usize): v128 {
  return v128.load(source(row, q) + cell);
}

/** Stores population q after the collision. In place, it goes where its opposite came from. */
export function put<T>(row: Row, q: i32, opposite: i32, cell: usize, value: v128, mode: i32): void {
  if (mode == IN_PLACE) {
    v128.store(source(row, opposite) + cell, value);
  } else {
    const own = load<usize>(changetype<usize>(row) + 4 * q, OWN) + cell;
    const old = v128.load(own);
    const target = mode == CORRECTED ? plus<T>(value, v128.load(own + row.toDefect)) : value;
    v128.store(own + row.toNew, affine<T>(row.relaxation, minus<T>(target, old), old));
  }
}

/** Stores populations q and q + 1, which are opposite, from their even and odd parts. */
export function putPair<T>(row: Row, q: i32, cell: usize, even: v128, odd: v128, mode: i32): void {
  inline.always(put<T>(row, q, q + 1, cell, plus<T>(even, odd), mode));
  inline.always(put<T>(row, q + 1, q, cell, minus<T>(even, odd), mode));
}

/** The four diagonals of a plane ab, from quarters of their sum, their ab stress and their momenta along a and b. */
export function putPlane<T>(
  row: Row,
  q: i32,
  cell: usize,
  total: v128,
  stress: v128,
  a: v128,
  b: v128,
  mode: i32,
): void {
  inline.always(putPair<T>(row, q, cell, plus<T>(total, stress), plus<T>(a, b), mode));
  inline.always(putPair<T>(row, q + 2, cell, minus<T>(total, stress), minus<T>(a, b), mode));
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
