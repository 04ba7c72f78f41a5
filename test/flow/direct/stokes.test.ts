import fc from 'fast-check';
import { expect, test } from 'vitest';
import { stokesSolver } from '../../../sdk/flow/direct/stokes';
import { real } from '../../../sdk/kernels/layout';
import { makeGrid } from '../../../sdk/model/grid';
import { chosenRows } from '../../support/rows';
import { largest, largestDifference } from '../../support/values';
import { fillRandom, forAll, precisions, withWorkspace } from '../../support/workspace';
import { fillFaces, grids } from './support';

function withSolver(grid, precision, use, options?) {
  const field = () => real(precision, grid.dimensions * grid.cells);
  const layout = {
    f: field(),
    u: field(),
    other: field(),
    rows: chosenRows(grid),
    stokes: stokesSolver(grid, precision),
  };
  return withWorkspace(layout, use, options);
}

function divergence({ dimensions, nx, ny, nz, cells }, u) {
  return Array.from({ length: cells }, (_, cell) => {
    const [i, k, j] = [cell % nx, Math.floor(cell / nx) % nz, Math.floor(cell / (nx * nz))];
    const [v, w] = [cells + cell, 2 * cells + cell];
    const inPlane = u[cell - i + ((i + 1) % nx)] - u[cell] + (j + 1 < ny ? u[v + nx * nz] : 0) - u[v];
    return inPlane + (dimensions === 3 ? u[w + (((k + 1) % nz) - k) * nx] - u[w] : 0);
  });
}

test('the velocity is solenoidal to rounding, and the same from a window of rows as from all', () =>
  forAll(
    { grid: grids, precision: precisions, inertia: fc.constantFrom(0, 0, 3, 1e4) },
    ({ grid, precision, inertia, random }) =>
      withSolver(grid, precision, ({ f, u, other, rows, stokes }) => {
        const rounding = precision === 'f32' ? 5e-6 : 1e-12;
        const [low, high] = [random(), random()].map((r) => Math.floor(((r + 1) / 2) * grid.ny)).sort((a, b) => a - b);
        rows.choose((j) => j >= low && j <= high && random() > -0.6);
        const active = (n) => rows.flags[Math.floor((n % grid.cells) / grid.nx)];
        stokes.solve(fillRandom(f, random), other, rows, inertia);
        u.set(f.map((value, n) => value * active(n)));
        stokes.solve(u, u, stokes.allRows, inertia);
        expect(largest(divergence(grid, u))).toBeLessThan(rounding * largest(u));
        expect(largest(u.map((value, n) => value * active(n) - other[n]))).toBeLessThan(rounding * largest(u));
      }),
    40,
  ));

/** A solenoidal flow in the box [−1, 1]ᵈ that vanishes on the walls, with a mean flow and vorticity along y. */
function manufactured(dimensions, inertia) {
  const { sin, cos, PI } = Math;
  const wave = (z, f) => (dimensions === 3 ? f(PI * z) : Number(f === cos));
  const velocity = (x, y, z) => {
    const [bump, slope, arch] = [(1 - y * y) ** 2, -4 * y * (1 - y * y), cos((PI * y) / 2)];
    return [
      slope * sin(PI * x) * wave(z, cos) + arch * (1 + sin(PI * x) * wave(z, sin)),
      -PI * bump * cos(PI * x) * wave(z, cos),
      arch * (y + cos(PI * x) * wave(z, cos)),
    ];
  };
  const pressure = (x, y, z) => 5 * cos(PI * x) * Math.exp(y) * wave(z, cos) + y;
  const force = (...point) => {
    const e = 1e-3;
    const shifted = (f, axis, by) => f(...point.map((value, n) => value + (n === axis ? by : 0)));
    return velocity(...point).map((u, c) => {
      let sum = inertia * u + (shifted(pressure, c, e) - shifted(pressure, c, -e)) / (2 * e);
      for (const axis of [0, 1, 2])
        sum -= (shifted(velocity, axis, e)[c] - 2 * u + shifted(velocity, axis, -e)[c]) / e ** 2;
      return sum;
    });
  };
  return { velocity, force };
}

test.each([
  [2, 0, 31],
  [2, 50, 90],
  [3, 0, 10],
  [3, 2, 11],
])('second order against a manufactured solution in %iD, α = %i', async (dimensions, inertia, cells) => {
  const { velocity, force } = manufactured(dimensions, inertia);
  const errors = [];
  for (const n of [cells, 2 * cells]) {
    const grid = makeGrid(dimensions, n, n, dimensions === 3 ? n : 1, 2 / n);
    const error = ({ f, u, other, stokes }) => {
      stokes.solve(fillFaces(grid, f, force), u, stokes.allRows, inertia);
      return largestDifference(u, fillFaces(grid, other, velocity));
    };
    errors.push(await withSolver(grid, 'f64', error, { backend: 'wasm' }));
  }
  expect(Math.log2(errors[0] / errors[1])).toBeGreaterThan(1.85);
  expect(Math.log2(errors[0] / errors[1])).toBeLessThan(2.15);
});

test('f32 keeps its digits on 1024 cells, where the pentadiagonal system has a condition number of 1e10', async () => {
  const grid = makeGrid(2, 1024, 1024, 1, 1 / 128);
  const solve = ({ f, u, stokes }) => {
    f[512 * 1024 + 100] = f[grid.cells + 400 * 1024 + 700] = 1;
    stokes.solve(f, u, stokes.allRows, 0);
    return u.slice();
  };
  const single = await withSolver(grid, 'f32', solve, { backend: 'wasm', threads: 2 });
  const double = await withSolver(grid, 'f64', solve, { backend: 'wasm' });
  expect(largestDifference(single, double)).toBeLessThan(5e-6 * largest(double));
});
