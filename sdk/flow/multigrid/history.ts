// The last two solutions, from which each step's first guess is extrapolated.
import { blueprint, f64, real, type Precision } from '../../kernels/layout';
import type { Instant } from '../../model/problem';
import { vectors } from '../../numerics/vectors';
import { iterateOf, wholeLength, type Iterate, type IterateSize } from './iterate';

export interface History {
  readonly newest: Iterate;
  /** A guess at `now`, to be improved in place. It overwrites one solution; the other survives whatever happens. */
  guess(now: Instant): Iterate;
  /** Makes the guess the newest solution. */
  accept(now: Instant): void;
}

/** A guess reaches at most this many times as far ahead as the solutions lie apart. */
const REACH = 2;

// Places in `record`, after the times of the two solutions.
const NEWEST = 2;
const HAS_OLDER = 3;

export function history(size: IterateSize, precision: Precision) {
  const length = wholeLength(size);
  const layout = {
    solutions: [real(precision, length, 'kept'), real(precision, length, 'kept')],
    record: f64(4, 'kept'),
    algebra: vectors(length),
  };
  return blueprint(layout, ({ solutions, record, algebra }): History => {
    const iterates = solutions.map((solution) => iterateOf(solution, size));
    return {
      get newest() {
        return iterates[record[NEWEST]];
      },
      guess({ time, step }) {
        // A solution from beyond the start of this step belongs to one that was taken back, and gives way first.
        const retried = step > 0 && record[record[NEWEST]] > time - step / 2;
        if (retried && record[HAS_OLDER]) record[NEWEST] = 1 - record[NEWEST];
        const kept = record[NEWEST];
        const other = 1 - kept;
        const extrapolates = record[HAS_OLDER] && step > 0 && !retried;
        const reach = extrapolates ? Math.min(REACH, step / (record[kept] - record[other])) : 0;
        // The other may hold the wreck of a failed iteration, which even a factor of 0 would not remove.
        algebra.combine(length, solutions[other], 1 + reach, solutions[kept], -reach, solutions[reach ? other : kept]);
        record[HAS_OLDER] = 0;
        return iterates[other];
      },
      accept({ time }) {
        record[HAS_OLDER] = Number(time > record[record[NEWEST]]);
        record[NEWEST] = 1 - record[NEWEST];
        record[record[NEWEST]] = time;
      },
    };
  });
}
