import { atMost, between, final, finish, report, within } from '../harness';
import { percentRange, plotOf, valuesFrom, volumeHeld } from '../membranes';

export const title = 'Drops';

const drop = (properties, end) =>
  finish({ domain: { size: 2 * Math.PI, cells: 96 }, bodies: [{ kind: 'drop', ...properties }], time: { end } });

export const studies = [
  {
    name: 'drop-shear',
    description: 'A clean drop at Ca 0.2 in a box of 2π with 96 cells, to t = 20.',
    async run() {
      const result = await drop({ capillary: 0.2 }, 20);
      return {
        figures: [
          between('D', final(result).deformation, 0.222, 0.25, 'the published spread'),
          atMost('range of D from t = 5, %', percentRange(valuesFrom(result, 'deformation', 5)), 1),
          volumeHeld('', result),
          report('volume put back, %', 100 * final(result).volumeCorrection),
        ],
        plots: [plotOf('A drop at Ca 0.2', 'deformation', [['direct', result]])],
      };
    },
  },
  {
    name: 'viscous-drop',
    description: 'A drop at Ca 0.33 with Bq_s 5 in the same box, at t = 9.',
    async run() {
      const { deformation, angle } = final(await drop({ capillary: 0.33, shearViscosity: 5 }, 9));
      return {
        figures: [
          between('D', deformation, 0.2, 0.219, 'Li 2021: 0.206; Gounley et al. 2016: 0.213'),
          within('angle, degrees', angle, 25, 1.5, 'Li 2021'),
        ],
      };
    },
  },
];
