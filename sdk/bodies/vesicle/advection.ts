// Moves a level set by displacements that are given at its markers, and with it whatever the membrane carries.
import { blueprint, f64, u8 } from '../../kernels/layout';
import type { Grid } from '../../model/grid';
import { vesicleCapacity } from '../../model/vesicle';
import { vectors } from '../../numerics/vectors';
import { bandCapacity } from './band';
import type { Geometry } from './geometry';

/** By this factor the Jacobi sweeps of the smoothing reduce their error. */
const SMOOTHING_TOLERANCE = 1e-3;

export function advection(grid: Grid) {
  const [markers, nodes] = [vesicleCapacity(grid), bandCapacity(grid)];
  const layout = {
    departures: f64(3 * markers),
    /** The vector from the departure point: on the normal through each marker, and at each node. */
    markerShifts: f64(3 * markers),
    shifts: f64(3 * nodes),
    cells: f64(4 * nodes),
    increments: f64(nodes),
    sweeps: [f64(nodes), f64(nodes)],
    valid: u8(nodes),
    algebra: vectors(3 * markers),
  };

  return blueprint(layout, (parts, kernels) => (geometry: Geometry) => {
    const { departures, markerShifts, shifts, cells, increments, sweeps, valid, algebra } = parts;
    const {
      level,
      distance,
      fits,
      contour: { counts, positions },
    } = geometry;
    const { size, count, keys, index, jets } = distance;

    function smooth(weight: number): Float64Array {
      const total = Math.log(SMOOTHING_TOLERANCE) / Math.log((6 * weight) / (1 + 6 * weight));
      let smoothed = increments;
      for (let n = 0; n < total; n++) {
        kernels.smoothCells(count[0], size, keys, index, valid, weight, increments, smoothed, sweeps[n % 2]);
        smoothed = sweeps[n % 2];
      }
      return smoothed;
    }

    function locateDepartures(displacements: Float64Array): void {
      algebra.combine(3 * counts[0], departures, 1, positions, -1, displacements);
      geometry.locate(counts[0], departures);
    }

    return {
      /**
       * The jet scheme. It leaves the new surface in `level`, and the band's closest points on the old one located.
       * @param damping the share of the level set that makes the trip to the cells' centres and back
       * @param smoothing β Δt / h² in (φ − φ̂)/Δt = β ∇²φ − β ∇²φⁿ
       */
      advect(displacements: Float64Array, damping: number, smoothing: number): void {
        // What arrives on a marker's normal comes from one displacement upstream.
        locateDepartures(displacements);
        geometry.sample(3, fits.pinned(3, displacements), markerShifts);
        geometry.locate(count[0], geometry.feet);
        geometry.sample(3, fits.smooth(3, markerShifts), shifts);

        const kept = 1 - damping;
        kernels.advectCells(count[0], size, grid.spacing, keys, index, jets, shifts, kept, cells, increments, valid);
        const smoothed = smooth(smoothing);
        geometry.invalidate();
        // prettier-ignore
        kernels.returnToNodes(
          count[0], size, grid.spacing, keys, index, jets, shifts, kept, cells, increments, smoothed, valid, level.jets,
        );
        level.count.set(count);
        level.keys.set(keys);
        level.keys.fill(0, count[0]);
        level.origin.set(distance.origin);
        level.reindex();
        level.complete();
      },

      /** Once the new surface is traced: locates where its markers were on the old one. */
      traceBack(): void {
        geometry.locate(counts[0], positions);
        geometry.sample(3, fits.smooth(3, markerShifts), departures);
        locateDepartures(departures);
      },

      /** After `traceBack`: turns values at the old markers into those at the new ones. */
      carry(width: number, values: Float64Array): void {
        geometry.sample(width, fits.pinned(width, values), values);
      },
    };
  });
}
