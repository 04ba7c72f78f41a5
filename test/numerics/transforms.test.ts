import fc from 'fast-check';
import { expect, test } from 'vitest';
import { real } from '../../sdk/kernels/layout';
import { makeGrid } from '../../sdk/model/grid';
import { planeTransforms } from '../../sdk/numerics/transforms';
import { chosenRows } from '../support/rows';
import { fillRandom, forAll, precisions, withWorkspace } from '../support/workspace';

const lengths = fc.constantFrom(1, 2, 3, 4, 5, 7, 8, 9, 12, 13, 14, 25, 30, 32, 35, 49);

test('plane transforms match the definition, and invert, on any set of rows', () =>
  forAll(
    { precision: precisions, nx: lengths, nz: lengths, ny: fc.integer({ min: 1, max: 5 }) },
    ({ precision, nx, ny, nz, random }) => {
      const grid = makeGrid(3, nx, ny, nz, 1);
      const field = () => real(precision, 2 * grid.cells);
      const layout = {
        x: field(),
        y: field(),
        rows: chosenRows(grid),
        transforms: planeTransforms(grid, precision, 2),
      };
      return withWorkspace(layout, ({ x, y, rows, transforms }) => {
        const tolerance = precision === 'f32' ? 3e-6 : 1e-13;
        const active = (n) => rows.flags[Math.floor((n % grid.cells) / nx)];
        rows.choose(() => random() > -0.4);
        transforms.forward(fillRandom(x, random), rows);

        const plane = ny + rows.firstPlane;
        const coefficients = transforms.spectrum.subarray(plane * transforms.planeSize);
        let error = 0;
        transforms.forEachMode((re, im, thetaX, thetaZ) => {
          let [sumRe, sumIm] = [0, 0];
          for (let n = 0, cell = plane * nx * nz; n < nx * nz; n++, cell++) {
            const phase = thetaX * (n % nx) + thetaZ * Math.floor(n / nx);
            sumRe += (active(cell) * x[cell] * Math.cos(phase)) / (nx * nz);
            sumIm -= (active(cell) * x[cell] * Math.sin(phase)) / (nx * nz);
          }
          error = Math.max(error, Math.hypot(coefficients[re] - sumRe, coefficients[im] - sumIm));
        });
        expect(error).toBeLessThan(tolerance);

        transforms.inverse(y.fill(7), rows);
        expect(y.every((value, n) => Math.abs(value - (active(n) ? x[n] : 7)) < tolerance)).toBe(true);
      });
    },
    40,
  ));
