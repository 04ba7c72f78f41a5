// A vesicle: a fluid, inextensible membrane on a level set. See docs/methods/vesicles.md.
import { InputError } from '../../errors';
import type { BodyProblem, Problem } from '../../model/problem';
import { vesicleCapacity } from '../../model/vesicle';
import type { BodyPlan } from '../body';
import { meshOf, spheroidOf } from './spheroid';
import { COURANT, explicitStep } from './stability';
import { vesicle } from './vesicle';

/** Cells across the spheroid's least radius that the level set needs, and across its least radius of curvature. */
const LEAST_RADIUS = 3;
const LEAST_CURVATURE_RADIUS = 1;

/** Cells per radius below which the fits, five cells wide, blur a vesicle's shape. */
const COARSE = 8;

export function planVesicle(body: BodyProblem, problem: Problem): BodyPlan {
  const { grid, peakShearRate, field } = problem;
  const { spacing } = grid;
  const start = spheroidOf(body.shape === 'prolate', body.reducedVolume!, body.center, body.tilt);
  const [least, longest] = [Math.min(...start.radii), Math.max(...start.radii)];
  const coarsest = Math.min(least / LEAST_RADIUS, least ** 2 / longest / LEAST_CURVATURE_RADIUS);
  const cellsFor = (cellSize: number) => Math.ceil((grid.ny * spacing) / cellSize - 1e-9);
  if (grid.ny < cellsFor(coarsest)) {
    throw new InputError(
      'too-coarse',
      'domain.cells',
      `domain.cells is ${grid.ny}, too few for the level set of a ${body.shape} vesicle of reduced volume ` +
        `${body.reducedVolume}. Give at least ${cellsFor(coarsest)}, or a smaller domain.size.`,
    );
  }
  const advised = cellsFor(Math.min(1 / COARSE, coarsest / 1.5));
  const doubt = `domain.cells is ${grid.ny}, which resolves this vesicle only roughly. Give ${advised} or more.`;

  const tension = 2 * (1 + body.viscosityRatio) * peakShearRate + (field ? field.mason * field.peak ** 2 : 0);
  const speed = peakShearRate * (Math.abs(body.center[1]) + 1);
  return {
    capacity: vesicleCapacity(grid),
    mesh: meshOf(start, grid),
    remeshes: true,
    chosen: {},
    stableStep: body.fixed
      ? Infinity
      : Math.min(explicitStep(body.viscosityRatio, spacing, body.bendingModulus, tension), (COURANT * spacing) / speed),
    warnings: grid.ny < advised ? [doubt] : [],
    blueprint: vesicle(body, problem, start),
  };
}
