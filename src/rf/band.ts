import { linspace } from '../common/numeric.js';
import type { Hertz } from '../common/units.js';
import { returnLossDb } from './reflection.js';
import { reflectionThrough, within, type Band, type Ends, type Model } from './ends.js';

/** `count` even steps across the band, and up to as many of the ends' own landmarks. */
export function frequenciesIn(band: Band, ends: Ends, count: number): Hertz[] {
  const landmarks = ends.landmarksHz.filter((frequency) => within(band, frequency));
  const stride = Math.ceil(landmarks.length / count);
  const all = [
    ...linspace(band.lowHz, band.highHz, count),
    ...landmarks.filter((_, i) => i % stride === 0),
  ];
  return [...new Set(all)].sort((a, b) => a - b);
}

export const worstReturnLossDb = (model: Model, ends: Ends, frequencies: readonly Hertz[]): number =>
  Math.min(...frequencies.map((frequency) => returnLossDb(reflectionThrough(model, ends, frequency))));
