// The velocities that a vesicle's inner viscosity can feel, as part of a Krylov vector.
import { DivergedError } from '../../errors';
import { blueprint, i32, type Real } from '../../kernels/layout';
import { endCell, firstCell, type Grid } from '../../model/grid';
import { wrap } from '../../model/numbers';

/** Cells from the markers to the furthest face in the viscous stencil. */
const MARGIN = 3.5;

/** In radii: the mean edge of the box around a tube of area 4π and reduced volume 0.7 is under 3, however it lies. */
const MEAN_EDGE = 3.5;

export const boxCapacity = ({ cells, spacing }: Grid) =>
  3 * Math.min(cells, Math.ceil(MEAN_EDGE / spacing + 2 * MARGIN + 1) ** 3);

export interface PackedBox {
  /** Fits the box to the markers' bounds, and returns the number of its values. */
  follow(bounds: Float64Array): number;
  /** From `start` on, packed = scale × field + keep × packed. */
  pack(field: Real, scale: number, packed: Float64Array, start: number, keep: number): void;
  unpack(packed: Float64Array, start: number, scale: number, field: Real): void;
}

export function packedBox(grid: Grid) {
  const { nx, ny, nz, spacing } = grid;
  const counts = [nx, ny, nz];
  return blueprint({ box: i32(6) }, ({ box }, kernels): PackedBox => {
    const rows = () => 3 * box[4] * box[5];
    return {
      follow(bounds) {
        for (let axis = 0; axis < 3; axis++) {
          const cells = counts[axis];
          const first = firstCell(bounds[axis], MARGIN, cells, spacing);
          const end = endCell(bounds[3 + axis], MARGIN, cells, spacing);
          box[axis] = axis === 1 ? Math.max(first, 0) : wrap(first, cells);
          box[3 + axis] = axis === 1 ? Math.min(end, cells) - box[axis] : Math.min(end - first, cells);
        }
        if (rows() * box[3] <= boxCapacity(grid)) return rows() * box[3];
        throw new DivergedError(
          'unresolved',
          'The vesicle spread further than its area allows. Give more domain.cells.',
        );
      },
      pack: (field, scale, packed, start, keep) =>
        kernels.packBox(rows(), nx, ny, nz, box, field, packed, start, keep, scale),
      unpack: (packed, start, scale, field) => kernels.unpackBox(rows(), nx, ny, nz, box, field, packed, start, scale),
    };
  });
}
