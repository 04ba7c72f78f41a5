import fc from 'fast-check';
import { expect, test } from 'vitest';
import { i32, u8 } from '../../sdk/kernels/layout';
import { makeGrid } from '../../sdk/model/grid';
import { boxedPoisson, periodicPoisson } from '../../sdk/numerics/poisson';
import { forAll, precisions, withWorkspace } from '../support/workspace';

const size = fc.integer({ min: 4, max: 13 });
const shapes = { dimensions: fc.constantFrom(2, 3), nx: size, ny: size, nz: size };
const gridOf = ({ dimensions, nx, ny, nz }) => makeGrid(dimensions, nx, ny, dimensions === 3 ? nz : 1, 1);

/** Solves for random values on some rows. `beyond` continues a field off the grid. */
function solvesTheLaplacian(grid, poisson, random, beyond, digits) {
  const { dimensions, nx, ny, nz } = grid;
  const [firstPlane, endPlane] = [random() < 0 ? 0 : 1, random() < 0 ? ny : ny - 1];
  const chosen = (row) => row >= firstPlane * nz && row < endPlane * nz && (row % nz === 0 || row % 3 > 0);
  const load = Array.from({ length: grid.cells }, (_, cell) => (chosen(Math.floor(cell / nx)) ? random() : 0));
  poisson.values.set(load);
  poisson.solve(poisson.allRows);
  const whole = poisson.values.slice();
  const at = (i, j, k) =>
    i >= 0 && i < nx && j >= 0 && j < ny && k >= 0 && k < nz ? whole[(j * nz + k) * nx + i] : beyond(at, i, j, k);
  const residuals = load.map((value, cell) => {
    const [i, k, j] = [cell % nx, Math.floor(cell / nx) % nz, Math.floor(cell / (nx * nz))];
    const across = dimensions === 3 ? at(i, j, k - 1) + at(i, j, k + 1) : 0;
    const around = at(i - 1, j, k) + at(i + 1, j, k) + at(i, j - 1, k) + at(i, j + 1, k) + across;
    return Math.abs(around - 2 * dimensions * whole[cell] - value);
  });
  expect(Math.max(...residuals)).toBeLessThan(10 ** -digits);
  return { load, whole, chosen, firstPlane, endPlane };
}

test('the periodic solver inverts the Laplacian, and gives the same on a few rows alone', () =>
  forAll({ ...shapes, precision: precisions }, ({ precision, random, ...shape }) => {
    const grid = gridOf(shape);
    const { nx, ny, nz } = grid;
    const digits = precision === 'f32' ? 4 : 12;
    const layout = { poisson: periodicPoisson(grid, precision), flags: u8(ny * nz), list: i32(ny * nz) };
    return withWorkspace(layout, ({ poisson, flags, list }) => {
      const beyond = (at, i, j, k) =>
        j < 0 || j === ny ? -at(i, j < 0 ? 0 : ny - 1, k) : at((i + nx) % nx, j, (k + nz) % nz);
      const { load, whole, chosen, firstPlane, endPlane } = solvesTheLaplacian(grid, poisson, random, beyond, digits);
      const rows = [...flags.keys()].filter(chosen);
      list.set(rows);
      for (const row of rows) flags[row] = 1;
      poisson.values.set(load.map((value, cell) => (flags[Math.floor(cell / nx)] ? value : 7)));
      poisson.solve({ flags, list, count: rows.length, firstPlane, endPlane });
      const errors = whole.map((value, cell) => flags[Math.floor(cell / nx)] * Math.abs(value - poisson.values[cell]));
      expect(Math.max(...errors)).toBeLessThan(10 ** -digits);
    });
  }));

test('the boxed solver inverts the Laplacian with zero on every side', () =>
  forAll(
    shapes,
    ({ random, ...shape }) => {
      const grid = gridOf(shape);
      return withWorkspace(boxedPoisson(grid), (poisson) => solvesTheLaplacian(grid, poisson, random, () => 0, 12));
    },
    6,
  ));
