// What a file in cases/ needs. It exports `title` and `studies`, each `{ name, description, run }` as in bench/suite.ts.
import { simulate } from '../../sdk/node';

export * from '../../bench/figures';

/** Runs a case, which must finish. */
export async function finish(spec, options = {}) {
  const result = await simulate(spec, options);
  if (result.status !== 'finished') throw new Error(result.error?.message ?? `The run was ${result.status}.`);
  return result;
}

/** A body's measures at the end. */
export const final = (result, body = 0) => result.samples.at(-1).bodies[body];

/** Points for a plot: one measure against time. */
export const history = (result, key, body = 0) => result.samples.map(({ time, bodies }) => [time, bodies[body][key]]);

/** The order of convergence: the least-squares slope of log error against log spacing. */
export function fittedOrder(spacings, errors) {
  const centred = (values) => {
    const logs = values.map(Math.log);
    return logs.map((value) => value - logs.reduce((a, b) => a + b) / logs.length);
  };
  const [x, y] = [centred(spacings), centred(errors)];
  const dot = (a, b) => a.reduce((sum, value, n) => sum + value * b[n], 0);
  return dot(x, y) / dot(x, x);
}
