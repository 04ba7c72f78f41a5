// Stockham's self-sorting FFT on several independent lines at once. An element of a line is a vector of real parts
// followed by a vector of imaginary parts, and each lane belongs to another line.
//
// A pass of radix r turns s interleaved transforms of length r·m into r·s of length m:
//   to[q + s(r p + t)] = ω^(s p t) Σ_u from[q + s(p + u m)] exp(−2πi t u / r),   ω = exp(−2πi/n).
// Within the passes, distances are in bytes: `run` is s elements, `gap` s·m elements and `turn` s roots.

/** Bytes in an element. */
export const ELEMENT: usize = 32;

export function realPart(element: usize): v128 {
  return v128.load(element);
}

export function imaginaryPart(element: usize): v128 {
  return v128.load(element, 16);
}

export function setElement(element: usize, re: v128, im: v128): void {
  v128.store(element, re);
  v128.store(element, im, 16);
}

/** Stores re + i im, times the root that lies `angle` bytes into the table. */
function setTurned<T>(element: usize, re: v128, im: v128, roots: usize, angle: usize): void {
  const c = v128.load_splat<T>(roots + angle);
  const s = v128.load_splat<T>(roots + angle, sizeof<T>());
  v128.store(element, v128.sub<T>(v128.mul<T>(re, c), v128.mul<T>(im, s)));
  v128.store(element, v128.add<T>(v128.mul<T>(re, s), v128.mul<T>(im, c)), 16);
}

/** Stores a − i b as output t and a + i b as output r − t of a butterfly. */
// prettier-ignore
function setPair<T>(
  to: usize, run: usize, t: usize, r: usize, ar: v128, ai: v128, br: v128, bi: v128, roots: usize, angle: usize,
): void {
  if (angle) {
    inline.always(setTurned<T>(to + t * run, v128.add<T>(ar, bi), v128.sub<T>(ai, br), roots, t * angle));
    inline.always(setTurned<T>(to + (r - t) * run, v128.sub<T>(ar, bi), v128.add<T>(ai, br), roots, (r - t) * angle));
  } else {
    setElement(to + t * run, v128.add<T>(ar, bi), v128.sub<T>(ai, br));
    setElement(to + (r - t) * run, v128.sub<T>(ar, bi), v128.add<T>(ai, br));
  }
}

/** a + b x */
function plus<T>(a: v128, b: v128, x: v128): v128 {
  return v128.add<T>(a, v128.mul<T>(b, x));
}

function radix2<T>(from: usize, to: usize, run: usize, gap: usize, roots: usize, turn: usize): void {
  for (let angle: usize = 0, last = from + gap; from < last; angle += turn, to += run) {
    for (const stop = from + run; from < stop; from += ELEMENT, to += ELEMENT) {
      const ar = realPart(from);
      const ai = imaginaryPart(from);
      const br = realPart(from + gap);
      const bi = imaginaryPart(from + gap);
      setElement(to, v128.add<T>(ar, br), v128.add<T>(ai, bi));
      inline.always(setTurned<T>(to + run, v128.sub<T>(ar, br), v128.sub<T>(ai, bi), roots, angle));
    }
  }
}

function radix3<T>(from: usize, to: usize, run: usize, gap: usize, roots: usize, turn: usize): void {
  const cos = v128.splat<T>(<T>-0.5);
  const sin = v128.splat<T>(<T>0.8660254037844386);
  for (let angle: usize = 0, last = from + gap; from < last; angle += turn, to += 2 * run) {
    for (const stop = from + run; from < stop; from += ELEMENT, to += ELEMENT) {
      const b = from + gap;
      const c = b + gap;
      const sumR = v128.add<T>(realPart(b), realPart(c));
      const sumI = v128.add<T>(imaginaryPart(b), imaginaryPart(c));
      const oddR = v128.mul<T>(sin, v128.sub<T>(realPart(b), realPart(c)));
      const oddI = v128.mul<T>(sin, v128.sub<T>(imaginaryPart(b), imaginaryPart(c)));
      const ar = realPart(from);
      const ai = imaginaryPart(from);
      setElement(to, v128.add<T>(ar, sumR), v128.add<T>(ai, sumI));
      inline.always(
        setPair<T>(to, run, 1, 3, plus<T>(ar, cos, sumR), plus<T>(ai, cos, sumI), oddR, oddI, roots, angle),
      );
    }
  }
}

function radix4<T>(from: usize, to: usize, run: usize, gap: usize, roots: usize, turn: usize): void {
  for (let angle: usize = 0, last = from + gap; from < last; angle += turn, to += 3 * run) {
    for (const stop = from + run; from < stop; from += ELEMENT, to += ELEMENT) {
      const b = from + gap;
      const c = b + gap;
      const d = c + gap;
      const acR = v128.add<T>(realPart(from), realPart(c));
      const evenR = v128.sub<T>(realPart(from), realPart(c));
      const acI = v128.add<T>(imaginaryPart(from), imaginaryPart(c));
      const evenI = v128.sub<T>(imaginaryPart(from), imaginaryPart(c));
      const bdR = v128.add<T>(realPart(b), realPart(d));
      const oddR = v128.sub<T>(realPart(b), realPart(d));
      const bdI = v128.add<T>(imaginaryPart(b), imaginaryPart(d));
      const oddI = v128.sub<T>(imaginaryPart(b), imaginaryPart(d));
      setElement(to, v128.add<T>(acR, bdR), v128.add<T>(acI, bdI));
      inline.always(setTurned<T>(to + 2 * run, v128.sub<T>(acR, bdR), v128.sub<T>(acI, bdI), roots, 2 * angle));
      inline.always(setPair<T>(to, run, 1, 4, evenR, evenI, oddR, oddI, roots, angle));
    }
  }
}

function radix5<T>(from: usize, to: usize, run: usize, gap: usize, roots: usize, turn: usize): void {
  const cos1 = v128.splat<T>(<T>0.30901699437494745);
  const cos2 = v128.splat<T>(<T>-0.8090169943749475);
  const sin1 = v128.splat<T>(<T>0.9510565162951535);
  const sin2 = v128.splat<T>(<T>0.5877852522924731);
  for (let angle: usize = 0, last = from + gap; from < last; angle += turn, to += 4 * run) {
    for (const stop = from + run; from < stop; from += ELEMENT, to += ELEMENT) {
      const b = from + gap;
      const c = b + gap;
      const d = c + gap;
      const e = d + gap;
      const sum1R = v128.add<T>(realPart(b), realPart(e));
      const dif1R = v128.sub<T>(realPart(b), realPart(e));
      const sum2R = v128.add<T>(realPart(c), realPart(d));
      const dif2R = v128.sub<T>(realPart(c), realPart(d));
      const sum1I = v128.add<T>(imaginaryPart(b), imaginaryPart(e));
      const dif1I = v128.sub<T>(imaginaryPart(b), imaginaryPart(e));
      const sum2I = v128.add<T>(imaginaryPart(c), imaginaryPart(d));
      const dif2I = v128.sub<T>(imaginaryPart(c), imaginaryPart(d));
      const ar = realPart(from);
      const ai = imaginaryPart(from);
      setElement(to, v128.add<T>(ar, v128.add<T>(sum1R, sum2R)), v128.add<T>(ai, v128.add<T>(sum1I, sum2I)));
      let evenR = plus<T>(plus<T>(ar, cos1, sum1R), cos2, sum2R);
      let evenI = plus<T>(plus<T>(ai, cos1, sum1I), cos2, sum2I);
      let oddR = plus<T>(v128.mul<T>(sin1, dif1R), sin2, dif2R);
      let oddI = plus<T>(v128.mul<T>(sin1, dif1I), sin2, dif2I);
      inline.always(setPair<T>(to, run, 1, 5, evenR, evenI, oddR, oddI, roots, angle));
      evenR = plus<T>(plus<T>(ar, cos2, sum1R), cos1, sum2R);
      evenI = plus<T>(plus<T>(ai, cos2, sum1I), cos1, sum2I);
      oddR = v128.sub<T>(v128.mul<T>(sin2, dif1R), v128.mul<T>(sin1, dif2R));
      oddI = v128.sub<T>(v128.mul<T>(sin2, dif1I), v128.mul<T>(sin1, dif2I));
      inline.always(setPair<T>(to, run, 2, 5, evenR, evenI, oddR, oddI, roots, angle));
    }
  }
}

/** Any odd radix, by the definition: its cost per element grows with r. */
function radixOdd<T>(r: usize, from: usize, to: usize, run: usize, gap: usize, roots: usize, turn: usize): void {
  const rthRoot = (gap / ELEMENT) * 2 * sizeof<T>();
  const circle = r * rthRoot;
  for (let angle: usize = 0, last = from + gap; from < last; angle += turn, to += (r - 1) * run) {
    for (const stop = from + run; from < stop; from += ELEMENT, to += ELEMENT) {
      for (let t: usize = 0; t + t < r; t++) {
        let evenR = realPart(from);
        let evenI = imaginaryPart(from);
        let oddR = v128.splat<T>(0);
        let oddI = oddR;
        for (let a = from + gap, b = from + (r - 1) * gap, root: usize = 0; a < b; a += gap, b -= gap) {
          root += t * rthRoot;
          root = select<usize>(root - circle, root, root >= circle);
          const cos = v128.load_splat<T>(roots + root);
          const minusSin = v128.load_splat<T>(roots + root, sizeof<T>());
          evenR = plus<T>(evenR, cos, v128.add<T>(realPart(a), realPart(b)));
          evenI = plus<T>(evenI, cos, v128.add<T>(imaginaryPart(a), imaginaryPart(b)));
          oddR = plus<T>(oddR, minusSin, v128.sub<T>(realPart(b), realPart(a)));
          oddI = plus<T>(oddI, minusSin, v128.sub<T>(imaginaryPart(b), imaginaryPart(a)));
        }
        if (t) inline.always(setPair<T>(to, run, t, r, evenR, evenI, oddR, oddI, roots, angle));
        else setElement(to, evenR, evenI);
      }
    }
  }
}

/**
 * to[k] = Σ_j from[j] exp(−2πi j k / n), for any n. The inverse is the same sum read at index (n − k) mod n.
 * `roots` holds cos and −sin of 2πj/n for j < n; `work` has room for 2n elements. No two of the buffers may overlap.
 */
export function fft<T>(n: i32, roots: usize, from: usize, to: usize, work: usize): void {
  if (n == 1) setElement(to, realPart(from), imaginaryPart(from));
  let spare = work + <usize>n * ELEMENT;
  for (let left = <usize>n, s: usize = 1; left > 1;) {
    let r: usize = left % 4 == 0 ? 4 : left % 2 == 0 ? 2 : left % 3 == 0 ? 3 : 5;
    if (r == 5) while (left % r) r += 2;
    left /= r;
    const target = left == 1 ? to : work;
    const run = s * ELEMENT;
    const turn = s * 2 * sizeof<T>();
    if (r == 4) radix4<T>(from, target, run, run * left, roots, turn);
    else if (r == 2) radix2<T>(from, target, run, run * left, roots, turn);
    else if (r == 3) radix3<T>(from, target, run, run * left, roots, turn);
    else if (r == 5) radix5<T>(from, target, run, run * left, roots, turn);
    else radixOdd<T>(r, from, target, run, run * left, roots, turn);
    s *= r;
    from = work;
    work = spare;
    spare = from;
  }
}
