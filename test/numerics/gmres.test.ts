import { expect, test } from 'vitest';
import { f64 } from '../../sdk/kernels/layout';
import { gmres } from '../../sdk/numerics/gmres';
import { fillRandom, seeded, withWorkspace } from '../support/workspace';

const n = 37;
const advectDiffuse = (v, out) => {
  for (let i = 0; i < n; i++) out[i] = 3 * v[i] - 1.5 * (v[i - 1] ?? 0) - 0.5 * (v[i + 1] ?? 0);
};

test.each([1, 4, 40])('GMRES(%i) solves an unsymmetric system', (restart) =>
  withWorkspace({ b: f64(n), x: f64(n), solver: gmres(n, restart) }, ({ b, x, solver }) => {
    const exact = fillRandom(new Float64Array(n), seeded(1));
    advectDiffuse(exact, b);
    expect(solver.correct(n, advectDiffuse, b, x, 1e-11, 200)).toBe(true);
    x.forEach((value, i) => expect(value).toBeCloseTo(exact[i], 9));
    const product = new Float64Array(n);
    advectDiffuse(x, product);
    b.set(b.map((value, i) => value - product[i]));
    expect(solver.correct(n, advectDiffuse, b, x, 1e-9, 200)).toBe(true);
    expect(solver.iterations).toBe(0);
  }),
);

test('GMRES says when it has not converged', () =>
  withWorkspace({ b: f64(n), x: f64(n), solver: gmres(n, 10) }, ({ b, x, solver }) => {
    expect(solver.correct(n, advectDiffuse, b.fill(1), x, 1e-12, 3)).toBe(false);
    expect(solver.correct(n, advectDiffuse, b.fill(NaN), x, 1e-12, 3)).toBe(false);
  }));
