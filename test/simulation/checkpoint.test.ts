import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { createSimulation, restoreSimulation, simulate } from '../../sdk/node';
import { MIXES, physics, rejection, smallCase } from '../support/cases';

async function checkpointAt(time, spec) {
  const simulation = await createSimulation(spec);
  await simulation.advanceTo(time);
  return { simulation, bytes: simulation.checkpoint() };
}

const digest = (value) => createHash('sha256').update(JSON.stringify(value)).digest('hex');
const views = (simulation) => [simulation.sample(), digest(simulation.surface(0)), digest(simulation.velocity())];

test.each(Object.keys(MIXES))('%s goes on from a checkpoint the same to the bit', async (name) => {
  const { simulation, bytes } = await checkpointAt(
    0.13,
    smallCase({ ...MIXES[name], time: { end: 0.3, sampleEvery: 0.1 } }),
  );
  const restored = await restoreSimulation(bytes, { threads: 1 });
  expect(views(restored)).toEqual(views(simulation));
  await simulation.advanceTo(0.3);
  await restored.advanceTo(0.3);
  expect(physics(restored.result())).toEqual(physics(simulation.result()));
  await Promise.all([simulation.dispose(), restored.dispose()]);
});

test('a finished run can be extended, as if it had never stopped', async () => {
  const { simulation, bytes } = await checkpointAt(0.4, smallCase());
  await simulation.dispose();
  const restored = await restoreSimulation(bytes, { end: 0.6 });
  await restored.advanceTo(0.6);
  const whole = await simulate(smallCase({ time: { end: 0.6, sampleEvery: 0.1 } }));
  expect(physics(restored.result())).toEqual(physics(whole));
  await restored.dispose();
  expect((await rejection(restoreSimulation(bytes, { end: 0.3 }))).key).toBe('time.end');
});

test('a checkpoint that is cut short or altered is refused', async () => {
  const { simulation, bytes } = await checkpointAt(0.1, smallCase({ dimensions: 2 }));
  await simulation.dispose();
  for (const at of [0, 22, 26, 100, bytes.length >> 1, bytes.length - 1]) {
    expect((await rejection(restoreSimulation(bytes.subarray(0, at)))).code).toBe('damaged-checkpoint');
    expect((await rejection(restoreSimulation(bytes.with(at, bytes[at] ^ 1)))).code).toBe('damaged-checkpoint');
  }
  expect((await rejection(restoreSimulation('run/checkpoint'))).message).toContain('Uint8Array');
});

// Each is a checkpoint of a released format version, with the measures that its run reached. Never write them again.
const fixtures = new URL('fixtures/', import.meta.url);

test.each(readdirSync(fixtures).filter((name) => name.endsWith('.gz')))(
  'the stored %s goes on as it did',
  async (name) => {
    const simulation = await restoreSimulation(gunzipSync(readFileSync(new URL(name, fixtures))));
    const expected = JSON.parse(readFileSync(new URL(name.replace('.bin.gz', '.json'), fixtures), 'utf8'));
    await simulation.advanceTo(expected.time);
    const { status, samples } = simulation.result();
    expect(status).toBe('finished');
    expect(samples).toHaveLength(expected.samples);
    for (const [key, value] of Object.entries(expected.body))
      expect(samples.at(-1).bodies[0][key]).toBeCloseTo(value, 4);
    await simulation.dispose();
  },
);
