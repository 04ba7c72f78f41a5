// α u − ∇²u + ∇p = f, ∇·u = 0 across the gap, for one Fourier mode on a staggered grid of unit spacing.
//
// The differences along x and z have the symbols k·ex and k·ez, with |ex|² + |ez|² = 1. Let H = α + k² − D², where D is
// the difference along y. The flow across the wave vector, η = ez* u − ex* w, feels no pressure; continuity ties the
// flow along it to v = k ψ:
//
//   H η = ez* fx − ex* fz                            tridiagonal, at the cell centres; η is odd about the walls
//   H (k² − D²) ψ = k fy + D (ex fx + ez fz)         pentadiagonal, on the faces; ψ is zero on the walls, and even
//   u = −ex* Dψ + ez η,   w = −ez* Dψ − ex η
//
// The mean mode has no ψ. It takes ex = i and ez = 1, so that η = u + i w.
//
// The force is zero outside a window of planes. Eliminating the planes between it and each wall therefore changes only
// the matrix at the window's two ends, and the sweeps never leave the window.
import type { Real } from '../../kernels/layout';
import { lanesOf } from './planes';

/** The rows of the two matrices are (−1, t, −1) and (1, b, a, b, 1). */
interface Bands {
  t: number;
  a: number;
  b: number;
}

/** What Gaussian elimination has made of the leading entries: `pivot` of the first matrix, [p q; q r] of the second. */
interface Corner {
  pivot: number;
  p: number;
  q: number;
  r: number;
}

/** At the wall an infinite pivot holds ψ at zero. */
const atWall = ({ t, a, b }: Bands): Corner => ({ pivot: t + 1, p: Infinity, q: b, r: a + 1 });

function eliminate({ t, a, b }: Bands, { pivot, p, q, r }: Corner): Corner {
  const d = 1 / p;
  return { pivot: t - 1 / pivot, p: r - q * (q * d), q: b - q * d, r: a - d };
}

/** The corner as elimination reaches each plane of the window, and the face above it. */
function factor(bands: Bands, below: number, planes: number, above: number): Corner[] {
  let [corner, top] = [atWall(bands), atWall(bands)];
  for (let j = 0; j < below; j++) corner = eliminate(bands, corner);
  for (let j = 0; j < above; j++) top = eliminate(bands, top);
  const corners = [corner];
  for (let j = 1; j < planes; j++) corners.push(eliminate(bands, corners[j - 1]));
  const last = corners[planes - 1];
  last.pivot += top.pivot - bands.t;
  last.p += top.r - bands.a;
  last.q += top.q - bands.b;
  last.r += top.p - bands.a;
  return [...corners, eliminate(bands, last)];
}

function solveTridiagonal(corners: Corner[], x: Float64Array) {
  for (let j = 0; j < x.length; j++) x[j] = (x[j] + (x[j - 1] ?? 0)) / corners[j].pivot;
  for (let j = x.length - 2; j >= 0; j--) x[j] += x[j + 1] / corners[j].pivot;
}

function solvePentadiagonal(corners: Corner[], x: Float64Array) {
  for (let j = 0; j < x.length; j++)
    x[j] = (x[j] - (j ? corners[j - 1].q * x[j - 1] : 0) - (x[j - 2] ?? 0)) / corners[j].p;
  for (let j = x.length - 2; j >= 0; j--) x[j] -= (corners[j].q * x[j + 1] + (x[j + 2] ?? 0)) / corners[j].p;
}

/**
 * Turns the spectrum of a force into `scale` times that of the velocity, on the planes firstPlane ≤ j < endPlane.
 * `modes` holds five tables: k, and the real and imaginary parts of ex and of ez. Items: pairs of modes.
 */
// prettier-ignore
export function sweepStokes(
  begin: number, end: number, ny: number, planeSize: number, components: number, firstPlane: number, endPlane: number,
  inertia: number, scale: number, modes: Float64Array, spectrum: Real, _scratch: Float64Array,
) {
  const lanes = lanesOf(spectrum);
  const planes = endPlane - firstPlane;
  const [etaR, etaI, psiR, psiI] = [planes, planes, planes + 1, planes + 1].map((n) => new Float64Array(n));
  for (let mode = 2 * begin; mode < 2 * end; mode++) {
    const [k, xr, xi, zr, zi] = [0, 1, 2, 3, 4].map((table) => modes[(table * planeSize) / 2 + mode]);
    const place = (c: number, j: number) => (c * ny + firstPlane + j) * planeSize + 2 * mode - (mode % lanes);
    const read = (c: number, j: number, part: number) => (c < components ? spectrum[place(c, j) + part] : 0);
    const write = (c: number, j: number, re: number, im: number) => {
      if (c >= components) return;
      spectrum[place(c, j)] = scale * re;
      spectrum[place(c, j) + lanes] = scale * im;
    };

    psiR[0] = psiI[0] = 0;
    for (let j = 0; j < planes; j++) {
      const [ur, ui, wr, wi] = [read(0, j, 0), read(0, j, lanes), read(2, j, 0), read(2, j, lanes)];
      etaR[j] = zr * ur + zi * ui - (xr * wr + xi * wi);
      etaI[j] = zr * ui - zi * ur - (xr * wi - xi * wr);
      psiR[j + 1] = -(xr * ur - xi * ui + zr * wr - zi * wi);
      psiI[j + 1] = -(xr * ui + xi * ur + zr * wi + zi * wr);
      psiR[j] += k * read(1, j, 0) - psiR[j + 1];
      psiI[j] += k * read(1, j, lanes) - psiI[j + 1];
    }

    const s = 2 + k * k;
    const t = s + inertia;
    const corners = factor({ t, a: s * t + 2, b: -(s + t) }, firstPlane, planes, ny - endPlane);
    for (const part of [etaR, etaI]) solveTridiagonal(corners, part);
    for (const part of [psiR, psiI]) {
      if (k > 0) solvePentadiagonal(corners, part);
      else part.fill(0);
    }

    for (let j = 0; j < planes; j++) {
      const [ar, ai, er, ei] = [psiR[j] - psiR[j + 1], psiI[j] - psiI[j + 1], etaR[j], etaI[j]];
      write(0, j, xr * ar + xi * ai + (zr * er - zi * ei), xr * ai - xi * ar + (zr * ei + zi * er));
      write(1, j, k * psiR[j], k * psiI[j]);
      write(2, j, zr * ar + zi * ai - (xr * er - xi * ei), zr * ai - zi * ar - (xr * ei + xi * er));
    }
  }
}
