// The velocities of D3Q19, whose first nine are those of D2Q9, and the order of the populations in memory.

const CX = memory.data<i8>([0, 1, -1, 0, 0, 1, -1, 1, -1, 0, 0, 1, -1, 1, -1, 0, 0, 0, 0]);
const CY = memory.data<i8>([0, 0, 0, 1, -1, 1, -1, -1, 1, 0, 0, 0, 0, 0, 0, 1, -1, 1, -1]);
const CZ = memory.data<i8>([0, 0, 0, 0, 0, 0, 0, 0, 0, 1, -1, 1, -1, -1, 1, 1, -1, -1, 1]);

export function cx(q: i32): i32 {
  return load<i8>(CX + q);
}

export function cy(q: i32): i32 {
  return load<i8>(CY + q);
}

export function cz(q: i32): i32 {
  return load<i8>(CZ + q);
}

export function opposite(q: i32): i32 {
  return q == 0 ? 0 : ((q - 1) ^ 1) + 1;
}

/** A view of an Int32Array. Value x of a row of field q is at q·stride + row·pitch + x. */
export class Shape {
  fields: i32;
  nx: i32;
  ny: i32;
  nz: i32;
  pitch: i32;
  stride: i32;
}

/** The address of a strip: one row of one field. */
export function strip<T>(array: usize, shape: Shape, q: i32, row: i32): usize {
  return array + ((<usize>(q * shape.stride + row * shape.pitch)) << alignof<T>());
}
