import fc from 'fast-check';
import { makeGrid } from '../../../sdk/model/grid';

/** Small grids of every awkward size. */
export const grids = fc
  .tuple(
    fc.constantFrom(2, 3),
    fc.constantFrom(3, 6, 7, 16, 33, 45),
    fc.integer({ min: 3, max: 14 }),
    fc.integer({ min: 2, max: 7 }),
  )
  .map(([dimensions, nx, ny, nz]) => makeGrid(dimensions, nx, ny, dimensions === 3 ? nz : 1, 0.25));

/** Samples a vector function of x, y, z on the faces of a staggered grid. */
export function fillFaces({ dimensions, nx, nz, cells, spacing, corner }, field, vector) {
  for (let c = 0; c < dimensions; c++) {
    for (let cell = 0; cell < cells; cell++) {
      const index = [cell % nx, Math.floor(cell / (nx * nz)), Math.floor(cell / nx) % nz];
      field[c * cells + cell] = vector(
        ...index.map((n, axis) => corner[axis] + (n + (axis === c ? 0 : 0.5)) * spacing),
      )[c];
    }
  }
  return field;
}
