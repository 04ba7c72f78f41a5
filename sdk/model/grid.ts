export type Vec3 = [number, number, number];

/**
 * Cubic cells in a box centred on the origin: periodic in x and z, with walls across y. In 2D `nz` is 1.
 *
 * A scalar field holds cell (i, j, k) at (j·nz + k)·nx + i, so a row along x and a plane of constant y are contiguous.
 * A vector field is `dimensions` scalar fields, one after the other. On a staggered grid each component lies on the
 * cell's low face along its own axis; the y-component of plane 0 is then on the lower wall.
 */
export interface Grid {
  readonly dimensions: 2 | 3;
  readonly nx: number;
  readonly ny: number;
  readonly nz: number;
  readonly spacing: number;
  /** The low corner of the box. */
  readonly corner: Vec3;
  readonly cells: number;
}

/** A set of rows (j·nz + k): flagged, listed in rising order, and within the planes firstPlane ≤ j < endPlane. */
export interface Rows {
  readonly flags: Uint8Array;
  readonly list: Int32Array;
  readonly count: number;
  readonly firstPlane: number;
  readonly endPlane: number;
}

export function makeGrid(dimensions: 2 | 3, nx: number, ny: number, nz: number, spacing: number): Grid {
  const corner = [nx, ny, nz].map((n) => (-n * spacing) / 2) as Vec3;
  return { dimensions, nx, ny, nz, spacing, corner, cells: nx * ny * nz };
}

/**
 * Along an axis of `count` cells, the first cell whose centre lies within `margin` cells of the span from `low` to
 * `high`, and the one after the last. Neither is wrapped into the box.
 */
export const firstCell = (low: number, margin: number, count: number, spacing: number) =>
  Math.ceil(low / spacing + (count - 1) / 2 - margin);
export const endCell = (high: number, margin: number, count: number, spacing: number) =>
  Math.floor(high / spacing + (count - 1) / 2 + margin) + 1;

/** A field in the order that users get: x fastest, then y, then z, with each cell's components together. */
export function toPublicOrder(
  { nx, ny, nz, cells }: Grid,
  field: ArrayLike<number>,
  components: number,
  width = components,
) {
  const values = new Float64Array(cells * width);
  for (let c = 0; c < components; c++) {
    for (let k = 0, cell = 0; k < nz; k++) {
      for (let j = 0; j < ny; j++) {
        for (let i = 0; i < nx; i++, cell++) values[cell * width + c] = field[c * cells + (j * nz + k) * nx + i];
      }
    }
  }
  return values;
}
