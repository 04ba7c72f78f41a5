import { InputError } from '../../errors';
import type { Problem } from '../../model/problem';
import type { FlowPlan } from '../flow';

export function planLbm(problem: Problem): FlowPlan {
  throw new InputError('unsupported', 'flow.engine', `The engine ${problem.engine} is not available.`);
}
