/** A closed surface of triangles wound outward or, in 2D, a closed curve of segments that runs anticlockwise. */
export interface Mesh {
  /** xyz per node; z is 0 in 2D. */
  positions: Float64Array;
  /** Three nodes per triangle, or two per segment. */
  elements: Int32Array;
}
