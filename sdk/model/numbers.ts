/** i modulo n, in [0, n). */
export const wrap = (i: number, n: number) => ((i % n) + n) % n;

/** A value rounded to this many significant digits. It prints with no trailing zeros. */
export const significant = (value: number, digits: number) => Number(value.toPrecision(digits));
