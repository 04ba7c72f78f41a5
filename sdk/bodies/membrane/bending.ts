// Helfrich bending, E = (κ/2) ∫ (2H − c₀)² dS. In 2D the curvature stands for 2H.
import { blueprint, f64 } from '../../kernels/layout';
import type { BodyProblem } from '../../model/problem';
import type { Sheet, Sizes } from './sheet';

export interface Bending {
  /** Writes the forces of the sheet's weights, which it may change, and of bending. */
  pull(forces: Float64Array): void;
}

export function bending(
  { bendingModulus: modulus, restCurvature }: BodyProblem,
  { dimensions, nodes, count, sides }: Sizes,
) {
  const layout = {
    rest: f64(nodes),
    moments: f64(3 * nodes),
    surface: dimensions === 3 ? { facets: f64(4 * count), hinges: f64(sides), pushes: f64(sides) } : undefined,
  };
  return blueprint(layout, ({ rest, moments, surface }, kernels) => (sheet: Sheet): Bending => {
    const { items, elements, twins, starts, rings, positions, weights } = sheet;

    function findMoments() {
      if (!surface) return kernels.curveMoments(nodes, count, positions, rest, modulus, moments);
      const { facets, hinges } = surface;
      kernels.triangleFacets(items, elements, positions, facets);
      kernels.triangleHinges(items, count, elements, twins, positions, facets, hinges);
      kernels.surfaceMoments(nodes, count, starts, rings, facets, hinges, rest, modulus, moments);
    }

    findMoments();
    for (let i = 0; i < nodes; i++) rest[i] = restCurvature === 'initial' ? moments[3 * i + 2] : restCurvature;

    return {
      pull(forces) {
        findMoments();
        if (surface) {
          const { facets, hinges, pushes } = surface;
          kernels.triangleBending(items, count, elements, positions, facets, hinges, moments, weights, pushes);
          sheet.pull(weights, forces);
          kernels.pushNodes(nodes, count, starts, rings, facets, pushes, forces);
        } else {
          sheet.pull(weights, forces);
          kernels.curveBending(nodes, count, positions, moments, forces);
        }
      },
    };
  });
}
