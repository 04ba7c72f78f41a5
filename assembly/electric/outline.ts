// Normals, curvatures and areas at the nodes of a mesh.
import { at, get } from '../common/memory';
import { sumOfPair } from '../common/simd';
import {
  along,
  completeFrame,
  FIRST_TANGENT,
  NORMAL,
  read,
  readPair,
  SECOND_TANGENT,
  write,
  writeTriple,
} from './records';
import { pseudoInvert } from './svd';

const TERMS = 5;

function between(positions: usize, from: i32, to: i32, axis: i32): f64 {
  return read(positions, 3 * to + axis) - read(positions, 3 * from + axis);
}

function writeUnit(array: usize, index: i32, x: f64, y: f64, z: f64): void {
  const scale = 1 / sqrt(x * x + y * y + z * z);
  writeTriple(array, index, scale * x, scale * y, scale * z);
}

/** Writes a first normal into the frame, and returns the node's area. */
function firstNormal(dimensions: i32, positions: usize, node: i32, fanStarts: usize, fans: usize, frame: usize): f64 {
  let x = 0.0;
  let y = 0.0;
  let z = 0.0;
  let area = 0.0;
  for (let n = get<i32>(fanStarts, node); n < get<i32>(fanStarts, node + 1); n++) {
    const a = get<i32>(fans, 2 * n);
    const b = get<i32>(fans, 2 * n + 1);
    const ax = between(positions, node, a, 0);
    const ay = between(positions, node, a, 1);
    const az = between(positions, node, a, 2);
    const bx = between(positions, node, b, 0);
    const by = between(positions, node, b, 1);
    const bz = between(positions, node, b, 2);
    const aa = ax * ax + ay * ay + az * az;
    const bb = bx * bx + by * by + bz * bz;
    if (dimensions == 2) {
      x += ay / aa - by / bb;
      y += bx / bb - ax / aa;
      area += (sqrt(aa) + sqrt(bb)) / 2;
      continue;
    }
    const cx = ay * bz - az * by;
    const cy = az * bx - ax * bz;
    const cz = ax * by - ay * bx;
    const weight = 1 / (aa * bb);
    x += weight * cx;
    y += weight * cy;
    z += weight * cz;
    area += sqrt(cx * cx + cy * cy + cz * cz) / 6;
  }
  writeUnit(frame, NORMAL, x, y, z);
  return area;
}

export function meshOutline(
  begin: i32,
  end: i32,
  dimensions: i32,
  size: i32,
  positions: usize,
  fanStarts: usize,
  fans: usize,
  rings: usize,
  normals: usize,
  curvatures: usize,
  areas: usize,
  frame: usize,
): void {
  const fit = at<f64>(frame, 16);
  const bends = at<f64>(fit, 6);
  const matrix = at<f64>(bends, size);
  const inverse = at<f64>(matrix, TERMS * size);
  const work = at<f64>(inverse, TERMS * size);
  const s = at<f64>(frame, FIRST_TANGENT);
  const t = at<f64>(frame, SECOND_TANGENT);
  for (let node = begin; node < end; node++) {
    const area = firstNormal(dimensions, positions, node, fanStarts, fans, frame);
    const length = dimensions == 2 ? area : sqrt(area);
    write(areas, node, area);
    completeFrame(frame, dimensions);
    for (let n = 0; n < size; n++) {
      const other = get<i32>(rings, node * size + n);
      const x = between(positions, node, other, 0) / length;
      const y = between(positions, node, other, 1) / length;
      const z = between(positions, node, other, 2) / length;
      const u = along(s, 0, x, y, z);
      const v = along(t, 0, x, y, z);
      const flat = u * u + v * v;
      const square = x * x + y * y + z * z;
      const weight = flat > 0 ? 1 / (square * square) : 0;
      const chord = flat > 0 ? (weight * square) / flat : 0;
      write(bends, n, -2 * weight * along(frame, NORMAL, x, y, z));
      write(matrix, n, 2 * weight * u);
      write(matrix, size + n, 2 * weight * v);
      write(matrix, 2 * size + n, chord * u * u);
      write(matrix, 3 * size + n, 2 * chord * u * v);
      write(matrix, 4 * size + n, chord * v * v);
    }
    pseudoInvert(matrix, size, TERMS, inverse, work);
    for (let term = 0; term < TERMS; term++) {
      let sum = f64x2.splat(0);
      const row = at<f64>(inverse, term * size);
      for (let n = 0; n < size >> 1; n++) sum = f64x2.add(sum, f64x2.mul(readPair(row, n), readPair(bends, n)));
      write(fit, term, sumOfPair(sum));
    }
    for (let axis = 0; axis < 3; axis++) {
      write(frame, axis, read(frame, NORMAL + axis) + read(fit, 0) * read(s, axis) + read(fit, 1) * read(t, axis));
    }
    writeUnit(normals, 3 * node, read(frame, 0), read(frame, 1), read(frame, 2));
    for (let n = 0; n < 6; n++) {
      const a = n < 3 ? n : n == 5 ? 1 : 0;
      const b = n < 3 ? n : n == 3 ? 1 : 2;
      const mixed = read(s, a) * read(t, b) + read(t, a) * read(s, b);
      const sum =
        read(fit, 2) * read(s, a) * read(s, b) + read(fit, 3) * mixed + read(fit, 4) * read(t, a) * read(t, b);
      write(curvatures, 6 * node + n, sum / length);
    }
  }
}
