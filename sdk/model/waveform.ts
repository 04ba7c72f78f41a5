/** A signed factor that varies in time. */
export interface Waveform {
  /** Where it jumps, the value on the given side. */
  at(time: number, side: 'before' | 'after'): number;
  /** The first corner or jump after `time`; Infinity if there is none. */
  nextCorner(time: number): number;
  /** The longest step from `time` that follows it. */
  maxStep(time: number): number;
  /** Its largest magnitude. */
  readonly peak: number;
}

/** A step may change the factor by this fraction of half its range: some 42 steps to the period of a sine. */
const CHANGE_PER_STEP = 0.15;

export function sineWaveform(mean: number, amplitude: number, period: number): Waveform {
  const frequency = (2 * Math.PI) / period;
  return {
    at: (time) => mean + amplitude * Math.sin(frequency * time),
    nextCorner: () => Infinity,
    maxStep: () => (amplitude === 0 ? Infinity : CHANGE_PER_STEP / frequency),
    peak: Math.abs(mean) + Math.abs(amplitude),
  };
}

/** Piecewise linear through pairs of time and factor, in order of time, and held at both ends. */
export function tableWaveform(table: readonly (readonly [number, number])[]): Waveform {
  const lowest = table.reduce((low, [, factor]) => Math.min(low, factor), Infinity);
  const highest = table.reduce((high, [, factor]) => Math.max(high, factor), -Infinity);

  /** The index of the point that ends the segment on that side of `time`. */
  function segment(time: number, side: 'before' | 'after'): number {
    let low = 0;
    for (let high = table.length; low < high;) {
      const middle = (low + high) >> 1;
      if (table[middle][0] < time || (table[middle][0] === time && side === 'after')) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  const slope = (n: number) =>
    n === 0 || n === table.length ? 0 : (table[n][1] - table[n - 1][1]) / (table[n][0] - table[n - 1][0]);

  return {
    at(time, side) {
      const n = segment(time, side);
      if (n < table.length && (n === 0 || table[n][0] === time)) return table[n][1];
      return table[n - 1][1] + slope(n) * (time - table[n - 1][0]);
    },
    nextCorner: (time) => table[segment(time, 'after')]?.[0] ?? Infinity,
    maxStep: (time) => (CHANGE_PER_STEP * (highest - lowest)) / 2 / Math.abs(slope(segment(time, 'after'))) || Infinity,
    peak: Math.max(-lowest, highest),
  };
}
