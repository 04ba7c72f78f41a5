import { expect, test } from 'vitest';
import { u8 } from '../../sdk/kernels/layout';
import { simulate } from '../../sdk/node';
import { nodeHost } from '../../sdk/node/host';
import { prepare } from '../../sdk/simulation/prepare';
import { openSimulation } from '../../sdk/simulation/simulation';
import { MIXES, physics, smallCase } from '../support/cases';

test.each(Object.keys(MIXES))('%s gives the same bits with all its arrays above 2 GiB', async (name) => {
  const spec = smallCase({ ...MIXES[name], time: { end: 0.06, sampleEvery: 0.02 } });
  const plan = await prepare(spec, { threads: 2 }, nodeHost);
  // Pages that are never touched cost nothing.
  const simulation = await openSimulation({ ...plan, layout: { unused: u8(2 ** 31), ...plan.layout } }, nodeHost, {});
  await simulation.advanceTo(0.06);
  expect(physics(simulation.result())).toEqual(physics(await simulate(spec, { threads: 1 })));
  await simulation.dispose();
});
