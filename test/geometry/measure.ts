import { inertiaOf, measureMesh } from '../../sdk/geometry/measures';
import { curveIntegrals, surfaceIntegrals } from '../../sdk/reference/membrane/volume';

/** A mesh's measures as a body reports them, from the twins' integrals. */
export function measure(mesh, dimensions) {
  const { positions, elements } = mesh;
  const integrals = new Float64Array(8);
  if (dimensions === 3) surfaceIntegrals(0, 1, elements.length / 3, elements, positions, 2, integrals);
  else curveIntegrals(0, 1, elements.length / 2, positions, 2, integrals);
  return measureMesh(mesh, dimensions, integrals[0], integrals[7], inertiaOf(integrals, positions));
}
