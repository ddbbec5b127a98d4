import { MU_0, type Metres } from '../common/units.js';
import { complex, type Complex } from '../rf/complex.js';
import type { Line } from './line.js';
import { COPPER_RESISTIVITY, skinDepth } from './loss.js';

/**
 * Impedance of a plated hole from the end of a line to ground.
 * Goldfarb and Pucel (1991); for a substrate under 0.03 wavelengths thick.
 */
export function viaImpedance({ substrate, frequency }: Line, drill: Metres): Complex {
  const { height: h, thickness } = substrate;
  const r = drill / 2;
  const slant = Math.sqrt(r * r + h * h);
  const inductance = (MU_0 / (2 * Math.PI)) * (h * Math.log((h + slant) / r) + 1.5 * (r - slant));
  const resistance =
    thickness > 0 ? (COPPER_RESISTIVITY * h) / (Math.PI * drill * skinDepth(frequency)) : 0;
  return complex(resistance, 2 * Math.PI * frequency * inductance);
}
