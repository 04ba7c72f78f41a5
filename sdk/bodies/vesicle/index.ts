import { InputError } from '../../errors';
import type { Stepping } from '../../flow/flow';
import type { BodyProblem, Problem } from '../../model/problem';
import type { BodyPlan } from '../body';

export function planVesicle(body: BodyProblem, problem: Problem, stepping: Stepping): BodyPlan {
  throw new InputError(
    'unsupported',
    'bodies',
    `A ${body.kind} is not available on ${problem.engine} at step ${stepping.fixedStep}.`,
  );
}
