import type { Case } from '../../sdk/case/schema';
import { plan, simulate } from '../../sdk/node';
import type { Options } from '../../sdk/simulation/types';
import { atLeast, atMost, leastInTurn, report, timeStretch, type Figure, type Study } from '../harness';
import { skalakShear } from '../skalak';

export const title = 'The direct engine';

/** Song 2019, chapter 5. */
const SONG: Case = {
  dimensions: 2,
  domain: { size: 8, cells: 320 },
  bodies: [{ kind: 'capsule', capillary: 0.04 }],
  time: { end: 4 },
};

const wholeRun = (spec: Case) => timeStretch(spec, 0, spec.time.end);

/** Seconds for a whole run on `lbm`, scaled from a stretch of steps that follows as many to warm up. */
async function scaledLbm(spec: Case, reynolds: number, steps: number): Promise<{ seconds: number; steps: number }> {
  const onLattice: Case = { ...spec, flow: { engine: 'lbm', reynolds } };
  const planned = await plan(onLattice);
  const stretch = await timeStretch(onLattice, steps * planned.step, 2 * steps * planned.step);
  return { seconds: (stretch.seconds / stretch.steps) * planned.steps, steps: planned.steps };
}

async function againstLbm(spec: Case, reynolds: number, stretch: number): Promise<{ lbm: number; figures: Figure[] }> {
  const direct = await wholeRun({ ...spec, flow: { engine: 'direct' } });
  const lbm = await scaledLbm(spec, reynolds, stretch);
  const figures = [
    report('direct, steps', direct.steps),
    report('lbm, steps', lbm.steps),
    report('direct, s', direct.seconds),
    report('lbm, s (scaled)', lbm.seconds),
    atLeast('lbm over direct', lbm.seconds / direct.seconds, 100),
  ];
  return { lbm: lbm.seconds, figures };
}

export const studies: Study[] = [
  {
    name: 'direct-skalak',
    description:
      '`skalak-shear` with 120 cells: a whole run on `direct`, and `lbm` at Re 0.15 and its automatic step, timed over 200 steps and scaled.',
    async run() {
      return { figures: (await againstLbm(skalakShear, 0.15, 200)).figures };
    },
  },
  {
    name: 'direct-2d',
    description:
      "Song's capsule in 2D (320² cells, box 8, Ca 0.04, to t = 4): whole runs on `direct`, in Stokes flow and at Re 0.05, " +
      'and `lbm` at Re 0.05 timed over 2000 steps and scaled.',
    async run() {
      const { lbm, figures } = await againstLbm(SONG, 0.05, 2000);
      const { seconds } = await wholeRun({ ...SONG, flow: { engine: 'direct', reynolds: 0.05 } });
      return {
        figures: [
          ...figures,
          report('direct at Re 0.05, s', seconds),
          atLeast('lbm over direct at Re 0.05', lbm / seconds, 100),
        ],
      };
    },
  },
  {
    name: 'direct-scaling',
    description:
      'Time per step of `skalak-shear` with 60 and 128 cells, 9.7 times as many, scaled to ten times. The mesh is ' +
      'refined with the grid.',
    async run() {
      const perStep = (cells: number, subdivisions: number) => async () => {
        const spec = {
          ...skalakShear,
          domain: { ...skalakShear.domain, cells },
          bodies: [{ ...skalakShear.bodies[0], subdivisions }],
        };
        const { seconds, steps } = await timeStretch(spec, 1, 3);
        return (1000 * seconds) / steps;
      };
      const [small, large] = await leastInTurn(3, [perStep(60, 3), perStep(128, 4)]);
      return {
        figures: [
          report('60 cells, ms', small),
          report('128 cells, ms', large),
          atMost('cost of ten times the cells', ((large / small) * 10) / (128 / 60) ** 3, 14),
        ],
      };
    },
  },
  {
    name: 'direct-threads',
    description:
      'Small cases with the default threads and with one: the best of 15 whole calls of `simulate`, start-up included, taken in turn, with 10% allowed for noise.',
    async run() {
      const cases: [string, Case][] = [
        ['64² cells, to t = 4', { ...SONG, domain: { cells: 64 } }],
        ['64² cells, to t = 200', { ...SONG, domain: { cells: 64 }, time: { end: 200, sampleEvery: 2 } }],
        ['320² cells', SONG],
        ['32³ cells', { ...SONG, dimensions: 3, domain: { cells: 32 }, time: { end: 40 } }],
      ];
      const figures = [];
      for (const [name, spec] of cases) {
        const seconds = (options?: Options) => async () => {
          const start = performance.now();
          await simulate(spec, options);
          return performance.now() - start;
        };
        const [team, alone] = await leastInTurn(15, [seconds(), seconds({ threads: 1 })]);
        figures.push(atMost(`${name}: time with threads over time with one`, team / alone, 1.1));
      }
      return { figures };
    },
  },
];
