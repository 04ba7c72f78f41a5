// What a file in runs/ needs. It exports `title` and `studies: Study[]`.
import { createSimulation } from '../sdk/node';
import type { Case } from '../sdk/case/schema';
import type { Options } from '../sdk/simulation/types';

export * from './figures';
export type { Outcome, Study } from './suite';

export interface Stretch {
  seconds: number;
  steps: number;
  /** What each of the result's counters gained. */
  counters: Record<string, number>;
}

/** Times a case from `from` to `to`. What comes before `from` warms the kernels up. */
export async function timeStretch(spec: Case, from: number, to: number, options: Options = {}): Promise<Stretch> {
  const simulation = await createSimulation(spec, options);
  try {
    await simulation.advanceTo(from);
    const before = simulation.result();
    await simulation.advanceTo(to);
    const after = simulation.result();
    const counters = Object.entries(after.counters).map(([name, total]) => [name, total - before.counters[name]]);
    return {
      seconds: after.seconds - before.seconds,
      steps: after.steps - before.steps,
      counters: Object.fromEntries(counters),
    };
  } finally {
    await simulation.dispose();
  }
}

/** Each measure's least value over some rounds. They take turns, so that a slow spell of the machine hits all alike. */
export async function leastInTurn(rounds: number, measures: (() => Promise<number>)[]): Promise<number[]> {
  const least = measures.map(() => Infinity);
  for (let round = 0; round < rounds; round++) {
    for (const [n, measure] of measures.entries()) least[n] = Math.min(least[n], await measure());
  }
  return least;
}
