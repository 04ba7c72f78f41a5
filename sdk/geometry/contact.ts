// Whether bodies keep clear of the walls, of their own periodic images and of each other.
import type { Grid, Vec3 } from '../model/grid';
import type { Mesh } from '../model/mesh';
import { boundsOf } from './measures';

/** Cells that must stay between a surface and a wall: half the width of the delta function. */
export const WALL_CLEARANCE = 2;

/** Low xyz, then high xyz. */
export type Bounds = ArrayLike<number>;

/** The first axis along which a body does not fit: it is too near a wall (1), or as long as the box (0, 2). Else −1. */
export function misfitAxis(bounds: Bounds, { dimensions, corner, spacing }: Grid): number {
  if (Math.max(-bounds[1], bounds[4]) > -corner[1] - WALL_CLEARANCE * spacing) return 1;
  for (let axis = 0; axis < dimensions; axis += 2) {
    if (bounds[3 + axis] - bounds[axis] > -2 * corner[axis] - spacing) return axis;
  }
  return -1;
}

/** A node of one mesh that lies inside another or inside one of its periodic images, with the two meshes' indices. */
export function findOverlap(meshes: Mesh[], grid: Grid): { body: number; other: number; position: Vec3 } | undefined {
  const bounds = meshes.map((mesh) => boundsOf(mesh.positions));
  for (const [body, { positions }] of meshes.entries()) {
    for (const [other, mesh] of meshes.entries()) {
      if (other === body) continue;
      const box = bounds[other];
      const own = bounds[body];
      const point: Vec3 = [0, 0, 0];
      for (let node = 0; node < positions.length; node += 3) {
        let inBox = true;
        for (let axis = 0; axis < grid.dimensions && inBox; axis++) {
          // A hair towards its own middle, so that the nodes of two equal bodies in one place count as inside.
          const value =
            positions[node + axis] + 1e-6 * (axis + 1) * (own[axis] + own[3 + axis] - 2 * positions[node + axis]);
          const period = -2 * grid.corner[axis];
          point[axis] = axis === 1 ? value : value - period * Math.floor((value - box[axis]) / period);
          inBox = point[axis] >= box[axis] && point[axis] <= box[3 + axis];
        }
        if (inBox && contains(mesh, grid.dimensions, point)) {
          return { body, other, position: [...positions.subarray(node, node + 3)] as Vec3 };
        }
      }
    }
  }
  return undefined;
}

/** Counts the elements that a ray along +x crosses. Intervals are half open, so a shared edge counts once. */
function contains({ positions: p, elements }: Mesh, dimensions: number, [x, y, z]: Vec3): boolean {
  let inside = false;
  for (let e = 0; e < elements.length; e += dimensions) {
    let firstX = NaN;
    let firstZ = NaN;
    for (let side = 0; side < (dimensions === 2 ? 1 : 3); side++) {
      const from = 3 * elements[e + side];
      const to = 3 * elements[e + ((side + 1) % dimensions)];
      if (p[from + 1] > y === p[to + 1] > y) continue;
      const a = Math.min(from, to);
      const b = Math.max(from, to);
      const t = (y - p[a + 1]) / (p[b + 1] - p[a + 1]);
      const cutX = p[a] + t * (p[b] - p[a]);
      const cutZ = p[a + 2] + t * (p[b + 2] - p[a + 2]);
      if (dimensions === 2) inside = inside !== cutX > x;
      else if (Number.isNaN(firstX)) [firstX, firstZ] = [cutX, cutZ];
      else if (firstZ > z !== cutZ > z)
        inside = inside !== firstX + ((z - firstZ) / (cutZ - firstZ)) * (cutX - firstX) > x;
    }
  }
  return inside;
}
