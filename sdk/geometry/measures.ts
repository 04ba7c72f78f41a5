// Measures of a closed mesh. In 2D "volume" is the enclosed area and "area" the perimeter.
import type { Vec3 } from '../model/grid';
import type { Mesh } from '../model/mesh';
import { cross, minus, norm, plus, times, vectorAt } from '../model/vec3';

export interface Moments {
  volume: number;
  center: Vec3;
  /** The mean of (x − center) ⊗ (x − center) over the volume, by rows. */
  spread: [Vec3, Vec3, Vec3];
}

export interface MeshMeasures {
  deformation: number;
  /** In degrees. */
  angle: number;
  volume: number;
  area: number;
  center: Vec3;
  extent: Vec3;
  circumference: number;
}

/** A smaller deformation is rounding, and has no axis. */
const ROUND = 1e-9;

/** The volume of a body of unit radius. */
export const unitVolume = (dimensions: 2 | 3) => (dimensions === 3 ? (4 * Math.PI) / 3 : Math.PI);

export function cornersOf({ positions, elements }: Mesh, dimensions: 2 | 3, element: number): Vec3[] {
  const corners = [];
  for (let k = 0; k < dimensions; k++) corners.push(vectorAt(positions, elements[dimensions * element + k]));
  return corners;
}

/** An element's area times its outward normal. */
export function areaVector([a, b, c]: Vec3[]): Vec3 {
  return c ? times(0.5, cross(minus(b, a), minus(c, a))) : [b[1] - a[1], a[0] - b[0], 0];
}

export function areaOf(mesh: Mesh, dimensions: 2 | 3): number {
  let area = 0;
  for (let e = 0; e < mesh.elements.length / dimensions; e++) area += norm(areaVector(cornersOf(mesh, dimensions, e)));
  return area;
}

export function meanEdge({ positions: x, elements }: Mesh, dimensions: 2 | 3): number {
  let total = 0;
  for (let n = 0; n < elements.length; n++) {
    const a = 3 * elements[n];
    const b = 3 * elements[(n + 1) % dimensions ? n + 1 : n + 1 - dimensions];
    total += Math.sqrt((x[a] - x[b]) ** 2 + (x[a + 1] - x[b + 1]) ** 2 + (x[a + 2] - x[b + 2]) ** 2);
  }
  return total / elements.length;
}

/**
 * Sums over the simplices that join each element to the first node. In d dimensions, one of volume V with corners 0 and
 * xₖ has ∫ x = V s / (d + 1) and ∫ x ⊗ x = V (s ⊗ s + Σ xₖ ⊗ xₖ) / ((d + 1)(d + 2)), where s = Σ xₖ.
 */
export function momentsOf({ positions, elements }: Mesh, dimensions: 2 | 3): Moments {
  const [x, s, first, second] = [9, 3, 3, 9].map((length) => new Float64Array(length));
  let volume = 0;
  for (let n = 0; n < elements.length; n += dimensions) {
    for (let i = 0; i < 3; i++) {
      for (let k = 0; k < dimensions; k++) x[3 * k + i] = positions[3 * elements[n + k] + i] - positions[i];
      s[i] = x[i] + x[3 + i] + x[6 + i];
    }
    const base = x[0] * x[4] - x[1] * x[3];
    const v =
      dimensions === 2
        ? base / 2
        : (x[6] * (x[1] * x[5] - x[2] * x[4]) + x[7] * (x[2] * x[3] - x[0] * x[5]) + x[8] * base) / 6;
    volume += v;
    for (let i = 0; i < 3; i++) {
      first[i] += v * s[i];
      for (let j = 0; j < 3; j++) {
        second[3 * i + j] += v * (s[i] * s[j] + x[i] * x[j] + x[3 + i] * x[3 + j] + x[6 + i] * x[6 + j]);
      }
    }
  }
  const mean = times(1 / ((dimensions + 1) * volume), vectorAt(first, 0));
  const scale = 1 / ((dimensions + 1) * (dimensions + 2) * volume);
  const row = (i: number) => minus(times(scale, vectorAt(second, i)), times(mean[i], mean));
  return { volume, center: plus(vectorAt(positions, 0), mean), spread: [row(0), row(1), row(2)] };
}

/** Taylor's (L − B)/(L + B) of the ellipse with these central second moments. */
export function deformationOf(xx: number, yy: number, xy: number): number {
  const radius = Math.sqrt(((xx - yy) / 2) ** 2 + xy ** 2);
  const long = Math.sqrt((xx + yy) / 2 + radius);
  const short = Math.sqrt(Math.max((xx + yy) / 2 - radius, 0));
  const deformation = (long - short) / (long + short);
  return deformation < ROUND ? 0 : deformation;
}

/** Radians from x to that ellipse's long axis, in (−π/2, π/2]. A circle has π/4, along which shear first stretches it. */
export function axisOf(xx: number, yy: number, xy: number): number {
  if (deformationOf(xx, yy, xy) === 0) return Math.PI / 4;
  const axis = Math.atan2(2 * xy, xx - yy) / 2;
  // A body that stands along y wavers by the rounding of a single-precision flow.
  return axis < 1e-4 - Math.PI / 2 ? Math.PI / 2 : axis;
}

export function extentOf(positions: Float64Array): Vec3 {
  const along = (axis: number) => {
    let [low, high] = [Infinity, -Infinity];
    for (let n = axis; n < positions.length; n += 3) {
      low = Math.min(low, positions[n]);
      high = Math.max(high, positions[n]);
    }
    return high - low;
  };
  return [along(0), along(1), along(2)];
}

/** The length of a surface's section by the plane at `z`. */
export function sectionLength(mesh: Mesh, z: number): number {
  const { positions, elements } = mesh;
  const above = (n: number) => positions[3 * elements[n] + 2] > z;
  let length = 0;
  for (let n = 0; n < elements.length; n += 3) {
    if (above(n) === above(n + 1) && above(n) === above(n + 2)) continue;
    const [start, end] = cornersOf(mesh, 3, n / 3).flatMap((a, k, corners) => {
      const b = corners[(k + 1) % 3];
      return a[2] > z === b[2] > z ? [] : [plus(a, times((z - a[2]) / (b[2] - a[2]), minus(b, a)))];
    });
    length += norm(minus(end, start));
  }
  return length;
}

export function measureMesh(mesh: Mesh, dimensions: 2 | 3): MeshMeasures {
  const { volume, center, spread } = momentsOf(mesh, dimensions);
  const [[xx, xy], [, yy]] = spread;
  const area = areaOf(mesh, dimensions);
  return {
    deformation: deformationOf(xx, yy, xy),
    angle: (axisOf(xx, yy, xy) / Math.PI) * 180,
    volume,
    area,
    center,
    extent: extentOf(mesh.positions),
    circumference: dimensions === 3 ? sectionLength(mesh, center[2]) : area,
  };
}

/** A surface's volume over that of the sphere of equal area. */
export function reducedVolumeOf(mesh: Mesh): number {
  return momentsOf(mesh, 3).volume / (unitVolume(3) * (areaOf(mesh, 3) / (4 * Math.PI)) ** 1.5);
}
