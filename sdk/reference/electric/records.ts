// What the kernels of the interface solver share. They work in cell units: cell (i, j, k) has its centre at (i, j, k).
// `shape` holds the dimensions and the cells along x, y and z; x and z are periodic.
import type { Vec3 } from '../../model/grid';
import { wrap } from '../../model/numbers';
import { cross, unit } from '../../model/vec3';

/** Values in the record of a control point. */
export const CONTROL = 18;

/** Values in the jet of a control point: see jets.ts. */
export const JET = 18;

/** The terms of a fit in the tangent coordinates: s, t, s², st, t² and, on a curve only, s³. */
export const FIT_TERMS = 6;

/**
 * Values in the law of a surface: the factors on the unknown in [φ] and in [φₙ], 1 if the unknown's mean over the
 * surface is known, and that mean.
 */
export const LAW = 4;

/** A point of a surface that carries an unknown. */
export interface Control {
  place: Vec3;
  normal: Vec3;
  label: number;
  /** Its weight in sums over the surface. */
  area: number;
  tangents: [Vec3, Vec3];
  /** The curvature tensor in the tangents: ss, st, tt. */
  bending: Vec3;
  marker: number;
}

export const AREA = 7;

export const triple = (array: ArrayLike<number>, index: number): Vec3 => [
  array[index],
  array[index + 1],
  array[index + 2],
];

export function readControl(controls: Float64Array, index: number): Control {
  const at = index * CONTROL;
  return {
    place: triple(controls, at),
    normal: triple(controls, at + 3),
    label: controls[at + 6],
    area: controls[at + AREA],
    tangents: [triple(controls, at + 8), triple(controls, at + 11)],
    bending: triple(controls, at + 14),
    marker: controls[at + 17],
  };
}

export function writeControl(controls: Float64Array, index: number, control: Control) {
  const { place, normal, label, area, tangents, bending, marker } = control;
  controls.set([...place, ...normal, label, area, ...tangents.flat(), ...bending, marker], index * CONTROL);
}

/** Two tangents that complete a unit normal. In 2D the second is z. */
export function tangentsOf([x, y, z]: Vec3, dimensions: number): [Vec3, Vec3] {
  const first = unit(dimensions === 2 || Math.abs(z) < 0.8 ? [-y, x, 0] : [0, -z, y]);
  return [first, cross([x, y, z], first)];
}

export function shortest(difference: number, n: number): number {
  return 2 * difference > n ? difference - n : 2 * difference < -n ? difference + n : difference;
}

/** The vector from one place to the nearest image of another. */
export function offset(shape: Int32Array, from: Vec3, to: Vec3): Vec3 {
  return [shortest(to[0] - from[0], shape[1]), to[1] - from[1], shortest(to[2] - from[2], shape[3])];
}

/** The cell nearest a place, kept one cell from the walls. */
export function blockCentre([, nx, ny, nz]: Int32Array, place: Vec3): Vec3 {
  const [i, j, k] = place.map((x) => Math.floor(x + 0.5));
  return [wrap(i, nx), Math.min(Math.max(j, 1), ny - 2), wrap(k, nz)];
}
