import type { BodyCase } from '../sdk/case/schema';

/** The red cell of Armstrong & Peng (2021), but for its capillary number and viscosity ratio. */
export const RED_CELL: BodyCase = {
  shape: 'biconcave',
  law: 'skalak',
  dilation: 5,
  bending: 0.015,
  restCurvature: 'initial',
  tilt: 45,
};
