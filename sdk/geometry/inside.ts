// The inside of a moving mesh on the grid. The cost follows the mesh and its bounding box, not the grid.
import { blueprint, f64, i32, type Real } from '../kernels/layout';
import { endCell, firstCell, type Grid } from '../model/grid';
import type { Mesh } from '../model/mesh';
import { FACET, REACH } from '../reference/immersed/inside';

/** Both take the nodes' present positions, which may lie across the periodic sides. */
export interface MeshInside {
  /** Adds weight × the smoothed Heaviside function, which rises from 0 to 1 over the four cells across the surface. */
  add(positions: Float64Array, field: Real, weight: number): void;
  /** Writes `label` at every cell whose centre is inside. */
  mark(positions: Float64Array, sides: Uint8Array, label: number): void;
}

/** A body is no longer than the box, and its window is wider by the reach on both sides. */
const WINDOW_MARGIN = 2 * REACH + 2;

export function meshInside(mesh: Mesh, { dimensions, nx, ny, nz, spacing }: Grid) {
  const count = mesh.elements.length / dimensions;
  const cells = [nx, ny, nz];
  const planeCapacity = (nx + WINDOW_MARGIN + 4) * (nz + WINDOW_MARGIN);
  const layout = {
    elements: i32(mesh.elements.length),
    facets: f64(FACET * count),
    bounds: f64(6),
    window: i32(6),
    windings: i32(planeCapacity, 'scratch'),
    squares: f64(planeCapacity, 'scratch'),
  };
  return blueprint(layout, ({ elements, facets, bounds, window, windings, squares }, kernels): MeshInside => {
    elements.set(mesh.elements);

    /** Sets the window and the facets, and returns the number of planes. */
    function follow(positions: Float64Array): number {
      kernels.findBounds(1, mesh.positions.length / 3, positions, bounds);
      window[5] = 1;
      for (let axis = 0; axis < dimensions; axis++) {
        let first = firstCell(bounds[axis], REACH, cells[axis], spacing);
        let end = endCell(bounds[3 + axis], REACH, cells[axis], spacing);
        if (axis === 1) {
          first = Math.max(first, 0);
          end = Math.min(end, ny);
        }
        window[axis] = first;
        window[3 + axis] = Math.max(0, Math.min(end - first, cells[axis] + WINDOW_MARGIN));
      }
      kernels.facetPlanes(count, elements, positions, spacing, nx, ny, nz, facets);
      return window[4];
    }

    // prettier-ignore
    return {
      add: (positions, field, weight) => kernels.addHeaviside(
        follow(positions), window, count, elements, positions, facets, spacing, nx, ny, nz, windings, squares, weight, field,
      ),
      mark: (positions, sides, label) => kernels.markInsideMesh(
        follow(positions), window, count, elements, positions, facets, spacing, nx, ny, nz, windings, label, sides,
      ),
    };
  });
}
