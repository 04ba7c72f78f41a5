import { expect, test } from 'vitest';
import { simulate } from '../../../sdk/node';

test('with inertia, short steps give what long ones do', async () => {
  const angleWith = async (step) => {
    const { samples, error } = await simulate({
      domain: { size: 5, cells: 30 },
      flow: { reynolds: 5 },
      bodies: [{ kind: 'vesicle', reducedVolume: 0.9, capillary: 10 }],
      time: { end: 0.12, step, sampleEvery: 0.12 },
    });
    expect(error).toBeUndefined();
    return samples[1].bodies[0].angle;
  };
  expect(await angleWith(0.002)).toBeCloseTo(await angleWith(0.02), 0);
});
