// The velocities of D3Q19, whose first nine are those of D2Q9, and the order of the populations in memory.

// prettier-ignore
export const VELOCITIES = [
  [0, 0, 0], [1, 0, 0], [-1, 0, 0], [0, 1, 0], [0, -1, 0], [1, 1, 0], [-1, -1, 0], [1, -1, 0], [-1, 1, 0],
  [0, 0, 1], [0, 0, -1], [1, 0, 1], [-1, 0, -1], [1, 0, -1], [-1, 0, 1], [0, 1, 1], [0, -1, -1], [0, 1, -1], [0, -1, 1],
];

export function opposite(q: number): number {
  return q === 0 ? 0 : q % 2 === 1 ? q + 1 : q - 1;
}

export function weight(directions: number, q: number): number {
  const [x, y, z] = VELOCITIES[q];
  return (directions === 9 ? [4 / 9, 1 / 9, 1 / 36] : [1 / 3, 1 / 18, 1 / 36])[x * x + y * y + z * z];
}

/** Value x of a row of field q is at q·stride + row·pitch + x. What lies between the rows is zero. */
export interface Shape {
  fields: number;
  nx: number;
  ny: number;
  nz: number;
  pitch: number;
  stride: number;
}

/** A shape as kernels take it. */
export function packShape({ fields, nx, ny, nz, pitch, stride }: Shape): number[] {
  return [fields, nx, ny, nz, pitch, stride];
}

export function unpackShape([fields, nx, ny, nz, pitch, stride]: Int32Array): Shape {
  return { fields, nx, ny, nz, pitch, stride };
}

/** The index of field q at cell (i, j, k); periodic in i and k. */
export function indexOf({ nx, nz, pitch, stride }: Shape, q: number, i: number, j: number, k: number): number {
  return q * stride + (j * nz + ((k + nz) % nz)) * pitch + ((i + nx) % nx);
}

/**
 * Where a step in place finds the population q that arrives at a cell (Bailey's AA pattern). A collision leaves each
 * population where its opposite came from. So one step finds them at their own cell, and the next, which `streams`, at
 * the cell that they left, under the opposite direction. A wall sends them back to their own cell.
 */
export function arrival(shape: Shape, streams: boolean, q: number, i: number, j: number, k: number): number {
  const [x, y, z] = VELOCITIES[q];
  if (!streams || j - y < 0 || j - y >= shape.ny) return indexOf(shape, q, i, j, k);
  return indexOf(shape, opposite(q), i - x, j - y, k - z);
}
