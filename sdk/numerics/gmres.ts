// Restarted GMRES (Saad & Schultz 1986), with modified Gram–Schmidt and Givens rotations.
import { blueprint, f64, real, type Precision, type Real } from '../kernels/layout';
import { vectors } from './vectors';

export interface Gmres {
  /**
   * Improves `x`, whose residual b − A x is given, until ‖b − A x‖ ≤ `tolerance`, on the first `length` values.
   * `apply(v, out)` writes A v.
   * @returns whether it got there within `maxIterations`.
   */
  correct(length: number, apply: Operator, residual: Real, x: Real, tolerance: number, maxIterations: number): boolean;
  /** Of the last call. */
  readonly iterations: number;
  readonly residual: number;
}

type Operator = (v: Real, out: Real) => void;

export function gmres(capacity: number, restart: number, precision: Precision = 'f64') {
  const layout = {
    basis: Array.from({ length: restart + 1 }, () => real(precision, capacity)),
    hessenberg: Array.from({ length: restart }, () => f64(restart + 1)),
    cosines: f64(restart),
    sines: f64(restart),
    rotated: f64(restart + 1),
    algebra: vectors(capacity),
  };
  return blueprint(layout, ({ basis, hessenberg, cosines, sines, rotated, algebra }): Gmres => {
    /** Extends the basis by A basis[k], and keeps the least-squares problem triangular. */
    function extend(length: number, apply: Operator, k: number): void {
      const next = basis[k + 1];
      const column = hessenberg[k];
      apply(basis[k], next);
      for (let i = 0; i <= k; i++) {
        column[i] = algebra.dot(length, next, basis[i]);
        algebra.combine(length, next, 1, next, -column[i], basis[i]);
      }
      const size = algebra.norm(length, next);
      if (size > 0) algebra.combine(length, next, 1 / size, next, 0, next);
      for (let i = 0; i < k; i++) {
        const upper = cosines[i] * column[i] + sines[i] * column[i + 1];
        column[i + 1] = cosines[i] * column[i + 1] - sines[i] * column[i];
        column[i] = upper;
      }
      const diagonal = Math.sqrt(column[k] ** 2 + size ** 2);
      cosines[k] = column[k] / diagonal;
      sines[k] = size / diagonal;
      column[k] = diagonal;
      rotated[k + 1] = -sines[k] * rotated[k];
      rotated[k] *= cosines[k];
    }

    function update(length: number, x: Real, size: number): void {
      for (let i = size - 1; i >= 0; i--) {
        for (let k = i + 1; k < size; k++) rotated[i] -= hessenberg[k][i] * rotated[k];
        rotated[i] /= hessenberg[i][i];
        algebra.combine(length, x, 1, x, rotated[i], basis[i]);
      }
    }

    /** The residual lies in the basis: undoing the rotations on (0, …, 0, last) gives its coefficients. */
    function restartFromResidual(length: number): void {
      const sum = basis[restart];
      let carried = rotated[restart];
      let scale = cosines[restart - 1] * carried;
      for (let i = restart - 1; i >= 0; i--) {
        carried *= -sines[i];
        algebra.combine(length, sum, scale, sum, i > 0 ? cosines[i - 1] * carried : carried, basis[i]);
        scale = 1;
      }
    }

    const solver = {
      iterations: 0,
      residual: 0,
      correct(length: number, apply: Operator, residual: Real, x: Real, tolerance: number, maxIterations: number) {
        solver.iterations = 0;
        solver.residual = algebra.norm(length, residual);
        for (let start = residual; goesOn(tolerance, maxIterations); start = basis[restart]) {
          algebra.combine(length, basis[0], 1 / solver.residual, start, 0, start);
          rotated[0] = solver.residual;
          let size = 0;
          while (size < restart && goesOn(tolerance, maxIterations)) {
            extend(length, apply, size++);
            solver.iterations++;
            solver.residual = Math.abs(rotated[size]);
          }
          update(length, x, size);
          if (goesOn(tolerance, maxIterations)) restartFromResidual(length);
        }
        return solver.residual <= tolerance;
      },
    };
    const goesOn = (tolerance: number, maxIterations: number): boolean =>
      solver.residual > tolerance && solver.iterations < maxIterations;
    return solver;
  });
}
