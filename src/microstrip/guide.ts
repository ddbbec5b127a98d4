import { ETA_0, SPEED_OF_LIGHT, type Metres } from '../common/units.js';
import { effectiveWidth, type Line } from './line.js';

/** Radians per metre in air. */
export const waveNumber = ({ frequency }: Line): number =>
  (2 * Math.PI * frequency) / SPEED_OF_LIGHT;

/**
 * Radians across the line's effective width; the second mode starts at pi. It levels off at 2.45,
 * far outside the range of any junction model, so that all of them stay bounded in a wide sweep.
 */
export function electricalWidth(line: Line): number {
  const radians = line.beta * effectiveWidth(line);
  return radians / Math.sqrt(Math.sqrt(1 + (radians * radians) ** 2 / 36));
}

/**
 * Siemens radiated by a place where the line's field ends: a short slot over ground (Lewin, 1960),
 * times 1.45 as fitted to openEMS, which counts the surface wave too.
 */
export function slotConductance(line: Line): number {
  const squared = (waveNumber(line) * effectiveWidth(line)) ** 2;
  // A slot's conductance grows only in proportion once it is no longer short.
  return (1.45 * squared) / (3 * Math.PI * ETA_0 * Math.sqrt(Math.sqrt(1 + (squared / 5) ** 2)));
}

/** The mutual conductance of two such slots side by side, as a share of their own. */
export function slotCoupling(line: Line, distance: Metres): number {
  const x = waveNumber(line) * distance;
  if (x < 0.01) return 1 - (x * x) / 5;
  return (1.5 * ((x * x - 1) * Math.sin(x) + x * Math.cos(x))) / (x * x * x);
}
