import { expect, it } from 'vitest';
import { fitRecurrence, spectrumAt } from '../../src/fullwave/spectrum.js';
import { abs, add, complex, div, polar, scale, sub, ONE } from '../../src/rf/complex.js';

const INTERVAL = 1 / 12;
/** Cycles a second, and Q. The record ends while the first has fallen by only a sixth. */
const MODES = [
  [1, 200],
  [1.3, 30],
  [2.2, 8],
];

const ringing = (weights) => ({
  start: 0,
  interval: INTERVAL,
  values: Array.from({ length: 144 }, (_, n) =>
    MODES.reduce(
      (total, [f, q], i) =>
        total +
        weights[i] *
          Math.exp((-Math.PI * f * n * INTERVAL) / q) *
          Math.cos(2 * Math.PI * f * n * INTERVAL),
      0,
    ),
  ),
});

/** Each mode is two geometric series. */
const exactly = (weights, frequency) =>
  MODES.flatMap(([f, q], i) =>
    [f, -f].map((tone) => {
      const ratio = polar(
        Math.exp((-Math.PI * f * INTERVAL) / q),
        2 * Math.PI * (tone - frequency) * INTERVAL,
      );
      return scale(div(complex(weights[i] / 2), sub(ONE, ratio)), INTERVAL);
    }),
  ).reduce(add);

it.each([0.5, 0.99, 1, 1.3])('sums a ringing that outlasts the record, at %d Hz', (frequency) => {
  const weights = [1, 0.5, -2];
  const signal = ringing(weights);
  const recurrence = fitRecurrence([signal, ringing([-0.3, 1, 1])], 60, 20);
  const expected = exactly(weights, frequency);
  const error = (found) => abs(sub(found, expected)) / abs(expected);
  expect(error(spectrumAt(signal, recurrence, frequency))).toBeLessThan(1e-5);
  expect(error(spectrumAt(signal, [], frequency))).toBeGreaterThan(0.05);
});
