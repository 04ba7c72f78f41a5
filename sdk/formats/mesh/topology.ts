// Checks that triangles form one closed surface, and winds them alike.
// Side s = 3t + c of triangle t runs from its corner c to the next.
import type { Soup } from './soup';
import { TripleTable } from './table';
import type { Triangles } from './triangulate';

const triangleOf = (side: number) => Math.floor(side / 3);
const following = (side: number) => (side % 3 === 2 ? side - 2 : side + 1);

/** Marks the triangles that are wound against the first one. */
export function findReversed(soup: Soup, triangles: Triangles): Uint8Array {
  const twins = pairSides(soup, triangles);
  const reversed = spreadWinding(soup, triangles, twins);
  refusePinches(soup, triangles, twins);
  return reversed;
}

/** For each side, the other triangle's side along the same edge. */
function pairSides(soup: Soup, { corners, faces }: Triangles) {
  const edges = new TripleTable(corners.length);
  const firstSide = new Int32Array(corners.length).fill(-1);
  const twins = new Int32Array(corners.length).fill(-1);
  const describe = (side: number) =>
    `the edge from ${soup.locate(corners[side])} to ${soup.locate(corners[following(side)])}`;
  for (let side = 0; side < corners.length; side++) {
    const edge = edges.addEdge(corners[side], corners[following(side)]);
    const other = firstSide[edge];
    if (other < 0) firstSide[edge] = side;
    else if (twins[other] < 0) [twins[other], twins[side]] = [side, other];
    else {
      const cause = `the surface is not a manifold: more than two faces share ${describe(side)}.`;
      soup.failAt(faces[triangleOf(side)], 'mesh-non-manifold', `${cause} Delete inner walls and stray faces.`);
    }
  }
  const open = twins.indexOf(-1);
  if (open >= 0) {
    const count = twins.filter((twin) => twin < 0).length;
    const cause = `the surface is open: ${describe(open)} has a face on one side only (${count} such edges in all).`;
    soup.failAt(faces[triangleOf(open)], 'mesh-open', `${cause} Fill the holes, or check that the file is whole.`);
  }
  return twins;
}

/** Neighbours are wound alike if they run along their common edge in opposite directions. */
function spreadWinding(soup: Soup, { corners, faces }: Triangles, twins: Int32Array) {
  const UNSEEN = 2;
  const reversed = new Uint8Array(faces.length).fill(UNSEEN);
  const queue = [0];
  reversed[0] = 0;
  for (const triangle of queue) {
    for (let side = 3 * triangle; side < 3 * triangle + 3; side++) {
      const neighbour = triangleOf(twins[side]);
      const wanted = reversed[triangle] ^ Number(corners[side] === corners[twins[side]]);
      if (reversed[neighbour] === UNSEEN) {
        reversed[neighbour] = wanted;
        queue.push(neighbour);
      } else if (reversed[neighbour] !== wanted) {
        const cause = `the surface is one-sided, with no inside: its windings clash at ${soup.locate(corners[side])}.`;
        soup.failAt(faces[triangle], 'mesh-non-manifold', `${cause} Remesh it.`);
      }
    }
  }
  const apart = reversed.indexOf(UNSEEN);
  if (apart >= 0) {
    const cause = `the mesh has several parts: the face at ${soup.locate(corners[3 * apart])} is not joined to the first`;
    const sizes = `${queue.length} of ${faces.length} triangles`;
    soup.failAt(faces[apart], 'mesh-parts', `${cause} (${sizes}). Save each body in a file of its own.`);
  }
  return reversed;
}

/** The triangles at a vertex must form one fan. */
function refusePinches(soup: Soup, { corners, faces }: Triangles, twins: Int32Array) {
  const hasFan = new Uint8Array(soup.vertices);
  const visited = new Uint8Array(corners.length);
  corners.forEach((vertex, start) => {
    if (visited[start]) return;
    if (hasFan[vertex]++) {
      const cause = `the surface is not a manifold: it touches itself at the vertex ${soup.locate(vertex)}.`;
      soup.failAt(faces[triangleOf(start)], 'mesh-non-manifold', `${cause} Move the sheets apart there.`);
    }
    // Each triangle has two sides at the vertex: come in by one, and leave by the other.
    for (let corner = start, exit = start; !visited[corner];) {
      visited[corner] = 1;
      const entry = twins[exit];
      corner = corners[entry] === vertex ? entry : following(entry);
      exit = corner === entry ? following(following(entry)) : corner;
    }
  });
}
