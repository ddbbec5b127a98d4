import { formatFrequency, formatMm, formatPercent, significant } from '../common/format.js';
import { SPEED_OF_LIGHT, toMm, type Hertz } from '../common/units.js';
import { higherModeCutoff, type Line } from './line.js';
import { skinDepth } from './loss.js';
import type { Substrate } from './substrate.js';

/** A second mode stores energy at every junction well before it starts to travel. */
const SINGLE_MODE_MARGIN = 0.9;

export const isSingleMode = (line: Line): boolean =>
  line.frequency <= SINGLE_MODE_MARGIN * higherModeCutoff(line);

/** In wavelengths in the dielectric. Past it, junctions radiate and surface waves couple them. */
const THICK_LAMINATE = 0.05;

/** A sentence for each way in which this laminate, at this frequency, strains the models. */
export function substrateWarnings(substrate: Substrate, frequency: Hertz): string[] {
  const { er, height, thickness } = substrate;
  const heightInWaves = (height * frequency * Math.sqrt(er)) / SPEED_OF_LIGHT;
  const at = `at ${formatFrequency(frequency)}`;
  return [
    heightInWaves > THICK_LAMINATE &&
      `The laminate is electrically thick ${at}: ${formatPercent(heightInWaves, 1)} of a wavelength. ` +
        `Junctions and ends will radiate. A dielectric under ${formatMm(toMm((height * THICK_LAMINATE) / heightInWaves))} is safer.`,
    er > 18 &&
      `A permittivity of ${er} is outside the range of the dispersion model, which ends at 18.`,
    thickness > 0 &&
      thickness < 3 * skinDepth(frequency) &&
      `The copper is under three skin depths thick ${at}, outside the range of the loss model. Real loss will be higher.`,
    thickness > 0.35 * height &&
      'The copper is over 35% as thick as the dielectric, outside the range of the line model.',
  ].filter((warning) => warning !== false);
}

/** A sentence for each way in which this strip strains the line model. */
export function lineWarnings(line: Line): string[] {
  const ratio = line.width / line.substrate.height;
  const strip = `The ${formatMm(toMm(line.width))} strip`;
  return [
    (ratio < 0.1 || ratio > 10) &&
      `${strip} is ${significant(ratio, 2)} times as wide as the dielectric is thick, outside the dispersion model's range of 0.1 to 10.`,
    !isSingleMode(line) &&
      `${strip} is not a single-mode line: a second mode starts at ${formatFrequency(higherModeCutoff(line), 3)}. Use a thinner laminate.`,
  ].filter((warning) => warning !== false);
}
