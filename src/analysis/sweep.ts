import { linspace, clamp } from '../common/numeric.js';
import type { Hertz } from '../common/units.js';
import { overlap, type Band } from '../rf/ends.js';

export const around = (centre: Hertz, halfSpan: number): Band => ({
  lowHz: Math.round(centre * (1 - halfSpan)),
  highHz: Math.round(centre * (1 + halfSpan)),
});

/** About `count` even steps over as much of `wanted` as is `known`, the design frequency among them. */
export function sweepOver(wanted: Band, known: Band, designHz: Hertz, count = 201): Hertz[] {
  const { lowHz, highHz } = overlap(wanted, known);
  const steps = linspace(lowHz, highHz, count).map((frequency, i) =>
    i === 0 || i === count - 1 ? frequency : clamp(Math.round(frequency), lowHz, highHz),
  );
  const apart = steps.filter((frequency) => Math.abs(frequency - designHz) >= 1);
  return [...new Set([...apart, designHz])].sort((a, b) => a - b);
}

/** The sweep of predicted Touchstone files: half the design frequency either way, and any band. */
export function fileSweep(designHz: Hertz, band: Band | undefined, known: Band): Hertz[] {
  const lowHz = Math.min(Math.round(designHz / 2), band?.lowHz ?? Infinity);
  const highHz = Math.max(Math.round(1.5 * designHz), band?.highHz ?? 0);
  return sweepOver({ lowHz, highHz }, known, designHz);
}
