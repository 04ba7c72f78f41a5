// How fast the flow relaxes a membrane's shortest waves, which sets the longest stable step on every engine.
import type { BodyProblem } from '../model/problem';

/**
 * The fastest rates, for unit modulus, viscosity and cell. With the transform φ of the delta function, they are the
 * maxima over k of (kⁿ/2π) ∫ φ(k)² φ(q)² M dq, where M is the Stokeslet q²/(k² + q²)², 1/(k² + q²) or k²/(k² + q²)².
 */
export const RATE = { stretching: 0.056, shearing: 0.18, tension: 0.125, bending: 0.22 };

/** The viscosity that the shortest waves feel: the mean of the two fluids', less what the smoothed jump lets slip. */
export function feltViscosity(ratio: number): number {
  return ((1 + ratio) / 2) ** (ratio < 1 ? 1.25 : 0.8);
}

/** The relaxation time below which the Maxwell spring, updated explicitly at this interval, starts to oscillate. */
export function leastRelaxationTime(body: BodyProblem, spacing: number, interval: number): number {
  // The lattice is compressible at the scale of a cell, so it yields to stretching as readily as to shearing.
  const viscosity = body.shearViscosity + body.dilatationalViscosity;
  return (interval * RATE.shearing * viscosity) / (Math.min(feltViscosity(body.viscosityRatio), 1) * spacing);
}
