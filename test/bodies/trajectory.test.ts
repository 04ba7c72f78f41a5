import { expect, test } from 'vitest';
import { trajectory } from '../../sdk/bodies/trajectory';
import { f64 } from '../../sdk/kernels/layout';
import { withWorkspace } from '../support/workspace';

/** The error after one radian on the unit circle, in steps that alternate in length. */
const circle = (steps, stepping) =>
  withWorkspace({ path: trajectory(1, stepping), x: f64(3), u: f64(3) }, ({ path, x, u }) => {
    const record = (step) => (u.set([-x[1], x[0]]), path.record(u, step));
    x[0] = 1;
    let estimate = record(0);
    for (let n = 0; n < steps; n++) {
      const step = (n % 2 ? 1.2 : 0.8) / steps;
      path.advance(x, step);
      estimate = record(step);
    }
    return { error: Math.hypot(x[0] - Math.cos(1), x[1] - Math.sin(1)), estimate };
  });

test('Adams–Bashforth is of second order on uneven steps, and its error estimate of third', async () => {
  const [coarse, fine] = [await circle(20, {}), await circle(40, {})];
  expect(coarse.error / fine.error).toBeCloseTo(4, 0);
  expect(coarse.estimate / fine.estimate).toBeCloseTo(8, 0);
});

test("Euler's rule is of first order", async () => {
  const [coarse, fine] = [await circle(20, { fixedStep: 1 }), await circle(40, { fixedStep: 1 })];
  expect(coarse.error / fine.error).toBeCloseTo(2, 1);
});
