import { expect, test } from 'vitest';
import { sineWaveform, tableWaveform } from '../../sdk/model/waveform';

test('a table is linear between its points, holds its ends, and jumps where a time is repeated', () => {
  const wave = tableWaveform([
    [1, 2],
    [3, -4],
    [3, 1],
    [4, 1],
  ]);
  expect([0, 1, 2, 3, 9].map((time) => wave.at(time, 'before'))).toEqual([2, 2, -1, -4, 1]);
  expect([0, 1, 2, 3, 9].map((time) => wave.at(time, 'after'))).toEqual([2, 2, -1, 1, 1]);
  expect([0, 1, 3, 4].map((time) => wave.nextCorner(time))).toEqual([1, 3, 4, Infinity]);
  expect(wave.peak).toBe(4);
  expect(wave.maxStep(2)).toBeLessThan(0.2);
  expect(wave.maxStep(3)).toBe(Infinity);
});

test('a sine starts at its mean and takes some forty steps to a period', () => {
  const wave = sineWaveform(1, 0.5, 8);
  expect([0, 2].map((time) => wave.at(time, 'after'))).toEqual([1, 1.5]);
  expect(8 / wave.maxStep(0)).toBeGreaterThan(40);
});
