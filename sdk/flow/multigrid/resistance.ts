// Membrane viscosity, implicitly. A cycle holds the membranes' resistance R at the old velocity, and moves that velocity
// by d. Had the resistance kept up, it would have moved by δ = d + M R δ, where M is one cycle from rest. M R is large,
// so GMRES solves for δ. It works on velocities alone, which are a sixth the size of the populations.
import { blueprint, real, type Precision, type Real } from '../../kernels/layout';
import { gmres } from '../../numerics/gmres';
import { vectors } from '../../numerics/vectors';
import type { Coupling } from '../flow';
import type { Cycle } from './cycle';
import { iterateOf, wholeLength, type Iterate, type IterateSize } from './iterate';

const RESTART = 20;
const MAX_PRODUCTS = 200;

/** One cycle is itself only a rough solver, so GMRES need do no more than cut d to this fraction. */
const REDUCTION = 0.1;

export function resistance(size: IterateSize, precision: Precision, forceScale: number) {
  const length = wholeLength(size);
  const layout = {
    rest: real(precision, length),
    response: real(precision, length),
    moved: real(precision, size.velocity),
    change: real(precision, size.velocity),
    solver: gmres(size.velocity, RESTART, precision),
    algebra: vectors(length),
  };
  return blueprint(layout, ({ moved, change, solver, algebra, ...parts }) => (coupling: Coupling, grids: Cycle) => {
    const [rest, response] = [iterateOf(parts.rest, size), iterateOf(parts.response, size)];

    function respond(velocity: Real): void {
      coupling.spread(coupling.force, 0);
      coupling.addResistance(velocity, 1, 0, coupling.force, forceScale);
      grids.runLinear(rest, response);
    }

    function apply(velocity: Real, out: Real): void {
      respond(velocity);
      algebra.combine(size.velocity, out, 1, velocity, -1, response.velocity);
    }

    /** Amends `next`, which a cycle made from `x`. Returns the size of what GMRES left unsolved. */
    return (x: Iterate, next: Iterate, allowed: number): number => {
      algebra.combine(size.velocity, moved, 1, next.velocity, -1, x.velocity);
      const target = Math.max(REDUCTION * algebra.norm(size.velocity, moved), allowed / 2);
      solver.correct(size.velocity, apply, moved, change.fill(0), target, MAX_PRODUCTS);
      if (solver.iterations > 0) {
        respond(change);
        algebra.combine(size.populations, next.populations, 1, next.populations, 1, response.populations);
      }
      algebra.combine(size.velocity, next.velocity, 1, x.velocity, 1, change);
      return solver.residual;
    };
  });
}
