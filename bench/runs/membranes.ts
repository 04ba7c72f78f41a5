import type { Case } from '../../sdk/case/schema';
import { plan } from '../../sdk/node';
import { atLeast, atMost, leastInTurn, report, timeStretch, type Study } from '../harness';
import { RED_CELL } from '../red-cell';
import { skalakShear } from '../skalak';

export const title = 'Red cells and membrane viscosity';

/** Armstrong & Peng 2021, table I. */
const ARMSTRONG: Case = {
  domain: { size: 12.8, cells: 128 },
  bodies: [{ ...RED_CELL, capillary: 0.75, viscosityRatio: 4 }],
  time: { end: 30 },
};

const LATTICE_STEP = 2e-5;

const skalak = (shearViscosity: number, flow: Case['flow']): Case => ({
  ...skalakShear,
  flow,
  bodies: [{ ...skalakShear.bodies[0], shearViscosity }],
});

/** Seconds per step of `lbm` over a stretch, after as many steps to warm up. */
async function perLatticeStep(spec: Case, steps: number): Promise<number> {
  const { step } = await plan(spec);
  const stretch = await timeStretch(spec, steps * step, 2 * steps * step);
  return stretch.seconds / stretch.steps;
}

export const studies: Study[] = [
  {
    name: 'red-cell',
    description:
      "Armstrong & Peng's red cell (128 cells, box 12.8, viscosity ratio 4, Ca 0.75, to t = 30), which took them " +
      '9,147 s with multigrid and 322,423 s without. `direct` is run whole. `multigrid` is timed from t = 0.6 to 1.8, ' +
      'and `lbm`, at γ̇δt = 2e-5, over 100 steps; both are scaled.',
    async run() {
      const { end } = ARMSTRONG.time;
      const direct = (await timeStretch({ ...ARMSTRONG, flow: { engine: 'direct' } }, 0, end)).seconds;
      const multigrid =
        ((await timeStretch({ ...ARMSTRONG, flow: { engine: 'multigrid' } }, 0.6, 1.8)).seconds * end) / 1.2;
      const onLattice: Case = { ...ARMSTRONG, flow: { engine: 'lbm' }, time: { end, step: LATTICE_STEP } };
      const lbm = ((await perLatticeStep(onLattice, 100)) * end) / LATTICE_STEP;
      return {
        figures: [
          report('direct, s', direct),
          report('multigrid, s (scaled)', multigrid),
          report('lbm, s (scaled)', lbm),
          atLeast('lbm over direct', lbm / direct, 30),
          atLeast('lbm over multigrid', lbm / multigrid, 7),
        ],
      };
    },
  },
  {
    name: 'membrane-viscosity',
    description:
      '`skalak-shear` with Bq_s 10 and with none: whole runs on `direct`, and on `lbm` the best of three stretches of ' +
      '60 steps, taken in turn.',
    async run() {
      const whole = (viscosity: number) =>
        timeStretch(skalak(viscosity, { engine: 'direct' }), 0, skalakShear.time.end);
      const [elastic, viscous] = [await whole(0), await whole(10)];
      const perStep = await leastInTurn(
        3,
        [0, 10].map((viscosity) => () => perLatticeStep(skalak(viscosity, { engine: 'lbm' }), 60)),
      );
      return {
        figures: [
          report(
            'direct, Stokes solves with Bq_s 10 over those with none',
            viscous.counters.solves / elastic.counters.solves,
          ),
          atMost('direct, time with Bq_s 10 over time with none', viscous.seconds / elastic.seconds, 6),
          atMost('lbm, time with Bq_s 10 over time with none', perStep[1] / perStep[0], 1.1),
        ],
      };
    },
  },
];
