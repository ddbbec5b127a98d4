import { MU_0, type Metres } from '../common/units.js';
import { complex, type Complex } from '../rf/complex.js';
import { electricalWidth } from './guide.js';
import { effectiveWidth, type Line } from './line.js';
import { COPPER_RESISTIVITY, skinDepth } from './loss.js';

/** A plated hole at the centre of a square pad that ends a strip. */
export interface Short {
  readonly drill: Metres;
  readonly pad: Metres;
}

/**
 * Impedance at the centre of a via, `clearance` beyond the edge of the main line. It is a post in
 * the line's parallel-plate guide (Marcuvitz, 1951), with corrections fitted to openEMS for
 * 0.2 <= drill/h <= 1.5 and pads up to three times as wide as the strip.
 */
export function viaImpedance(line: Line, { drill, pad }: Short, clearance: Metres): Complex {
  const { substrate, frequency } = line;
  const guide = effectiveWidth(line);
  const post = Math.log(guide / (Math.PI * drill)) + 0.296 - (0.811 * drill) / guide;
  const nearJunction = (0.222 * electricalWidth(line)) / (Math.max(clearance, 0) / guide + 0.5);
  // A pad wider than the strip has less inductance than the length of strip that it replaces.
  const overhang = Math.max(pad - line.width, 0);
  const widePad = (1.17 * pad * overhang) / (guide * (guide + overhang));
  const inductance = ((MU_0 * substrate.height) / (2 * Math.PI)) * (post - nearJunction - widePad);
  const resistance =
    substrate.thickness > 0
      ? (COPPER_RESISTIVITY * substrate.height) / (Math.PI * drill * skinDepth(frequency))
      : 0;
  return complex(resistance, 2 * Math.PI * frequency * inductance);
}
