// What a vesicle and the engine that solves for its tension must agree on.
import type { Grid } from './grid';

/**
 * The most markers that a vesicle has. Its area is 4π, and the lines of the grid cross a unit of area at most √3/h²
 * times; the rest allows for the scatter of that count.
 */
export const vesicleCapacity = ({ spacing }: Grid) =>
  Math.ceil((1.05 * Math.sqrt(3) * 4 * Math.PI) / spacing ** 2) + 64;

/** The viscosity that resists the waves of tension that move the fluid most, with the α of α u − ∇²u counted in. */
export const dragOnTension = (viscosityRatio: number, inertia: number, { spacing }: Grid) =>
  (1 + viscosityRatio) / 2 + 2 * inertia * spacing ** 2;
