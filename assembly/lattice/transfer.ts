// Moves fields between the grids of the multigrid engine, one axis at a time, and mixes its iterates.
import { at, get, getVector, lanes, set, setVector } from '../common/memory';
import { affine, all, minus, plus, scaled, times } from '../common/simd';
import { cx, cy, cz, opposite, Shape, strip } from './lattice';

const TAPS = 4;
const BLOCK = 1024;

/** A plane, or its mirror image if it lies beyond a wall. */
function mirrored<T>(array: usize, shape: Shape, q: i32, j: i32): usize {
  const inside = min(max(j, 0), shape.ny - 1);
  return strip<T>(array, shape, inside == j ? q : opposite(q), inside * shape.nz);
}

function resampleAcross<T>(
  begin: i32,
  end: i32,
  fromShape: Shape,
  from: usize,
  toShape: Shape,
  to: usize,
  adds: bool,
  sources: usize,
  weights: usize,
): void {
  const nx = toShape.nx;
  const ny = toShape.ny;
  const nz = toShape.nz;
  // One field at a time, so that memory is read in a few long streams.
  for (let q = 0; q < toShape.fields; q++) {
    for (let row = begin, j = begin / nz, k = begin % nz; row < end; row++) {
      const out = strip<T>(to, toShape, q, row);
      const ys = TAPS * j;
      const zs = TAPS * (ny + k);
      // Two taps along each axis make one pass; most rows need no other.
      for (let y = ys; y < ys + TAPS && get<f64>(weights, y) != 0; y += 2) {
        const low = inline.always(mirrored<T>(from, fromShape, q, get<i32>(sources, y)));
        const high = inline.always(mirrored<T>(from, fromShape, q, get<i32>(sources, y + 1)));
        for (let z = zs; z < zs + TAPS && get<f64>(weights, z) != 0; z += 2) {
          const near = at<T>(0, get<i32>(sources, z) * fromShape.pitch);
          const far = at<T>(0, get<i32>(sources, z + 1) * fromShape.pitch);
          const wa = <T>(get<f64>(weights, y) * get<f64>(weights, z));
          const wb = <T>(get<f64>(weights, y) * get<f64>(weights, z + 1));
          const wc = <T>(get<f64>(weights, y + 1) * get<f64>(weights, z));
          const wd = <T>(get<f64>(weights, y + 1) * get<f64>(weights, z + 1));
          const keeps = adds || y > ys || z > zs;
          blend<T>(out, nx, keeps, wa, low + near, wb, low + far, wc, high + near, wd, high + far);
        }
      }
      if (++k == nz) {
        k = 0;
        j++;
      }
    }
  }
}

// prettier-ignore
function blend<T>(
  out: usize, length: i32, keeps: bool, wa: T, a: usize, wb: T, b: usize, wc: T, c: usize, wd: T, d: usize,
): void {
  let i = 0;
  for (; i + lanes<T>() <= length; i += lanes<T>()) {
    const low = affine<T>(v128.splat<T>(wa), getVector<T>(a, i), times<T>(v128.splat<T>(wb), getVector<T>(b, i)));
    const high = affine<T>(v128.splat<T>(wc), getVector<T>(c, i), times<T>(v128.splat<T>(wd), getVector<T>(d, i)));
    setVector<T>(out, i, keeps ? plus<T>(getVector<T>(out, i), plus<T>(low, high)) : plus<T>(low, high));
  }
  for (; i < length; i++) {
    const value = <T>(wa * get<T>(a, i) + wb * get<T>(b, i) + (wc * get<T>(c, i) + wd * get<T>(d, i)));
    set<T>(out, i, keeps ? <T>(get<T>(out, i) + value) : value);
  }
}

/** The means of neighbouring pairs. */
function halve<T>(from: usize, to: usize, length: i32): i32 {
  let i = 0;
  for (; i + lanes<T>() <= length; i += lanes<T>()) {
    const a = getVector<T>(from, 2 * i);
    const b = getVector<T>(from, 2 * i + lanes<T>());
    const even = sizeof<T>() == 4 ? v128.shuffle<f32>(a, b, 0, 2, 4, 6) : v128.shuffle<f64>(a, b, 0, 2);
    const odd = sizeof<T>() == 4 ? v128.shuffle<f32>(a, b, 1, 3, 5, 7) : v128.shuffle<f64>(a, b, 1, 3);
    setVector<T>(to, i, scaled<T>(0.5, plus<T>(even, odd)));
  }
  return i;
}

/** Linear interpolation to twice as many cells, from the second on. Neither end, where the row wraps round, is done. */
function double<T>(from: usize, to: usize, length: i32): i32 {
  let i = 0;
  for (; i + lanes<T>() < length; i += lanes<T>()) {
    const left = getVector<T>(from, i);
    const right = getVector<T>(from, i + 1);
    const quarter = scaled<T>(0.25, minus<T>(right, left));
    const a = plus<T>(left, quarter);
    const b = minus<T>(right, quarter);
    const low = sizeof<T>() == 4 ? v128.shuffle<f32>(a, b, 0, 4, 1, 5) : v128.shuffle<f64>(a, b, 0, 2);
    const high = sizeof<T>() == 4 ? v128.shuffle<f32>(a, b, 2, 6, 3, 7) : v128.shuffle<f64>(a, b, 1, 3);
    setVector<T>(to, 2 * i + 1, low);
    setVector<T>(to, 2 * i + 1 + lanes<T>(), high);
  }
  return 2 * i + 1;
}

function gather<T>(from: usize, to: usize, first: i32, end: i32, sources: usize, weights: usize): void {
  for (let i = first; i < end; i++) {
    let value: f64 = 0;
    for (let tap = TAPS * i; tap < TAPS * (i + 1); tap++) {
      value += get<f64>(weights, tap) * <f64>get<T>(from, get<i32>(sources, tap));
    }
    set<T>(to, i, <T>value);
  }
}

function resampleAlong<T>(
  begin: i32,
  end: i32,
  fromShape: Shape,
  from: usize,
  toShape: Shape,
  to: usize,
  sources: usize,
  weights: usize,
): void {
  const nx = toShape.nx;
  for (let q = 0; q < toShape.fields; q++) {
    for (let row = begin; row < end; row++) {
      const source = strip<T>(from, fromShape, q, row);
      const target = strip<T>(to, toShape, q, row);
      let done = 0;
      if (fromShape.nx == 2 * nx) {
        done = halve<T>(source, target, nx);
      } else if (nx == 2 * fromShape.nx) {
        gather<T>(source, target, 0, 1, sources, weights);
        done = double<T>(source, target, fromShape.nx);
      }
      gather<T>(source, target, done, nx, sources, weights);
    }
  }
}

function scaleDifference<T>(
  begin: i32,
  end: i32,
  shape: Shape,
  populations: usize,
  base: usize,
  even: f64,
  odd: f64,
  momentum: f64,
): void {
  const stride = at<T>(0, shape.stride);
  const toBase = base - populations;
  const straight = (momentum - odd) / (shape.fields == 9 ? 3 : 6);
  const diagonal = (momentum - odd) / 12;
  for (let row = begin; row < end; row++) {
    const first = strip<T>(populations, shape, 0, row);
    // The padding is zero, and stays so.
    for (let cell = first; cell < at<T>(first, shape.nx); cell += 16) {
      v128.store(cell, scaled<T>(even, minus<T>(v128.load(cell), v128.load(cell + toBase))));
      let jx = all<T>(0);
      let jy = jx;
      let jz = jx;
      for (let q = 1, place = cell + stride; q < shape.fields; q += 2, place += 2 * stride) {
        const forth = minus<T>(v128.load(place), v128.load(place + toBase));
        const back = minus<T>(v128.load(place + stride), v128.load(place + stride + toBase));
        const flow = minus<T>(forth, back);
        const mean = scaled<T>(even / 2, plus<T>(forth, back));
        v128.store(place, plus<T>(mean, scaled<T>(odd / 2, flow)));
        v128.store(place + stride, minus<T>(mean, scaled<T>(odd / 2, flow)));
        jx = along<T>(jx, cx(q), flow);
        jy = along<T>(jy, cy(q), flow);
        jz = along<T>(jz, cz(q), flow);
      }
      for (let q = 1, place = cell + stride; momentum != odd && q < shape.fields; q += 2, place += 2 * stride) {
        const flow = along<T>(along<T>(along<T>(all<T>(0), cx(q), jx), cy(q), jy), cz(q), jz);
        const gain = scaled<T>((cx(q) + cy(q) + cz(q)) & 1 ? straight : diagonal, flow);
        v128.store(place, plus<T>(v128.load(place), gain));
        v128.store(place + stride, minus<T>(v128.load(place + stride), gain));
      }
    }
  }
}

/** total + c · value, for c of −1, 0 or 1. */
function along<T>(total: v128, c: i32, value: v128): v128 {
  return c == 0 ? total : c > 0 ? plus<T>(total, value) : minus<T>(total, value);
}

function mixIterates<T>(
  begin: i32,
  end: i32,
  length: i32,
  out: usize,
  iterates: usize,
  count: i32,
  weights: usize,
): void {
  for (let block = begin; block < end; block++) {
    const stop = min((block + 1) * BLOCK, length);
    for (let n = 0, iterate = iterates; n < count; n++, iterate = at<T>(iterate, length)) {
      const weight = all<T>(get<f64>(weights, n));
      for (let i = block * BLOCK; i < stop; i += lanes<T>()) {
        const term = times<T>(weight, getVector<T>(iterate, i));
        setVector<T>(out, i, n > 0 ? plus<T>(getVector<T>(out, i), term) : term);
      }
    }
  }
}

// prettier-ignore
export function resampleAcross_f32(
  begin: i32, end: i32, fromShape: usize, from: usize, toShape: usize, to: usize, adds: bool, sources: usize,
  weights: usize,
): void {
  resampleAcross<f32>(
    begin, end, changetype<Shape>(fromShape), from, changetype<Shape>(toShape), to, adds, sources, weights,
  );
}

// prettier-ignore
export function resampleAcross_f64(
  begin: i32, end: i32, fromShape: usize, from: usize, toShape: usize, to: usize, adds: bool, sources: usize,
  weights: usize,
): void {
  resampleAcross<f64>(
    begin, end, changetype<Shape>(fromShape), from, changetype<Shape>(toShape), to, adds, sources, weights,
  );
}

// prettier-ignore
export function resampleAlong_f32(
  begin: i32, end: i32, fromShape: usize, from: usize, toShape: usize, to: usize, sources: usize, weights: usize,
): void {
  resampleAlong<f32>(
    begin, end, changetype<Shape>(fromShape), from, changetype<Shape>(toShape), to, sources, weights,
  );
}

// prettier-ignore
export function resampleAlong_f64(
  begin: i32, end: i32, fromShape: usize, from: usize, toShape: usize, to: usize, sources: usize, weights: usize,
): void {
  resampleAlong<f64>(
    begin, end, changetype<Shape>(fromShape), from, changetype<Shape>(toShape), to, sources, weights,
  );
}

// prettier-ignore
export function scaleDifference_f32(
  begin: i32, end: i32, shape: usize, populations: usize, base: usize, even: f64, odd: f64, momentum: f64,
): void {
  scaleDifference<f32>(
    begin, end, changetype<Shape>(shape), populations, base, even, odd, momentum,
  );
}

// prettier-ignore
export function scaleDifference_f64(
  begin: i32, end: i32, shape: usize, populations: usize, base: usize, even: f64, odd: f64, momentum: f64,
): void {
  scaleDifference<f64>(
    begin, end, changetype<Shape>(shape), populations, base, even, odd, momentum,
  );
}

// prettier-ignore
export function mixIterates_f32(
  begin: i32, end: i32, length: i32, out: usize, iterates: usize, count: i32, weights: usize,
): void {
  mixIterates<f32>(
    begin, end, length, out, iterates, count, weights,
  );
}

// prettier-ignore
export function mixIterates_f64(
  begin: i32, end: i32, length: i32, out: usize, iterates: usize, count: i32, weights: usize,
): void {
  mixIterates<f64>(
    begin, end, length, out, iterates, count, weights,
  );
}
