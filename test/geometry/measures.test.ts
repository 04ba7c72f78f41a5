import { expect, test } from 'vitest';
import { axisOf } from '../../sdk/geometry/measures';
import { place } from '../../sdk/geometry/placement';
import { closedCurve, icosphere, spheroidProfile } from '../../sdk/geometry/shapes';
import { measure } from './measure';

const ratios = (values, exact) => values.map((value, n) => Number((value / exact[n]).toFixed(2)));

test('a sphere and a circle have no deformation, and the angle 45', () => {
  for (const [mesh, dimensions] of [
    [icosphere(2), 3],
    [closedCurve(spheroidProfile(1), 37), 2],
  ]) {
    expect(measure(place(mesh, dimensions, 1, [50, 1, 0]), dimensions)).toMatchObject({
      deformation: 0,
      angle: 45,
    });
  }
});

test('an ellipsoid has its closed-form measures', () => {
  const { positions, elements } = icosphere(4);
  const measures = measure({ positions: positions.map((x, n) => x * [2, 1, 1][n % 3] + 5), elements }, 3);
  const { deformation, volume, area, circumference, center, extent } = measures;
  const exact = [1 / 3, (8 * Math.PI) / 3, 21.478, 9.6884, 5, 5, 5, 4, 2, 2];
  expect(ratios([deformation, volume, area, circumference, ...center, ...extent], exact)).toEqual(exact.map(() => 1));
  expect(measures.angle).toBeCloseTo(0, 9);
});

test('an axis within rounding of −90° is at 90°', () => {
  expect(axisOf(1, 2, -1e-7)).toBe(Math.PI / 2);
  expect(axisOf(1, 2, -0.01)).toBeCloseTo(0.01 - Math.PI / 2, 4);
});
