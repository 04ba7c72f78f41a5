import { expect, test } from 'vitest';
import { staggeredFields } from '../../../sdk/flow/direct/fields';
import { stokesSolver } from '../../../sdk/flow/direct/stokes';
import { real } from '../../../sdk/kernels/layout';
import { makeGrid } from '../../../sdk/model/grid';
import { largest, largestDifference } from '../../support/values';
import { fillRandom, forAll, precisions, withWorkspace } from '../../support/workspace';
import { fillFaces, grids } from './support';

function withFields(grid, precision, use) {
  const [u, v, f, g] = [0, 1, 2, 3].map(() => real(precision, grid.dimensions * grid.cells));
  const tools = { stokes: stokesSolver(grid, precision), fields: staggeredFields(grid, precision) };
  return withWorkspace({ u, v, f, g, mu: real(precision, grid.cells), ...tools }, use);
}

test('the viscous force is symmetric, and with unit viscosity it undoes the Stokes solve', () =>
  forAll({ grid: grids, precision: precisions }, ({ grid, precision, random }) =>
    withFields(grid, precision, ({ u, v, f, g, mu, stokes, fields }) => {
      const rounding = precision === 'f32' ? 1e-4 : 1e-11;
      const rows = stokes.allRows;
      for (const field of [u, v]) stokes.solve(fillRandom(field, random), field, rows, 0);
      mu.forEach((_, cell) => (mu[cell] = cell % grid.nx < 20 && random() > 0 ? 2 * random() : 0));
      fields.addViscousForce(rows, u, 0, mu, f);
      fields.addViscousForce(rows, v, 0, mu, g);
      const scale = Math.sqrt(fields.dot(rows, f, f) * fields.dot(rows, v, v));
      expect(Math.abs(fields.dot(rows, f, v) - fields.dot(rows, g, u))).toBeLessThan(rounding * scale);

      fields.addViscousForce(rows, u, 0.1, mu.fill(1), f.fill(0));
      stokes.solve(f, v, rows, 0);
      fields.combine(rows, v, 1, v, 1, u);
      expect(largest(v)).toBeLessThan(rounding * largest(u));
    }),
  ));

test('advection conserves energy, but for what the shear produces', () =>
  forAll({ grid: grids, precision: precisions }, ({ grid, precision, random }) =>
    withFields(grid, precision, ({ u, f, stokes, fields }) => {
      const rows = stokes.allRows;
      stokes.solve(fillRandom(u, random, 50), u, rows, 0);
      fields.addInertia(rows, u, 0, 0, 1, f);
      const scale = Math.sqrt(fields.dot(rows, f, f) * fields.dot(rows, u, u));
      expect(Math.abs(fields.dot(rows, f, u))).toBeLessThan((precision === 'f32' ? 1e-5 : 1e-12) * scale);
      fields.addInertia(rows, u, 0.7, -0.3, 2, f);
    }),
  ));

test('the inertial force of a disturbance in a changing shear converges at second order', async () => {
  const { sin, cos, PI } = Math;
  const [shearRate, shearChange, density] = [0.7, -0.3, 2];
  const disturbance = (x, y) => [sin(2 * PI * y) * sin(PI * x), -(sin(PI * y) ** 2) * cos(PI * x)];
  const whole = (x, y) => disturbance(x, y).map((u, c) => u + (c ? 0 : shearRate * y));
  const exact = (x, y) => {
    const [u, v] = whole(x, y).map((speed) => 1e-5 * speed);
    const [ahead, behind] = [whole(x + u, y + v), whole(x - u, y - v)];
    return [0, 1].map((c) => -density * ((ahead[c] - behind[c]) / 2e-5 + (c ? 0 : shearChange * y)));
  };
  const errors = [];
  for (const n of [24, 48]) {
    const grid = makeGrid(2, n, n, 1, 2 / n);
    await withFields(grid, 'f64', ({ u, f, g, stokes, fields }) => {
      fields.addInertia(stokes.allRows, fillFaces(grid, u, disturbance), shearRate, shearChange, density, f);
      // The force on the wall's own faces is never read.
      errors.push(largestDifference(f.fill(0, n * n, n * n + n), fillFaces(grid, g, exact)));
    });
  }
  expect(Math.log2(errors[0] / errors[1])).toBeGreaterThan(1.85);
});
