import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../sdk/errors';
import { plan, simulate } from '../../sdk/node';

const pick = (...choices) => fc.constantFrom(...choices);
const merged = (...parts) => fc.tuple(...parts).map((drawn) => Object.assign({}, ...drawn));

const bodyOf = (dimensions) => {
  const shape = pick({}, { shape: 'spheroid', aspect: 0.7 }, { shape: 'spheroid', aspect: 1.4 });
  const viscosity = pick(
    {},
    { shearViscosity: 2 },
    ...['fd', 'int1', 'int2'].map((scheme) => ({ shearViscosity: 1, maxwell: { scheme } })),
  );
  const laws =
    dimensions === 2
      ? [{}]
      : [{}, { law: 'skalak', dilation: 3, dilatationalViscosity: 1 }, { law: 'zero-thickness', modulus: 'Gs' }];
  const capacitor = pick({}, { capacitance: 0.1, conductance: 0.1 });
  return merged(
    fc.record({
      viscosityRatio: pick(1, 0.3, 4),
      tilt: pick(0, 30, -100),
      conductivityRatio: pick(1, 0.1, 5),
      permittivityRatio: pick(1, 2),
    }),
    fc.oneof(
      {
        weight: 3,
        arbitrary: merged(
          pick({ capillary: 0.2 }),
          shape,
          viscosity,
          capacitor,
          pick(...laws),
          pick({}, { bending: 0.02 }),
        ),
      },
      { weight: 2, arbitrary: merged(pick({ kind: 'drop', capillary: 0.2 }), shape, viscosity) },
      { weight: 1, arbitrary: merged(pick({ kind: 'vesicle', capillary: 10, reducedVolume: 0.95 }), capacitor) },
    ),
  );
};

const cases = pick(2, 3).chain((dimensions) =>
  fc.record({
    dimensions: pick(dimensions),
    precision: pick('f32', 'f64'),
    domain: pick(20, 22, 24).chain((cells) =>
      pick({ size: 4.4, cells }, { size: [4.7, 4.4, 4.1].slice(0, dimensions), cells }),
    ),
    flow: pick(
      {},
      { reynolds: 0.5 },
      { engine: 'multigrid' },
      ...['mrt', 'trt', 'bgk'].map((collision) => ({ engine: 'lbm', collision })),
    ),
    bodies: merged(bodyOf(dimensions), pick({}, { center: [2, 0.1, -1.7].slice(0, dimensions) })).map((body) => [body]),
    field: pick(undefined, { mason: 0.5 }),
  }),
);

const drawn = fc.sample(cases, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.CASES ?? 16) });

test.each(drawn.map((spec) => [JSON.stringify(spec), spec]))(
  '%s agrees with the reference, or is refused by name',
  async (_, spec) => {
    const planned = await plan({ ...spec, time: { end: 0.01, sampleEvery: 0.01 } }).catch((error) => error);
    if (planned instanceof Error) {
      expect(planned).toBeInstanceOf(InputError);
      expect(planned.message).toContain(planned.key);
      return;
    }
    const end = planned.fixedStep ? 4 * planned.step : planned.step;
    const result = await simulate({ ...spec, time: { end, sampleEvery: end } }, { backend: 'checked' });
    expect(result.error).toBeUndefined();
    const [first, last] = result.samples.map((sample) => sample.bodies[0]);
    expect(last.volume / first.volume).toBeCloseTo(1, 4);
  },
);
