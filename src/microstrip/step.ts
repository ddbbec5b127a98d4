import { MU_0 } from '../common/units.js';
import { complex } from '../rf/complex.js';
import type { TwoPort } from '../rf/two-port.js';
import { effectiveWidth, type Line } from './line.js';

/**
 * A centred change of width, as a symmetrical two-port of zero length. Current crowds into the
 * narrower strip (Altschuler and Oliner, 1960), and the wider one's fringe takes the place of a
 * little of the narrower, as fitted to openEMS for 20 to 115 ohm beside 50 and 2.2 <= er <= 10.
 */
export function widthStep(first: Line, second: Line): TwoPort {
  const wide = first.width > second.width ? first : second;
  const narrow = wide === first ? second : first;
  const { height } = wide.substrate;
  const ratio = effectiveWidth(narrow) / effectiveWidth(wide);
  const crowding = -2 * wide.frequency * MU_0 * height * Math.log(Math.sin((Math.PI * ratio) / 2));
  const fringe = height * (1 - ratio) * (0.58 + 0.4 / wide.er);
  const x = crowding + fringe * (wide.beta * wide.z0 - narrow.beta * narrow.z0);
  const b = fringe * (wide.beta / wide.z0 - narrow.beta / narrow.z0);
  const diagonal = complex(1 - (x * b) / 2);
  return { a: diagonal, b: complex(0, x * (1 - (x * b) / 4)), c: complex(0, b), d: diagonal };
}
