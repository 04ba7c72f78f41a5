import type { BodyPlan } from '../bodies/body';
import { InputError } from '../errors';
import type { Stepping } from '../flow/flow';
import type { Problem } from '../model/problem';
import type { FieldPlan } from './field';

export function planField(problem: Problem, bodies: BodyPlan[], stepping: Stepping): FieldPlan {
  throw new InputError(
    'unsupported',
    'field',
    `A field is not available for ${bodies.length} bodies on ${problem.engine} at step ${stepping.fixedStep}.`,
  );
}
