import { getHeapStatistics } from 'node:v8';
import type { Case } from '../../sdk/case/schema';
import { createSimulation, plan } from '../../sdk/node';
import { fluidRate } from '../fluid';
import { atLeast, atMost, leastInTurn, report, timeStretch, type Study } from '../harness';

export const title = 'The lbm engine';

const capsule = (cells: number, viscosityRatio = 1): Case => ({
  domain: { size: 6.4, cells },
  flow: { engine: 'lbm' },
  bodies: [{ kind: 'capsule', capillary: 0.1, subdivisions: 4, viscosityRatio }],
  time: { end: 100 },
});

/** Millions of lattice updates a second in a stretch of whole steps with 64³ cells. */
async function coupledRate(threads: number): Promise<number> {
  const { step } = await plan(capsule(64));
  const { seconds, steps } = await timeStretch(capsule(64), 400 * step, 700 * step, { threads });
  return (64 ** 3 * steps) / seconds / 1e6;
}

/** What the JavaScript heap gains in a step: the difference between a long call and a short one, with no collection. */
async function bytesPerStep(): Promise<number> {
  const spec = capsule(24);
  const { step } = await plan(spec);
  const simulation = await createSimulation(spec, { threads: 1 });
  let steps = 0;
  const gain = async (count: number) => {
    const before = getHeapStatistics().used_heap_size;
    await simulation.advanceTo((steps += count) * step);
    return getHeapStatistics().used_heap_size - before;
  };
  await gain(6000);
  const gains = [];
  for (let round = 0; round < 9; round++) gains.push(((await gain(60)) - (await gain(10))) / 50);
  await simulation.dispose();
  return gains.sort((a, b) => a - b)[4];
}

export const studies: Study[] = [
  {
    name: 'lbm-step',
    description:
      'The fluid step alone, and whole steps with a capsule of 5120 triangles and 10 cells per radius, in f32. ' +
      'Rates are in millions of lattice updates a second; each is the best of several stretches, taken in turn.',
    async run() {
      const fluid = (cells: number, threads: number) => fluidRate({ dimensions: 3, cells, precision: 'f32', threads });
      const figures = [];
      const coupled = [];
      for (const threads of [1, 2]) {
        const times = await leastInTurn(4, [
          async () => 1 / (await fluid(64, threads)),
          async () => 1 / (await coupledRate(threads)),
        ]);
        const [alone, whole] = times.map((time) => 1 / time);
        const label = `64³, ${threads === 1 ? 'one thread' : 'two threads'}`;
        coupled.push(whole);
        figures.push(
          report(`${label}: fluid alone`, alone),
          report(`${label}: whole steps`, whole),
          atLeast(`${label}: whole steps over fluid alone, %`, (100 * whole) / alone, 65),
        );
      }
      const [one, two] = await leastInTurn(
        3,
        [1, 2].map((threads) => async () => 1 / (await fluid(100, threads))),
      );
      figures.push(
        atLeast('100³, fluid alone: two threads over one', one / two, 1.5),
        report('64³, whole steps: two threads over one', coupled[1] / coupled[0], 'aim: 1.7'),
      );
      return { figures };
    },
  },
  {
    name: 'lbm-memory',
    description:
      'All that `plan` reserves for a capsule of 5120 triangles on 100³ cells in f32, and the growth of the ' +
      'JavaScript heap in a step once the engine has optimised the loop.',
    async run() {
      const perCell = async (ratio: number) => (await plan(capsule(100, ratio))).bytes / 100 ** 3;
      return {
        figures: [
          atMost('bytes a cell', await perCell(1), 110),
          atMost('bytes a cell, with a viscosity ratio', await perCell(5), 110),
          report(
            'heap growth in a step, bytes',
            await bytesPerStep(),
            'none in the arena; the engine boxes some numbers',
          ),
        ],
      };
    },
  },
];
