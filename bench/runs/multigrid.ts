import type { Case } from '../../sdk/case/schema';
import { atLeast, atMost, report, timeStretch, type Study } from '../harness';

export const title = 'The multigrid engine';

/** Armstrong & Peng 2021, §VIII A. */
const sphere = (cells: number, engine: 'lbm' | 'multigrid', step?: number): Case => ({
  domain: { size: 12.8, cells },
  flow: { engine, reynolds: 0.05 },
  bodies: [{ kind: 'capsule', capillary: 0.05 }],
  time: { end: 4, step },
});

const ARMSTRONG_STEP = 2e-5;

export const studies: Study[] = [
  {
    name: 'multigrid-sphere',
    description:
      "Armstrong & Peng's sphere (Ca 0.05, box 12.8, to t = 4): whole runs on `multigrid` with 32, 64 and 128 cells, " +
      'and `lbm` with 128 cells at their step of 2e-5, timed over 200 steps and scaled.',
    async run() {
      const figures = [];
      const runs = [];
      for (const cells of [32, 64, 128]) {
        const { seconds, steps, counters } = await timeStretch(sphere(cells, 'multigrid'), 0, 4);
        runs.push({ seconds, cycles: counters.cycles / steps });
        figures.push(report(`${cells} cells: cycles per step`, counters.cycles / steps, `${steps} steps`));
      }
      const lbm = await timeStretch(sphere(128, 'lbm', ARMSTRONG_STEP), 20 * ARMSTRONG_STEP, 220 * ARMSTRONG_STEP);
      const scaled = (lbm.seconds / lbm.steps) * (4 / ARMSTRONG_STEP);
      figures.push(
        atMost('growth in cycles per step from 32 to 128 cells, %', 100 * (runs[2].cycles / runs[0].cycles - 1), 50),
        report('multigrid, s', runs[2].seconds),
        report('lbm, s (scaled)', scaled),
        atLeast('lbm over multigrid', scaled / runs[2].seconds, 10),
      );
      return { figures };
    },
  },
];
