// Spreading and interpolation at a set of points, with the cosine delta function that is four cells wide.
import { blueprint, i32, real, type Precision, type Real } from '../kernels/layout';
import type { Grid } from '../model/grid';

export interface Stencils {
  /** Finds the weights of the first `count` points, which must lie two cells or more from the walls. */
  locate(count: number, points: Float64Array): void;
  /** Adds scale × the density of the points' forces to the planes [firstPlane, endPlane) of a vector field. */
  spread(forces: Float64Array, field: Real, scale: number, firstPlane: number, endPlane: number): void;
  /** Writes scale × a vector field, plus the shear, at the points. It is the transpose of `spread`. */
  interpolate(field: Real, scale: number, shearRate: number, velocities: Float64Array): void;
}

export function stencils(
  { dimensions, nx, ny, nz, spacing }: Grid,
  precision: Precision,
  staggered: boolean,
  capacity: number,
) {
  const table = () => ({ firsts: i32(3 * capacity), weights: real(precision, 12 * capacity) });
  const layout = { centres: table(), faces: staggered ? table() : undefined };
  const cellVolume = spacing ** dimensions;
  return blueprint(layout, ({ centres, faces = centres }, kernels): Stencils => {
    const { firsts, weights } = centres;
    let count = 0;
    let points: Float64Array;
    // prettier-ignore
    return {
      locate(newCount, newPoints) {
        count = newCount;
        points = newPoints;
        kernels.deltaStencils(count, points, nx, ny, nz, spacing, 0.5, firsts, weights);
        if (staggered) kernels.deltaStencils(count, points, nx, ny, nz, spacing, 0, faces.firsts, faces.weights);
      },
      spread: (forces, field, scale, firstPlane, endPlane) => kernels.spreadMarkers(
        dimensions * (endPlane - firstPlane), firstPlane, endPlane - firstPlane, count, forces, scale / cellVolume,
        nx, ny, nz, firsts, weights, faces.firsts, faces.weights, field,
      ),
      interpolate: (field, scale, shearRate, velocities) => kernels.interpolateMarkers(
        count, points, velocities, scale, shearRate, nx, ny, nz, firsts, weights, faces.firsts, faces.weights, field,
      ),
    };
  });
}
