import fc from 'fast-check';
import { openWorkspace } from '../../sdk/kernels/workspace';
import { nodeHost } from '../../sdk/node/host';

/** Builds a layout, hands its parts and the kernels to `use`, and closes it. On `checked`, every call tests a twin. */
export async function withWorkspace(layout, use, { backend = 'checked', threads = 1 } = {}) {
  const workspace = await openWorkspace(layout, { host: nodeHost, backend, threads });
  try {
    await workspace.assembled();
    return await use(workspace.parts, workspace.kernels);
  } finally {
    await workspace.close();
  }
}

/** A seeded source of numbers in [-1, 1): a 32-bit linear congruential generator. */
export function seeded(seed) {
  let state = Math.imul(seed + 1, 2654435761);
  return () => (state = (Math.imul(state, 1664525) + 1013904223) | 0) / 2 ** 31;
}

export function fillRandom(array, random, scale = 1) {
  for (let i = 0; i < array.length; i++) array[i] = scale * random();
  return array;
}

export const precisions = fc.constantFrom('f32', 'f64');

/** A seeded property test: `check` gets a record drawn from `shape`, with a `random` source added. */
export function forAll(shape, check, numRuns = 12) {
  const property = fc.asyncProperty(fc.record(shape), fc.nat(), async (drawn, seed) => {
    await check({ ...drawn, random: seeded(seed) });
  });
  return fc.assert(property, { seed: 1, numRuns, endOnFailure: true });
}
