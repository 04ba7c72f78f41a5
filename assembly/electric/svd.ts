// The pseudo-inverse of a small matrix, from its singular value decomposition by one-sided Jacobi rotations (Hestenes).
import { at } from '../common/memory';
import { sumOfPair } from '../common/simd';
import { addScaled, read, readPair, write, writePair } from './records';

const ORTHOGONAL = 1e-22;
const NEGLIGIBLE = 1e-12;
const MAX_SWEEPS = 30;
const INDEPENDENT = 1e-4;

function dot(x: usize, y: usize, pairs: i32): f64 {
  let sum = f64x2.splat(0);
  for (let n = 0; n < pairs; n++) sum = f64x2.add(sum, f64x2.mul(readPair(x, n), readPair(y, n)));
  return sumOfPair(sum);
}

function rotate(x: usize, y: usize, pairs: i32, cosine: f64, sine: f64): void {
  const c = f64x2.splat(cosine);
  const s = f64x2.splat(sine);
  for (let n = 0; n < pairs; n++) {
    const a = readPair(x, n);
    const b = readPair(y, n);
    writePair(x, n, f64x2.sub(f64x2.mul(c, a), f64x2.mul(s, b)));
    writePair(y, n, f64x2.add(f64x2.mul(s, a), f64x2.mul(c, b)));
  }
}

/** `matrix`, by columns of an even number of rows, is destroyed. `work` holds (columns + 2) × columns values. */
function invertBySvd(matrix: usize, rows: i32, columns: i32, inverse: usize, work: usize): void {
  const pairs = rows >> 1;
  const stride = (columns + 1) & ~1;
  const squares = at<f64>(work, stride * columns);
  for (let n = 0; n < (stride >> 1) * columns; n++) writePair(work, n, f64x2.splat(0));
  let largest = 0.0;
  for (let c = 0; c < columns; c++) {
    const column = at<f64>(matrix, c * rows);
    write(work, c * stride + c, 1);
    write(squares, c, inline.always(dot(column, column, pairs)));
    largest = max(largest, read(squares, c));
  }
  const floor = NEGLIGIBLE * largest;

  for (let sweep = 0, turned = true; turned && sweep < MAX_SWEEPS; sweep++) {
    turned = false;
    // Pairs a fixed distance apart are mostly independent, so their rotations overlap in the processor.
    for (let apart = 1; apart < columns; apart++) {
      for (let p = 0, q = apart; q < columns; p++, q++) {
        const x = at<f64>(matrix, p * rows);
        const y = at<f64>(matrix, q * rows);
        const xx = read(squares, p);
        const yy = read(squares, q);
        const xy = inline.always(dot(x, y, pairs));
        if (xy * xy <= ORTHOGONAL * max(xx, floor) * max(yy, floor)) continue;
        const half = 0.5 * (yy - xx);
        const tangent = xy / (half + copysign(sqrt(half * half + xy * xy), half));
        const cosine = 1 / sqrt(1 + tangent * tangent);
        inline.always(rotate(x, y, pairs, cosine, cosine * tangent));
        const v = at<f64>(work, p * stride);
        inline.always(rotate(v, at<f64>(work, q * stride), stride >> 1, cosine, cosine * tangent));
        write(squares, p, xx - tangent * xy);
        write(squares, q, yy + tangent * xy);
        turned = true;
      }
    }
  }

  for (let n = 0; n < pairs * columns; n++) writePair(inverse, n, f64x2.splat(0));
  for (let j = 0; j < columns; j++) {
    const column = at<f64>(matrix, j * rows);
    const square = inline.always(dot(column, column, pairs));
    if (square <= floor) continue;
    const scale = 1 / square;
    for (let c = 0; c < columns; c++) {
      const factor = read(work, j * stride + c) * scale;
      const out = at<f64>(inverse, c * rows);
      for (let n = 0; n < pairs; n++) writePair(out, n, addScaled(readPair(out, n), factor, readPair(column, n)));
    }
  }
}

function subtract(x: usize, factor: f64, y: usize, pairs: i32): void {
  for (let n = 0; n < pairs; n++) writePair(x, n, addScaled(readPair(x, n), -factor, readPair(y, n)));
}

/**
 * The same result. Columns that are clearly independent, or zero, need no rotations: Gram–Schmidt gives A = BR with
 * orthogonal columns in B, and A⁺ = R⁻¹B⁺ at a tenth of the cost.
 */
export function pseudoInvert(matrix: usize, rows: i32, columns: i32, inverse: usize, work: usize): void {
  const pairs = rows >> 1;
  const total = inline.always(dot(matrix, matrix, pairs * columns));
  for (let n = 0; n < pairs * columns; n++) writePair(inverse, n, readPair(matrix, n));
  for (let c = 0; c < columns; c++) {
    const column = at<f64>(inverse, c * rows);
    const square = inline.always(dot(column, column, pairs));
    const original = at<f64>(matrix, c * rows);
    if (square <= INDEPENDENT * total && dot(original, original, pairs) > 0) {
      return invertBySvd(matrix, rows, columns, inverse, work);
    }
    const scale = square > 0 ? 1 / square : 0;
    write(work, c * columns + c, scale);
    for (let j = c + 1; j < columns; j++) {
      const later = at<f64>(inverse, j * rows);
      const share = scale * inline.always(dot(column, later, pairs));
      write(work, c * columns + j, share);
      inline.always(subtract(later, share, column, pairs));
    }
  }
  for (let c = columns - 1; c >= 0; c--) {
    const row = at<f64>(inverse, c * rows);
    const scale = f64x2.splat(read(work, c * columns + c));
    for (let n = 0; n < pairs; n++) writePair(row, n, f64x2.mul(scale, readPair(row, n)));
    for (let j = c + 1; j < columns; j++) {
      inline.always(subtract(row, read(work, c * columns + j), at<f64>(inverse, j * rows), pairs));
    }
  }
}

export function pseudoInverses(begin: i32, end: i32, rows: i32, columns: i32, matrices: usize, scratch: usize): void {
  const size = rows * columns;
  for (let item = begin; item < end; item++) {
    const matrix = at<f64>(matrices, item * size);
    memory.copy(scratch, matrix, size << 3);
    invertBySvd(scratch, rows, columns, matrix, at<f64>(scratch, size));
  }
}
