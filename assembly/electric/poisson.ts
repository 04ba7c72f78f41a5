// The Poisson solver's own steps: the tridiagonal systems across the planes, and the odd extension for sine transforms.
import { at, get, getVector, lanes, set, setVector } from '../common/memory';

const VECTORS = 64;

function poissonSweep<T>(
  begin: i32,
  end: i32,
  planes: i32,
  planeSize: i32,
  firstPlane: i32,
  endPlane: i32,
  pivots: usize,
  spectrum: usize,
): void {
  const start = begin * VECTORS * lanes<T>();
  const length = min(end * VECTORS * lanes<T>(), planeSize) - start;
  const stride = <usize>planeSize * sizeof<T>();
  const one = v128.splat<T>(<T>1);
  const zero = v128.splat<T>(<T>0);
  for (let j = firstPlane; j < endPlane; j++) {
    const plane = at<T>(spectrum, j * planeSize + start);
    const pivot = at<T>(pivots, j * planeSize + start);
    const meets = j == endPlane - 1 && endPlane < planes;
    const fromAbove = meets ? at<T>(pivots, (planes - 1 - endPlane) * planeSize + start) : pivot;
    for (let n = 0; n < length; n += lanes<T>()) {
      let factor = getVector<T>(pivot, n);
      if (meets) factor = v128.div<T>(factor, v128.sub<T>(one, v128.mul<T>(factor, getVector<T>(fromAbove, n))));
      const below = j > firstPlane ? getVector<T>(plane - stride, n) : zero;
      setVector<T>(plane, n, v128.mul<T>(factor, v128.sub<T>(below, getVector<T>(plane, n))));
    }
  }
  for (let j = endPlane - 2; j >= firstPlane; j--) {
    const plane = at<T>(spectrum, j * planeSize + start);
    const pivot = at<T>(pivots, j * planeSize + start);
    for (let n = 0; n < length; n += lanes<T>()) {
      const above = v128.mul<T>(getVector<T>(pivot, n), getVector<T>(plane + stride, n));
      setVector<T>(plane, n, v128.add<T>(getVector<T>(plane, n), above));
    }
  }
}

export function extendOddly(begin: i32, end: i32, nx: i32, nz: i32, wideZ: i32, values: usize, wide: usize): void {
  const wideX = 2 * nx + 2;
  const skip = wideZ > 1 ? 1 : 0;
  for (let j = begin; j < end; j++) {
    memory.fill(at<f64>(wide, j * wideZ * wideX), 0, (<usize>(wideZ * wideX)) << 3);
    for (let k = 0; k < nz; k++) {
      const row = at<f64>(values, (j * nz + k) * nx);
      const line = at<f64>(wide, (j * wideZ + k + skip) * wideX);
      memory.copy(line + 8, row, (<usize>nx) << 3);
      for (let i = 0; i < nx; i++) set<f64>(line, wideX - 1 - i, -get<f64>(row, i));
      if (skip == 0) continue;
      const image = at<f64>(wide, (j * wideZ + wideZ - 1 - k) * wideX);
      for (let i = 0; i < wideX; i += 2) setVector<f64>(image, i, f64x2.neg(getVector<f64>(line, i)));
    }
  }
}

export function cropExtension(begin: i32, end: i32, nx: i32, nz: i32, wideZ: i32, values: usize, wide: usize): void {
  const skip = wideZ > 1 ? 1 : 0;
  for (let j = begin; j < end; j++) {
    for (let k = 0; k < nz; k++) {
      const line = at<f64>(wide, (j * wideZ + k + skip) * (2 * nx + 2) + 1);
      memory.copy(at<f64>(values, (j * nz + k) * nx), line, (<usize>nx) << 3);
    }
  }
}

export function poissonSweep_f32(
  begin: i32,
  end: i32,
  planes: i32,
  planeSize: i32,
  firstPlane: i32,
  endPlane: i32,
  pivots: usize,
  spectrum: usize,
): void {
  poissonSweep<f32>(begin, end, planes, planeSize, firstPlane, endPlane, pivots, spectrum);
}

export function poissonSweep_f64(
  begin: i32,
  end: i32,
  planes: i32,
  planeSize: i32,
  firstPlane: i32,
  endPlane: i32,
  pivots: usize,
  spectrum: usize,
): void {
  poissonSweep<f64>(begin, end, planes, planeSize, firstPlane, endPlane, pivots, spectrum);
}
