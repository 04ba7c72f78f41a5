// Joins vertices that a file gives more than once.
import { MAX_COORDINATE } from './limits';
import type { Soup } from './soup';
import { TripleTable } from './table';

/** Of the mesh's size: for double precision, for single, and for five or six printed digits. */
const TOLERANCES = [1e-9, 1e-6, 1e-4];
/** In tolerances: wide, so that most vertices need to look in one bin only. */
const BIN = 8;

/** The soup's corners, each as the first vertex at its place, by the smallest tolerance that closes the most edges. */
export function weld(soup: Soup): Int32Array {
  const low = [Infinity, Infinity, Infinity];
  const high = [-Infinity, -Infinity, -Infinity];
  for (const vertex of soup.corners) {
    for (let axis = 0; axis < 3; axis++) {
      low[axis] = Math.min(low[axis], soup.positions[3 * vertex + axis]);
      high[axis] = Math.max(high[axis], soup.positions[3 * vertex + axis]);
    }
  }
  const size = Math.max(...high.map((x, axis) => x - low[axis]));
  if (size < 1 / MAX_COORDINATE) soup.failAt(0, 'mesh-degenerate', 'all vertices coincide. Export with more digits.');
  let best = { corners: new Int32Array(), merged: 0, open: Infinity, tolerance: 0 };
  for (const tolerance of TOLERANCES) {
    const { corners, merged } = weldWithin(soup, low, tolerance * size);
    const open = countOpenEdges(corners, soup.starts);
    if (open < best.open) best = { corners, merged, open, tolerance };
    if (open === 0) break;
  }
  const within = best.tolerance > TOLERANCES[0] ? `, up to ${(best.tolerance * size).toPrecision(2)} apart` : '';
  soup.note('welded', best.merged, `repeated vertex${within}`, `repeated vertices${within}`);
  return best.corners;
}

function weldWithin({ positions, corners, vertices }: Soup, low: number[], distance: number) {
  const bins = new TripleTable(vertices);
  // Each bin has a linked list of the vertices that are kept. They lie `distance` apart, so the lists are bounded.
  const head = new Int32Array(vertices).fill(-1);
  const next = new Int32Array(vertices);
  const binOf = (x: number, axis: number, shift: number) =>
    Math.floor(((x - low[axis]) / distance + shift) / BIN + 0.5);
  let merged = 0;

  function firstAt(vertex: number) {
    const [x, y, z] = [positions[3 * vertex], positions[3 * vertex + 1], positions[3 * vertex + 2]];
    for (let i = binOf(x, 0, -1); i <= binOf(x, 0, 1); i++) {
      for (let j = binOf(y, 1, -1); j <= binOf(y, 1, 1); j++) {
        for (let k = binOf(z, 2, -1); k <= binOf(z, 2, 1); k++) {
          const bin = bins.find(i, j, k);
          for (let v = bin < 0 ? -1 : head[bin]; v >= 0; v = next[v]) {
            const [dx, dy, dz] = [positions[3 * v] - x, positions[3 * v + 1] - y, positions[3 * v + 2] - z];
            if (dx * dx + dy * dy + dz * dz > distance * distance) continue;
            merged++;
            return v;
          }
        }
      }
    }
    const bin = bins.add(binOf(x, 0, 0), binOf(y, 1, 0), binOf(z, 2, 0));
    next[vertex] = head[bin];
    return (head[bin] = vertex);
  }

  const known = new Int32Array(vertices).fill(-1);
  const welded = new Int32Array(corners).map((v) => (known[v] < 0 ? (known[v] = firstAt(v)) : known[v]));
  return { corners: welded, merged };
}

function countOpenEdges(corners: Int32Array, starts: number[]) {
  const edges = new TripleTable(corners.length);
  const faces = new Int32Array(corners.length);
  for (let f = 1; f < starts.length; f++) {
    for (let c = starts[f - 1], before = starts[f] - 1; c < starts[f]; before = c++) {
      if (corners[c] !== corners[before]) faces[edges.addEdge(corners[before], corners[c])]++;
    }
  }
  return faces.reduce((open, count) => open + Number(count === 1), 0);
}
