import { linspace, minBy } from '../common/numeric.js';
import type { Hertz } from '../common/units.js';
import { abs2, conj } from './complex.js';
import { reflectionThrough, within, type Band, type Ends, type Model } from './ends.js';
import { mismatch, returnLossDb } from './reflection.js';

const rising = (frequencies: readonly Hertz[]): Hertz[] =>
  [...new Set(frequencies)].sort((a, b) => a - b);

const landmarksIn = (band: Band, { landmarksHz }: Ends): Hertz[] =>
  landmarksHz.filter((frequency) => within(band, frequency));

/** Enough to be sure of the worst case in a band: fine steps, and every one of the ends' landmarks. */
export const everyFrequencyIn = (band: Band, ends: Ends): Hertz[] =>
  rising([...linspace(band.lowHz, band.highHz, 101), ...landmarksIn(band, ends)]);

/**
 * A few to stand for the band where it is judged many times over: `count` even steps, and up to as
 * many landmarks, each the one of its stretch at which the ends stray furthest from mid-band.
 */
export function frequenciesIn(band: Band, ends: Ends, count: number): Hertz[] {
  const centre = (band.lowHz + band.highHz) / 2;
  const strayOf = (end: Ends['load'], frequency: Hertz) =>
    abs2(mismatch(end(frequency), conj(end(centre))));
  const landmarks = landmarksIn(band, ends);
  const stride = Math.ceil(landmarks.length / count);
  const strays = Array.from({ length: count }, (_, i) =>
    minBy(
      landmarks.slice(i * stride, (i + 1) * stride),
      (frequency) => -strayOf(ends.load, frequency) - strayOf(ends.source, frequency),
    ),
  );
  return rising([
    ...linspace(band.lowHz, band.highHz, count),
    ...strays.filter((each) => each !== undefined),
  ]);
}

export const worstReturnLossDb = (
  model: Model,
  ends: Ends,
  frequencies: readonly Hertz[],
): number =>
  frequencies.reduce(
    (worst, frequency) => Math.min(worst, returnLossDb(reflectionThrough(model, ends, frequency))),
    Infinity,
  );
