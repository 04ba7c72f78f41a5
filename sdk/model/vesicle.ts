import type { Grid } from './grid';

/**
 * The most markers that a vesicle has. Its area is 4π, and the lines of the grid cross a unit of area at most √3/h²
 * times; the rest allows for the scatter of that count.
 */
export const vesicleCapacity = ({ spacing }: Grid) =>
  Math.ceil((1.05 * Math.sqrt(3) * 4 * Math.PI) / spacing ** 2) + 64;
