// The longest stable step. A flat membrane's wave of number k decays in Stokes flow at a rate set by a modulus, and the
// delta function filters the short waves, so the fastest has k h near 1. Adams–Bashforth 2 needs Δt × rate < 1.
import { feltViscosity, RATE } from '../../flow/rates';
import type { Grid } from '../../model/grid';
import type { BodyProblem } from '../../model/problem';

/** The rate of a sphere's second harmonic that changes area without shear, for unit modulus, viscosity and radius. */
const SWELLING = 0.32;

/** The share of the limit that is used. */
const MARGIN = 0.85;

/** The rate of the fastest wave that bending drives. */
export function bendingRate(body: BodyProblem, spacing: number): number {
  return (RATE.bending * body.bendingModulus) / (feltViscosity(body.viscosityRatio) * spacing ** 3);
}

/**
 * @param bending the fastest rate of bending that the step must follow.
 * @param damped whether the membrane viscosity acts at once, with no spring.
 * @returns the step, for the moduli against stretching, against shearing, and the tension.
 */
export function stepLimit(body: BodyProblem, { dimensions, spacing }: Grid, bending: number, damped: boolean) {
  const fluid = feltViscosity(body.viscosityRatio);
  const drag = fluid * spacing;
  const shear = damped ? body.shearViscosity : 0;
  const dilatational = damped ? body.dilatationalViscosity : 0;
  const restTension = body.restCurvature === 'initial' ? 0 : (body.bendingModulus * body.restCurvature ** 2) / 2;

  return (moduli: Float64Array): number => {
    const stretching = moduli[0] / (drag / RATE.stretching + shear + dilatational);
    const shearing = moduli[1] / (drag / RATE.shearing + shear);
    const swelling = moduli[0] / (fluid / SWELLING + (dimensions === 2 ? shear : dilatational));
    const rippling = (RATE.tension * (moduli[2] + restTension)) / drag + bending;
    return MARGIN / Math.max(stretching, shearing, swelling, rippling);
  };
}
