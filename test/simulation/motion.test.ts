import { expect, test } from 'vitest';
import { extendTrack, startTrack, summarise } from '../../sdk/simulation/motion';

const { PI, sin, cos, atan2, exp } = Math;

/** Follows clockwise angles, wrapped as a body would give them. */
function follow(end, axis, marker, { shear = () => 1, deformation = () => 0.3 } = {}) {
  const pose = (t) => ({
    deformation: deformation(t),
    axis: -Math.atan(Math.tan(axis(t))),
    marker: -atan2(sin(marker(t)), cos(marker(t))),
  });
  const track = startTrack(pose(0), shear(0));
  for (let n = 1; n <= 10 * end; n++) extendTrack(track, n / 10, pose(n / 10), shear(n / 10));
  return summarise(track, false);
}

const settling = (t) => -0.4 - 0.38 * exp(-t);
/** Round an ellipse, where the angle does not grow evenly. */
const treading = (t) => 0.335 * t + 0.3 * sin(0.67 * t);

test.each([12, 20, 45, 200])('tank-treading to t = %i has its frequency', (end) => {
  const { motion, frequency, membraneTurns } = follow(end, settling, treading);
  expect(motion).toBe('tank-treading');
  expect(frequency).toBeCloseTo(0.335, 3);
  expect(membraneTurns).toBeCloseTo(treading(end) / (2 * PI), 9);
});

test('less than half a turn decides nothing', () => {
  expect(follow(4, settling, treading)).toMatchObject({ motion: 'undecided', frequency: null });
});

test('an axis that rocks twice a turn swings', () => {
  expect(follow(20, (t) => settling(t) + 0.05 * sin(0.67 * t), treading).motion).toBe('swinging');
});

test.each([1, -1])('an axis that keeps turning tumbles, in a shear of sign %i', (sign) => {
  const turning = (t) => sign * treading(t);
  const { motion, axisTurns } = follow(60, turning, turning, { shear: () => sign });
  expect(motion).toBe('tumbling');
  expect(axisTurns).toBeCloseTo(turning(60) / (2 * PI), 9);
});

test('swings between tumbles are transitional', () => {
  const axis = (t) => PI / (1 + exp(40 - t)) + 0.3 * sin(0.67 * t);
  expect(follow(60, axis, treading).motion).toBe('transitional');
});

test('once the shear has stopped a body is at rest, but not while it still relaxes', () => {
  const recovery = { shear: (t) => (t < 20 ? 1 : 0), deformation: (t) => 0.3 * exp(-Math.max(0, t - 20)) };
  const marker = (t) => treading(Math.min(t, 20));
  expect(follow(21, settling, marker, recovery).motion).toBe('undecided');
  expect(follow(35, settling, marker, recovery)).toMatchObject({ motion: 'at-rest', frequency: null });
});
