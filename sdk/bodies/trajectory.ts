// Moves points by the velocities that they were given: Adams–Bashforth 2 with variable steps, or Euler's rule.
import type { Stepping } from '../flow/flow';
import { blueprint, f64 } from '../kernels/layout';
import { vectors } from '../numerics/vectors';

export interface Trajectory {
  /** x += Δt u + (Δt²/2) du/dt, with du/dt from the last two records. */
  advance(positions: Float64Array, step: number): void;
  /**
   * Takes the velocities `step` after the last record; a step of 0 starts afresh.
   * @returns the largest error in a coordinate that the last advance made; 0 with Euler's rule, which keeps no history.
   */
  record(velocities: Float64Array, step: number): number;
}

/** For `count` points, xyz each. */
export function trajectory(count: number, { fixedStep }: Stepping) {
  const length = 3 * count;
  const layout = {
    velocity: f64(length, 'state'),
    acceleration: fixedStep ? undefined : f64(length, 'state'),
    algebra: vectors(length),
  };
  return blueprint(layout, ({ velocity, acceleration, algebra }): Trajectory => ({
    advance(positions, step) {
      algebra.combine(length, positions, 1, positions, step, velocity);
      if (acceleration) algebra.combine(length, positions, 1, positions, (step * step) / 2, acceleration);
    },
    record(velocities, step) {
      let error = 0;
      if (step === 0) acceleration?.fill(0);
      else if (acceleration) {
        // Milne's device: the local error is 5/6 of the gap to the trapezoidal rule, (Δt/2) |u − u predicted|.
        algebra.combine(length, acceleration, 1, velocity, step, acceleration);
        error = (5 / 12) * step * algebra.distance(length, velocities, acceleration);
        algebra.combine(length, acceleration, 1 / step, velocities, -1 / step, velocity);
      }
      algebra.combine(length, velocity, 1, velocities, 0, velocities);
      return error;
    },
  }));
}
