// Polygons to triangles.
import type { Vec3 } from '../../model/grid';
import type { Soup } from './soup';
import { TripleTable } from './table';

/** Three of the soup's vertices per triangle, and the face that each triangle came from. */
export interface Triangles {
  corners: number[];
  faces: number[];
}

/** Twice the area of a triangle, along its normal. */
function normalOf(p: number[], a: number, b: number, c: number): Vec3 {
  const [ux, uy, uz] = [p[3 * b] - p[3 * a], p[3 * b + 1] - p[3 * a + 1], p[3 * b + 2] - p[3 * a + 2]];
  const [vx, vy, vz] = [p[3 * c] - p[3 * a], p[3 * c + 1] - p[3 * a + 1], p[3 * c + 2] - p[3 * a + 2]];
  return [uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx];
}

const squaredDistance = (p: number[], a: number, b: number) =>
  (p[3 * a] - p[3 * b]) ** 2 + (p[3 * a + 1] - p[3 * b + 1]) ** 2 + (p[3 * a + 2] - p[3 * b + 2]) ** 2;

/** A triangle whose height is below this share of its longest edge is a line, to single precision. */
const FLATTEST = 1e-7;
/** Corners this close to straight, by their share of a polygon's area, are taken as straight. */
const STRAIGHT = 1e-6;

/** Splits the welded faces, leaving out those that welding has collapsed and those that come twice. */
export function triangulate(soup: Soup, welded: Int32Array): Triangles {
  const { positions, starts } = soup;
  const triangles: Triangles = { corners: [], faces: [] };
  const seen = new TripleTable(welded.length - 2 * soup.faces);
  let [face, split, collapsed, repeated] = [0, 0, 0, 0];

  function add(a: number, b: number, c: number) {
    const longest = Math.max(
      squaredDistance(positions, a, b),
      squaredDistance(positions, b, c),
      squaredDistance(positions, c, a),
    );
    if (!(Math.hypot(...normalOf(positions, a, b, c)) > FLATTEST * longest)) {
      const cause = `the triangle ${[a, b, c].map((v) => soup.locate(v)).join(', ')} has no area.`;
      soup.failAt(face, 'mesh-degenerate', `${cause} Remove degenerate faces in a mesh editor, or remesh.`);
    }
    const [least, most] = [Math.min(a, b, c), Math.max(a, b, c)];
    if (seen.add(least, a + b + c - least - most, most) < triangles.faces.length) repeated++;
    else {
      triangles.corners.push(a, b, c);
      triangles.faces.push(face);
    }
  }

  for (; face < soup.faces; face++) {
    const ring: number[] = [];
    for (let c = starts[face], before = starts[face + 1] - 1; c < starts[face + 1]; before = c++) {
      if (welded[c] !== welded[before]) ring.push(welded[c]);
    }
    if (ring.length < 3) collapsed++;
    else if (ring.length === 3) add(ring[0], ring[1], ring[2]);
    else if (clipEars(positions, ring, add)) split++;
    else {
      const cause = `the polygon at ${soup.locate(ring[0])} crosses itself or has no area.`;
      soup.failAt(face, 'mesh-degenerate', `${cause} Export the mesh as triangles.`);
    }
  }
  soup.note('split', split, 'polygon into triangles', 'polygons into triangles');
  soup.note('dropped', collapsed, 'face whose corners coincide', 'faces whose corners coincide');
  soup.note('dropped', repeated, 'repeated triangle', 'repeated triangles');
  return triangles;
}

/**
 * Cuts off, in turn, corners that are convex and hold no other corner, as seen along the polygon's mean normal.
 * Corners on a straight side are kept, since the neighbouring faces use them.
 */
function clipEars(positions: number[], ring: number[], add: (a: number, b: number, c: number) => void): boolean {
  const normal = [0, 0, 0];
  for (let i = 2; i < ring.length; i++) {
    normalOf(positions, ring[0], ring[i - 1], ring[i]).forEach((x, axis) => (normal[axis] += x));
  }
  const straight = (STRAIGHT / ring.length) * Math.hypot(...normal) ** 2;
  const turn = (a: number, b: number, c: number) => {
    const [x, y, z] = normalOf(positions, a, b, c);
    return x * normal[0] + y * normal[1] + z * normal[2];
  };
  const holds = (a: number, b: number, c: number, v: number) =>
    v !== a && v !== b && v !== c && turn(c, a, v) > -straight && Math.min(turn(a, b, v), turn(b, c, v)) > -straight;
  // Starting here splits a convex quadrilateral along its shorter diagonal.
  let at = squaredDistance(positions, ring[0], ring[2]) <= squaredDistance(positions, ring[1], ring[3]) ? 0 : 1;
  for (let misses = 0; ring.length > 2; at = (at + 1) % ring.length) {
    const tip = (at + 1) % ring.length;
    const [a, b, c] = [ring[at], ring[tip], ring[(at + 2) % ring.length]];
    if (turn(a, b, c) > straight && !ring.some((v) => holds(a, b, c, v))) {
      add(a, b, c);
      ring.splice(tip, 1);
      misses = 0;
    } else if (++misses > ring.length) return false;
  }
  return true;
}
