import { formatMm, significant } from '../common/format.js';
import { toMm } from '../common/units.js';
import { effectiveWidth } from '../microstrip/line.js';
import type { LineOf } from './circuit.js';
import type { StripNetwork } from './strip-network.js';

/** Past these electrical widths, the models' errors exceed 0.03. */
const WIDEST = { stub: 1.45, line: 2.4 };

/** A sentence for each junction model that the network takes outside its range. */
export function junctionWarnings({ feedWidthMm, strips }: StripNetwork, lineOf: LineOf): string[] {
  const tune = 'Check it with stripmatch simulate --tune.';
  const warnings = strips.flatMap((strip) => {
    const line = lineOf(strip.widthMm);
    const { height } = line.substrate;
    const [u, radians] = [line.width / height, line.beta * effectiveWidth(line)];
    const wide = `${significant(radians / (2 * Math.PI), 2)} wavelengths wide`;
    if (strip.kind === 'line') {
      return [
        strip.widthMm !== feedWidthMm &&
          radians > WIDEST.line &&
          `With its fringes, the ${formatMm(strip.widthMm)} strip is ${wide}, too wide for the model of its steps. ${tune}`,
      ];
    }
    const { via } = strip;
    return [
      radians > WIDEST.stub &&
        `With its fringes, a stub is ${wide}, too wide for the model of its junction. ${tune}`,
      (u < 0.4 || u > 6 || line.er > 13) &&
        `The junction model is for strips 0.4 to 6 times as wide as a dielectric of er up to 13 is thick; here it is ${significant(u, 2)} times, with er ${significant(line.er, 3)}. ${tune}`,
      via !== undefined &&
        (via.padMm > 3.2 * strip.widthMm || via.drillMm < 0.15 * toMm(height)) &&
        `A ${formatMm(via.drillMm)} via with a ${formatMm(via.padMm)} pad on a ${formatMm(strip.widthMm)} stub is outside the range of the via model. ${tune}`,
    ];
  });
  return [...new Set(warnings.filter((warning) => warning !== false))];
}
