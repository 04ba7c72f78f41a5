import { expect, test } from 'vitest';
import { chooseLevels, convergenceOf, unevenMeshes } from '../../sdk/cli/study/convergence';
import { extrapolate } from '../../sdk/cli/study/richardson';
import { desk, TINY } from './support';

test.each([
  [[32, 64, 128], 1],
  [[32, 64, 128], 1.7],
  [[40, 50, 90], 0.8],
])('on grids %j a power law of order %d gives its limit and its order', (cells, order) => {
  const values = cells.map((n) => 3 + 5 / n ** order);
  const estimate = extrapolate(cells, values, 1e-9);
  expect(estimate.order).toBeCloseTo(order, 9);
  expect(estimate.extrapolated).toBeCloseTo(3, 9);
  expect(estimate.error).toBeCloseTo(1.25 * (values[2] - 3), 9);
});

test('the error covers the limit when two orders mix, even if they nearly cancel', () => {
  for (const second of [-14, -1, 4, 40]) {
    const values = [8, 16, 32].map((n) => 1 + 1 / n + second / n ** 2);
    const { extrapolated, error } = extrapolate([8, 16, 32], values, 1e-9);
    expect(Math.abs(extrapolated - 1)).toBeLessThan(error);
  }
});

test.each([[[1.0625, 1.0469, 1.0273]], [[1, 2, 1.5]], [[1, 1.1, 1.3]], [[1, 1.1, 1.19]]])(
  '%j is not yet converging',
  (values) => {
    expect(extrapolate([8, 16, 32], values, 1e-9)).toMatchObject({
      converging: false,
      extrapolated: null,
      error: null,
    });
  },
);

test('values that do not change have converged', () => {
  expect(extrapolate([8, 16, 32], [1, 1 + 1e-8, 1], 1e-6)).toMatchObject({ converging: true, extrapolated: 1 });
});

test('grid, mesh and a fixed step are refined together, in one box', async () => {
  const levels = await chooseLevels({
    domain: { size: [7.1, 6, 6], cells: 48 },
    bodies: [{ capillary: 0.1, subdivisions: 3 }],
    time: { end: 1, step: 0.01 },
  });
  expect(levels.map(({ plan }) => [plan.cells[0], plan.cells[1], plan.bodies[0].elements, plan.step])).toEqual([
    [28, 24, 320, 0.01],
    [56, 48, 1280, 0.01],
    [112, 96, 5120, 0.005],
  ]);
  expect(levels.map(({ spec }) => spec.time.step)).toEqual([0.02, 0.01, 0.005]);
  expect(unevenMeshes(levels)).toEqual([]);
  expect(unevenMeshes(await chooseLevels(levels[0].spec, [24, 32, 48]))).toHaveLength(1);
});

test('an angle is followed across ±90°', async () => {
  const results = [-89, -89.8, 89.8].map((angle) => ({ samples: [{ bodies: [{ deformation: 0.1, angle }] }] }));
  expect(convergenceOf(await chooseLevels(TINY), results)[0].angle.extrapolated).toBeCloseTo(89.4, 9);
});

test('converge runs three grids into folders of their own, and prints the estimate', async () => {
  const { cli, read } = desk();
  const { code, stdout } = await cli('converge case.json --threads 1 --out out --surfaces-every 0 --fields-every 0');
  expect(code).toBe(0);
  expect(stdout).toMatch(/Deformation: 0\.\d+ ± 0\.\d+ \(observed order/);
  const { cells, bodies } = JSON.parse((await cli('converge case.json --out out --resume --json')).stdout);
  expect(cells).toEqual([24, 48, 96]);
  const finest = JSON.parse(read('out/cells-96/result.json')).samples.at(-1).bodies[0];
  expect(bodies[0].deformation.values[2]).toBe(finest.deformation);
});
