// Vectors as plain triples, for set-up, output and the reference kernels. Every operation allocates its result.
import type { Vec3 } from './grid';

export const plus = (a: Vec3, b: Vec3): Vec3 => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const minus = (a: Vec3, b: Vec3): Vec3 => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const times = (s: number, a: Vec3): Vec3 => [s * a[0], s * a[1], s * a[2]];
/** a + factor × b. */
export const moved = (a: Vec3, factor: number, b: Vec3) => plus(a, times(factor, b));
export const dot = (a: Vec3, b: Vec3) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const norm = (a: Vec3) => Math.sqrt(dot(a, a));
export const unit = (a: Vec3) => times(1 / norm(a), a);
export const sum = (vectors: Vec3[]) => vectors.reduce(plus, [0, 0, 0]);
export const cross = (a: Vec3, b: Vec3): Vec3 => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

/** One vector of an array that holds xyz per node. */
export const vectorAt = (array: ArrayLike<number>, node: number): Vec3 => [
  array[3 * node],
  array[3 * node + 1],
  array[3 * node + 2],
];
