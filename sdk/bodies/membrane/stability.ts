// The longest stable step. A flat membrane's wave of number k decays in Stokes flow at a rate set by a modulus, and the
// delta function filters the short waves, so the fastest has k h near 1. Adams–Bashforth 2 needs Δt × rate < 1.
import type { BodyProblem } from '../../model/problem';

/**
 * The fastest rates, for unit modulus, viscosity and cell. With the transform φ of the delta function, they are the
 * maxima over k of (kⁿ/2π) ∫ φ(k)² φ(q)² M dq, where M is the Stokeslet q²/(k² + q²)², 1/(k² + q²) or k²/(k² + q²)².
 */
const RATE = { stretching: 0.056, shearing: 0.18, tension: 0.125, bending: 0.22 };

/** The rate of a sphere's second harmonic that changes area without shear, for unit modulus, viscosity and radius. */
const SWELLING = 0.32;

/** The share of the limit that is used. */
const MARGIN = 0.85;

/** The viscosity that the shortest waves feel. They lie within the smoothed jump, nearer its thinner side. */
function feltViscosity(ratio: number): number {
  return ratio < 1 ? Math.sqrt(ratio) : ratio ** 0.4;
}

/**
 * @param moduli against stretching, against shearing, and the tension.
 * @param damped whether the membrane viscosity acts at once, with no spring.
 */
export function stableStep(
  body: BodyProblem,
  moduli: Float64Array,
  dimensions: 2 | 3,
  spacing: number,
  damped: boolean,
): number {
  const fluid = feltViscosity(body.viscosityRatio);
  const drag = fluid * spacing;
  const shear = damped ? body.shearViscosity : 0;
  const dilatational = dimensions === 2 ? shear : damped ? body.dilatationalViscosity : 0;
  const rest = body.restCurvature === 'initial' ? 0 : body.restCurvature;

  const stretching = moduli[0] / (drag / RATE.stretching + (dimensions === 2 ? shear : shear + dilatational));
  const shearing = moduli[1] / (drag / RATE.shearing + shear);
  const swelling = moduli[0] / (fluid / SWELLING + dilatational);
  const tension = moduli[2] + (body.bendingModulus * rest * rest) / 2;
  const rippling = (RATE.tension * tension + (RATE.bending * body.bendingModulus) / (spacing * spacing)) / drag;
  return MARGIN / Math.max(stretching, shearing, swelling, rippling);
}

/** The relaxation time below which the Maxwell spring, updated explicitly at this interval, starts to oscillate. */
export function leastRelaxationTime(body: BodyProblem, spacing: number, interval: number): number {
  // The lattice is compressible at the scale of a cell, so it yields to stretching as readily as to shearing.
  const viscosity = body.shearViscosity + body.dilatationalViscosity;
  return (interval * RATE.shearing * viscosity) / (Math.min(feltViscosity(body.viscosityRatio), 1) * spacing);
}
