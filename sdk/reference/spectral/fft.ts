import type { Real } from '../../model/real';

/** A line of complex numbers. */
export interface Line {
  re: Float64Array;
  im: Float64Array;
}

export const makeLine = (n: number): Line => ({ re: new Float64Array(n), im: new Float64Array(n) });

/**
 * to[k] = Σ_j from[j] exp(−2πi j k / n), by Cooley and Tukey's recursion on the least factor of n. `roots` holds cos
 * and −sin of 2πj/n. The inverse is the same sum read at index (n − k) mod n.
 */
export function fft(roots: Real, from: Line, to: Line) {
  const total = from.re.length;
  const sums = makeLine(total);
  const transform = (n: number, source: number, target: number) => {
    if (n === 1) {
      to.re[target] = from.re[source];
      to.im[target] = from.im[source];
      return;
    }
    let radix = 2;
    while (n % radix) radix++;
    const [part, stride] = [n / radix, total / n];
    for (let u = 0; u < radix; u++) transform(part, source + u * stride, target + u * part);
    for (let k = 0; k < n; k++) {
      sums.re[k] = sums.im[k] = 0;
      for (let u = 0; u < radix; u++) {
        const root = 2 * stride * ((u * k) % n);
        const term = target + u * part + (k % part);
        sums.re[k] += to.re[term] * roots[root] - to.im[term] * roots[root + 1];
        sums.im[k] += to.re[term] * roots[root + 1] + to.im[term] * roots[root];
      }
    }
    for (let k = 0; k < n; k++) {
      to.re[target + k] = sums.re[k];
      to.im[target + k] = sums.im[k];
    }
  };
  transform(total, 0, 0);
}
