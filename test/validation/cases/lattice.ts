import { atMost, finish, history, report } from '../harness';
import { skalakShear, skalakShearFigures } from './capsules';

export const title = 'The lattice engines';

function skalakOn(engine, reynolds, work) {
  return {
    name: `skalak-shear-${engine}`,
    description: `\`skalak-shear\` with its 120 cells on \`${engine}\`, at Re ${reynolds} and the automatic step.`,
    async run() {
      const result = await finish({ ...skalakShear, flow: { engine, reynolds } });
      const volumes = history(result, 'volume').map(([, volume]) => volume);
      const change = (100 * (Math.max(...volumes) - Math.min(...volumes))) / volumes[0];
      const series = [{ label: engine, points: history(result, 'deformation') }];
      return {
        figures: [...skalakShearFigures(result), atMost('change in volume, %', change, 0.01), ...work(result)],
        plots: [{ title: `A Skalak capsule at Ca 0.3 on ${engine}`, x: 'time', y: 'D', series }],
      };
    },
  };
}

export const studies = [
  skalakOn('lbm', 0.15, ({ steps }) => [report('steps', steps, '62,500 (Li 2021)')]),
  skalakOn('multigrid', 0.05, ({ steps, counters }) => [report('steps', steps), report('cycles', counters.cycles)]),
];
