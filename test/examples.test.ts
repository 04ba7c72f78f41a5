import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseCase } from '../sdk/formats/case';
import { createSimulation, plan } from '../sdk/node';

const folder = new URL('../examples/cases/', import.meta.url);
const files = Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(new URL(name, folder))]));

test.each(Object.keys(files).filter((name) => name.endsWith('.yaml')))('%s takes a few steps', async (name) => {
  const spec = parseCase(files[name], name);
  const { step } = await plan(spec, { files });
  const simulation = await createSimulation(spec, { files, threads: 1 });
  const before = simulation.sample().bodies[0];
  await simulation.advanceTo(2 * step);
  expect(simulation.result().steps).toBeGreaterThanOrEqual(2);
  expect(simulation.sample().bodies[0].volume / before.volume).toBeCloseTo(1, 4);
  await simulation.dispose();
});
