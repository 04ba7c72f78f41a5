// Sized so that the finest built-in mesh, of 327,680 triangles, would load from ASCII STL.
export const MAX_MESH_BYTES = 2 ** 27;
export const MAX_TRIANGLES = 500_000;
/** Before welding, when each triangle may have three of its own. */
export const MAX_VERTICES = 3 * MAX_TRIANGLES;
export const MAX_CORNERS = 256;
/** Volumes and their moments must not overflow, nor underflow at the reciprocal. */
export const MAX_COORDINATE = 1e30;
