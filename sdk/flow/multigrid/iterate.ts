import type { Real } from '../../kernels/layout';

/** Populations and their velocity, end to end in one array. */
export interface Iterate {
  readonly whole: Real;
  readonly populations: Real;
  readonly velocity: Real;
}

export interface IterateSize {
  readonly populations: number;
  readonly velocity: number;
}

/** Whole cache lines, so that iterates may lie end to end. */
export const wholeLength = (size: IterateSize) => 16 * Math.ceil((size.populations + size.velocity) / 16);

export function iterateOf(whole: Real, { populations, velocity }: IterateSize): Iterate {
  return {
    whole,
    populations: whole.subarray(0, populations),
    velocity: whole.subarray(populations, populations + velocity),
  };
}
