// Sizing, turning and placing a mesh.
import type { Vec3 } from '../model/grid';
import type { Mesh } from '../model/mesh';
import { cross, dot, minus, plus, times, vectorAt } from '../model/vec3';
import { momentsOf, unitVolume } from './measures';

function mapNodes({ positions, elements }: Mesh, map: (node: Vec3) => Vec3): Mesh {
  const mapped = new Float64Array(positions.length);
  for (let n = 0; n < positions.length / 3; n++) mapped.set(map(vectorAt(positions, n)), 3 * n);
  return { positions: mapped, elements };
}

/** A copy with the volume of the unit sphere (or circle), turned about z by `tilt` radians, with this centre. */
export function place(mesh: Mesh, dimensions: 2 | 3, tilt = 0, center: Vec3 = [0, 0, 0]): Mesh {
  const moments = momentsOf(mesh, dimensions);
  const scale = (unitVolume(dimensions) / moments.volume) ** (1 / dimensions);
  const [cos, sin] = [Math.cos(tilt), Math.sin(tilt)];
  return mapNodes(mesh, (node) => {
    const [x, y, z] = times(scale, minus(node, moments.center));
    return plus(center, [cos * x - sin * y, sin * x + cos * y, z]);
  });
}

/** Second moments that differ by less than this fraction tell no direction from another. */
const ALIKE = 1e-3;

/**
 * Turns a surface so that its longest principal axis lies along x and its shortest along y. The axis of symmetry of a
 * prolate or an oblate body is one of the two.
 * @returns the same mesh if it lies so already.
 */
export function alignAxes(mesh: Mesh): Mesh {
  const { spread } = momentsOf(mesh, 3);
  const moment = (u: Vec3, v: Vec3) => dot(u, spread.map((row) => dot(row, v)) as Vec3);
  // prettier-ignore
  const axes: Vec3[] = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];
  const negligible = (ALIKE * (spread[0][0] + spread[1][1] + spread[2][2])) / 3;
  let turned = false;
  // Jacobi's rotations, each of which leaves the larger moment with the first axis of its pair.
  for (let sweep = 0; sweep < 12; sweep++) {
    // prettier-ignore
    for (const [p, q] of [[0, 1], [0, 2], [2, 1]]) {
      const [u, v] = [axes[p], axes[q]];
      const [excess, mixed] = [moment(u, u) - moment(v, v), 2 * moment(u, v)];
      const gap = Math.hypot(excess, mixed);
      const angle = Math.atan2(mixed, excess) / 2;
      if (gap < negligible || Math.abs(angle) < 1e-9) continue;
      axes[p] = plus(times(Math.cos(angle), u), times(Math.sin(angle), v));
      axes[q] = minus(times(Math.cos(angle), v), times(Math.sin(angle), u));
      turned = true;
    }
  }
  const [x, y] = axes;
  return turned ? mapNodes(mesh, (node) => [dot(node, x), dot(node, y), dot(node, cross(x, y))]) : mesh;
}
