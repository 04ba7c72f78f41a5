// After each move: restores the volume that has leaked, and stops a run whose mesh has gone wrong.
import { DivergedError } from '../../errors';
import type { Stepping } from '../../flow/flow';
import { cornersOf, unitVolume } from '../../geometry/measures';
import { blueprint, f64, i32 } from '../../kernels/layout';
import type { BodyProblem } from '../../model/problem';
import { sum, times, vectorAt } from '../../model/vec3';
import { ringOf } from '../../reference/membrane/elements';
import type { Sheet } from './sheet';

/** With a small, fixed step the mesh is tended when its volume is off by this fraction, or after this many steps. */
const SELDOM = { leak: 1e-5, steps: 16 };

/** A correction ends within the first fraction; a leak in one step beyond the second is a blow-up. */
const LEAK = { negligible: 1e-8, fatal: 0.05 };

export interface Upkeep {
  tend(): void;
  /** The sum of the corrections so far, as a fraction of the volume. */
  corrected(): number;
}

export function upkeep(body: BodyProblem, { fixedStep }: Stepping) {
  const name = `bodies.${body.index}`;
  const tooLong = fixedStep ? 'time.step or flow.reynolds' : 'time.step';
  const layout = { correction: f64(1, 'state'), untended: i32(1, 'state'), found: i32(1) };
  return blueprint(layout, ({ correction, untended, found }, kernels) => (sheet: Sheet): Upkeep => {
    const { dimensions, nodes, count, elements, starts, rings, positions, gradients, normals, algebra } = sheet;
    const volume = unitVolume(dimensions);

    function leak(): number {
      sheet.integrate(0);
      return 1 - sheet.integrals[0] / volume;
    }

    function blowUp(): DivergedError {
      const sound = (node: number) => vectorAt(positions, node).every(Number.isFinite);
      const all = Array.from({ length: nodes }, (_, node) => node);
      const beside = all.find(
        (node) => sound(node) && !ringOf(starts, rings, node).every(({ neighbour }) => sound(neighbour)),
      );
      const near = beside ?? all.find(sound);
      const what = all.every(sound)
        ? `changed its volume by over ${100 * LEAK.fatal}% in one step`
        : 'has a node that is not finite';
      const message = `${name} ${what}: the run has blown up. Lower ${tooLong}, or raise ${name}.capillary.`;
      return new DivergedError(
        'blow-up',
        message,
        near === undefined ? undefined : vectorAt(positions, near),
        body.index,
      );
    }

    function inversion(element: number): DivergedError {
      const position = times(1 / dimensions, sum(cornersOf(sheet, dimensions, element)));
      const cure =
        body.kind === 'drop'
          ? 'Raise domain.cells'
          : `A membrane wrinkles where it is compressed: give it more ${name}.bending (0.001 is often enough), raise domain.cells`;
      const message = `Element ${element} of ${name} has turned inside out. ${cure}, or lower ${tooLong}.`;
      return new DivergedError('inverted-element', message, position, body.index);
    }

    return {
      tend() {
        let lost = leak();
        if (!(Math.abs(lost) < LEAK.fatal)) throw blowUp();
        if (fixedStep && Math.abs(lost) < SELDOM.leak && ++untended[0] < SELDOM.steps) return;
        untended[0] = 0;
        correction[0] += lost;

        sheet.findNormals();
        if (dimensions === 2) kernels.findInvertedSegment(1, count, positions, normals, found);
        else kernels.findInvertedTriangle(1, count, elements, positions, normals, found);
        if (found[0] >= 0) throw inversion(found[0]);

        // Every node moves equally far along its normal, as a uniform leak would have moved it back.
        const area = algebra.dot(3 * nodes, gradients, normals);
        for (let pass = 0; pass < 8; pass++) {
          algebra.combine(3 * nodes, positions, 1, positions, (lost * volume) / area, normals);
          if (lost * lost < LEAK.negligible || Math.abs((lost = leak())) < LEAK.negligible) break;
        }
      },
      corrected: () => correction[0],
    };
  });
}
