// Who neighbours whom in a closed mesh.
//
// A side is an element's share of an edge. Of F triangles, triangle t has the sides k·F + t, each from its corner k to
// the next, and a side's twin is the same edge in the neighbouring triangle. In 2D segment t is the side t, and its own
// twin; the nodes and segments of a curve are numbered along it.
import type { Mesh } from '../model/mesh';

export interface Topology {
  /** Per side. */
  twins: Int32Array;
  /** The ring of node i is the entries starts[i] ≤ r < starts[i + 1], anticlockwise from outside. */
  starts: Int32Array;
  /** Per entry: a neighbour (in 2D the next node, then the previous), the side that leads to it, and that side's twin. */
  rings: Int32Array;
}

export const sideCount = (elements: number, dimensions: 2 | 3) => (dimensions === 3 ? 3 * elements : elements);

export function topologyOf(mesh: Mesh, dimensions: 2 | 3): Topology {
  return dimensions === 3 ? surfaceTopology(mesh) : curveTopology(mesh.positions.length / 3);
}

function curveTopology(nodes: number): Topology {
  const rings = new Int32Array(6 * nodes);
  for (let i = 0; i < nodes; i++) {
    const previous = (i + nodes - 1) % nodes;
    rings.set([(i + 1) % nodes, i, i, previous, previous, previous], 6 * i);
  }
  return {
    twins: Int32Array.from({ length: nodes }, (_, i) => i),
    starts: Int32Array.from({ length: nodes + 1 }, (_, i) => 2 * i),
    rings,
  };
}

function surfaceTopology({ positions, elements }: Mesh): Topology {
  const [nodes, sides, count] = [positions.length / 3, elements.length, elements.length / 3];
  const from = (side: number) => elements[3 * (side % count) + Math.floor(side / count)];
  const to = (side: number) => from((side + count) % sides);

  const byEnds = new Map<number, number>();
  const leaving = new Int32Array(nodes);
  for (let side = 0; side < sides; side++) {
    byEnds.set(from(side) * nodes + to(side), side);
    leaving[from(side)] = side;
  }
  const twins = Int32Array.from({ length: sides }, (_, side) => byEnds.get(to(side) * nodes + from(side))!);

  const starts = new Int32Array(nodes + 1);
  const rings = new Int32Array(3 * sides);
  for (let node = 0, entry = 0; node < nodes; starts[++node] = entry) {
    let side = leaving[node];
    do {
      rings.set([to(side), side, twins[side]], 3 * entry++);
      side = twins[(side + 2 * count) % sides];
    } while (side !== leaving[node]);
  }
  return { twins, starts, rings };
}
