import fc from 'fast-check';
import { expect, test } from 'vitest';
import { real } from '../../sdk/kernels/layout';
import { vectors } from '../../sdk/numerics/vectors';
import { fillRandom, forAll, precisions, withWorkspace } from '../support/workspace';

test('vector kernels agree with their twins, and the dot product is linear', () =>
  forAll({ precision: precisions, n: fc.integer({ min: 1, max: 5000 }) }, ({ precision, n, random }) =>
    withWorkspace(
      { x: real(precision, n), y: real(precision, n), z: real(precision, n), algebra: vectors(n) },
      ({ x, y, z, algebra }) => {
        fillRandom(x, random);
        fillRandom(y, random);
        algebra.combine(n, z, 2, x, -3, y);
        expect(algebra.dot(n, z, x)).toBeCloseTo(2 * algebra.norm(n, x) ** 2 - 3 * algebra.dot(n, x, y), 3);
      },
      { threads: 2 },
    ),
  ));
