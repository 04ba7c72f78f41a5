/** For a mesh whose nodes do not simply move with the fluid. */
export interface Steering {
  /** The velocities of the nodes, for these of the surface, `step` after the last call. */
  steer(velocities: Float64Array, step: number): Float64Array;
  /** Evens out the mesh after a move. */
  relax?(step: number): void;
  maxStep?(): number;
}
