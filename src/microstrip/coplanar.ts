import { ETA_0, SPEED_OF_LIGHT, type Metres } from '../common/units.js';
import type { Line } from './line.js';

/**
 * The line with top ground a gap away on either side. Ghione and Naldi (1983), for thin metal at
 * rest. It ignores the field that loops over to a far plane, so a wide gap leaves the microstrip.
 */
export function besideGround(line: Line, gap: Metres): Line {
  const { width, er, frequency, substrate } = line;
  const across = (span: Metres) => Math.tanh((Math.PI * span) / (4 * substrate.height));
  const above = ellipticRatio(width / (width + 2 * gap));
  const below = ellipticRatio(across(width) / across(width + 2 * gap));
  const epsEff = (above + er * below) / (above + below);
  const z0 = ETA_0 / (2 * Math.sqrt(epsEff) * (above + below));
  if (!(z0 > 0 && z0 < line.z0)) return line;
  return {
    ...line,
    z0,
    epsEff,
    beta: (2 * Math.PI * frequency * Math.sqrt(epsEff)) / SPEED_OF_LIGHT,
  };
}

/** K(k) / K'(k). Hilberg (1969); within 3 parts in a million. */
function ellipticRatio(k: number): number {
  const log = (m: number) => Math.log((2 * (1 + Math.sqrt(m))) / (1 - Math.sqrt(m)));
  return k > Math.SQRT1_2 ? log(k) / Math.PI : Math.PI / log(Math.sqrt(1 - k * k));
}
