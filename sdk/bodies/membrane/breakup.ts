// A mesh cannot change its topology, so a drop that is breaking up ends the run.
import { DivergedError } from '../../errors';
import { areaOf, momentsOf } from '../../geometry/measures';
import type { Vec3 } from '../../model/grid';
import type { BodyProblem } from '../../model/problem';
import { vectorAt } from '../../model/vec3';
import type { Sheet } from './sheet';

/**
 * A drop is breaking up once its area is this many times the sphere's, or its perimeter the circle's. That is a
 * spheroid ten times as long as wide, far past the longest that is steady at a viscosity ratio of 0.1 or more.
 */
const STRETCHED = { 2: 2.05, 3: 1.7 };

/** A drop that starts long may still grow by this factor. */
const HEADROOM = 1.2;

/** A neck is a place that curves with a radius of less than this many cells one way, and inward the other. */
const NECK_RADIUS = 1;

/** The area of two equal drops over that of one with their volume. A drop that pinches has more. */
const TWO_HALVES = Math.cbrt(2);

/** @returns the check, for after a sweep: it reads the sheet's normals and these mean curvatures. */
export function breakUp(body: BodyProblem, sheet: Sheet, curvatures: Float64Array, spacing: number): () => void {
  const { dimensions, nodes, starts, rings, positions, gradients, normals, algebra } = sheet;
  const round = dimensions === 3 ? 4 * Math.PI : 2 * Math.PI;
  const mostArea = Math.max(STRETCHED[dimensions] * round, HEADROOM * areaOf(sheet, dimensions));
  const sharp = 1 / (NECK_RADIUS * spacing);

  function isNeck(i: number): boolean {
    let least = Infinity;
    let most = 0;
    for (let r = starts[i]; r < starts[i + 1]; r++) {
      let fall = 0;
      let squared = 0;
      for (let axis = 0; axis < 3; axis++) {
        const spoke = positions[3 * rings[3 * r] + axis] - positions[3 * i + axis];
        fall -= spoke * normals[3 * i + axis];
        squared += spoke * spoke;
      }
      least = Math.min(least, (2 * fall) / squared);
      most = Math.max(most, (2 * fall) / squared);
    }
    return most > sharp && least < 0;
  }

  function stop(how: string, position: Vec3): never {
    const name = `bodies.${body.index}`;
    throw new DivergedError(
      'break-up',
      `The drop ${name} is breaking up: ${how}. Its mesh cannot split. Lower ${name}.capillary or the field, or end ` +
        'the run sooner.',
      position,
      body.index,
    );
  }

  return () => {
    const area = algebra.dot(3 * nodes, gradients, normals);
    if (area > mostArea) {
      const how = `it has stretched to ${(area / round).toFixed(1)} times the surface of a round drop`;
      stop(how, momentsOf(sheet, dimensions).center);
    }
    if (dimensions === 2 || area < TWO_HALVES * round) return;
    for (let i = 0; i < nodes; i++) {
      if (curvatures[i] > sharp / 4 && isNeck(i))
        stop('a neck has thinned to two cells across', vectorAt(positions, i));
    }
  };
}
