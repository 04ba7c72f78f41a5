// The Stokes problem across the gap, for two Fourier modes at a time and in f64. The twin derives the equations.
import { at, getVector, lanes } from '../common/memory';
import { narrow, widen } from './pairs';

/** Bytes that the forward sweep leaves for each plane: seven vectors. */
const RECORD: usize = 112;

/** a x + b y */
function sum(a: v128, x: v128, b: v128, y: v128): v128 {
  return f64x2.add(f64x2.mul(a, x), f64x2.mul(b, y));
}

/** a x − b y */
function difference(a: v128, x: v128, b: v128, y: v128): v128 {
  return f64x2.sub(f64x2.mul(a, x), f64x2.mul(b, y));
}

/** Eliminates the planes between a wall and the window, and stores p, q, r and the pivot. They soon settle. */
function eliminate(planes: i32, t: v128, a: v128, b: v128, out: usize): void {
  const one = f64x2.splat(1);
  const rounding = f64x2.mul(a, f64x2.splat(1e-15));
  let p = f64x2.splat(Infinity);
  let q = b;
  let r = f64x2.add(a, one);
  let pivot = f64x2.add(t, one);
  for (; planes > 0; planes--) {
    const d = f64x2.div(one, p);
    const qd = f64x2.mul(q, d);
    const next = f64x2.sub(r, f64x2.mul(q, qd));
    const settled = i64x2.all_true(f64x2.le(f64x2.abs(f64x2.sub(next, p)), rounding));
    p = next;
    q = f64x2.sub(b, qd);
    r = f64x2.sub(a, d);
    pivot = f64x2.sub(t, f64x2.div(one, pivot));
    if (settled) break;
  }
  v128.store(out, p);
  v128.store(out, q, 16);
  v128.store(out, r, 32);
  v128.store(out, pivot, 48);
}

// prettier-ignore
function sweepStokes<T>(
  begin: i32, end: i32, ny: i32, planeSize: i32, components: i32, firstPlane: i32, endPlane: i32,
  inertia: f64, scale: f64, modes: usize, spectrum: usize, scratch: usize,
): void {
  const one = f64x2.splat(1);
  const two = f64x2.splat(2);
  const zero = f64x2.splat(0);
  const stride = <usize>planeSize * sizeof<T>();
  const component = stride * <usize>ny;
  const count = planeSize / 2;
  const records = scratch + 128;
  const last = records + RECORD * <usize>(endPlane - firstPlane - 1);
  for (let mode = 2 * begin; mode < 2 * end; mode += 2) {
    let k = getVector<f64>(modes, mode);
    let xr = getVector<f64>(modes, mode + count);
    let xi = getVector<f64>(modes, mode + 2 * count);
    let zr = getVector<f64>(modes, mode + 3 * count);
    let zi = getVector<f64>(modes, mode + 4 * count);
    const s = f64x2.add(two, f64x2.mul(k, k));
    const t = f64x2.add(s, f64x2.splat(inertia));
    const a = f64x2.add(f64x2.mul(s, t), two);
    const b = f64x2.neg(f64x2.add(s, t));
    eliminate(firstPlane, t, a, b, scratch);
    const above = firstPlane == ny - endPlane ? scratch : scratch + 64;
    if (above != scratch) eliminate(ny - endPlane, t, a, b, above);

    let p = v128.load(scratch);
    let q = v128.load(scratch, 16);
    let r = v128.load(scratch, 32);
    let pivot = v128.load(scratch, 48);
    let carryR = zero;
    let carryI = zero;
    let laterR = zero;
    let laterI = zero;
    let etaR = zero;
    let etaI = zero;
    let u = at<T>(spectrum, firstPlane * planeSize + 2 * mode - (mode & (lanes<T>() - 1)));
    for (let record = records; record <= last; record += RECORD, u += stride) {
      if (record == last) {
        p = f64x2.add(p, f64x2.sub(v128.load(above, 32), a));
        q = f64x2.add(q, f64x2.sub(v128.load(above, 16), b));
        r = f64x2.add(r, f64x2.sub(v128.load(above), a));
        pivot = f64x2.add(pivot, f64x2.sub(v128.load(above, 48), t));
      }
      const ur = widen<T>(u);
      const ui = widen<T>(u + 16);
      let alongR = difference(xr, ur, xi, ui);
      let alongI = sum(xr, ui, xi, ur);
      etaR = f64x2.add(etaR, sum(zr, ur, zi, ui));
      etaI = f64x2.add(etaI, difference(zr, ui, zi, ur));
      if (components == 3) {
        const wr = widen<T>(u + 2 * component);
        const wi = widen<T>(u + 2 * component + 16);
        alongR = f64x2.add(alongR, difference(zr, wr, zi, wi));
        alongI = f64x2.add(alongI, sum(zr, wi, zi, wr));
        etaR = f64x2.sub(etaR, sum(xr, wr, xi, wi));
        etaI = f64x2.sub(etaI, difference(xr, wi, xi, wr));
      }
      const e = f64x2.div(one, pivot);
      pivot = f64x2.sub(t, e);
      etaR = f64x2.mul(etaR, e);
      etaI = f64x2.mul(etaI, e);
      v128.store(record, e);
      v128.store(record, etaR, 16);
      v128.store(record, etaI, 32);

      const d = f64x2.div(one, p);
      const qd = f64x2.mul(q, d);
      const psiR = f64x2.mul(d, f64x2.sub(f64x2.add(f64x2.mul(k, widen<T>(u + component)), alongR), carryR));
      const psiI = f64x2.mul(d, f64x2.sub(f64x2.add(f64x2.mul(k, widen<T>(u + component + 16)), alongI), carryI));
      carryR = f64x2.add(f64x2.add(laterR, alongR), f64x2.mul(q, psiR));
      carryI = f64x2.add(f64x2.add(laterI, alongI), f64x2.mul(q, psiI));
      laterR = psiR;
      laterI = psiI;
      p = f64x2.sub(r, f64x2.mul(q, qd));
      q = f64x2.sub(b, qd);
      r = f64x2.sub(a, d);
      v128.store(record, d, 48);
      v128.store(record, qd, 64);
      v128.store(record, psiR, 80);
      v128.store(record, psiI, 96);
    }

    const moves = f64x2.gt(k, zero);
    const factor = f64x2.splat(scale);
    k = f64x2.mul(k, factor);
    xr = f64x2.mul(xr, factor);
    xi = f64x2.mul(xi, factor);
    zr = f64x2.mul(zr, factor);
    zi = f64x2.mul(zi, factor);
    let nextR = f64x2.neg(f64x2.div(carryR, p));
    let nextI = f64x2.neg(f64x2.div(carryI, p));
    laterR = laterI = etaR = etaI = zero;
    for (let record = last; record >= records; record -= RECORD) {
      u -= stride;
      const e = v128.load(record);
      etaR = f64x2.add(v128.load(record, 16), f64x2.mul(e, etaR));
      etaI = f64x2.add(v128.load(record, 32), f64x2.mul(e, etaI));
      const d = v128.load(record, 48);
      const qd = v128.load(record, 64);
      const psiR = f64x2.sub(f64x2.sub(v128.load(record, 80), f64x2.mul(d, laterR)), f64x2.mul(qd, nextR));
      const psiI = f64x2.sub(f64x2.sub(v128.load(record, 96), f64x2.mul(d, laterI)), f64x2.mul(qd, nextI));
      const alongR = v128.and(moves, f64x2.sub(psiR, nextR));
      const alongI = v128.and(moves, f64x2.sub(psiI, nextI));
      laterR = nextR;
      laterI = nextI;
      nextR = psiR;
      nextI = psiI;
      narrow<T>(u + component, f64x2.mul(k, psiR));
      narrow<T>(u + component + 16, f64x2.mul(k, psiI));
      narrow<T>(u, f64x2.add(sum(xr, alongR, xi, alongI), difference(zr, etaR, zi, etaI)));
      narrow<T>(u + 16, f64x2.add(difference(xr, alongI, xi, alongR), sum(zr, etaI, zi, etaR)));
      if (components == 3) {
        narrow<T>(u + 2 * component, f64x2.sub(sum(zr, alongR, zi, alongI), difference(xr, etaR, xi, etaI)));
        narrow<T>(u + 2 * component + 16, f64x2.sub(difference(zr, alongI, zi, alongR), sum(xr, etaI, xi, etaR)));
      }
    }
  }
}

// prettier-ignore
export function sweepStokes_f32(
  begin: i32, end: i32, ny: i32, planeSize: i32, components: i32, firstPlane: i32, endPlane: i32, inertia: f64,
  scale: f64, modes: usize, spectrum: usize, scratch: usize,
): void {
  sweepStokes<f32>(
    begin, end, ny, planeSize, components, firstPlane, endPlane, inertia, scale, modes, spectrum, scratch,
  );
}

// prettier-ignore
export function sweepStokes_f64(
  begin: i32, end: i32, ny: i32, planeSize: i32, components: i32, firstPlane: i32, endPlane: i32, inertia: f64,
  scale: f64, modes: usize, spectrum: usize, scratch: usize,
): void {
  sweepStokes<f64>(
    begin, end, ny, planeSize, components, firstPlane, endPlane, inertia, scale, modes, spectrum, scratch,
  );
}
