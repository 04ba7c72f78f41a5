// Splitting every triangle into four.
import type { Vec3 } from '../model/grid';
import type { Mesh } from '../model/mesh';
import { cross, dot, minus, plus, times, unit, vectorAt } from '../model/vec3';
import { cornersOf } from './measures';

/** The old nodes keep their numbers, and `between` places the new node on each edge. */
export function subdivide({ positions, elements }: Mesh, between: (a: number, b: number) => Vec3): Mesh {
  const nodes = positions.length / 3;
  const fine = {
    positions: new Float64Array(3 * (nodes + elements.length / 2)),
    elements: new Int32Array(4 * elements.length),
  };
  fine.positions.set(positions);
  const middles = new Map<number, number>();
  const middle = (a: number, b: number) => {
    const edge = Math.min(a, b) * nodes + Math.max(a, b);
    let node = middles.get(edge);
    if (node === undefined) {
      middles.set(edge, (node = nodes + middles.size));
      fine.positions.set(between(a, b), 3 * node);
    }
    return node;
  };
  for (let n = 0; n < elements.length; n += 3) {
    const [a, b, c] = [elements[n], elements[n + 1], elements[n + 2]];
    const [ab, bc, ca] = [middle(a, b), middle(b, c), middle(c, a)];
    fine.elements.set([a, ab, ca, ab, b, bc, ca, bc, c, ab, bc, ca], 4 * n);
  }
  return fine;
}

/** Unit normals with the weights of Max (1999), which are exact for nodes on a sphere however they are spaced. */
function nodeNormals(mesh: Mesh): Vec3[] {
  const normals = Array.from({ length: mesh.positions.length / 3 }, (): Vec3 => [0, 0, 0]);
  for (let t = 0; t < mesh.elements.length / 3; t++) {
    cornersOf(mesh, 3, t).forEach((corner, k, corners) => {
      const [u, v] = [minus(corners[(k + 1) % 3], corner), minus(corners[(k + 2) % 3], corner)];
      const node = mesh.elements[3 * t + k];
      normals[node] = plus(normals[node], times(1 / (dot(u, u) * dot(v, v)), cross(u, v)));
    });
  }
  return normals.map(unit);
}

/** Keeps the nodes, and puts each new one halfway along the cubic that is tangent to the surface at its edge's ends. */
export function refineSmoothly(mesh: Mesh): Mesh {
  const normals = nodeNormals(mesh);
  return subdivide(mesh, (a, b) => {
    const [start, end] = [vectorAt(mesh.positions, a), vectorAt(mesh.positions, b)];
    const rise = (normal: Vec3) => times(dot(minus(end, start), normal) / 8, normal);
    return plus(times(0.5, plus(start, end)), minus(rise(normals[b]), rise(normals[a])));
  });
}
